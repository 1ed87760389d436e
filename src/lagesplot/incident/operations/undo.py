"""Taking an entry back. It stays in the journal, and its diary line stays readable."""

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.dangers import danger_warnings
from lagesplot.incident.events import FINAL_TYPES, Event, load_time
from lagesplot.incident.history import History
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.lookup import find_event
from lagesplot.incident.operations.outcome import Outcome, amending, diary_entry
from lagesplot.incident.wording import quoted


def undo(incident: Incident, no: int | None = None, stamp: Stamp = Stamp()) -> Outcome:
    """Undo entry `no`, or the last one that stands. Entries that were made as a batch go together."""
    with incident.writing():
        history = incident.history()
        target = _last_standing(history) if no is None else find_event(history, no)
        _check_undoable(history, target)
        targets = _batch_of(history, target)
        stamp = amending(stamp, max(map(history.time_of, targets)), target.no)
        words = _in_words(targets)
        payload = {"targets": [event.id for event in targets], **diary_entry(f"Ångrat: {words}")}
        event = incident.record("undo", target.subject if len(targets) == 1 else "", payload, stamp)
        warnings = danger_warnings(incident, event.subject)
    summary = _("Number {no} is undone: {what}").format(no=target.no, what=_shortened(" ".join(words.split())))
    return Outcome(event, summary, warnings=warnings)


def _last_standing(history: History) -> Event:
    """What came in by a merge is another post's work, and is only undone by its number."""
    own = (event for event in reversed(history.by_no.values()) if "written_as" not in event.payload)
    return next((event for event in own if event.type != "undo" and not history.undone(event)), history.by_no[1])


def _check_undoable(history: History, target: Event) -> None:
    if target.type == "new":
        raise InputError(_("There is nothing to undo: entry {no} opened the incident.").format(no=target.no))
    if target.type in FINAL_TYPES:
        message = _("Entry {no} records what lagesplot did, and cannot be undone. For another entry, give its number.")
        raise InputError(message.format(no=target.no))
    if undos := history.aimed_at(target, "undo"):
        message = _("Entry {no} is already undone. To bring it back: lagesplot undo {undo}")
        raise InputError(message.format(no=target.no, undo=undos[0].no))
    earlier = history.by_id.get(target.targets[0]) if target.type == "undo" else None
    if earlier and earlier.type == "undo":
        message = _("Entry {no} brought an entry back. To take that one away again, undo it by its own number.")
        raise InputError(message.format(no=target.no))


def _batch_of(history: History, target: Event) -> list[Event]:
    batch = target.payload.get("batch")
    if not batch:
        return [target]
    members = (event for event in history.by_no.values() if event.payload.get("batch") == batch)
    return [event for event in members if not history.undone(event)]


def _in_words(targets: list[Event]) -> str:
    """Swedish, for the diary. What has no line of its own is quoted here, so that it is not lost from view."""
    first = targets[0]
    if entry := next((event.payload["diary"] for event in targets if "diary" in event.payload), None):
        return f"en rad i dagboken för {entry['book']}." if "book" in entry else quoted(_shortened(entry["text"]))
    if first.type == "correct":
        time = first.fields.get("time") and clock.date_and_time(load_time(first.fields["time"]))
        return "rättelsen till " + quoted(" ".join(filter(None, (time, first.fields.get("text")))))
    if keeper := first.fields.get("keeper"):
        return f"bytet av dagboksförare till {keeper}."
    return "en överföring till huvuddagboken." if first.type == "transfer" else "en ändring av insatsens uppgifter."


def _shortened(text: str) -> str:
    return text if len(text) <= 120 else text[:119] + "…"
