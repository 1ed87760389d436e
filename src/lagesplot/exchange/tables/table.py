"""A table of text, whatever file it came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import fold, quote


class TypedCell(str):
    """The text of a number or a date in a workbook. It keeps its value, to be written back as it was."""

    value: object
    number_format: str


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: tuple[str, ...]  # exactly as saved

    def get(self, column: int | None) -> str:
        """The cell without spaces around it. Empty for a column that the table lacks."""
        return self.cells[column].strip() if column is not None and column < len(self.cells) else ""

    @property
    def is_blank(self) -> bool:
        return not "".join(self.cells).strip()


class Content(NamedTuple):
    """A table to write. Cells are text, numbers, None, or dates and times without a zone."""

    header: Sequence[str]
    rows: Iterable[Sequence[object]]
    titles: Sequence[Sequence[object]] = ()


@dataclass(frozen=True)
class Table:
    name: str  # of the file, for messages
    header: tuple[str, ...]
    rows: Sequence[Row]
    header_number: int = 1
    titles: Sequence[Row] = ()  # what stands above the header
    separator: str = ";"
    notes: tuple[str, ...] = ()  # for the user, such as which of several sheets was read
    sheet: str = ""  # its title, if the file is a workbook

    def column(self, *names: str) -> int | None:
        """The column with the first of these names that the table has. Case, accents and punctuation are ignored."""
        for name in names:
            found = self._columns.get(column_key(name), [])
            if len(found) > 1:
                message = _("{file} has several columns called {name}. Rename or remove all but one.")
                raise InputError(message.format(file=self.name, name=quote(name)))
            if found:
                return found[0]
        return None

    def require(self, *names: str) -> int:
        column = self.column(*names)
        if column is None:
            message = _("{file} has no column {name}. Its columns are: {columns}.")
            raise InputError(message.format(file=self.name, name=quote(names[0]), columns=self.listed_columns()))
        return column

    def check_fits(self, row: Row) -> None:
        """Refuse a row whose cells may have slid into the wrong columns."""
        if "".join(row.cells[len(self.header) :]).strip():
            message = _("The row has more cells than the header. Put quotation marks around a text that holds {sign}")
            raise InputError(message.format(sign=quote(self.separator.replace("\t", "tab"))))

    def listed_columns(self) -> str:
        return ", ".join(quote(name, 40) for name in self.header[:40] if name.strip())

    @cached_property
    def _columns(self) -> dict[str, list[int]]:
        columns: dict[str, list[int]] = {}
        for index, name in enumerate(self.header):
            columns.setdefault(column_key(name), []).append(index)
        return columns


def column_key(name: str) -> str:
    """`Farliga ämnen` and `FARLIGA_AMNEN` both give `farligaamnen`."""
    return re.sub(r"[\W_]", "", fold(name))
