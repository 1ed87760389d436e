"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import chain, islice
from pathlib import Path
from typing import Any

from openpyxl import Workbook, load_workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import column_index_from_string, get_column_letter
from openpyxl.worksheet.dimensions import ColumnDimension

from lagesplot.errors import InputError
from lagesplot.exchange.tables.table import Content, Row, Table, TypedCell
from lagesplot.files import MEGABYTE
from lagesplot.i18n import _, number
from lagesplot.text import quote

LARGEST_UNPACKED = 300 * MEGABYTE
MOST_ROWS = 1_048_576
_LONGEST_CELL = 32_767
_SAMPLE_ROWS = 50
_UNCALCULATED = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


def read_sheet(
    content: bytes, name: str, merit: Callable[[list[Row]], int]
) -> tuple[str, Iterator[Row], tuple[str, ...]]:
    """The title and rows of the visible sheet whose beginning has most merit, and a note if there are other sheets."""
    with _reading(name):
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED:
                message = _("{name} unpacks to more than the limit of {limit} MB. Save it as CSV.")
                raise InputError(message.format(name=name, limit=LARGEST_UNPACKED // MEGABYTE))
            parts = (part for part in archive.namelist() if "worksheets/" in part)
            uncalculated = any(_UNCALCULATED.search(archive.read(part)) for part in parts)
        book = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
        formulas = load_workbook(io.BytesIO(content), read_only=True) if uncalculated else None
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    starts = [
        (sheet, [row for row in islice(_rows(sheet, name), _SAMPLE_ROWS) if not row.is_blank]) for sheet in visible
    ]
    filled = [(sheet, start) for sheet, start in starts if start]
    if not filled:
        return "", iter(()), ()
    sheet = max(filled, key=lambda item: merit(item[1]))[0]
    note = _("{name} has several sheets. Only {sheet} was read.").format(name=name, sheet=quote(sheet.title))
    rows = _rows(sheet, name, formulas[sheet.title] if formulas else None)
    return sheet.title, rows, (note,) if len(filled) > 1 else ()


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions, which are not needed
            yield
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever zip, XML or a missing part raises
        message = _("{name} is damaged, or is not an Excel workbook. Save it as .xlsx or CSV.")
        raise InputError(message.format(name=name)) from error


def _rows(sheet: Any, name: str, formulas: Any = None) -> Iterator[Row]:
    numbered = enumerate(map(_or_formulas, _cells(sheet), _cells(formulas)) if formulas else _cells(sheet), 1)
    while True:
        with _reading(name):
            rows = [Row(number, _texts(cells)) for number, cells in islice(numbered, _SAMPLE_ROWS)]
        if not rows:
            return
        if rows[-1].number > MOST_ROWS:
            raise _too_many_rows()
        yield from rows


def _cells(sheet: Any) -> Any:
    sheet.reset_dimensions()  # some programs state them wrongly
    return sheet.iter_rows()


def _or_formulas(values: Sequence[Any], formulas: Sequence[Any]) -> list[Any]:
    """A formula that was saved without its value is kept as text, rather than lost."""
    pairs = zip(values, formulas, strict=True)
    return [formula if cell.value is None and cell.data_type == "n" else cell for cell, formula in pairs]


def _texts(cells: Sequence[Any]) -> tuple[str, ...]:
    end = max((index for index, cell in enumerate(cells, 1) if cell.value is not None), default=0)
    return tuple(map(_text, cells[:end]))


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, datetime):
        shown = value.isoformat(" ").removesuffix(" 00:00:00")
    elif isinstance(value, float):
        shown = f"{Decimal(f'{value:.15g}'):f}"
    else:
        shown = str(value)
    text = TypedCell(shown.zfill(len(cell.number_format)) if set(cell.number_format) == {"0"} else shown)
    text.value, text.number_format = value, cell.number_format
    return text


def add_column(content: bytes, table: Table, texts: Iterable[tuple[int, str]], path: Path) -> None:
    """Save the table's workbook as it was, with one more column. `texts` are its cells by their row numbers."""
    with _reading(table.name):
        book = load_workbook(io.BytesIO(content), rich_text=True)
    sheet = book[table.sheet]
    # iter_rows would create every cell up to the farthest coloured one.
    filled = (cell.column for cell in sheet._cells.values() if cell.value is not None)
    last = max(filled)
    column = get_column_letter(1 + max([last, *(merged.max_col for merged in sheet.merged_cells.ranges)]))
    longest = 0
    for row, text in texts:
        if text:
            cell, neighbour = sheet[f"{column}{row}"], sheet.cell(row, last)
            cell.value, longest = text, max(longest, len(text))
            cell.font, cell.fill, cell.border = map(copy, (neighbour.font, neighbour.fill, neighbour.border))
    _split_column_group(sheet, column)
    sheet.column_dimensions[column] = ColumnDimension(sheet, column, width=longest + 3)
    book.save(path)


def _split_column_group(sheet: Any, column: str) -> None:
    """Excel saves equal columns as one range, and calls a file damaged if two ranges overlap."""
    index = column_index_from_string(column)
    for group in sheet.column_dimensions.values():
        if group.min and group.min < index <= group.max:
            group.max = index - 1


def write_sheets(path: Path, sheets: Mapping[str, Content]) -> None:
    book = Workbook(write_only=True)
    try:
        for name, content in sheets.items():
            _fill(book.create_sheet(name), content)
    except BaseException:
        for sheet in book.worksheets:
            sheet.close()  # or its temporary file complains when it is collected
        raise
    book.save(path)


def _fill(sheet: Any, content: Content) -> None:
    header, titles, rows = content.header, content.titles, iter(content.rows)
    start = list(islice(rows, _SAMPLE_ROWS))
    for column in range(max(map(len, (header, *start)))):
        longest = max(len(str(row[column])) for row in (header, *start) if column < len(row))
        sheet.column_dimensions[get_column_letter(column + 1)].width = min(longest + 3, 80)
    if header:
        sheet.freeze_panes = f"A{len(titles) + 2}"
    for count, row in enumerate(chain(titles, [header] if header else [], start, rows), 1):
        if count > MOST_ROWS:
            raise _too_many_rows()
        font = Font(bold=True) if header and count == len(titles) + 1 else None
        sheet.append([_cell(sheet, value, font) for value in row])


def _cell(sheet: Any, value: object, font: Any) -> Any:
    if value is None or value == "":
        return None
    if isinstance(value, TypedCell):
        cell = WriteOnlyCell(sheet, value.value)
        cell.number_format = value.number_format
    elif isinstance(value, int | float | date | time | timedelta):
        cell = WriteOnlyCell(sheet, value)
    else:
        if len(str(value)) > _LONGEST_CELL:
            message = _("A text is longer than the {limit} characters that Excel keeps in a cell. Write CSV instead.")
            raise InputError(message.format(limit=number(_LONGEST_CELL)))
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("�", str(value)))
        cell.data_type = "s"  # never a formula
    if font:
        cell.font = font
    return cell


def _too_many_rows() -> InputError:
    return InputError(_("A workbook holds at most {limit} rows. Use CSV instead.").format(limit=number(MOST_ROWS)))
