"""Imports a file: one event for each object, in one batch, with one diary line."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import MapFile, Skipped, listed
from lagesplot.exchange.gis.limits import LARGEST_FILE
from lagesplot.exchange.gis.read import is_map_file, read_map_file, shapefile_parts
from lagesplot.exchange.importing import remarks
from lagesplot.exchange.importing.cautions import danger_warnings, far_warnings
from lagesplot.exchange.importing.changes import Change, changes_for
from lagesplot.exchange.importing.known import KnownObjects
from lagesplot.exchange.importing.objects import ObjectMaker
from lagesplot.exchange.importing.options import ImportOptions
from lagesplot.exchange.importing.table_rows import read_rows
from lagesplot.files import read_bytes
from lagesplot.i18n import _
from lagesplot.incident.events import Event, Payload
from lagesplot.incident.incident import Incident, Stamp, new_id
from lagesplot.incident.operations.diary import store_file
from lagesplot.incident.operations.outcome import Outcome, diary_entry
from lagesplot.incident.storable import storable
from lagesplot.incident.wording import quoted, sentences
from lagesplot.symbols.catalogue import Catalogue
from lagesplot.text import keyword, quote

_MOST_NAMED = 10


@dataclass
class Imported:
    events: list[Event] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def count(self, event_type: str) -> int:
        return sum(event.type == event_type for event in self.events)


def import_file(incident: Incident, path: Path, options: ImportOptions, stamp: Stamp = Stamp()) -> Imported:
    file = _read(incident, path, options, stamp)
    _check_properties(file, options.properties, path)
    with incident.writing():
        maker = ObjectMaker(incident.history(), incident.catalogue, options)
        known, near = KnownObjects(incident.history()), incident.whereabouts()
        result = Imported(skipped=list(file.skipped))
        changes, present = changes_for(file, maker, known, incident.catalogue, stamp, result.skipped)
        if not changes and not present:
            message = _("{path} has nothing that can be put on the map.").format(path=path)
            raise InputError("\n".join([message, *skipped_in_words(result.skipped)]))
        if changes:
            line = _diary_line(changes, path.name, sum(one.fault for one in result.skipped), incident.catalogue)
            if maker.remarks.needs_the_file:
                parts = shapefile_parts(path).values() if path.suffix.lower() == ".shp" else [path]
                line["files"] = [store_file(incident, storable(p.name), read_bytes(p, LARGEST_FILE)) for p in parts]
            result.events = _record(incident, changes, line, stamp)
        items = [change.item for change in changes]
        result.notes = file.notes + (maker.remarks.in_words() if changes else [])
        result.warnings = (
            file.warnings + far_warnings(items, near, incident.catalogue) + danger_warnings(incident, items)
        )
    if result.events:
        result.warnings += Outcome(result.events[0], "").warnings  # of a time in the future
    return result


def skipped_in_words(skipped: Sequence[Skipped]) -> list[str]:
    """A line for each reason."""
    titles: dict[str, list[str]] = {}
    for one in skipped:
        titles.setdefault(one.reason, []).append(one.title)
    message = _("Skipped ({count}): {names}. {reason}")
    return [message.format(count=len(names), names=listed(names, 50), reason=why) for why, names in titles.items()]


def _read(incident: Incident, path: Path, options: ImportOptions, stamp: Stamp) -> MapFile:
    if not is_map_file(path):
        return read_rows(path, replace(incident.context(stamp.at), system=options.system), options.columns)
    if options.columns:
        raise InputError(_("--column is for tables, and {path} is a map file.").format(path=path))
    return read_map_file(path, options.system)


def _check_properties(file: MapFile, wanted: Sequence[str], path: Path) -> None:
    keys = dict.fromkeys(key for feature in file.features for key in feature.properties)
    for name in wanted:
        if keyword(name) not in map(keyword, keys):
            message = _("No object in {path} has the property {name}. They have: {names}.")
            raise InputError(message.format(path=path, name=quote(name), names=listed(list(keys), 40) or "–"))


def _record(incident: Incident, changes: list[Change], line: Payload, stamp: Stamp) -> list[Event]:
    batch, events = new_id(), []
    for change in changes:
        events.append(
            incident.record(change.type, change.item.id, {"fields": change.fields, "batch": batch, **line}, stamp)
        )
        line, stamp = {}, Stamp(stamp.at, events[0].by)
    return events


def _diary_line(changes: list[Change], name: str, faults: int, catalogue: Catalogue) -> Payload:
    phrases = [f"Importerat från {quoted(storable(name))}"]
    for event_type, heading in (("plot", "Inritat"), ("edit", "Uppdaterat")):
        if items := [change.item for change in changes if change.type == event_type]:
            names = listed([remarks.short_name(item, catalogue) for item in items[: _MOST_NAMED + 1]], _MOST_NAMED)
            phrases.append(f"{heading}, {len(items)} objekt: {names}")
    if scenarios := sorted({change.item.scenario for change in changes} - {""}):
        phrases.append(f"Om-fall ingår: {listed([quoted(scenario) for scenario in scenarios])}")
    if faults:
        phrases.append(f"{faults} objekt togs inte med")
    return diary_entry(sentences(*phrases), "mottagen")
