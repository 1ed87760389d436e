"""One entry puts a unit on the map, on the activity board and in the diary."""

from dataclasses import dataclass
from datetime import datetime

from lagesplot.coords.shapes import Position, Shape
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.dangers import danger_warnings
from lagesplot.incident.events import Payload, store_time, subject_named
from lagesplot.incident.fold.units import UNIT_SYMBOL, unit_at
from lagesplot.incident.history import History, since_removal
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.limits import clean_name, clean_text, required
from lagesplot.incident.operations.outcome import (
    Outcome,
    diary_entry,
    given,
    look_alike_warnings,
    not_before_entered,
    one_of,
    overtaken_notes,
)
from lagesplot.incident.situation import UNIT_STATUSES, Unit
from lagesplot.incident.stored_shapes import store_shape
from lagesplot.incident.times import read_nearest
from lagesplot.incident.wording import object_name, place_in_words, reference_of, sentences
from lagesplot.text import quote

_LARGEST_CREW = 10_000


@dataclass(frozen=True)
class UnitChange:
    type: str | None = None
    status: str | None = None
    where: str | Shape | None = None
    task: str | None = None
    due: str | None = None  # a typed time, taken nearest to the event
    crew: int | None = None
    cooperating: bool | None = None
    note: str | None = None


@dataclass(frozen=True)
class _Place:
    stored: Payload | None
    phrase: str
    read: Position | None = None
    warnings: tuple[str, ...] = ()


def update_unit(incident: Incident, callsign: str, change: UnitChange, stamp: Stamp = Stamp()) -> Outcome:
    """Enter a unit, or change the one that has this call sign."""
    callsign = required(clean_name(callsign), _('A unit needs a call sign, such as "2 62-1010".'))
    subject = subject_named("unit", callsign)
    with incident.writing():
        history = incident.history()
        known = unit_at(history, subject)
        callsign = known.callsign if known else callsign
        fields, phrases = _board_fields(change, stamp.at or clock.now())
        place = None if change.where is None else _place(incident, change.where, stamp)
        if place:
            fields["place"] = place.stored
            phrases.insert(1 if change.status else 0, place.phrase)
        if known and not fields:
            raise InputError(_("Nothing to change for {name}. Give --status, --where or --task.").format(name=callsign))
        if known and stamp.at and not _is_earlier_stage(history, subject, fields):
            stamp = not_before_entered(stamp, history, subject)
        warnings = [] if known else _new_unit_warnings(history, callsign, fields)
        text = f"Enhet {callsign}{'' if known else ' anmäld'}. {sentences(*phrases)}".strip()
        fields |= {"callsign": callsign, "removed": False}
        kind = "order" if change.task else "handelse"
        event = incident.record("unit", subject, {"fields": fields, **diary_entry(text, kind)}, stamp)
        notes = overtaken_notes(incident.history(), event) + _old_task_notes(known, fields)
        if place:
            warnings += [*place.warnings, *danger_warnings(incident, subject)]
    return Outcome(event, text, place.read if place else None, notes, warnings)


def remove_unit(incident: Incident, callsign: str, stamp: Stamp = Stamp()) -> Outcome:
    """Take a unit off both the board and the map."""
    with incident.writing():
        history = incident.history()
        unit = unit_at(history, subject_named("unit", callsign))
        if unit is None:
            raise InputError(
                _("There is no unit {name}. See them with: lagesplot show units").format(name=quote(callsign))
            )
        stamp = not_before_entered(stamp, history, unit.id)
        text = f"Enhet {unit.callsign} avförd från insatsen."
        payload = {"fields": {"removed": True, "place": None}, **diary_entry(text, "handelse")}
        return Outcome(incident.record("unit", unit.id, payload, stamp), text)


def _board_fields(change: UnitChange, at: datetime) -> tuple[Payload, list[str]]:
    fields = given(type=change.type)
    fields |= {
        key: clean_text(text) for key, text in (("task", change.task), ("note", change.note)) if text is not None
    }
    phrases = []
    if change.status is not None:
        fields["status"] = one_of(UNIT_STATUSES, change.status, _("{text} is not a status. They are: {choices}."))
        phrases.append(UNIT_STATUSES[fields["status"]])
    titles = {"task": "Uppgift", "type": "Typ", "note": "Anteckning"}
    phrases += [f"{title}: {fields[key] or '–'}" for key, title in titles.items() if key in fields]
    if change.due is not None:
        due = read_nearest(change.due, at) if change.due else None
        fields["due"] = store_time(due) if due else None
        phrases.append(f"Beräknas klar {clock.time_seen_from(due, at)}" if due else "Beräknad klartid struken")
    if change.crew is not None:
        if not 0 <= change.crew <= _LARGEST_CREW:
            raise InputError(
                _("{count} is not the size of a crew. Write a figure such as 5.").format(count=change.crew)
            )
        fields["crew"] = change.crew
        phrases.append(f"Bemanning: {change.crew}")
    if change.cooperating is not None:
        fields["cooperating"] = change.cooperating
        phrases.append("Samverkande enhet" if change.cooperating else "Egen enhet")
    return fields, phrases


def _place(incident: Incident, where: str | Shape, stamp: Stamp) -> _Place:
    if where == "":
        return _Place(None, "Borttagen från lägeskartan")
    from lagesplot.coords.geometry import anchor
    from lagesplot.incident.placing import far_warnings, shape_for

    host = incident.object_named(where, stamp.at) if isinstance(where, str) else None
    if host and host.id.startswith("object:") and not host.scenario:
        words = host.label or object_name(host, incident.catalogue)
        return _Place({"host": host.id, "words": words, "position": store_shape(anchor(host.shape))}, f"Plats: {words}")
    context = incident.context(stamp.at)
    position = anchor(shape_for(incident.catalogue.get(UNIT_SYMBOL), where, context))
    stored = {"words": position.text or reference_of(position), "position": store_shape(position)}
    return _Place(stored, f"Plats: {place_in_words(position)}", position, tuple(far_warnings(position, context.near)))


def _is_earlier_stage(history: History, subject: str, fields: Payload) -> bool:
    """That a unit was on its way before it was first entered is history filled in, and no slip."""
    stages = list(UNIT_STATUSES)
    statuses = (event.fields.get("status") for event in since_removal(history.standing(subject)))
    first = next((status for status in statuses if status in stages), "klar")
    return fields.get("status") in stages[: stages.index(first)]


def _new_unit_warnings(history: History, callsign: str, fields: Payload) -> list[str]:
    warnings = look_alike_warnings(history, "unit", "callsign", callsign)
    if warnings or fields.keys() != {"status"} or fields["status"] != "klar":
        return warnings
    return [_("{name} was not on the board. If the call sign is a slip, use undo.").format(name=quote(callsign))]


def _old_task_notes(known: Unit | None, fields: Payload) -> list[str]:
    if not known or not known.task or known.status != "klar" or "task" in fields:
        return []
    message = _("The board still shows the task {task}. Give a new one with --task, or clear it with --task=")
    return [message.format(task=quote(known.task))] if fields.get("status", "klar") != "klar" else []
