"""An open incident: what operations read from and write to."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from lagesplot.coords.context import Context, PlaceFinder
from lagesplot.coords.shapes import Position
from lagesplot.i18n import _
from lagesplot.incident import clock, lookup
from lagesplot.incident.events import FACTS, Event, Payload, seal_of
from lagesplot.incident.fold.facts import facts_at
from lagesplot.incident.fold.objects import object_at
from lagesplot.incident.fold.whole import situation_at, span
from lagesplot.incident.history import END_OF_TIME, History
from lagesplot.incident.journal import Journal
from lagesplot.incident.journal_errors import DamagedError
from lagesplot.incident.limits import clean_name
from lagesplot.incident.situation import Facts, MapObject, Situation
from lagesplot.incident.times import read_looking_back

if TYPE_CHECKING:
    from lagesplot.symbols.catalogue import Catalogue

_TICK = timedelta(microseconds=1)
_CLOCK_JITTER = timedelta(seconds=2)


@dataclass(frozen=True)
class Stamp:
    """When an event happened and who writes it. The defaults are now and the keeper."""

    at: datetime | None = None
    by: str | None = None
    id: str | None = None  # chosen by a caller that may have to ask twice; the event is stored once


class Incident:
    def __init__(self, journal: Journal, find_place: PlaceFinder, load_catalogue: Callable[[], "Catalogue"]) -> None:
        self.journal = journal
        self.path: Path = journal.path
        self._find_station_place = find_place
        self._load_catalogue = load_catalogue
        self._history = History()

    @cached_property
    def catalogue(self) -> "Catalogue":
        return self._load_catalogue()

    def history(self) -> History:
        """Every event, brought up to date with the file."""
        self._history.extend(self.journal.events(after=self._history.last_no))
        return self._history

    def facts(self) -> Facts:
        """The present facts, without reading the rest of the journal."""
        events = self.journal.events_about(FACTS)
        if not events or events[0].type != "new":
            raise DamagedError(self.path, _("its first event is missing"))
        return facts_at(History(events))

    def situation(self, at: datetime | None = None) -> Situation:
        self.facts()
        seal = seal_of(*self.journal.head())
        return situation_at(self.history(), at, seal)

    def moment(self, text: str | None) -> datetime | None:
        """A typed time to look back at."""
        return None if text is None else read_looking_back(text, *span(self.history()))

    def file(self, sha256: str) -> bytes:
        return self.journal.file(sha256)

    def context(self, at: datetime | None = None, used: list[MapObject] | None = None) -> Context:
        """What helps to read a position here. The objects whose labels it then resolves are added to `used`."""

        def find_place(name: str, near: Position | None) -> Position | None:
            item = self.object_named(name, at)
            if item is None:
                return self._find_station_place(name, near)
            from lagesplot.coords.geometry import anchor

            if used is not None:
                used.append(item)
            return replace(anchor(item.shape), text=name, warnings=())

        return Context(self.whereabouts(), self.facts().map_scale, find_place=find_place)

    def object_named(self, name: str, at: datetime | None = None) -> MapObject | None:
        """The object with this label, or `nr 12`, as it stood at the time; failing that, as it stands now."""
        history = self.history()
        for moment in dict.fromkeys((end_of_minute(at) if at else END_OF_TIME, END_OF_TIME)):
            by_number = None if name.strip().isdecimal() else lookup.numbered(history, name, moment)
            if item := lookup.only_one(lookup.labelled(history, name, moment), name) or by_number:
                return item
        return None

    def whereabouts(self) -> Position | None:
        """Where the incident is: its stated position, else its first object."""
        if near := self.facts().near:
            return near
        history = self.history()
        plots = (event for event in history.by_no.values() if event.type == "plot")
        first = next(filter(None, (object_at(history, plot.subject) for plot in plots)), None)
        if first is None:
            return None
        from lagesplot.coords.geometry import anchor

        return anchor(first.shape)

    @contextmanager
    def writing(self) -> Iterator[None]:
        """One transaction. An operation does its checks inside it, so that no other writer comes between."""
        try:
            with self.journal.transaction():
                yield
        except BaseException:
            # Numbers that were rolled back will be given to other events.
            if self._history.last_no and self._has_unsaved_events():
                self._history = History()
            raise

    def record(self, event_type: str, subject: str, payload: Payload, stamp: Stamp) -> Event:
        """Add an event. Call it within `writing`."""
        if stamp.id and (earlier := self.journal.event_with_id(stamp.id)):
            return earlier
        recorded = self._next_recording_time()
        happened = self._last_in_its_minute(stamp.at, subject, payload) if stamp.at else recorded
        by = self.facts().keeper if stamp.by is None else clean_name(stamp.by)
        return self.journal.append(Event(0, stamp.id or new_id(), happened, recorded, by, event_type, subject, payload))

    def _has_unsaved_events(self) -> bool:
        return self.journal.event_with_id(self._history.by_no[self._history.last_no].id) is None

    def _next_recording_time(self) -> datetime:
        """Now, but after the last event even where the clock ticks slowly, since this time breaks ties."""
        now, last = clock.now(), self.journal.last_event()
        return last.recorded + _TICK if last and now <= last.recorded < now + _CLOCK_JITTER else now

    def _last_in_its_minute(self, at: datetime, subject: str, payload: Payload) -> datetime:
        """`14:05`, typed after something was done to the same thing at 14:05:30, means after that."""
        if not is_whole_minute(at) or not (subject or "targets" in payload):
            return at
        history = self.history()
        earlier = [*history.standing(subject), *(history.by_id[target] for target in payload.get("targets", ()))]
        return max([at, *(time for time in map(history.time_of, earlier) if time <= end_of_minute(at))])


def new_id() -> str:
    return os.urandom(16).hex()


def end_of_minute(moment: datetime) -> datetime:
    return moment.replace(second=59, microsecond=999_999)


def is_whole_minute(moment: datetime) -> bool:
    return not (moment.second or moment.microsecond)
