"""Which of the units on the run cards can be sent."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from lagesplot.errors import InputError, LagesplotError
from lagesplot.i18n import N_, _
from lagesplot.incident import clock
from lagesplot.incident.limits import clean_name
from lagesplot.station.alarms.operator import operator
from lagesplot.station.boxes.register import all_boxes
from lagesplot.station.boxes.store import STORE, loaded_time, stored_time
from lagesplot.station.database import Database
from lagesplot.text import fold, keyword, nearest, quote

FREE, BUSY, OUT_OF_SERVICE = "ledig", "upptagen", "ur-drift"
STATUSES = {FREE: N_("available"), BUSY: N_("busy"), OUT_OF_SERVICE: N_("out of service")}

_LATELY = timedelta(hours=24)


@dataclass(frozen=True)
class UnitStatus:
    callsign: str
    status: str = FREE
    since: datetime | None = None
    by: str = ""
    note: str = ""
    alarm_no: int | None = None  # the alarm that it was sent to

    def as_json(self) -> dict[str, Any]:
        return vars(self) | {"since": clock.iso(self.since) if self.since else None}


# For each alarm whose incident could be read, the units that work there, by key.
AtWork = dict[int, dict[str, UnitStatus]]


def unit_key(callsign: str) -> str:
    """`2 62-1010` and `262-1010` are one unit."""
    return re.sub(r"\W", "", callsign.casefold())


def all_units() -> list[UnitStatus]:
    """Every unit that a run card names."""
    at_work = units_at_work()
    with STORE.reading() as database:
        known = unavailable_units(database, at_work)
    units = {key: known.get(key, UnitStatus(callsign)) for key, callsign in _callsigns().items()}
    return [units[key] for key in sorted(units)]


def find_unit(callsign: str) -> UnitStatus:
    units = {unit_key(unit.callsign): unit for unit in all_units()}
    if unit := units.get(unit_key(callsign)):
        return unit
    names = [unit.callsign for unit in units.values()]
    similar = [name for name in names if fold(callsign) in fold(name)] or nearest(callsign, names)
    message = _("No run card names the unit {name}. Nearest: {names}. See them all with: lagesplot alarm unit")
    raise InputError(message.format(name=quote(callsign), names=", ".join(similar[:3]) or "–"))


def set_unit_status(callsign: str, status: str, note: str = "", by: str | None = None) -> UnitStatus:
    unit = UnitStatus(find_unit(callsign).callsign, _read_status(status), clock.now(), operator(by), clean_name(note))
    with STORE.writing() as database:
        store_status(database, unit)
    return unit


def store_status(database: Database, unit: UnitStatus) -> None:
    since = stored_time(unit.since or clock.now())
    row = (unit_key(unit.callsign), unit.callsign, unit.status, since, unit.by, unit.note, unit.alarm_no)
    database.execute("INSERT OR REPLACE INTO units VALUES (?, ?, ?, ?, ?, ?, ?)", row)


def unavailable_units(database: Database, at_work: AtWork) -> dict[str, UnitStatus]:
    stored = {
        key: UnitStatus(callsign, status, loaded_time(since), by, note, alarm_no)
        for key, callsign, status, since, by, note, alarm_no in database.execute("SELECT * FROM units")
    }
    # A unit that the staff called in is busy too, unless the desk has said otherwise since.
    called_in = {
        key: unit
        for units in at_work.values()
        for key, unit in units.items()
        if key not in stored or stored[key].alarm_no or _is_later(unit, stored[key])
    }
    return called_in | {
        key: unit
        for key, unit in stored.items()
        if unit.status != FREE and (unit.alarm_no not in at_work or key in at_work[unit.alarm_no])
    }


def units_at_work() -> AtWork:
    """In the incidents of the alarms that are new or still hold a unit. It reads their files, so hold no lock."""
    with STORE.reading() as database:
        alarms = database.execute(
            """SELECT no, incident_path, incident_id FROM messages WHERE incident_id != '' AND closed IS NULL
            AND (acknowledged > ? OR no IN (SELECT alarm_no FROM units))""",
            (stored_time(clock.now() - _LATELY),),
        ).fetchall()
    return {no: units for no, path, id_ in alarms if (units := _working_in(Path(path), id_, no)) is not None}


def _working_in(path: Path, incident_id: str, alarm_no: int) -> dict[str, UnitStatus] | None:
    """None if the incident cannot be read. The units that were sent there then stay busy."""
    from lagesplot.station.desk import open_incident

    try:
        with open_incident(path) as incident:
            situation = incident.situation()
    except (LagesplotError, OSError):
        return None
    if situation.facts.id != incident_id:
        return None
    return {
        unit_key(unit.callsign): UnitStatus(unit.callsign, BUSY, unit.status_since, alarm_no=alarm_no)
        for unit in situation.units
        if unit.status != "klar"
    }


def _is_later(one: UnitStatus, other: UnitStatus) -> bool:
    return bool(one.since and other.since and one.since > other.since)


def _callsigns() -> dict[str, str]:
    lists = (units for box in all_boxes() for units in (*box.run_card.values(), box.reserves))
    return {unit_key(callsign): callsign for callsign in sorted({name for units in lists for name in units})}


def _read_status(text: str) -> str:
    for status, english in STATUSES.items():
        if keyword(text) in (status, keyword(english)):
            return status
    raise InputError(
        _("{text} is not a status. They are: {choices}.").format(text=quote(text), choices=", ".join(STATUSES))
    )
