"""What an alarm writes in its incident."""

from collections.abc import Sequence

from lagesplot.incident import clock
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.diary import NamedFile, log
from lagesplot.incident.operations.plotting import plot
from lagesplot.incident.operations.units import UnitChange, update_unit
from lagesplot.incident.wording import sentences
from lagesplot.station.alarms.card import Assignment
from lagesplot.station.alarms.kinds import in_swedish
from lagesplot.station.alarms.message import Message
from lagesplot.station.alarms.units import unit_key
from lagesplot.station.boxes.box import Box


def incident_name(message: Message, box: Box) -> str:
    return f"{in_swedish(message.message)} {box.place}".strip() + f", larmskåp {box.code}"


def label_in_incident(box: Box) -> str:
    return f"Skåp {box.code}"


def write_alarm(incident: Incident, message: Message, box: Box, plan: Sequence[NamedFile], stamp: Stamp) -> None:
    log(incident, _arrival(message, box), "mottagen", stamp=Stamp(message.time, stamp.by))
    if message.acknowledged:
        text = sentences(f"Larmet kvitterat av {message.acknowledged_by}")
        log(incident, text, "atgard", stamp=Stamp(message.acknowledged, stamp.by))
    if message.restored:
        log(incident, f"Larmskåp {box.code} återställt.", "mottagen", stamp=Stamp(message.restored, stamp.by))
    flags = {"larm": "ja", "farligt": "ja" if box.hazards else ""}
    plot(incident, "larmskap", box.position, label_in_incident(box), flags, stamp=stamp)
    if box.hazards:
        log(incident, sentences(f"Farliga ämnen på platsen: {box.hazards}"), "mottagen", stamp=stamp)
    if box.plan:
        text = f"Insatsplan bifogad: {plan[0][0]}" if plan else f"Insatsplan (inte bifogad): {box.plan}"
        log(incident, sentences(text), "mottagen", attachments=plan, stamp=stamp)


def write_dispatch(incident: Incident, level: int, assignments: Sequence[Assignment], stamp: Stamp) -> None:
    listed = "; ".join(map(_assignment, assignments)) or "larmplanen anger inga enheter"
    log(incident, sentences(f"Larm {level} enligt larmplan: {listed}"), "atgard", stamp=stamp)
    # A unit that the staff has already put to work must not be set back to being under way.
    at_work = {unit_key(unit.callsign) for unit in incident.situation().units if unit.status not in ("", "klar")}
    for one in assignments:
        if one.goes and unit_key(one.goes) not in at_work:
            note = f"Ersätter {one.callsign}" if one.substitute else None
            update_unit(incident, one.goes, UnitChange(status="under-fard", note=note), stamp)


def _arrival(message: Message, box: Box) -> str:
    source = "för" if message.raised_by else "från"
    what = f"{in_swedish(message.message)} {source} larmskåp {box.code}"
    phrases = [f"{what}, {zone}" if (zone := box.zone_in_words(message.zone)) else what]
    if message.raised_by:
        phrases.append(f"Inlagt för hand av {message.raised_by}")
    if message.count > 1:
        phrases.append(f"Mottaget {message.count} gånger, senast {clock.time_seen_from(message.last, message.time)}")
    return sentences(*phrases, *(f"{name}: {value}" for name, value in box.details()))


def _assignment(one: Assignment) -> str:
    why = one.status.replace("-", " ")
    if one.substitute:
        return f"{one.substitute} i stället för {one.callsign} ({why})"
    return one.goes or f"{one.callsign} {why}, ersättare saknas"
