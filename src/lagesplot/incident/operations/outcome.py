"""What an operation tells its caller, and the checks that all operations share."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache

from lagesplot.coords.shapes import Shape
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import Event, Payload, subject_named
from lagesplot.incident.history import History, merged_fields, since_removal
from lagesplot.incident.incident import Stamp, end_of_minute, is_whole_minute
from lagesplot.incident.limits import clean_name
from lagesplot.incident.times import GRACE
from lagesplot.text import fold, keyword, quote


@dataclass
class Outcome:
    event: Event
    summary: str
    shape: Shape | None = None  # what a typed position was read as
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        if self.shape is not None:
            self.warnings[:0] = self.shape.warnings
        if self.event.happened > self.event.recorded + GRACE:
            message = _("{time} is in the future. If that is a slip, take it back with: lagesplot undo")
            self.warnings.append(message.format(time=clock.date_and_time(self.event.happened)))


def diary_entry(text: str, kind: str = "atgard") -> Payload:
    """The line that an event writes in the main diary. It is stored, so its wording never changes afterwards."""
    return {"diary": {"kind": kind, "text": text}}


def given(**texts: str | None) -> Payload:
    """The short texts that were given, cleaned."""
    return {key: clean_name(text) for key, text in texts.items() if text is not None}


def one_of(choices: Mapping[str, str], text: str, message: str) -> str:
    """The key that the text names, by key or by Swedish name. The message has the fields `text` and `choices`."""
    for key, name in choices.items():
        if keyword(text) in (key, keyword(name)):
            return key
    raise InputError(message.format(text=quote(text), choices=", ".join(choices)))


def not_before(stamp: Stamp, since: datetime, no: int) -> Stamp:
    """The stamp of a change to entry `no`, which happened at `since`."""
    at = stamp.at or clock.now()
    if (end_of_minute(at) if is_whole_minute(at) else at) >= since:
        return stamp
    if stamp.at is None and at + GRACE >= since:
        return Stamp(since, stamp.by, stamp.id)
    message = _("The change is dated {at}, before number {no} itself ({since}). Give a later time with --at.")
    raise InputError(message.format(at=clock.date_and_time(at), no=no, since=clock.date_and_time(since)))


def not_before_entered(stamp: Stamp, history: History, subject: str) -> Stamp:
    """The stamp of a change to a unit, a supply or a contact that is on its board."""
    first = since_removal(history.standing(subject))[0]
    return not_before(stamp, history.time_of(first), first.no)


def amending(stamp: Stamp, since: datetime, no: int) -> Stamp:
    """The stamp of a correction or an undo. An entry that was dated in the future by a slip can be mended at once."""
    return stamp if stamp.at is None and since > clock.now() + GRACE else not_before(stamp, since, no)


def look_alike_warnings(history: History, kind: str, name_field: str, name: str) -> list[str]:
    """`262-1010` for `2 62-1010` would otherwise become a second row without a word."""
    bare = _bare(subject_named(kind, name))
    rows = (since_removal(history.standing(other)) for other in history.subjects(kind) if _bare(other) == bare)
    message = _("{new} is new, but {name} is already on the board. If they are the same, use undo.")
    return [message.format(new=quote(name), name=quote(merged_fields(row)[name_field])) for row in rows if row]


@lru_cache(maxsize=10_000)
def _bare(name: str) -> str:
    return re.sub(r"\W", "", fold(name))


def overtaken_notes(history: History, event: Event) -> list[str]:
    """A back-dated change holds only until the next change of the same field."""
    later = (other for other in history.standing(event.subject) if history.order(other) > history.order(event))
    message = _("The later change in entry {no} ({time}) still holds.")
    return [
        message.format(no=other.no, time=clock.date_and_time(history.time_of(other)))
        for other in later
        if (other.fields.keys() & event.fields.keys()) - {"callsign", "function", "removed", "based_on"}
    ][-1:]
