"""Takes in what another copy of the incident holds. It adds no event of its own, so a merge is a plain union."""

from contextlib import closing
from dataclasses import dataclass, field, replace
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.conflicts import Conflict, conflicts
from lagesplot.incident.dangers import Exposure, exposures, in_words
from lagesplot.incident.events import Event
from lagesplot.incident.history import History
from lagesplot.incident.incident import Incident
from lagesplot.incident.journal import Journal
from lagesplot.incident.lookup import on_the_map
from lagesplot.incident.times import GRACE
from lagesplot.incident.verification import files_of, verify
from lagesplot.text import quote

WRITTEN_AS = "written_as"  # in a merged event's payload: its number in the copy where it was written
SALVAGED = "salvaged"  # in the payload of an event that a salvage could only partly save


@dataclass
class Merged:
    events: list[Event] = field(default_factory=list)  # with their numbers here
    files: int = 0
    only_here: int = 0  # the events that the other copy lacks
    conflicts: list[Conflict] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def merge(incident: Incident, other_path: Path) -> Merged:
    if other_path.exists() and other_path.samefile(incident.path):
        raise InputError(_("{path} is this incident's own file. Name the other copy.").format(path=other_path))
    if faults := verify(other_path).faults:
        message = _("{path} is damaged, so nothing was merged. {fault} Copy it again, or first use: lagesplot salvage")
        raise InputError(message.format(path=other_path, fault=faults[0]))
    with closing(Journal.open(other_path)) as other:
        theirs = other.events()
        with incident.writing():
            _check_same_incident(incident, theirs[0], other_path)
            history, result = incident.history(), Merged()
            their_numbers = {event.id: event.no for event in theirs}
            result.warnings += _compare_shared(history, theirs, other_path)
            theirs = [event for event in theirs if event.id not in history.by_id]
            result.only_here = len(history.by_id) + len(theirs) - len(their_numbers)
            if theirs:
                _take_in(incident, other, theirs, their_numbers, result)
    return result


def _take_in(
    incident: Incident, other: Journal, new: list[Event], their_numbers: dict[str, int], result: Merged
) -> None:
    history = incident.history()
    changes_map = any(event.subject.startswith(("object:", "unit:")) or event.targets for event in new)
    exposed_before = {(who.id, where.id) for who, where in _exposures(incident)} if changes_map else set()
    # With room for the index of ids, a long merge does not write the same pages again and again.
    incident.journal.connection.execute("PRAGMA cache_size = -20000")
    for sha256 in {sha256 for event in new for sha256 in files_of(event)}:
        incident.journal.add_file(other.file(sha256))
        result.files += 1
    for event in new:
        event.payload.setdefault(WRITTEN_AS, event.no)
        result.events.append(incident.journal.append(event))
    history.extend(result.events)
    result.conflicts = conflicts(history, incident.catalogue, result.events, their_numbers)
    exposed = (pair for pair in _exposures(incident) if (pair[0].id, pair[1].id) not in exposed_before)
    result.warnings += [in_words(pair, incident.catalogue) for pair in exposed] if changes_map else []
    if (latest := max(event.recorded for event in new)) > clock.now() + GRACE:
        message = _(
            "The other copy was written as late as {time}. One of the clocks is wrong, and the later time wins."
        )
        result.warnings.append(message.format(time=clock.date_and_time(latest)))


def _exposures(incident: Incident) -> list[Exposure]:
    history = incident.history()
    symbols = (symbol.id for symbol in incident.catalogue if symbol.hazard or symbol.exposed)
    subjects = {subject for symbol in symbols for subject in history.subjects_that_have_had("symbol", symbol)}
    return exposures(on_the_map(history, [*subjects, *history.subjects("unit")]), incident.catalogue)


def _check_same_incident(incident: Incident, their_first: Event, path: Path) -> None:
    facts = incident.facts()
    if their_first.id != facts.id:
        message = _(
            "{path} is another incident ({name}, opened {opened}), and not a copy of {ours}. "
            "Only copies of one file can be merged. To take over its map, use export and import."
        )
        name, opened = quote(their_first.fields.get("name", "")), clock.date_and_time(their_first.happened)
        raise InputError(message.format(path=path, name=name, opened=opened, ours=quote(facts.name)))


def _compare_shared(history: History, theirs: list[Event], path: Path) -> list[str]:
    """An event that both hold is the same in both, unless one file was rewritten or salvaged."""
    warnings = []
    for event in theirs:
        ours = history.by_id.get(event.id)
        if ours is None or _content(ours) == _content(event) or event.payload.get(SALVAGED):
            continue
        if not ours.payload.get(SALVAGED):
            message = _(
                "Entry {no} is not the same in {path}: one of the files has been rewritten. Nothing was merged."
            )
            raise InputError(message.format(no=ours.no, path=path))
        message = _("Entry {no} is only partly saved here, but whole in {path}. Better merge this file into that one.")
        warnings.append(message.format(no=ours.no, path=path))
    return warnings


def _content(event: Event) -> Event:
    return replace(event, no=0, payload={key: value for key, value in event.payload.items() if key != WRITTEN_AS})
