"""Weather, supplies, contacts and issued editions."""

import hashlib
import json
from dataclasses import astuple, fields
from datetime import datetime, timedelta
from math import fsum

from lagesplot.incident.events import load_time
from lagesplot.incident.fold.facts import facts_at
from lagesplot.incident.history import END_OF_TIME, History, merged_fields, since_removal
from lagesplot.incident.situation import Attachment, Contact, Edition, Supply, Weather

WEATHER = "weather"
FORECAST = "forecast"
CONTACT_FIELDS = tuple(field.name for field in fields(Contact))
_HOUR = timedelta(hours=1)
_SHORTEST_MEASURED_USE = timedelta(minutes=1)
_LONGEST_OUTLOOK_HOURS = 365 * 24


def weather_at(history: History, subject: str, at: datetime = END_OF_TIME) -> Weather | None:
    events = history.standing(subject, at)
    if not events:
        return None
    # A forecast for another period says nothing about this one.
    period = [events[-1].fields.get(key) for key in ("from", "until")]
    values = merged_fields(event for event in events if [event.fields.get(key) for key in ("from", "until")] == period)
    valid_from, valid_until = (load_time(text) if text else None for text in period)
    texts = {key: values.get(key, "") for key in ("wind", "temp", "visibility", "precipitation")}
    return Weather(
        history.time_of(events[-1]),
        wind_from_deg=values.get("wind_from_deg"),
        valid_from=valid_from,
        valid_until=valid_until,
        **texts,
    )


def supply_at(history: History, subject: str, at: datetime = END_OF_TIME) -> Supply | None:
    """The rate is all that was used, over the time from the first entry to the latest use."""
    events = history.standing(subject, at)
    if not events:
        return None
    name, unit = events[0].fields["name"], merged_fields(events).get("unit", "")
    added, used = (round(fsum(event.payload.get(key, 0) for event in events), 6) for key in ("add", "use"))
    start = history.time_of(events[0])
    last_use = max((history.time_of(event) for event in events if event.payload.get("use")), default=start)
    if last_use - start < _SHORTEST_MEASURED_USE or not used:
        return Supply(name, unit, added, used)
    per_hour = used / ((last_use - start) / _HOUR)
    hours_left = max(added - used, 0) / per_hour
    runs_out = last_use + hours_left * _HOUR if added and hours_left < _LONGEST_OUTLOOK_HOURS else None
    return Supply(name, unit, added, used, per_hour, runs_out)


def supplies_at(history: History, at: datetime) -> tuple[Supply, ...]:
    return tuple(filter(None, (supply_at(history, subject, at) for subject in sorted(history.subjects("supply")))))


def contact_at(history: History, subject: str, at: datetime = END_OF_TIME) -> Contact | None:
    values = merged_fields(since_removal(history.standing(subject, at)))
    return Contact(**{key: values[key] for key in CONTACT_FIELDS if key in values}) if values else None


def contacts_at(history: History, at: datetime) -> tuple[Contact, ...]:
    firsts = [events[0] for subject in history.subjects("contact") if (events := history.standing(subject, at))]
    return tuple(filter(None, (contact_at(history, first.subject, at) for first in sorted(firsts, key=history.order))))


def editions_at(history: History, at: datetime = END_OF_TIME) -> tuple[Edition, ...]:
    issues = (event for subject in history.subjects("edition") for event in history.standing(subject, at))
    return tuple(
        Edition(
            event_no=event.no,
            sheet=event.fields["sheet"],
            no=event.fields["no"],
            time=event.happened,
            shows=load_time(event.fields["shows"]),
            by=event.by,
            pdf=Attachment(**event.fields["pdf"]),
            fax_pdf=Attachment(**event.fields["fax_pdf"]) if "fax_pdf" in event.fields else None,
        )
        for event in sorted(issues, key=history.order)
        if "pdf" in event.fields  # a salvaged file may have lost it
    )


def organisation_digest(history: History, at: datetime) -> str:
    """Changes when anything on the organisation board does."""
    facts = facts_at(history, at)
    content = [facts.org, facts.leader, [astuple(contact) for contact in contacts_at(history, at)]]
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]


def organisation_changed(history: History, at: datetime) -> bool:
    issues = (event for subject in history.subjects("edition") for event in history.standing(subject, at))
    latest = max((event for event in issues if "organisation" in event.fields), key=history.order, default=None)
    return latest is not None and latest.fields["organisation"] != organisation_digest(history, at)
