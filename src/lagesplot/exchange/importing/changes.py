"""Decides for each feature: a new object, an update of an earlier import, or nothing."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import datetime

from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Feature, MapFile, Skipped
from lagesplot.exchange.gis.own import is_own
from lagesplot.exchange.importing.attributes import tidy
from lagesplot.exchange.importing.known import KnownObjects
from lagesplot.exchange.importing.objects import ObjectMaker
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import Payload
from lagesplot.incident.fold.objects import ATTRIBUTE
from lagesplot.incident.incident import Stamp, end_of_minute
from lagesplot.incident.operations.plotting import fields_of
from lagesplot.incident.situation import MapObject
from lagesplot.symbols.catalogue import Catalogue


@dataclass(frozen=True)
class Change:
    type: str  # plot or edit
    item: MapObject
    fields: Payload


def changes_for(
    file: MapFile, maker: ObjectMaker, known: KnownObjects, catalogue: Catalogue, stamp: Stamp, skipped: list[Skipped]
) -> tuple[list[Change], int]:
    """What to record, and how many of the file's objects were already here."""
    changes, present = [], 0
    uids = Counter(feature.properties.get("uid") for feature in file.features)
    for feature in file.features:
        try:
            item = maker.make(feature)
        except InputError as error:
            skipped.append(Skipped(feature.title, str(error)))
            continue
        source = _source(feature, maker)
        earlier = known.with_uid(source["origin"]) if source else None
        twin = known.alike(item)
        if twin is None and earlier is None:
            item = maker.numbered(item, feature)
            changes.append(Change("plot", item, fields_of(item, catalogue.get(item.symbol)) | source))
        elif twin is not None:
            present += 1
            skipped.append(Skipped(feature.title, _("It is already on the map."), fault=False))
        elif earlier and uids[source["origin"]] == 1 and known.may_follow(earlier, source["as_of"], _until(stamp)):
            same_series = catalogue.get(item.symbol).series == catalogue.get(earlier.symbol).series
            item = replace(item, fact_no=earlier.fact_no) if same_series else maker.numbered(item, feature)
            changes.append(_update(earlier, item, source, catalogue))
        elif earlier:
            present += 1
            title = _("{name} (number {no} here)").format(name=feature.title, no=earlier.no)
            reason = _("It is on the map in another version, which was kept. To take the file's, remove ours first.")
            skipped.append(Skipped(title, reason))
    return changes, present


def _until(stamp: Stamp) -> datetime:
    return end_of_minute(stamp.at or clock.now())


def _source(feature: Feature, maker: ObjectMaker) -> Payload:
    """What lets the same object be known again in a later file."""
    if not is_own(feature.properties):
        return {}
    keys = {"origin": "uid", "as_of": "as_of"}
    return {field: tidy(feature.properties.get(key, ""), feature, maker.remarks) for field, key in keys.items()}


def _update(earlier: MapObject, item: MapObject, source: Payload, catalogue: Catalogue) -> Change:
    cleared: Payload = {"label": "", "scenario": "", "fact_no": None} | {ATTRIBUTE + k: "" for k in earlier.attributes}
    return Change("edit", replace(item, id=earlier.id), cleared | fields_of(item, catalogue.get(item.symbol)) | source)
