"""Taking an entry back. It stays in the journal, and its diary line stays readable."""

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.dangers import danger_warnings
from lagesplot.incident.events import Event, load_time
from lagesplot.incident.history import History
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.lookup import find_event
from lagesplot.incident.operations.outcome import Outcome, diary_entry, not_before
from lagesplot.incident.wording import quoted
from lagesplot.text import quote


def undo(incident: Incident, no: int | None = None, stamp: Stamp = Stamp()) -> Outcome:
    """Undo entry `no`, or the last one that stands. Entries that were made as a batch go together."""
    with incident.writing():
        history = incident.history()
        target = _last_standing(history) if no is None else find_event(history, no)
        _check_undoable(history, target)
        targets = _batch_of(history, target)
        stamp = not_before(stamp, max(map(history.time_of, targets)), target.no)
        words = _in_words(history, targets)
        payload = {"targets": [event.id for event in targets], **diary_entry(f"Ångrat: {words}")}
        event = incident.record("undo", target.subject if len(targets) == 1 else "", payload, stamp)
        warnings = danger_warnings(incident, event.subject)
    return Outcome(event, _("Undone: {what}").format(what=quote(words, 200)), warnings=warnings)


def _last_standing(history: History) -> Event:
    newest_first = reversed(history.by_no.values())
    return next(event for event in newest_first if event.type != "undo" and not history.undone(event))


def _check_undoable(history: History, target: Event) -> None:
    if target.type == "new":
        raise InputError(_("There is nothing to undo: entry {no} opened the incident.").format(no=target.no))
    if target.type == "issue":
        message = _("Entry {no} issued a sheet, which cannot be undone. To undo another entry, give its number.")
        raise InputError(message.format(no=target.no))
    if undos := history.aimed_at(target, "undo"):
        message = _("Entry {no} is already undone. To bring it back: lagesplot undo {undo}")
        raise InputError(message.format(no=target.no, undo=undos[0].no))
    if target.type == "undo" and (earlier := history.by_id[target.targets[0]]).type == "undo":
        message = _("Entry {no} brought entry {first} back. To take that away again: lagesplot undo {first}")
        raise InputError(message.format(no=target.no, first=history.by_id[earlier.targets[0]].no))


def _batch_of(history: History, target: Event) -> list[Event]:
    batch = target.payload.get("batch")
    if not batch:
        return [target]
    members = (event for event in history.by_no.values() if event.payload.get("batch") == batch)
    return [event for event in members if not history.undone(event)]


def _in_words(history: History, targets: list[Event]) -> str:
    """Swedish, for the diary. What has no line of its own is quoted here, so that it is not lost from view."""
    first = targets[0]
    numbers = f"nr {first.no}" if len(targets) == 1 else f"nr {first.no}–{targets[-1].no}"
    if entry := next((event.payload["diary"] for event in targets if "diary" in event.payload), None):
        if book := entry.get("book"):
            return f"{numbers} i dagboken för {book}."
        return f"{numbers}, {quoted(_shortened(entry['text']))}"
    if first.type == "correct":
        time = first.fields.get("time") and clock.date_and_time(load_time(first.fields["time"]))
        changes = " ".join(filter(None, (time, first.fields.get("text"))))
        return f"{numbers}, rättelsen av nr {history.by_id[first.targets[0]].no} till {quoted(changes)}"
    if first.type == "transfer":
        return f"{numbers}, överföringen av nr {history.by_id[first.targets[0]].no}."
    if keeper := first.fields.get("keeper"):
        return f"{numbers}, bytet av dagboksförare till {keeper}."
    return f"{numbers}, ändring av insatsens uppgifter." if first.type == "set" else f"{numbers}."


def _shortened(text: str) -> str:
    return text if len(text) <= 120 else text[:119] + "…"
