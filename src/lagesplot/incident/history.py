"""The events, indexed, with corrections and undos applied. The order in which they were added never matters."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime

from lagesplot.incident.events import AMENDMENTS, Event, Payload, load_time
from lagesplot.text import fold

END_OF_TIME = datetime.max.replace(tzinfo=UTC)
_SEARCHED_FIELDS = ("label", "callsign", "symbol", "scenario", "series", "based_on")


class History:
    def __init__(self, events: Iterable[Event] = ()) -> None:
        self.by_id: dict[str, Event] = {}
        self.by_no: dict[int, Event] = {}
        self.last_no = 0
        self._changes: defaultdict[str, list[Event]] = defaultdict(list)
        self._aimed_at: defaultdict[str, list[Event]] = defaultdict(list)
        self._search: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        self.extend(events)

    def extend(self, events: Iterable[Event]) -> None:
        for event in events:
            self.by_id[event.id] = self.by_no[event.no] = event
            self.last_no = max(self.last_no, event.no)
            for target in event.targets:
                self._aimed_at[target].append(event)
            if event.subject and event.type not in AMENDMENTS:
                self._changes[event.subject].append(event)
                self._index(event)

    def subjects(self, kind: str) -> list[str]:
        return [subject for subject in self._changes if subject.startswith(kind + ":")]

    def subjects_that_have_had(self, field: str, value: str) -> list[str]:
        """A quick first sift: the field may since have changed. Letter case and accents do not count."""
        return sorted(self._search.get((field, fold(value)), ()))

    def changes(self, subject: str) -> list[Event]:
        """Every change to a subject, undone ones too."""
        return self._changes.get(subject, [])

    def standing(self, subject: str, at: datetime = END_OF_TIME) -> list[Event]:
        """The changes to a subject that had happened and were not undone, in order."""
        changes = self.changes(subject)
        return sorted((e for e in changes if self.time_of(e) <= at and not self.undone(e, at)), key=self.order)

    def aimed_at(self, event: Event, kind: str, at: datetime = END_OF_TIME) -> list[Event]:
        """The standing corrections, undos or transfers of an event, in order."""
        if event.id not in self._aimed_at:
            return []
        aimed = (other for other in self._aimed_at[event.id] if other.type == kind and other.happened <= at)
        return sorted((other for other in aimed if not self.undone(other, at)), key=self.order)

    def transfers_of(self, event: Event) -> list[Event]:
        """Also the undone ones, since their lines stay in the diary."""
        return [other for other in self._aimed_at.get(event.id, ()) if other.type == "transfer"]

    def undone(self, event: Event, at: datetime = END_OF_TIME) -> bool:
        return bool(self.aimed_at(event, "undo", at))

    def time_of(self, event: Event) -> datetime:
        """When it happened. A corrected time holds at every moment, since it moves the event itself."""
        for correction in reversed(self.aimed_at(event, "correct")):
            if "time" in correction.fields:
                return load_time(correction.fields["time"])
        return event.happened

    def order(self, event: Event) -> tuple[datetime, datetime, str]:
        return self.time_of(event), event.recorded, event.id

    def _index(self, event: Event) -> None:
        for field in _SEARCHED_FIELDS:
            if value := event.fields.get(field):
                for one in value if isinstance(value, list) else [value]:
                    self._search[field, fold(one)].add(event.subject)


def since_removal(events: list[Event]) -> list[Event]:
    """A unit or a contact that is entered again starts afresh."""
    removals = [index for index, event in enumerate(events) if event.fields.get("removed")]
    return events[removals[-1] + 1 :] if removals else events


def merged_fields(events: Iterable[Event]) -> Payload:
    """Each field as the last event to name it left it."""
    return {key: value for event in events for key, value in event.fields.items()}
