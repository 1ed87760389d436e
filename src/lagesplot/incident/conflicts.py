"""Finds what two copies decided differently while neither could see the other."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from lagesplot.i18n import N_, _
from lagesplot.incident import clock
from lagesplot.incident.events import Event, load_time
from lagesplot.incident.fold.objects import ATTRIBUTE, object_at
from lagesplot.incident.history import History, merged_fields
from lagesplot.incident.situation import UNIT_STATUSES
from lagesplot.incident.stored_shapes import load_shape
from lagesplot.incident.wording import object_name, place_in_words
from lagesplot.symbols.catalogue import Catalogue
from lagesplot.text import fold, quote

# These only name their subject, or follow from another field.
_NOT_DECISIONS = {"callsign", "function", "based_on", "series", "fact_no", "wind_from_deg", "origin", "as_of"}
_SUBJECTS = {"incident": N_("the incident"), "weather": N_("the weather"), "forecast": N_("the forecast")}
_FIELD_NAMES = {"shape": N_("position"), "place": N_("position")}


@dataclass(frozen=True)
class Conflict:
    kind: str  # field, removed, edition, faktalista or label
    text: str
    ours: int  # the entries' numbers in this file
    theirs: int
    holds: int | None = None  # None if both stand


def conflicts(
    history: History, catalogue: Catalogue, arrived: list[Event], their_numbers: Mapping[str, int]
) -> list[Conflict]:
    """`history` already holds the events that have `arrived`."""
    finder = _Finder(history, catalogue, arrived, their_numbers)
    found = [*finder.fields(), *finder.removals(), *finder.twins()]
    return sorted(found, key=lambda conflict: (conflict.theirs, conflict.ours))


class _Finder:
    def __init__(
        self, history: History, catalogue: Catalogue, arrived: list[Event], their_numbers: Mapping[str, int]
    ) -> None:
        self.history, self.catalogue, self.their_numbers = history, catalogue, their_numbers
        self.first_arrived = arrived[0].no
        earliest = min(their_numbers[event.id] for event in arrived)
        unseen = (event for event in history.by_id.values() if their_numbers.get(event.id, earliest) >= earliest)
        self.events = [event for event in unseen if (event.subject or event.targets) and not history.undone(event)]

    def fields(self) -> Iterator[Conflict]:
        changes: defaultdict[tuple[str, str], list[Event]] = defaultdict(list)
        for event in self.events:
            if event.type not in ("issue", "undo", "supply"):
                about = event.targets[0] if event.type == "correct" else event.subject
                for key in event.fields.keys() - _NOT_DECISIONS - {"removed"}:
                    changes[about, key].append(event)
        for (_about, key), events in changes.items():
            pair = self._rivals(events)
            if pair and _value(key, pair[0].fields[key]) != _value(key, pair[1].fields[key]):
                yield self._field_conflict(key, *pair)

    def removals(self) -> Iterator[Conflict]:
        """One copy took away what the other went on working with."""
        changes: defaultdict[str, list[Event]] = defaultdict(list)
        for event in self.events:
            if event.type == "undo":
                for target in filter(None, map(self.history.by_id.get, event.targets)):
                    changes[target.subject] += [event] if target.type == "plot" else []
            elif event.type != "correct":
                changes[event.subject].append(event)
        for subject, events in changes.items():
            pair = self._rivals(events) if subject else None
            if pair and _takes_away(pair[0]) != _takes_away(pair[1]):
                yield self._removal_conflict(subject, *pair)

    def twins(self) -> Iterator[Conflict]:
        """Both gave the same number, or the same label, to different things."""
        ours: dict[tuple[str, str], Event] = {}
        for event in self.events:
            for key, words in self._given(event):
                if event.no < self.first_arrived:
                    ours[key] = event
                elif key in ours and (key[0] == "edition" or ours[key].subject != event.subject):
                    text = (
                        words + " " + _("See entries {ours} and {theirs}.").format(ours=ours[key].no, theirs=event.no)
                    )
                    yield Conflict(key[0], text, ours[key].no, event.no)

    def _given(self, event: Event) -> Iterator[tuple[tuple[str, str], str]]:
        fields = event.fields
        if event.type == "issue":
            message = _(
                "Both copies issued edition {no} of {sheet}. Tell them apart by tidsnummer, or issue a new one."
            )
            yield ("edition", f"{event.subject} {fields['no']}"), message.format(no=fields["no"], sheet=fields["sheet"])
        if fields.get("fact_no") and fields.get("series"):
            message = _("Both copies gave number {no} in the faktalista ({series}). Plot one of the two again.")
            words = message.format(no=fields["fact_no"], series=fields["series"])
            yield ("faktalista", f"{fields['series']} {fields['fact_no']}"), words
        if fields.get("label") and (item := object_at(self.history, event.subject)) and item.label == fields["label"]:
            message = _("Both copies have an object called {label}. If they are the same, remove one.")
            yield ("label", fold(f"{item.scenario}/{item.label}")), message.format(label=quote(item.label))

    def _rivals(self, events: list[Event]) -> tuple[Event, Event] | None:
        """Our last word and theirs, if the other copy did not yet hold ours when it got theirs."""
        ours = max((event for event in events if event.no < self.first_arrived), key=self.history.order, default=None)
        theirs = max(
            (event for event in events if event.no >= self.first_arrived), key=self.history.order, default=None
        )
        if ours is None or theirs is None:
            return None
        seen = ours.id in self.their_numbers and self.their_numbers[ours.id] < self.their_numbers[theirs.id]
        return None if seen and self.history.order(ours) < self.history.order(theirs) else (ours, theirs)

    def _field_conflict(self, key: str, ours: Event, theirs: Event) -> Conflict:
        if ours.type == "correct" and ours.targets[0] in self.history.by_id:
            line = self.history.by_id[ours.targets[0]]
            what, standing = _("diary line {no}").format(no=line.no), self.history.aimed_at(line, "correct")
        else:
            what, standing = self._name(ours.subject), self.history.standing(ours.subject)
        holds = max([ours, theirs, *(event for event in standing if key in event.fields)], key=self.history.order)
        message = _("Both changed {field} of {what}. Here: {ours}. There: {theirs}. Now holds: {value}, entry {holds}.")
        text = message.format(
            field=_(_FIELD_NAMES[key]) if key in _FIELD_NAMES else key.removeprefix(ATTRIBUTE),
            what=what,
            ours=f"{_in_words(key, ours.fields[key])} ({self._entry(ours)})",
            theirs=f"{_in_words(key, theirs.fields[key])} ({self._entry(theirs)})",
            value=_in_words(key, holds.fields[key]),
            holds=holds.no,
        )
        return Conflict("field", text, ours.no, theirs.no, holds.no)

    def _removal_conflict(self, subject: str, ours: Event, theirs: Event) -> Conflict:
        removal, change = (ours, theirs) if _takes_away(ours) else (theirs, ours)
        gone = subject.startswith("object:") or self.history.order(removal) > self.history.order(change)
        if gone:
            message = _("One copy removed {what} ({removal}) and the other changed it ({change}). It is removed.")
        else:
            message = _("One copy removed {what} ({removal}) and the other changed it ({change}). It is back.")
        text = message.format(what=self._name(subject), removal=self._entry(removal), change=self._entry(change))
        return Conflict("removed", text, ours.no, theirs.no, removal.no if gone else change.no)

    def _entry(self, event: Event) -> str:
        time = clock.time_seen_from(self.history.time_of(event), clock.now())
        return ", ".join(filter(None, (_("entry {no}").format(no=event.no), time, event.by)))

    def _name(self, subject: str) -> str:
        if subject in _SUBJECTS:
            return _(_SUBJECTS[subject])
        if item := object_at(self.history, subject, even_removed=True):
            return object_name(item, self.catalogue)
        fields = merged_fields(self.history.changes(subject))
        return quote(next((fields[key] for key in ("callsign", "function", "label", "symbol") if fields.get(key)), ""))


def _takes_away(event: Event) -> bool:
    return event.type == "undo" or bool(event.fields.get("removed"))


def _value(key: str, value: Any) -> Any:
    """Two ways of writing one position are no conflict."""
    if key == "place" and value:
        return value.get("host") or _value("shape", value["position"])
    if isinstance(value, dict):
        return {name: part for name, part in value.items() if name not in ("text", "system", "precision_m")}
    return value


def _in_words(key: str, value: Any) -> str:
    if value is None or value == "":
        return "–"
    if key in ("shape", "near"):
        return place_in_words(load_shape(value))
    if key in ("time", "due", "from", "until"):
        return clock.date_and_time(load_time(value))
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return quote(
        value["words"] if key == "place" else UNIT_STATUSES.get(value, value) if key == "status" else str(value)
    )
