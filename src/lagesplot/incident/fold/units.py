"""Units: one record serves the activity board and the map."""

from collections.abc import Iterable
from datetime import datetime

from lagesplot.coords.shapes import Position
from lagesplot.incident.events import Event, Payload, load_time
from lagesplot.incident.fold.objects import object_at
from lagesplot.incident.history import END_OF_TIME, History, merged_fields, since_removal
from lagesplot.incident.situation import MapObject, Unit
from lagesplot.incident.stored_shapes import load_position

UNIT_SYMBOL = "enhet"


def units_at(history: History, subjects: Iterable[str], at: datetime = END_OF_TIME) -> list[Unit]:
    in_order = sorted(
        (history.order(events[0]), subject) for subject in subjects if (events := history.standing(subject, at))
    )
    return [unit for _, subject in in_order if (unit := unit_at(history, subject, at))]


def unit_at(history: History, subject: str, at: datetime = END_OF_TIME) -> Unit | None:
    events = since_removal(history.standing(subject, at))
    if not events:
        return None
    fields = merged_fields(events)
    where, position, host_id = _place(history, fields.get("place"), at)
    return Unit(
        id=subject,
        no=min(event.no for event in history.changes(subject)),
        callsign=fields["callsign"],
        type=fields.get("type", ""),
        status=fields.get("status", ""),
        task=fields.get("task", ""),
        where=where,
        position=position,
        host_id=host_id,
        crew=fields.get("crew"),
        cooperating=fields.get("cooperating", False),
        note=fields.get("note", ""),
        **_times(history, events),
    )


def on_map(unit: Unit) -> MapObject | None:
    if unit.position is None:
        return None
    attributes = {"typ": unit.type, "status": unit.status, "samverkande": "ja" if unit.cooperating else ""}
    attributes = {key: value for key, value in attributes.items() if value}
    return MapObject(
        unit.id,
        unit.no,
        UNIT_SYMBOL,
        unit.position,
        unit.callsign,
        attributes,
        time=unit.status_since,
        host_id=unit.host_id,
    )


def _place(history: History, place: Payload | None, at: datetime) -> tuple[str, Position | None, str | None]:
    if not place:
        return "", None, None
    # When the host is taken off the map, its units stay where it last stood.
    last_seen = object_at(history, place["host"], at, even_removed=True) if "host" in place else None
    if last_seen is None:
        return place["words"], load_position(place["position"]), None
    from lagesplot.coords.geometry import anchor

    host_id = last_seen.id if object_at(history, last_seen.id, at) else None
    return last_seen.label or place["words"], anchor(last_seen.shape), host_id


def _times(history: History, events: list[Event]) -> dict[str, datetime | None]:
    times: dict[str, datetime | None] = {}
    status, next_due = "", None
    for event in events:
        new_status = event.fields.get("status", status)
        if new_status != status:
            if status == "klar":  # a new task does not inherit the times of the last one
                times = {"due": next_due}
            status, times["status_since"] = new_status, history.time_of(event)
            if status in ("insatt", "klar"):
                times["deployed" if status == "insatt" else "finished"] = history.time_of(event)
            next_due = None
        if "due" in event.fields:
            times["due"] = load_time(event.fields["due"]) if event.fields["due"] else None
            next_due = times["due"] if "status" not in event.fields else None  # an order to a unit that is klar
    return times
