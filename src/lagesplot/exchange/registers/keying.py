"""Looks for the alarm signal in a recording, or in a table of the times when a key was down."""

import re
from dataclasses import replace
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.exchange.registers.source import Entry, Source
from lagesplot.exchange.tables import Row, Table, read_table
from lagesplot.i18n import _
from lagesplot.station.distress.dashes import Dash, Signal, signals_in_keying
from lagesplot.text import quote

MOST_ROWS = 500_000

_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
_PLAIN_NAMES = {
    "start": ("Start", "Ned", "Ner", "Down", "Key down", "On", "Från", "From", "Början", "Begin", "Tid", "Time"),
    "end": ("Slut", "End", "Upp", "Up", "Key up", "Off", "Till", "To", "Stopp", "Stop"),
    "length": ("Längd", "Duration", "Length", "Varaktighet"),
}
_NAMES = {
    field: [name + unit for name in names for unit in ("", " (s)", " (sec)", " (sek)", " (seconds)", " (sekunder)")]
    for field, names in _PLAIN_NAMES.items()
}
_SECONDS = re.compile(r"(?:([0-9]{1,4}):([0-5][0-9]):)?([0-9]{1,10}(?:[.,][0-9]+)?(?:e-[0-9]{1,2})?)(?: ?s)?", re.I)


def signals_in_file(path: Path) -> list[Signal]:
    if path.suffix.lower() not in _TABLE_ENDINGS:
        from lagesplot.station.distress.recording import listen

        return listen(path)
    return signals_in_keying(_read_keying(path))


def _read_keying(path: Path) -> list[Dash]:
    table = read_table(path, [name for names in _NAMES.values() for name in names])
    source = Source(_with_header(table), _NAMES, MOST_ROWS)
    source.require("start")
    if "length" not in source.columns:
        source.require("end")
    key_downs = [_key_down(entry) for entry in source.entries()]
    source.finish()
    return key_downs


def _with_header(table: Table) -> Table:
    """Two columns of figures need no header: they are start and end."""
    first = Row(table.header_number, table.header)
    if len(first.cells) == 1:
        rows = [Row(row.number, tuple(row.get(0).split())) for row in (first, *table.rows)]
        first, table = rows[0], replace(table, header=rows[0].cells, rows=rows[1:])
    if len(first.cells) == 2 and all(_SECONDS.fullmatch(cell.strip()) for cell in first.cells):
        return replace(table, header=("Start", "Slut"), rows=[first, *table.rows])
    return table


def _key_down(entry: Entry) -> Dash:
    start = entry.attempt(_seconds, entry.text("start")) or 0
    if entry.has("end"):
        end = entry.attempt(_seconds, entry.text("end")) or 0
    else:
        end = start + (entry.attempt(_seconds, entry.text("length")) or 0)
    if entry.is_sound and end < start:
        entry.fault(_("The key goes up before it goes down. If the column holds lengths, call it Längd."))
    return Dash(start, end)


def _seconds(text: str) -> float:
    if not (match := _SECONDS.fullmatch(text)):
        raise InputError(_("{text} is not a time. Write seconds, as in 12,5, or 14:05:12,5.").format(text=quote(text)))
    return 3600 * int(match[1] or 0) + 60 * int(match[2] or 0) + float(match[3].replace(",", "."))
