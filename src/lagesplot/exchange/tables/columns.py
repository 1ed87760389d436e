"""Finds the column, or the two columns, that hold a table's positions."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import pairwise

from lagesplot.coords.context import Context
from lagesplot.coords.geodesy import distance_m
from lagesplot.coords.pairs import system_of_label
from lagesplot.coords.read import read_position
from lagesplot.coords.shapes import Position
from lagesplot.coords.sweden import by_sweden
from lagesplot.coords.systems import mistaken_for
from lagesplot.coords.tokens import tokenise
from lagesplot.errors import InputError
from lagesplot.exchange.tables.headings import PARTNERS, read_heading
from lagesplot.exchange.tables.table import Row, Table, column_key
from lagesplot.i18n import _
from lagesplot.text import quote

_SAMPLE_ROWS = 20
_MOST_COLUMNS = 100
_LONGEST_TITLE = 500
_SYSTEM_COLUMNS = {"koordinatsystem", "referenssystem", "system", "crs", "epsg", "zon", "zone", "utmzon", "utmzone"}


@dataclass(frozen=True)
class PositionColumns:
    table: Table
    columns: tuple[int, ...]  # one or two
    notes: tuple[str, ...] = ()  # for the user, if the choice was not obvious

    @property
    def names(self) -> str:
        return " + ".join(quote(self.table.header[column] or str(column + 1), 40) for column in self.columns)

    def text(self, row: Row) -> str:
        """The position as one text, with the marks and the system that the header gives. Empty if there is none."""
        cells = [row.get(column) for column in self.columns]
        if not any(cells) or cells == ["0", "0"]:  # as a database writes a missing position
            return ""
        system = self._system
        if self._system_column is not None:
            system += _needed_system(f"{self.table.header[self._system_column]} {row.get(self._system_column)}")
        if len(cells) == 1:
            is_figures = cells[0][:1] in "0123456789XYNE" and sum(map(str.isalpha, cells[0])) in (0, 2)
            return system + cells[0] if is_figures else cells[0]
        first, second = self._marks
        return f"{system}{first}{cells[0]}; {second}{cells[1]}"

    def required_text(self, row: Row) -> str:
        self.table.check_fits(row)
        if not (text := self.text(row)):
            raise InputError(_("There is no position in {columns}.").format(columns=self.names))
        return text

    def read(self, row: Row, context: Context) -> Position:
        position = read_position(self.required_text(row), context)
        return replace(position, text=" ".join(row.get(column) for column in self.columns))

    @cached_property
    def _marks(self) -> list[str]:
        roles = [read_heading(self.table.header[column]).role for column in self.columns]
        return [f"{role} " for role in roles] if PARTNERS.get(min(roles)) == max(roles) else ["", ""]

    @cached_property
    def _system(self) -> str:
        """As the position's headings or the table's title name it."""
        headings = (_system_names(self.table.header[column]) for column in self.columns)
        title = " ".join(cell for row in self.table.titles for cell in row.cells)
        return "".join(f"{name} " for name in next(filter(None, headings), [])) or _needed_system(title)

    @cached_property
    def _system_column(self) -> int | None:
        keys = enumerate(map(column_key, self.table.header))
        return next((column for column, key in keys if key in _SYSTEM_COLUMNS), None)


def _system_names(text: str) -> list[str]:
    return [token.value for token in tokenise(text[:_LONGEST_TITLE].replace("_", " ")) if token.kind == "L"]


@lru_cache
def _needed_system(text: str) -> str:
    """The one system that a text names, if its figures would otherwise be taken for another's."""
    names = set(_system_names(text))
    with suppress(InputError):
        if len(names) != 1 or not mistaken_for(system_of_label(*names)):
            return ""
    return f"{names.pop()} "


def find_position_columns(table: Table, context: Context, chosen: Sequence[str] = ()) -> PositionColumns:
    """The columns that the user chose; else those named as positions; else those that read as positions."""
    if len(chosen) > 2:
        raise InputError(_("A position is in one column or in two."))
    if chosen:
        return PositionColumns(table, tuple(_chosen_column(table, name) for name in chosen))
    named = [PositionColumns(table, columns) for columns in _named_columns(table)]
    readable = {candidate.columns: found for candidate in named if (found := _sample(candidate, context))}
    if not readable and len(named) == 1 and not _by_content(table, context):
        return named[0]
    readable = readable or _by_content(table, context)
    if not readable:
        message = _(
            "{file} has no column that reads as positions. Call it Position, or name two columns Lat and Lon, "
            "N and E, or X and Y. Its columns are: {columns}."
        )
        raise InputError(message.format(file=table.name, columns=table.listed_columns()))
    return _most_precise(table, readable)


def _chosen_column(table: Table, name: str) -> int:
    if table.column(name) is None and name.isdecimal() and len(name) < 6 and 0 < int(name) <= len(table.header):
        return int(name) - 1
    return table.require(name)


def _named_columns(table: Table) -> Iterator[tuple[int, ...]]:
    headings = [read_heading(name) for name in table.header[:_MOST_COLUMNS]]
    for index, heading in enumerate(headings):
        if heading.role == "whole":
            yield (index,)
        elif heading.role in PARTNERS:
            partners = [other for other, found in enumerate(headings) if found.role == PARTNERS[heading.role]]
            alike = [other for other in partners if headings[other].rest == heading.rest]
            yield from ((index, other) for other in (alike or [p for p in partners if abs(p - index) == 1])[:2])


def _by_content(table: Table, context: Context) -> dict[tuple[int, ...], dict[int, Position]]:
    """Names of places and shortened references do not count here: too much else looks like them."""
    bare, indexes = Context(system=context.system), range(min(len(table.header), _MOST_COLUMNS))
    readable: dict[tuple[int, ...], dict[int, Position]] = {
        (index,): found for index in indexes if (found := _sample(PositionColumns(table, (index,)), bare))
    }
    for pair in () if readable else pairwise(indexes):
        found = _sample(PositionColumns(table, pair), bare)
        if found and all(by_sweden(*position.latlon) for position in found.values()):
            readable[pair] = found
    return readable


def _sample(candidate: PositionColumns, context: Context) -> dict[int, Position]:
    """The positions of the first rows by their numbers, if at least half of them can be read."""
    rows = [row for row in candidate.table.rows[: 5 * _SAMPLE_ROWS] if candidate.text(row)][:_SAMPLE_ROWS]
    found = {}
    for row in rows:
        with suppress(InputError):
            found[row.number] = read_position(candidate.text(row), context)
    return found if 2 * len(found) >= len(rows) else {}


def _most_precise(table: Table, readable: dict[tuple[int, ...], dict[int, Position]]) -> PositionColumns:
    """Several columns may give one position in different systems. If they give different ones, the user must choose."""

    def coarseness(columns: tuple[int, ...]) -> tuple[int, float]:
        return -len(readable[columns]), sum(position.precision_m or 0 for position in readable[columns].values())

    best = PositionColumns(table, min(readable, key=coarseness))
    if len(readable) == 1:
        return best
    choices = "; ".join(PositionColumns(table, columns).names for columns in readable)
    if not all(_agree(readable[best.columns], other) for other in readable.values()):
        message = _("{file} has different positions in several columns: {choices}. Choose, or keep only one of them.")
        raise InputError(message.format(file=table.name, choices=choices))
    note = _("Several columns give the same positions ({choices}). {columns} was read.")
    return replace(best, notes=(note.format(choices=choices, columns=best.names),))


def _agree(ours: dict[int, Position], theirs: dict[int, Position]) -> bool:
    shared = ours.keys() & theirs.keys()
    return bool(shared) and all(
        distance_m(ours[row].latlon, theirs[row].latlon)
        < 2 * max(ours[row].precision_m or 0, theirs[row].precision_m or 0, 5)
        for row in shared
    )
