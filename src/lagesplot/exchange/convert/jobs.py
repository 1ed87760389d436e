"""Tells plain lines from a table, and converts either."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from io import BufferedIOBase
from itertools import chain, count, islice
from typing import NamedTuple

from lagesplot.coords.context import Context
from lagesplot.coords.positions import LONGEST_POSITION, read_whole
from lagesplot.coords.tokens import tidy
from lagesplot.errors import InputError
from lagesplot.exchange.convert.batches import Converter, Remark
from lagesplot.exchange.convert.lines import beginning_as_text, read_lines
from lagesplot.exchange.tables import PositionColumns, Row, Table, find_position_columns
from lagesplot.exchange.tables.headings import read_heading
from lagesplot.exchange.tables.reading import LARGEST_TABLE, OLD_WORKBOOK_START, WORKBOOK_START, open_table
from lagesplot.files import MEGABYTE
from lagesplot.i18n import _

_PIECE_BYTES = 65_536
_BATCH_ROWS = 2000
_FIRST_LINES = 5


class Batch(NamedTuple):
    numbers: Sequence[int]  # of the lines or rows
    texts: Sequence[str]
    results: list[str]
    remarks: list[Remark]
    rows: Sequence[Sequence[str]] = ()  # of a table, each with its result added


@dataclass(frozen=True)
class Job:
    batches: Iterator[Batch]
    table: Table | None = None  # with the result's column in its header; None for plain lines
    notes: Sequence[str] = ()
    content: bytes = b""  # the table's file


def start_job(source: BufferedIOBase, name: str, converter: Converter, columns: Sequence[str]) -> Job:
    """Reads no further than the first piece of plain lines, so that a pipe gets each answer at once."""
    pieces = iter(lambda: source.read1(_PIECE_BYTES), b"")
    start = next(pieces, b"")
    if columns or start.startswith((WORKBOOK_START, OLD_WORKBOOK_START)) or _is_table(start, name, converter.context):
        content = start + source.read(LARGEST_TABLE)
        if len(content) > LARGEST_TABLE:
            message = _("{name} is larger than the limit of {limit} MB for a table. Plain lines have no limit.")
            raise InputError(message.format(name=name, limit=LARGEST_TABLE // MEGABYTE))
        return _table_job(content, name, converter, columns)
    return Job(_line_batches(read_lines(start, pieces), converter))


def _is_table(start: bytes, name: str, context: Context) -> bool:
    lines = [line for line in beginning_as_text(start, name).splitlines() if line.strip()][:_FIRST_LINES]
    for line in lines:
        if _is_position(line, context):
            return line is not lines[0] and name.lower().endswith((".csv", ".tsv"))
        cells = re.split("[;,\t|]", line)
        has_heading = any(read_heading(cell).role for cell in cells) and not re.search("[0-9]{3}|[0-9][.,°][0-9]", line)
        if has_heading and (len(cells) > 1 or line.strip().isalpha()):
            return True
    return bool(lines) and name.lower().endswith((".csv", ".tsv"))


def _is_position(text: str, context: Context) -> bool:
    with suppress(InputError):
        return len(text) <= LONGEST_POSITION and read_whole(tidy(text), replace(context, find_place=None)) is not None
    return False


def _line_batches(pieces: Iterator[list[str]], converter: Converter) -> Iterator[Batch]:
    first = 1
    for lines in pieces:
        yield Batch(range(first, first + len(lines)), lines, *converter.convert(lines))
        first += len(lines)


def _table_job(content: bytes, name: str, converter: Converter, columns: Sequence[str]) -> Job:
    table, rows = open_table(content, name, columns)
    first_row = Row(table.header_number, table.header)
    where = find_position_columns(replace(table, rows=table.rows or [first_row]), converter.context, columns)
    unnamed = PositionColumns(replace(table, header=("",) * len(table.header)), where.columns)
    if _is_position(unnamed.text(first_row), converter.context):  # the table has no header
        batches = _row_batches(chain(table.titles, [first_row], rows), unnamed, converter)
        return Job(batches, replace(table, header=(), titles=()), table.notes, content)
    titles = chain([converter.target], (f"{converter.target} {number}" for number in count(2)))
    header = (*table.header, next(title for title in titles if title not in table.header))
    notes = (*table.notes, *where.notes)
    return Job(_row_batches(rows, where, converter), replace(table, header=header), notes, content)


def _row_batches(rows: Iterator[Row], where: PositionColumns, converter: Converter) -> Iterator[Batch]:
    width = len(where.table.header)
    while batch := list(islice(rows, _BATCH_ROWS)):
        texts, faults = [], []
        for place, row in enumerate(batch):
            try:
                texts.append("" if row.is_blank else where.required_text(row))
            except InputError as error:
                texts.append("")
                faults.append(Remark(place, str(error), refused=True))
        results, remarks = converter.convert(texts)
        converted = [
            (*row.cells[:width], *[""] * (width - len(row.cells)), result, *row.cells[width:]) if row.cells else ()
            for row, result in zip(batch, results, strict=True)
        ]
        yield Batch([row.number for row in batch], texts, results, sorted(faults + remarks), converted)
