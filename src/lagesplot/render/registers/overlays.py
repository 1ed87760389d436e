"""The station's registers as objects to lay under an incident's map. Nobody's home is ever among them."""

from collections.abc import Mapping, Sequence
from datetime import datetime

from shapely import STRtree, points

from lagesplot.coords.geometry import from_geometry, to_geometry
from lagesplot.coords.shapes import Circle
from lagesplot.incident import clock
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.incident.views import shown_objects
from lagesplot.incident.wording import object_name
from lagesplot.render.options import Overlay
from lagesplot.station.alarms.entries import label_in_incident
from lagesplot.station.alarms.kinds import in_swedish
from lagesplot.station.alarms.message import Message
from lagesplot.station.alarms.watch import alarms_standing
from lagesplot.station.boxes.box import Box
from lagesplot.station.boxes.register import all_boxes
from lagesplot.station.pagers.areas import Zones, zones_of
from lagesplot.station.pagers.sites import RINGS_M, STATION, Site, all_sites, of_type
from lagesplot.station.symbols import station_catalogue
from lagesplot.text import swedish_number

PLANNING_RADII = "Ritad med planeringsradier, inte med en utbredningsmodell."
_EMPTY = "Stationens register är tomt."
_MOST_LISTED = 25


def overlay(name: str, situation: Situation, scenario: str | None = None) -> Overlay:
    """`name` is `boxes` or `pagers`."""
    return _boxes(situation, scenario) if name == "boxes" else _pagers()


def box_objects(boxes: Sequence[Box], alarms: Mapping[str, Message]) -> tuple[MapObject, ...]:
    """Those that matter most come first, and so get the first choice of room."""
    objects = []
    for box in sorted(boxes, key=lambda box: (box.code not in alarms, not box.hazards)):
        flags = {flag: "ja" for flag, is_set in (("larm", box.code in alarms), ("farligt", box.hazards)) if is_set}
        objects.append(MapObject(f"box:{box.code}", int(box.code), "larmskap", box.position, box.code, flags))
    return tuple(objects)


def pager_objects(sites: Sequence[Site], zones: Zones) -> list[MapObject]:
    objects = [
        MapObject(f"pager:{zone}", 0, "tackning", from_geometry(area), attributes={"zon": zone})
        for zone, area in (("tackt", zones.covered), ("marginell", zones.marginal))
        if not area.is_empty
    ]
    for station in of_type(sites, STATION):
        for force, radius in RINGS_M.items():
            ring = Circle(station.position.latlon, radius)
            objects.append(MapObject(f"pager:{force}:{station.key}", 0, "avstandsring", ring, "", {"styrka": force}))
    for site in sites:
        symbol = "brandstation" if site.type == STATION else "sandare"
        objects.append(MapObject(f"pager:{site.key}", 0, symbol, site.position, site.name))
    return objects


def _pagers() -> Overlay:
    sites = all_sites()
    return Overlay(
        "Personsökning", tuple(pager_objects(sites, zones_of(sites))), (PLANNING_RADII if sites else _EMPTY,)
    )


def _boxes(situation: Situation, scenario: str | None) -> Overlay:
    boxes, alarms = all_boxes(), alarms_standing(situation.at, situation.facts.id)
    objects = shown_objects(situation, scenario)
    in_alarm = [_alarm(box, alarms[box.code], situation.at) for box in boxes if box.code in alarms]
    remarks = _capped(_hazards_at_risk(boxes, objects), "med farliga ämnen i riskområde") + _capped(in_alarm, "i larm")
    plotted = {item.label for item in objects if item.symbol == "larmskap"}
    others = [box for box in boxes if label_in_incident(box) not in plotted]
    return Overlay("Larmskåp", box_objects(others, alarms), tuple(remarks) if boxes else (_EMPTY,))


def _alarm(box: Box, alarm: Message, at: datetime) -> str:
    what = f"{in_swedish(alarm.message).lower()} kl {clock.time_seen_from(alarm.time, at)}"
    return f"LARM {_named(box)}: {what}."


def _hazards_at_risk(boxes: Sequence[Box], objects: Sequence[MapObject]) -> list[str]:
    catalogue = station_catalogue()
    areas = [item for item in objects if catalogue.get(item.symbol).hazard]
    hazardous = [box for box in boxes if box.hazards]
    if not areas or not hazardous:
        return []
    tree = STRtree(points([(box.position.lon, box.position.lat) for box in hazardous]))
    inside: dict[int, list[str]] = {}
    for area, box in tree.query([to_geometry(item.shape) for item in areas], predicate="intersects").T.tolist():
        name = object_name(areas[area], catalogue)
        inside.setdefault(box, []).append(f"{name} (om-fall)" if areas[area].scenario else name)
    return [
        f"FARLIGA ÄMNEN vid {_named(hazardous[index])}, inom {' och '.join(names)}: {hazardous[index].hazards}"
        for index, names in sorted(inside.items())
    ]


def _named(box: Box) -> str:
    return f"{box.code} {box.place}".strip()


def _capped(remarks: list[str], what: str) -> list[str]:
    more = len(remarks) - _MOST_LISTED
    return remarks[:_MOST_LISTED] + [f"Ytterligare {swedish_number(more)} skåp {what}."] * (more > 0)
