"""The rows of a register, from a table or a GIS file, and the faults that are found in them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from lagesplot.coords.shapes import Position
from lagesplot.coords.sweden import by_sweden
from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import listed
from lagesplot.exchange.tables import Row, Table, column_key, read_table
from lagesplot.i18n import _, ngettext, number
from lagesplot.incident.limits import clean_text
from lagesplot.station.changes import Changes
from lagesplot.text import quote

Value = TypeVar("Value")
Names = Mapping[str, Sequence[str]]  # for each field, the names that its column may have; the Swedish one first

LONGEST_CELL = 500
_MOST_WARNINGS = 20


@dataclass(frozen=True)
class Imported:
    changes: Changes
    warnings: list[str]


class Source:
    def __init__(self, table: Table, names: Names, most_rows: int) -> None:
        if not table.rows:
            raise InputError(_("{file} has no rows below its header.").format(file=table.name))
        if len(table.rows) > most_rows:
            message = _("{file} has {count} rows, and the limit is {limit}.")
            raise InputError(message.format(file=table.name, count=number(len(table.rows)), limit=number(most_rows)))
        self.table, self._names = table, names
        self.columns = {field: index for field in names if (index := table.column(*names[field])) is not None}
        self.read_position: Callable[[Row], Position] | None = None
        self.position_columns: Sequence[int] = ()
        self.notes = list(table.notes)
        self.faults: list[str] = []
        self.row_warnings: dict[str, list[int]] = {}  # each with the rows that it is about
        self._unused = ""

    def require(self, field: str) -> None:
        if field not in self.columns:
            message = _("{file} has no column {name}. Its columns are: {columns}. Rename the right one to {name}.")
            name, columns = quote(self._names[field][0]), self.table.listed_columns()
            raise InputError(message.format(file=self.table.name, name=name, columns=columns))

    def entries(self) -> Iterator["Entry"]:
        for row in self.table.rows:
            entry = Entry(self, row)
            entry.attempt(self.table.check_fits, row)
            if entry.is_sound:
                yield entry

    def warn_of_unused_columns(self) -> None:
        """A misspelt heading must not drop a column in silence."""
        used = {*self.columns.values(), *self.position_columns}
        unused = [index for index in range(len(self.table.header)) if index not in used]
        filled = [index for index in unused if any(row.get(index) for row in self.table.rows)]
        if filled:
            names = ", ".join(quote(self.table.header[index] or str(index + 1), 40) for index in filled[:20])
            self._unused = _("These columns are not known, and were not read: {names}.").format(names=names)

    def finish(self) -> list[str]:
        """Refuse the file with all its faults, or give the warnings."""
        unused = [self._unused] if self._unused else []  # often the cause of the faults
        if self.faults:
            message = ngettext(
                "{file} has {count} fault, so nothing was changed.",
                "{file} has {count} faults, so nothing was changed.",
                len(self.faults),
            )
            heading = message.format(file=self.table.name, count=len(self.faults))
            raise InputError("\n".join([heading, *self.faults, *unused]))
        about_rows = [_about_rows(numbers, text) for text, numbers in self.row_warnings.items()]
        warnings = self.notes + unused + about_rows[:_MOST_WARNINGS]
        if (more := len(self.row_warnings) - _MOST_WARNINGS) > 0:
            warnings.append(_("Further warnings about rows: {count}.").format(count=number(more)))
        return warnings


class Entry:
    """One row. A fault is noted and the reading goes on, so that the user learns of them all at once."""

    def __init__(self, source: Source, row: Row) -> None:
        self._source, self._row = source, row
        self.number, self.cells = row
        self.is_sound = True

    def has(self, field: str) -> bool:
        return field in self._source.columns

    def cell(self, field: str) -> str:
        return self._row.get(self._source.columns.get(field))

    def text(self, field: str, longest: int = LONGEST_CELL) -> str:
        """A lone dash is how many write that there is nothing."""
        cell = self.cell(field)
        if cell in ("-", "–"):
            return ""
        return (cell and self.attempt(lambda text: clean_text(text, longest), cell)) or ""

    def read(self, field: str, reader: Callable[[str], Value]) -> Value | None:
        """None for an empty cell, or for a faulty one."""
        text = self.text(field)
        return self.attempt(reader, text) if text else None

    def choice(self, field: str, choices: Names) -> str:
        text = self.text(field)
        chosen = choice_in(text, choices)
        if text and not chosen:
            known = ", ".join(names[0] for names in choices.values())
            self.fault(_("{text} is not one of: {choices}.").format(text=quote(text), choices=known))
        return chosen

    def position(self) -> Position | None:
        read = self._source.read_position
        position = self.attempt(read, self._row) if read else None
        if position:
            for warning in position.warnings or _doubts(position):
                self.warn(warning)
        return position

    def attempt(self, reader: Callable[..., Value], argument: object) -> Value | None:
        try:
            return reader(argument)
        except InputError as error:
            self.fault(str(error))
            return None

    def once(self, key: str, shown: str, seen: dict[str, int]) -> None:
        if (first := seen.setdefault(key, self.number)) != self.number:
            self.fault(_("{text} is also in row {number}.").format(text=quote(shown), number=first))

    def fault(self, message: str) -> None:
        self.is_sound = False
        self._source.faults.append(_about_rows([self.number], message))

    def warn(self, message: str) -> None:
        self._source.row_warnings.setdefault(message, []).append(self.number)


def choice_in(text: str, choices: Names) -> str:
    """The key of the choice that has this name, or empty."""
    wanted = column_key(text)
    return next((key for key, names in choices.items() if wanted in map(column_key, names)), "")


def open_rows(path: Path, names: Names, most_rows: int) -> Source:
    """A table without positions."""
    return Source(read_table(path, [name for known in names.values() for name in known]), names, most_rows)


def _about_rows(numbers: Sequence[int], message: str) -> str:
    """What holds for every row is said once, so that it does not drown the rest."""
    if len(numbers) == 1:
        return _("Row {number}: {message}").format(number=numbers[0], message=message)
    rows = listed([str(no) for no in numbers])
    return _("Rows {numbers} ({count}): {message}").format(numbers=rows, count=number(len(numbers)), message=message)


def _doubts(position: Position) -> list[str]:
    if position.system == "place":
        return [_("{text} was read as the name of a place.").format(text=quote(position.text))]
    if not by_sweden(*position.latlon):
        message = _("The position {lat:.4f}, {lon:.4f} is far from Sweden. Are north and east swapped?")
        return [message.format(lat=position.lat, lon=position.lon)]
    return []
