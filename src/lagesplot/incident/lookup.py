"""Finds what a user means by a number or a label."""

from collections.abc import Iterable
from datetime import datetime

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.events import Event
from lagesplot.incident.fold.objects import object_at, objects_at
from lagesplot.incident.fold.units import on_map, units_at
from lagesplot.incident.history import END_OF_TIME, History
from lagesplot.incident.situation import MapObject
from lagesplot.text import fold, nearest, quote

_LONGEST_NUMBER = 12


def on_the_map(history: History, subjects: Iterable[str], at: datetime = END_OF_TIME) -> list[MapObject]:
    """Those of the subjects, objects and units alike, that the map shows."""
    subjects = list(subjects)
    units = units_at(history, (subject for subject in subjects if subject.startswith("unit:")), at)
    return [*objects_at(history, subjects, at), *filter(None, map(on_map, units))]


def labelled(history: History, label: str, at: datetime = END_OF_TIME) -> list[MapObject]:
    """The objects with this label. An exact spelling wins over one without accents, and the present over om-fall."""
    subjects = [subject for field in ("label", "callsign") for subject in history.subjects_that_have_had(field, label)]
    found = [item for item in on_the_map(history, subjects, at) if fold(item.label) == fold(label)]
    found = [item for item in found if item.label.casefold() == label.strip().casefold()] or found
    return [item for item in found if not item.scenario] or found


def only_one(found: list[MapObject], label: str) -> MapObject | None:
    if len(found) > 1:
        message = _('{label} is the label of several objects: {objects}. Use a number, as in "nr {no}".')
        objects = ", ".join(f"{item.no} ({item.symbol})" for item in found[:10])
        raise InputError(message.format(label=quote(label), objects=objects, no=found[0].no))
    return found[0] if found else None


def numbered(history: History, reference: str, at: datetime = END_OF_TIME) -> MapObject | None:
    """The object that `12`, `#12` or `nr 12` names. Any event about it lends its number."""
    digits = reference.strip().lower().removeprefix("#").removeprefix("nr").strip()
    event = history.by_no.get(int(digits)) if digits.isdecimal() and len(digits) < _LONGEST_NUMBER else None
    return next(iter(on_the_map(history, [event.subject], at)), None) if event else None


def find_object(history: History, reference: str) -> MapObject:
    """An object by its number, its id or its unique label."""
    by_number = numbered(history, reference) or next(iter(on_the_map(history, [reference])), None)
    by_label = labelled(history, reference)
    others = [item for item in by_label if by_number and item.id != by_number.id]
    if by_number and others:
        message = _('{reference} is both a number and a label. Write "nr {no}" or "nr {other}".')
        raise InputError(message.format(reference=quote(reference), no=by_number.no, other=others[0].no))
    if found := by_number or only_one(by_label, reference):
        return found
    raise InputError(_why_not_found(history, reference))


def find_event(history: History, no: int) -> Event:
    if no not in history.by_no:
        message = _("There is no entry {no}; the last is {last}. See the numbers with: lagesplot show diary")
        raise InputError(message.format(no=no, last=history.last_no))
    return history.by_no[no]


def _why_not_found(history: History, reference: str) -> str:
    for subject in history.subjects("object"):
        gone = object_at(history, subject, even_removed=True)
        if gone and reference.strip().casefold() in (str(gone.no), gone.label.casefold(), gone.id):
            return _("{reference} has been removed from the map.").format(reference=quote(reference))
    everything = on_the_map(history, [*history.subjects("object"), *history.subjects("unit")])
    if close := nearest(reference, (item.label for item in everything if item.label)):
        message = _("Nothing on the map is called {reference}. Did you mean {names}?")
        return message.format(reference=quote(reference), names=", ".join(map(quote, close)))
    message = _("Nothing on the map has the number or label {reference}. See them with: lagesplot show map")
    return message.format(reference=quote(reference))
