"""The whole situation, and the stretch of time that it covers."""

from datetime import datetime, timedelta

from lagesplot.incident import clock
from lagesplot.incident.events import AMENDMENTS, FINAL_TYPES
from lagesplot.incident.fold import boards
from lagesplot.incident.fold.diary import diary_at
from lagesplot.incident.fold.facts import facts_at
from lagesplot.incident.fold.objects import objects_at
from lagesplot.incident.fold.units import on_map, units_at
from lagesplot.incident.history import END_OF_TIME, History
from lagesplot.incident.situation import Situation

_QUIET_UNTIL_ENDED = timedelta(days=7)
_PAPERWORK = (*AMENDMENTS, *FINAL_TYPES)


def situation_at(history: History, at: datetime | None = None, seal: str = "") -> Situation:
    """Without `at`, every event counts, so that a line with a mistyped date cannot hide."""
    cutoff = at or END_OF_TIME
    facts = facts_at(history, cutoff)
    units = units_at(history, history.subjects("unit"), cutoff)
    return Situation(
        facts=facts,
        at=at or present(history),
        diary=diary_at(history, facts.opened, cutoff),
        objects=(*objects_at(history, history.subjects("object"), cutoff), *filter(None, map(on_map, units))),
        units=tuple(units),
        weather=boards.weather_at(history, boards.WEATHER, cutoff),
        forecast=boards.weather_at(history, boards.FORECAST, cutoff),
        supplies=boards.supplies_at(history, cutoff),
        contacts=boards.contacts_at(history, cutoff),
        editions=boards.editions_at(history, cutoff),
        organisation_changed=boards.organisation_changed(history, cutoff),
        seal=seal,
    )


def present(history: History) -> datetime:
    """Now, for an incident that is going on. For one that has long been quiet, its last happening."""
    last, now = span(history)[1], clock.now()
    return last if now - last > _QUIET_UNTIL_ENDED else max(now, last)


def span(history: History) -> tuple[datetime, datetime]:
    """From the first happening to the last. Neither paperwork afterwards nor an undone slip lengthens an incident."""
    happenings = (event for event in history.by_id.values() if event.type not in _PAPERWORK)
    times = [history.time_of(event) for event in happenings if not history.undone(event)]
    return min(times), max(times)
