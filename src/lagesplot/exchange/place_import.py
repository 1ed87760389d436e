"""Reads a table of the station's landmarks."""

from collections.abc import Sequence
from pathlib import Path

from lagesplot.coords.context import Context
from lagesplot.errors import InputError
from lagesplot.exchange.tables import Table, find_position_columns, read_table
from lagesplot.i18n import _
from lagesplot.station.places import Place, new_place
from lagesplot.text import fold, quote

_NAME_COLUMNS = ("Namn", "Name", "Platsnamn", "Ortnamn", "Benämning", "Plats", "Place", "Etikett", "Label")


def read_places(path: Path, context: Context, columns: Sequence[str] = ()) -> tuple[list[Place], list[str]]:
    """The places, and remarks for the user. A table with faults is refused with all of them listed."""
    table = read_table(path, _NAME_COLUMNS)
    where = find_position_columns(table, context, columns)
    name_column = _name_column(table, where.columns)
    places: dict[str, Place] = {}
    remarks, faults = [*table.notes, *where.notes], []
    for row in table.rows:
        try:
            place = new_place(row.get(name_column), where.read(row, context))
            if places.setdefault(fold(place.name), place).position.latlon != place.position.latlon:
                raise InputError(
                    _("{name} stands on an earlier row, with another position.").format(name=quote(place.name))
                )
            remarks += [_in_row(row.number, warning) for warning in place.position.warnings]
        except InputError as error:
            faults.append(_in_row(row.number, str(error)))
    if faults:
        raise InputError(_("No place was saved from {path}:\n{faults}").format(path=path, faults="\n".join(faults)))
    if not places:
        raise InputError(_("{path} has no rows below its header.").format(path=path))
    return list(places.values()), remarks


def _name_column(table: Table, taken: Sequence[int]) -> int:
    """Failing a known name, the first column called something like `Fyrnamn` or `STATION_NAME`."""
    known = (table.column(name) for name in _NAME_COLUMNS)
    alike = (index for index, name in enumerate(table.header) if fold(name).endswith(("namn", "name")))
    found = next((index for index in (*known, *alike) if index is not None and index not in taken), None)
    return table.require(_NAME_COLUMNS[0]) if found is None else found


def _in_row(number: int, text: str) -> str:
    return _("Row {number}: {text}").format(number=number, text=text)
