"""Looks for the alarm signal in a recording, or in a table of the times when a key was down."""

import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.exchange.registers.source import Entry, Source
from lagesplot.exchange.tables import Row, Table, column_key, read_table
from lagesplot.exchange.tables.reading import LARGEST_TABLE
from lagesplot.files import read_bytes
from lagesplot.i18n import _
from lagesplot.station.distress.dashes import Dash, Signal, signals_in_keying
from lagesplot.text import decode, quote

MOST_ROWS = 500_000

_WORKBOOKS = (".xlsx", ".xls")
_TABLE_ENDINGS = (".csv", ".tsv", ".txt", *_WORKBOOKS)
_HEADER = ("Start", "Slut")
_PLAIN_NAMES = {
    "start": ("Start", "Ned", "Ner", "Down", "Key down", "On", "Från", "From", "Början", "Begin", "Tid", "Time"),
    "end": ("Slut", "End", "Upp", "Up", "Key up", "Off", "Till", "To", "Stopp", "Stop"),
    "length": ("Längd", "Duration", "Length", "Varaktighet"),
}
_UNITS = ("", " s", " sec", " sek", " seconds", " sekunder", " ms")
_NAMES = {
    field: [name + word + unit for name in names for word in ("", " time", " tid") for unit in _UNITS]
    for field, names in _PLAIN_NAMES.items()
}
_DAY_S = 86_400
_LONGEST_KEY_DOWN_S = 1000
_SECONDS = re.compile(r"(?:([0-9]{1,4}):([0-5][0-9]):)?([0-9]{1,10}(?:[.,][0-9]+)?(?:e-[0-9]{1,2})?)(?: ?s)?", re.I)


def signals_in_file(path: Path) -> list[Signal]:
    if path.suffix.lower() not in _TABLE_ENDINGS:
        from lagesplot.station.distress.recording import listen

        return listen(path)
    return signals_in_keying(_read_keying(path))


def _read_keying(path: Path) -> list[Dash]:
    source = Source(_table(path), _NAMES, MOST_ROWS)
    source.require("start")
    if "length" not in source.columns:
        source.require("end")
    headings = {field: column_key(source.table.header[column]) for field, column in source.columns.items()}
    per_second = {field: 1000 if heading.endswith("ms") else 1 for field, heading in headings.items()}
    key_downs: list[Dash] = []
    for entry in source.entries():
        key_downs.append(_key_down(entry, per_second, key_downs[-1].start if key_downs else 0))
    source.finish()
    return key_downs


def _table(path: Path) -> Table:
    """Two columns of figures need no header: they are start and end."""
    if path.suffix.lower() not in _WORKBOOKS:
        lines = decode(read_bytes(path, LARGEST_TABLE), str(path)).split("\n")
        rows = [Row(number, _figures(line)) for number, line in enumerate(lines, start=1) if line.strip(" \t;,")]
        if rows and _is_pair(rows[0].cells):
            return Table(str(path), _HEADER, rows)
    table = read_table(path, [name for names in _NAMES.values() for name in names])
    if _is_pair(table.header):
        return replace(table, header=_HEADER, rows=[Row(table.header_number, table.header), *table.rows])
    return table


def _figures(line: str) -> tuple[str, ...]:
    """A comma is a decimal sign, unless nothing else parts the figures."""
    cells = re.split(r",? +|\s*[;\t]\s*", line.strip())
    return tuple(cells if len(cells) > 1 else line.split(","))


def _is_pair(cells: tuple[str, ...]) -> bool:
    return len(cells) == 2 and all(_SECONDS.fullmatch(cell.strip()) for cell in cells)


def _key_down(entry: Entry, per_second: Mapping[str, int], previous_start: float) -> Dash:
    def seconds(field: str, after: float = 0) -> float:
        time = (entry.attempt(_seconds, entry.text(field)) or 0) / per_second[field]
        is_on_the_clock = ":" in entry.text(field)  # which starts again at midnight
        return time + _DAY_S * max(round((after - time) / _DAY_S), 0) if is_on_the_clock else time

    start = seconds("start", previous_start)
    end = seconds("end", start) if entry.has("end") else start + seconds("length")
    if entry.is_sound and end - start >= _LONGEST_KEY_DOWN_S:
        entry.fault(_("The key is down for very long. If these are milliseconds, end the headings with (ms)."))
    if entry.is_sound and end < start:
        entry.fault(_("The key goes up before it goes down. If the column holds lengths, call it Längd."))
    return Dash(start, end)


def _seconds(text: str) -> float:
    if not (match := _SECONDS.fullmatch(text)):
        raise InputError(_("{text} is not a time. Write seconds, as in 12,5, or 14:05:12,5.").format(text=quote(text)))
    return 3600 * int(match[1] or 0) + 60 * int(match[2] or 0) + float(match[3].replace(",", "."))
