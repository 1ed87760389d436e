"""The situation as the page gets it: whole, or only the parts that some events have changed."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict
from datetime import datetime
from typing import Any

from lagesplot.exchange.editions import edition_json, name_of
from lagesplot.incident import as_json
from lagesplot.incident.events import Event
from lagesplot.incident.findings import size_in_words
from lagesplot.incident.fold import boards
from lagesplot.incident.fold.diary import line_at
from lagesplot.incident.fold.facts import facts_at
from lagesplot.incident.fold.objects import object_at
from lagesplot.incident.fold.units import on_map, unit_at
from lagesplot.incident.history import END_OF_TIME, History
from lagesplot.incident.lookup import on_the_map
from lagesplot.incident.situation import MapObject, Situation, Unit
from lagesplot.incident.wording import place_in_words
from lagesplot.render.map.browser import object_layer
from lagesplot.render.marks.painter import Painter
from lagesplot.web.drawn import drawn_form

Json = dict[str, Any]
Picture = dict[str, Json]  # part, key, entry; in a change, an entry that is None has gone

_UNDATED = ("at", "scenarios")  # what a situation with only its boards cannot tell
_OFF_THE_BOARDS = ("object:", "unit:")


def whole(situation: Situation, painter: Painter) -> Picture:
    return {
        "diary": {str(line.no): as_json.line_json(line) for line in situation.diary},
        "objects": {item.id: object_json(item, painter) for item in situation.objects},
        "units": {unit.id: _unit_json(unit) for unit in situation.units},
        "boards": _boards_json(situation),
    }


def changed_by(events: Iterable[Event], history: History, opened: datetime, painter: Painter) -> Picture:
    """Only the lines and subjects that the events touch are folded again."""
    touched = {event.no: event for new in events for event in _reach(new, history)}
    subjects = {event.subject for event in touched.values() if event.subject}
    lines = {str(no): line_at(history, event, opened) for no, event in touched.items()}
    objects = {subject: object_at(history, subject) for subject in subjects if subject.startswith("object:")}
    units = {subject: unit_at(history, subject) for subject in _units_among(subjects, history)}
    objects |= {subject: on_map(unit) if unit else None for subject, unit in units.items()}
    on_boards = any(not subject.startswith(_OFF_THE_BOARDS) for subject in subjects)
    return {
        "diary": {no: as_json.line_json(line) for no, line in lines.items() if line},
        "objects": {subject: item and object_json(item, painter) for subject, item in objects.items()},
        "units": {subject: unit and _unit_json(unit) for subject, unit in units.items()},
        "boards": _boards_json(_boards_of(history)) if on_boards else {},
    }


def map_only(history: History, at: datetime | None) -> Situation:
    facts, subjects = facts_at(history), [*history.subjects("object"), *history.subjects("unit")]
    return Situation(facts, at or facts.opened, objects=tuple(on_the_map(history, subjects, at or END_OF_TIME)))


def object_json(item: MapObject, painter: Painter) -> Json:
    facts = {name: getattr(item, name) for name in ("id", "no", "symbol", "label", "attributes", "scenario")}
    words = {"place": place_in_words(item.shape), "size": size_in_words(item.shape)}
    return facts | words | {"shape": drawn_form(item.shape), "layer": object_layer(painter, item)}


def _reach(event: Event, history: History) -> Iterator[Event]:
    """The event, those that it is aimed at, and their copies in the main diary."""
    yield event
    for target in filter(None, map(history.by_id.get, event.targets)):
        yield from _reach(target, history)
        yield from history.transfers_of(target)


def _units_among(subjects: set[str], history: History) -> set[str]:
    """A unit also changes with the object that it stands at."""
    units = {subject for subject in subjects if subject.startswith("unit:")}
    hosts = {subject for subject in subjects if subject.startswith("object:")}
    return units | {unit for unit in history.subjects("unit") if hosts and _has_stood_at(history.changes(unit), hosts)}


def _has_stood_at(changes: Sequence[Event], hosts: set[str]) -> bool:
    return any((event.fields.get("place") or {}).get("host") in hosts for event in changes)


def _boards_of(history: History) -> Situation:
    return Situation(
        facts=(facts := facts_at(history)),
        at=facts.opened,
        weather=boards.weather_at(history, boards.WEATHER),
        forecast=boards.weather_at(history, boards.FORECAST),
        supplies=boards.supplies_at(history, END_OF_TIME),
        contacts=boards.contacts_at(history, END_OF_TIME),
        editions=boards.editions_at(history),
        organisation_changed=boards.organisation_changed(history, END_OF_TIME),
    )


def _boards_json(situation: Situation) -> Json:
    return {
        "incident": {key: value for key, value in as_json.incident_json(situation).items() if key not in _UNDATED},
        "weather": as_json.weather_json(situation.weather),
        "forecast": as_json.weather_json(situation.forecast),
        "supplies": list(map(as_json.supply_json, situation.supplies)),
        "contacts": list(map(asdict, situation.contacts)),
        "editions": [edition_json(edition) | {"name": name_of(edition)} for edition in situation.editions],
    }


def _unit_json(unit: Unit) -> Json:
    """Whether it is overdue changes with the clock, so the page works that out."""
    entry = as_json.unit_json(unit, END_OF_TIME) | {"id": unit.id}
    del entry["overdue"]
    return entry
