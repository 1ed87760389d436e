"""Finds command posts, staging points, collection points and units that lie inside a dangerous area."""

from collections.abc import Callable, Sequence

from lagesplot.i18n import _
from lagesplot.incident.history import History
from lagesplot.incident.incident import Incident
from lagesplot.incident.lookup import on_the_map
from lagesplot.incident.situation import MapObject
from lagesplot.incident.wording import object_name
from lagesplot.symbols.catalogue import Catalogue, Symbol
from lagesplot.text import quote

Exposure = tuple[MapObject, MapObject]  # who, and inside what


def exposures(objects: Sequence[MapObject], catalogue: Catalogue) -> list[Exposure]:
    """Two objects from different om-fall never meet."""
    exposed = [item for item in objects if catalogue.get(item.symbol).exposed]
    hazards = [item for item in objects if catalogue.get(item.symbol).hazard]
    if not exposed or not hazards:
        return []
    from shapely import STRtree

    from lagesplot.coords.geometry import to_geometry

    tree = STRtree([to_geometry(item.shape) for item in exposed])
    hits = tree.query([to_geometry(item.shape) for item in hazards], predicate="intersects")
    pairs = ((exposed[who], hazards[where]) for where, who in sorted(hits.T.tolist()))
    return [(who, where) for who, where in pairs if len({who.scenario, where.scenario} - {""}) < 2]


def danger_warnings(incident: Incident, subject: str) -> list[str]:
    """The warnings that follow from a change to this object or unit."""
    if not subject.startswith(("object:", "unit:")):
        return []
    history, catalogue = incident.history(), incident.catalogue
    changed = on_the_map(history, [subject])
    if not changed:
        return []
    if catalogue.get(changed[0].symbol).hazard:
        others = _objects_that_are(lambda symbol: symbol.exposed, history, catalogue) + _units(history)
    else:
        others = _objects_that_are(lambda symbol: symbol.hazard, history, catalogue)
        if others and subject.startswith("object:") and len(history.changes(subject)) > 1:
            changed += [unit for unit in _units(history) if unit.host_id == subject]
    ids = {item.id for item in changed}
    found = exposures(changed + [item for item in others if item.id not in ids], catalogue)
    return [in_words(pair, catalogue) for pair in found if ids & {pair[0].id, pair[1].id}]


def in_words(exposure: Exposure, catalogue: Catalogue) -> str:
    who, where = (object_name(item, catalogue) for item in exposure)
    if scenario := exposure[0].scenario or exposure[1].scenario:
        message = _("In the om-fall {scenario}, {who} lies inside {where}.")
        return message.format(scenario=quote(scenario), who=who, where=where)
    return _("{who} lies inside {where}.").format(who=who, where=where)


def _objects_that_are(wanted: Callable[[Symbol], bool], history: History, catalogue: Catalogue) -> list[MapObject]:
    symbols = filter(wanted, catalogue)
    return on_the_map(history, {s for symbol in symbols for s in history.subjects_that_have_had("symbol", symbol.id)})


def _units(history: History) -> list[MapObject]:
    return on_the_map(history, history.subjects("unit"))
