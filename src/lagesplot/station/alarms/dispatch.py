"""Opens an incident from an alarm, sends more units to it, and ends it.

The station's file stays locked while the incident is written, so that two desks never send the same unit.
"""

import json
from contextlib import ExitStack
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from lagesplot.errors import InputError, OutsideError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.facts import Details
from lagesplot.station.alarms import entries
from lagesplot.station.alarms.card import Assignment, Card, card_in
from lagesplot.station.alarms.message import Message, numbered
from lagesplot.station.alarms.operator import operator
from lagesplot.station.alarms.queue import acknowledge_in, time_after
from lagesplot.station.alarms.units import BUSY, AtWork, UnitStatus, store_status, units_at_work
from lagesplot.station.boxes.box import LEVELS
from lagesplot.station.boxes.register import known_box, plan_in
from lagesplot.station.boxes.store import STORE, stored_time
from lagesplot.station.database import Database
from lagesplot.station.desk import create_incident, open_incident

_NO_DETAILS = Details()


@dataclass(frozen=True)
class Dispatch:
    path: Path
    name: str  # the incident's
    level: int
    assignments: list[Assignment]
    warnings: list[str]

    def as_json(self) -> dict[str, Any]:
        units = [one._asdict() for one in self.assignments]
        return {
            "file": str(self.path),
            "name": self.name,
            "level": self.level,
            "units": units,
            "warnings": self.warnings,
        }


def open_from_alarm(no: int, path: Path, details: Details = _NO_DETAILS, stamp: Stamp = Stamp()) -> Dispatch:
    """Make the incident, send the first alarm's units, and acknowledge the alarm if it still waits."""
    at_work = units_at_work()
    with ExitStack() as on_failure, STORE.writing() as database:
        message = _alarm(database, no)
        _check_not_open(message)
        box = known_box(database, message.code)
        # An earlier incident of this alarm is gone, and its units with it.
        database.execute("DELETE FROM units WHERE alarm_no = ?", (no,))
        stamp = Stamp(time_after(message, stamp.at), stamp.by)
        acknowledge_in(database, message, operator(stamp.by), stamp.at or clock.now())
        card = card_in(database, replace(numbered(database, no), sent="[]"), at_work)
        details = replace(details, name=details.name or entries.incident_name(message, box), near=box.position)
        plan = [(box.plan_file.name, plan_in(database, box.plan_file))] if box.plan_file else []
        with create_incident(path, details, stamp) as (incident, _opened):
            entries.write_alarm(incident, numbered(database, no), box, plan, stamp)
            dispatch = _send(database, incident, path, no, card, stamp)
        # If the desk cannot record it, the alarm still waits, and the same command must work again.
        on_failure.push(lambda failure, *_details: path.unlink() if failure else None)
    if message.incident_path:
        text = _("This alarm has been opened before, as {path}, which is no longer there.")
        dispatch.warnings.append(text.format(path=message.incident_path))
    return dispatch


def escalate(no: int, path: Path | None = None, stamp: Stamp = Stamp()) -> Dispatch:
    """Send the run card's next alarm. `path` is needed only if the incident's file has been moved."""
    at_work, dispatch = units_at_work(), None
    try:
        with STORE.writing() as database:
            dispatch = _send_next(database, no, path, at_work, stamp)
    except OutsideError as error:
        if dispatch is None:
            raise
        text = _("The units are entered in {path}, but the desk does not have them as sent. Escalate again. {cause}")
        raise OutsideError(text.format(path=dispatch.path, cause=error)) from error
    return dispatch


def close_alarm(no: int, stamp: Stamp = Stamp()) -> list[str]:
    """End an alarm or a trouble that the box will not restore itself. Gives the units that this frees."""
    with STORE.writing() as database:
        message = numbered(database, no)
        if message.closed or message.rank in ("routine", "rejected"):
            raise InputError(_("Message {no} is already closed, or needs no closing.").format(no=no))
        time, by = time_after(message, stamp.at), operator(stamp.by)
        acknowledge_in(database, message, by, time)
        closing = {"time": stored_time(time), "by": by, "is_fault": message.rank != "alarm"}
        # A fault that was acknowledged and then sent again is still one fault.
        database.execute(
            """UPDATE messages SET closed = :time, closed_by = :by WHERE no = :no OR (:is_fault AND code = :code
            AND message = :message AND zone IS :zone AND acknowledged NOT NULL
            AND closed IS NULL AND restored IS NULL)""",
            vars(message) | closing,
        )
        freed = [callsign for (callsign,) in database.execute("SELECT callsign FROM units WHERE alarm_no = ?", (no,))]
        database.execute("DELETE FROM units WHERE alarm_no = ?", (no,))
    return freed


def _alarm(database: Database, no: int) -> Message:
    message = numbered(database, no)
    if message.rank != "alarm":
        text = _("Message {no} is not an alarm. To send units all the same, first use: lagesplot alarm raise")
        raise InputError(text.format(no=no))
    if message.closed:
        text = _("Alarm {no} was closed by {name} at {time}. Raise a new one with: lagesplot alarm raise {code}")
        time = clock.date_and_time(message.closed)
        raise InputError(text.format(no=no, name=message.closed_by, time=time, code=message.code))
    return message


def _check_not_open(message: Message) -> None:
    if message.incident_path and Path(message.incident_path).exists():
        text = _("Alarm {no} already has the incident {path}. Send more units with: lagesplot alarm escalate {no}")
        raise InputError(text.format(no=message.no, path=message.incident_path))


def _send_next(database: Database, no: int, path: Path | None, at_work: AtWork, stamp: Stamp) -> Dispatch:
    message = _alarm(database, no)
    if not message.incident_id:
        text = _("Alarm {no} has no incident yet. Start one with: lagesplot alarm open {no} FILE.lage")
        raise InputError(text.format(no=no))
    box, card = known_box(database, message.code), card_in(database, message, at_work)
    if not any(card.levels[card.levels_sent :]):
        text = _("The run card of box {code} has no more units. Add others with: lagesplot unit")
        raise InputError(text.format(code=box.code))
    path = path or Path(message.incident_path)
    with open_incident(path) as incident, incident.writing():
        if incident.facts().id != message.incident_id:
            raise InputError(_("{path} is not the incident of alarm {no}.").format(path=path, no=no))
        return _send(database, incident, path, no, card, Stamp(time_after(message, stamp.at), stamp.by))


def _send(database: Database, incident: Incident, path: Path, no: int, card: Card, stamp: Stamp) -> Dispatch:
    """The first alarm, even if it is empty; after that, the next that names any unit."""
    level = next(n for n in LEVELS[card.levels_sent :] if n == 1 or card.levels[n - 1])
    assignments = list(card.levels[level - 1])
    entries.write_dispatch(incident, level, assignments, stamp)
    for callsign in filter(None, (one.goes for one in assignments)):
        store_status(database, UnitStatus(callsign, BUSY, stamp.at, operator(stamp.by), alarm_no=no))
    facts = incident.facts()
    database.execute(
        "UPDATE messages SET incident_path = ?, incident_id = ?, sent = ? WHERE no = ?",
        (str(path.resolve()), facts.id, json.dumps(card.levels[:level]), no),
    )
    return Dispatch(path, facts.name, level, assignments, _shortfalls(assignments))


def _shortfalls(assignments: list[Assignment]) -> list[str]:
    if not assignments:
        return [_("The run card names no unit for the first alarm, so none is under way.")]
    text = _("{unit} cannot go, and no reserve is free. Send another unit in its place.")
    return [text.format(unit=one.callsign) for one in assignments if not one.goes]
