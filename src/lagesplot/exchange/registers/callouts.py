"""Reads a table of call-outs: who was paged, and who turned out."""

import re
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.exchange.registers.source import Entry, open_rows
from lagesplot.i18n import _
from lagesplot.station.pagers.reliability import Turnout
from lagesplot.text import fold, quote

MOST_ROWS = 200_000

_COUNTED = ("{}", "Antal {}", "Number {}", "Persons {}")
_PAGED = ("Kallad", "Kallade", "Larmad", "Larmade", "Sökt", "Sökta", "Paged", "Pages", "Called", "Calls", "Alerted")
_TURNED_OUT = (
    *("Inställd", "Inställda", "Inställde sig", "Inställelse", "Inställelser", "Kom", "Infann sig", "Ryckte ut"),
    *("Utryckt", "Utryckta", "Närvarande", "Svarade"),
    *("Turned out", "Turned up", "Turnout", "Turnouts", "Responded", "Attended", "Came", "Arrived", "Present"),
)
_NAMES = {
    "name": ["Namn", "Name", "Person", "Brandman", "Firefighter"],
    "paged": [form.format(name) for form in _COUNTED for name in _PAGED],
    "turned_out": [form.format(name) for form in _COUNTED for name in _TURNED_OUT],
}
_YES = ("ja", "j", "yes", "y", "x", "sant", "true")
_TOTALS = ("summa", "totalt", "total", "sum")
_NO = ("nej", "n", "no", "-", "–", "falskt", "false")


def read_callouts(path: Path) -> tuple[list[Turnout], list[str]]:
    """A row is one person at one call-out, or counts for a person or for a call-out. Also gives the warnings."""
    source = open_rows(path, _NAMES, MOST_ROWS)
    if "turned_out" not in source.columns or len(source.columns) < 2:
        message = _(
            "{file} has no columns that tell who turned out. Give it Namn and Inställd (ja or nej), with a row for "
            "each person paged, or the counts Kallade and Inställda. Its columns are: {columns}."
        )
        raise InputError(message.format(file=path, columns=source.table.listed_columns()))
    # Where a column is only ticked, an empty cell means no. Anywhere else it means that somebody forgot.
    ticked = {
        field: {row.get(column).lower() for row in source.table.rows} <= {"x", ""}
        for field, column in source.columns.items()
    }
    turnouts = []
    for entry in source.entries():
        if any(fold(cell).rstrip(":") in _TOTALS for cell in entry.cells[:2]):
            entry.warn(_("This is a sum of other rows, and was not counted."))
            continue
        paged = _count(entry, "paged", ticked["paged"]) if entry.has("paged") else 1
        turned_out = _count(entry, "turned_out", ticked["turned_out"] or not paged)
        if entry.is_sound and turned_out > paged:
            message = _("More turned out ({turned_out}) than were paged ({paged}).")
            entry.fault(message.format(turned_out=turned_out, paged=paged))
        turnouts.append(Turnout(" ".join(entry.text("name").split()), paged, turned_out))
    warnings = source.finish()
    if not any(turnout.paged for turnout in turnouts):
        raise InputError(_("Nobody in {file} was paged.").format(file=path))
    return turnouts, warnings


def _count(entry: Entry, field: str, empty_is_none: bool) -> int:
    text = entry.cell(field).removesuffix(".")
    if fold(text) in _YES:
        return 1
    if fold(text) in _NO or (not text and empty_is_none):
        return 0
    if match := re.fullmatch(r"([0-9]{1,6})(?:[.,]00?)?", "".join(text.split())):
        return int(match[1])
    message = _("{text} under {column} is not ja, nej or a count.")
    entry.fault(message.format(text=quote(text), column=_NAMES[field][0]))
    return 0
