"""Reads a table, and finds its separator and its header by itself."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.exchange.tables.headings import read_heading
from lagesplot.exchange.tables.table import Row, Table, column_key
from lagesplot.exchange.tables.writing import FORMULA_STARTS
from lagesplot.files import MEGABYTE, read_bytes
from lagesplot.i18n import _
from lagesplot.text import decode

LARGEST_TABLE = 50 * MEGABYTE
WORKBOOK_START = b"PK\x03\x04"
OLD_WORKBOOK_START = b"\xd0\xcf\x11\xe0"
_SEPARATORS = ";\t,|"
_SAMPLE_ROWS = 50
_SAMPLE_CHARACTERS = 200_000
_MOST_TITLE_ROWS = 20
_FIGURES = re.compile(r"[0-9]{3}|[0-9][.,°][0-9]")


def read_table(path: Path, known: Iterable[str] = ()) -> Table:
    """The rows that are not blank. `known` are the column names that the caller uses; they help to find the header."""
    table, rows = open_table(read_bytes(path, LARGEST_TABLE), str(path), known)
    return replace(table, rows=[row for row in rows if not row.is_blank])


def open_table(content: bytes, name: str, known: Iterable[str] = ()) -> tuple[Table, Iterator[Row]]:
    """The table with only its first rows, and all the rows below its header, one at a time."""
    keys = set(map(column_key, known))
    separator, sheet = ";", ""
    notes: tuple[str, ...] = ()
    if content.startswith(OLD_WORKBOOK_START):
        message = _("{name} is an old or password-protected Excel file. Save it as .xlsx or CSV, without a password.")
        raise InputError(message.format(name=name))
    if content.startswith(WORKBOOK_START):
        from lagesplot.exchange.tables.workbooks import read_sheet

        sheet, rows, notes = read_sheet(content, name, lambda sample: _recognised(_header(sample, keys), keys))
    else:
        text = decode(content, name)
        separator, text = _separator(text, keys)
        rows = _text_rows(text, separator, name)
    start = _beginning(rows)
    if not (filled := [row for row in start if not row.is_blank]):
        raise InputError(_("{name} is empty.").format(name=name))
    header = _header(filled, keys)
    below = [row for row in start if row.number > header.number]
    width = max(len(row.cells) for row in (start if content.startswith(WORKBOOK_START) else [header]))
    names = header.cells + ("",) * (width - len(header.cells))
    titles = [row for row in start if row.number < header.number]
    sample = [row for row in below if not row.is_blank]
    return Table(name, names, sample, header.number, titles, separator, notes, sheet), chain(below, rows)


def _beginning(rows: Iterator[Row]) -> list[Row]:
    start, filled = [], 0
    for row in rows:
        start.append(row)
        filled += not row.is_blank
        if filled == _SAMPLE_ROWS:
            break
    return start


def _text_rows(text: str, separator: str, name: str) -> Iterator[Row]:
    # The lines are cut from the text one by one; StringIO would hold a second copy, four times the size.
    lines = (match[0] for match in re.finditer(r".*\n|.+", text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=f'{separator} "' in text, strict=True)
    guarded, number = "'" in text, 0
    try:
        for number, cells in enumerate(reader, 1):
            yield Row(number, tuple(map(_unguarded, cells) if guarded else cells))
    except csv.Error as error:
        message = _("{name}, row {number}: a quotation mark is misplaced or never closed, or a cell is far too long.")
        raise InputError(message.format(name=name, number=number + 1)) from error


def _unguarded(cell: str) -> str:
    """Without the apostrophe that keeps a text from becoming a formula."""
    return cell[1:] if cell[:1] == "'" and cell[1:].startswith(FORMULA_STARTS) else cell


def _separator(text: str, keys: Collection[str]) -> tuple[str, str]:
    """The separator, and the text without Excel's line `sep=;`."""
    if stated := re.match(r'"?sep=([;,|\t])"?[;,]*\n', text, re.IGNORECASE):
        return stated[1], text[stated.end() :]
    return max(_SEPARATORS, key=lambda separator: _fitness(text[:_SAMPLE_CHARACTERS], separator, keys)), text


def _fitness(text: str, separator: str, keys: Collection[str]) -> tuple[int, int, bool]:
    try:
        rows = (Row(0, tuple(cells)) for cells in csv.reader(io.StringIO(text), delimiter=separator))
        sample = list(islice((row for row in rows if not row.is_blank), _SAMPLE_ROWS))
    except csv.Error:
        return -1, 0, False
    header = _header(sample, keys)
    names = [cell for cell in header.cells if cell.strip() and not _FIGURES.search(cell)]
    even = sum(len(row.cells) == len(header.cells) > 1 for row in sample) > len(sample) / 2
    return _recognised(header, keys), len(names), even and separator != ","


def _header(rows: list[Row], keys: Collection[str]) -> Row:
    """A title above the header has few cells and no known names."""
    candidates = rows[:_MOST_TITLE_ROWS] or [Row(1, ())]
    best = max(candidates, key=lambda row: _recognised(row, keys))
    if _recognised(best, keys) > 1:
        return best
    widest = max(map(_filled, candidates))
    wide = next(row for row in candidates if 2 * _filled(row) > widest or not widest)
    stands_alone = _recognised(best, keys) and _filled(best) > 1 and best.number < wide.number
    return best if stands_alone else wide


def _filled(row: Row) -> int:
    return sum(1 for cell in row.cells if cell.strip())


def _recognised(row: Row, keys: Collection[str]) -> int:
    names = {
        cell for cell in row.cells[:200] if len(cell) < 80 and not _FIGURES.search(re.sub("(?i)sweref.*", "", cell))
    }
    return sum(1 for name in names if column_key(name) in keys or read_heading(name).role)
