"""Writing, correcting and transferring diary lines."""

import re
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import FINAL_TYPES, Event, Payload, store_time
from lagesplot.incident.fold.diary import line_at
from lagesplot.incident.history import History
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.limits import LARGEST_FILE, clean_name, clean_text, required
from lagesplot.incident.lookup import find_event
from lagesplot.incident.operations.outcome import Outcome, amending, not_before, one_of
from lagesplot.incident.situation import DIARY_KINDS, DiaryLine
from lagesplot.text import quote

NamedFile = tuple[str, bytes]


def log(
    incident: Incident,
    text: str,
    kind: str = "handelse",
    book: str = "",
    attachments: Sequence[NamedFile] = (),
    stamp: Stamp = Stamp(),
) -> Outcome:
    entry = {
        "kind": one_of(DIARY_KINDS, kind, _("{text} is not a kind of diary line. The kinds are: {choices}.")),
        "text": required(clean_text(text), _('The diary line is empty. For example: lagesplot log "Larm från SOS"')),
    }
    if book := clean_name(book):
        entry["book"] = book
    with incident.writing():
        payload: Payload = {"diary": entry}
        if attachments:
            payload["files"] = [store_file(incident, name, content) for name, content in attachments]
        event = incident.record("log", "", payload, stamp)
    message = _("Written in the diary for {book} at {time}.") if book else _("Written in the diary at {time}.")
    outcome = Outcome(event, message.format(book=quote(book), time=_when(event)))
    if book and entry["kind"] == "beslut-i-stort":
        hint = _("It reaches the activity board once it is in the main diary: lagesplot transfer {no}")
        outcome.notes.append(hint.format(no=event.no))
    return outcome


def store_file(incident: Incident, name: str, content: bytes) -> Payload:
    if len(content) > LARGEST_FILE:
        message = _("{path} is larger than the limit of {limit} MB.")
        raise InputError(message.format(path=quote(name), limit=LARGEST_FILE // MEGABYTE))
    last_part = re.split(r"[/\\]", clean_name(name))[-1]
    return {"name": last_part or "bilaga", "sha256": incident.journal.add_file(content), "size": len(content)}


def correct(
    incident: Incident, no: int, text: str | None = None, time: datetime | None = None, stamp: Stamp = Stamp()
) -> Outcome:
    """Give a line another text or time. A new time also moves whatever the line's event did."""
    with incident.writing():
        history = incident.history()
        line = find_line(incident, no)
        if line.transferred_from:
            line = find_line(incident, line.transferred_from[1])
        target = history.by_id[line.id]
        fields = {}
        if text is not None and (text := clean_text(text)) != line.text:
            fields["text"] = required(text, _("The corrected text is empty. To strike a line out, use: lagesplot undo"))
        if time is not None and time != line.time:
            _check_new_time(history, target, time)
            fields["time"] = store_time(time)
        if not fields:
            raise InputError(_("Nothing to correct: give line {no} another text, or a time with --time.").format(no=no))
        stamp = amending(stamp, min(line.time, time or line.time), line.no)
        event = incident.record("correct", target.subject, {"targets": [target.id], "fields": fields}, stamp)
    outcome = Outcome(event, _("Line {no} is corrected. What it said stays, struck through.").format(no=line.no))
    if time and "time" in fields:
        outcome.summary += " " + _("Its time is now {time}.").format(time=clock.date_and_time(time))
    if target.subject and "text" in fields:
        outcome.notes.append(_("Only the diary's wording is changed. For the map and the boards, make a new entry."))
    if time is not None and time > event.recorded and time != line.time:
        outcome.warnings.append(_("{time} is in the future.").format(time=clock.date_and_time(time)))
    return outcome


def transfer(incident: Incident, numbers: Sequence[int], stamp: Stamp = Stamp()) -> list[Outcome]:
    """Show lines of a function's diary in the main one too."""
    outcomes = []
    with incident.writing():
        for no in dict.fromkeys(numbers):
            line = find_line(incident, no)
            if not line.book or line.transferred_to:
                raise InputError(_("Line {no} is already in the main diary.").format(no=no))
            event = incident.record("transfer", "", {"targets": [line.id]}, not_before(stamp, line.time, no))
            message = _("Line {no} from {book} is now in the main diary.")
            outcomes.append(Outcome(event, message.format(no=no, book=quote(line.book))))
            stamp = replace(stamp, id=None)
    return outcomes


def find_line(incident: Incident, no: int) -> DiaryLine:
    """A diary line that still stands."""
    history = incident.history()
    line = line_at(history, find_event(history, no), incident.facts().opened)
    if line is None:
        raise InputError(_("Entry {no} is not a diary line. See the numbers with: lagesplot show diary").format(no=no))
    if line.undone:
        raise InputError(_("Line {no} has been undone. Write a new line instead.").format(no=no))
    return line


def _check_new_time(history: History, target: Event, time: datetime) -> None:
    if target.type in ("undo", *FINAL_TYPES):
        raise InputError(_("The time of line {no} was set by lagesplot and cannot be changed.").format(no=target.no))
    if not target.subject.startswith("object:"):
        return
    for other in history.standing(target.subject):
        plot_after_change = target.type == "plot" and other is not target and time > history.time_of(other)
        change_before_plot = other.type == "plot" and other is not target and time < history.time_of(other)
        if plot_after_change or change_before_plot:
            message = _("With that time the object would be changed before it was plotted: see line {no} ({time}).")
            raise InputError(message.format(no=other.no, time=clock.date_and_time(history.time_of(other))))


def _when(event: Event) -> str:
    return clock.time_seen_from(event.happened, event.recorded)
