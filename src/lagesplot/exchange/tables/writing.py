"""Writes a table that a Swedish Excel opens as it is meant."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import TextIO

from lagesplot.errors import InputError
from lagesplot.exchange.tables.table import Content, TypedCell
from lagesplot.files import replacing
from lagesplot.i18n import _

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_SEPARATORS = {".csv": ";", ".tsv": "\t", ".txt": "\t"}
_HARMLESS = re.compile(r"-|[-+][0-9]+(?:[.,][0-9]+)?")


def write_table(
    path: Path,
    header: Sequence[str],
    rows: Iterable[Sequence[object]],
    inputs: Iterable[Path] = (),
    titles: Sequence[Sequence[object]] = (),
) -> None:
    """Replace the file in one step. Its ending picks the format."""
    ending = path.suffix.lower()
    if ending not in (".xlsx", *_SEPARATORS):
        raise InputError(_("{path}: a table is written as .csv, .tsv or .xlsx.").format(path=path))
    if ending == ".xlsx":
        write_workbook(path, {"Blad1": Content(header, rows, titles)}, inputs)
        return
    # Excel takes a file for UTF-8 only if it begins with the byte-order mark.
    with replacing(path, inputs) as draft, draft.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        write_rows(file, chain(titles, [header] if header else [], rows), _SEPARATORS[ending], "\r\n")


def write_workbook(path: Path, sheets: Mapping[str, Content], inputs: Iterable[Path] = ()) -> None:
    """Replace the file in one step, with a sheet for each name."""
    from lagesplot.exchange.tables.workbooks import write_sheets

    with replacing(path, inputs) as draft:
        write_sheets(draft, sheets)


def write_rows(file: TextIO, rows: Iterable[Sequence[object]], separator: str, line_end: str) -> None:
    csv.writer(file, delimiter=separator, lineterminator=line_end).writerows(map(_text, row) for row in rows)


def _text(value: object) -> str:
    if isinstance(value, float) or (isinstance(value, TypedCell) and isinstance(value.value, float)):
        return str(value).replace(".", ",")
    text = "" if value is None else str(value)
    return "'" + text if text.startswith(FORMULA_STARTS) and not _HARMLESS.fullmatch(text) else text
