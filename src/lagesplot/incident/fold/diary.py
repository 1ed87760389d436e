"""Diary lines, with their corrections."""

from dataclasses import replace
from datetime import datetime

from lagesplot.incident.events import Event, load_time
from lagesplot.incident.history import END_OF_TIME, History
from lagesplot.incident.situation import Attachment, Correction, DiaryLine, Undoing
from lagesplot.incident.times import GRACE


def diary_at(history: History, opened: datetime, at: datetime) -> tuple[DiaryLine, ...]:
    lines = (line_at(history, event, opened, at) for event in history.by_id.values())
    return tuple(sorted(filter(None, lines), key=lambda line: (line.time, line.recorded, not line.book, line.id)))


def line_at(history: History, event: Event, opened: datetime, at: datetime = END_OF_TIME) -> DiaryLine | None:
    """The event's line, if it has one and had happened."""
    time = history.time_of(event)
    if time > at:
        return None
    if event.type == "transfer":
        return _transferred_line(history, event, opened, at)
    if "diary" not in event.payload:
        return None
    entry = event.payload["diary"]
    text, corrections = _corrected(history, event, at)
    transfers = history.aimed_at(event, "transfer", at)
    return DiaryLine(
        id=event.id,
        no=event.no,
        time=time,
        recorded=event.recorded,
        kind=entry["kind"],
        text=text,
        by=event.by,
        book=entry.get("book", ""),
        corrections=corrections,
        undoing=_undoing(history, event, at),
        reconstructed=time < opened.replace(second=0, microsecond=0),
        late=event.recorded - max(time, opened) > GRACE,
        object_id=event.subject if event.subject.startswith(("object:", "unit:")) else None,
        attachments=tuple(Attachment(**stored) for stored in event.payload.get("files", ())),
        transferred_to=transfers[0].no if transfers else None,
        about_no=_about_no(history, event),
        written_as=event.payload.get("written_as"),
    )


def _undoing(history: History, event: Event, at: datetime) -> Undoing | None:
    return next((Undoing(undo.no, undo.happened, undo.by) for undo in history.aimed_at(event, "undo", at)), None)


def _about_no(history: History, event: Event) -> int | None:
    """Worked out here and never stored in a text, since each copy of an incident has numbers of its own."""
    if event.type in ("move", "edit", "remove"):
        return next((other.no for other in history.changes(event.subject) if other.type == "plot"), None)
    return next((history.by_id[target].no for target in event.targets if target in history.by_id), None)


def _corrected(history: History, event: Event, at: datetime) -> tuple[str, tuple[Correction, ...]]:
    text, time = event.payload["diary"]["text"], event.happened
    corrections = []
    for correction in history.aimed_at(event, "correct"):
        new_text = correction.fields.get("text") if correction.happened <= at else None
        new_time = correction.fields.get("time")
        if new_text or new_time:
            earlier = (text if new_text else None, time if new_time else None)
            corrections.append(Correction(correction.happened, correction.by, *earlier))
            text, time = new_text or text, load_time(new_time) if new_time else time
    return text, tuple(corrections)


def _transferred_line(history: History, transfer: Event, opened: datetime, at: datetime) -> DiaryLine | None:
    """A view of the function's line, so that a correction shows in both diaries."""
    original = history.by_id.get(transfer.targets[0])
    line = original and line_at(history, original, opened, at)
    if not line:
        return None
    return replace(
        line,
        id=transfer.id,
        no=transfer.no,
        book="",
        undoing=line.undoing or _undoing(history, transfer, at),
        transferred_from=(line.book, line.no),
        transferred_to=None,
    )
