"""Sorts OpenStreetMap's tags into the kinds of a basemap."""

import re
from collections.abc import Iterator
from typing import Any

import shapely

from lagesplot.station.basemaps.features import Feature, tidy_name

CREDIT = "© OpenStreetMaps bidragsgivare (ODbL)"
LAYERS = ("points", "lines", "multipolygons")
COLUMNS = {
    "name", "ref", "highway", "waterway", "railway", "man_made", "place", "aeroway", "amenity", "building", "landuse",
    "leisure", "natural", "tourism", "other_tags",
}  # fmt: skip

Tags = dict[str, Any]
Rules = dict[tuple[str, str], str]


def _rules(*rows: tuple[str, str, str]) -> Rules:
    return {(key, value): kind for kind, key, values in rows for value in values.split()}


_LINES = _rules(
    ("motorway", "highway", "motorway"),
    ("primary", "highway", "trunk primary motorway_link"),
    ("secondary", "highway", "secondary tertiary trunk_link primary_link"),
    ("minor", "highway", "unclassified road secondary_link tertiary_link"),
    ("street", "highway", "residential living_street pedestrian busway"),
    ("lane", "highway", "service"),
    ("track", "highway", "track"),
    ("path", "highway", "cycleway footway path bridleway steps"),
    ("railway", "railway", "rail narrow_gauge light_rail preserved"),
    ("siding", "railway", "tram subway"),
    ("coastline", "natural", "coastline"),
    ("river", "waterway", "river canal"),
    ("stream", "waterway", "stream"),
    ("pier", "man_made", "pier breakwater groyne"),
    ("runway", "aeroway", "runway"),
    ("ferry", "route", "ferry"),
    ("power", "power", "line"),
)
_AREAS = _rules(
    ("lake", "natural", "water"),
    ("lake", "waterway", "riverbank dock"),
    ("lake", "landuse", "reservoir basin"),
    ("marsh", "natural", "wetland"),
    ("glacier", "natural", "glacier"),
    ("forest", "natural", "wood"),
    ("forest", "landuse", "forest"),
    ("park", "landuse", "grass cemetery allotments recreation_ground village_green"),
    ("park", "leisure", "park garden pitch golf_course"),
    ("field", "landuse", "farmland farm meadow orchard"),
    ("built", "landuse", "residential commercial retail farmyard"),
    ("industry", "landuse", "industrial railway port harbour quarry landfill"),
    ("paved", "amenity", "parking"),
    ("paved", "highway", "pedestrian"),
    ("paved", "man_made", "pier breakwater"),
    ("paved", "aeroway", "apron runway"),
)
_NAMES = _rules(
    *((kind, "place", kind) for kind in ("city", "town", "village", "suburb", "hamlet")),
    ("suburb", "place", "borough quarter"),
    ("locality", "place", "neighbourhood locality isolated_dwelling farm island islet square"),
    ("locality", "natural", "peak cape valley"),
    ("water-name", "natural", "bay strait"),
    ("landmark", "amenity", "hospital clinic nursing_home school university kindergarten fire_station police"),
    ("landmark", "amenity", "townhall prison place_of_worship ferry_terminal"),
    ("landmark", "railway", "station halt"),
    ("landmark", "aeroway", "aerodrome heliport"),
    ("landmark", "man_made", "lighthouse"),
    ("landmark", "leisure", "marina stadium"),
    ("landmark", "tourism", "alpine_hut wilderness_hut camp_site"),
)
# How GDAL writes the tags that have no column of their own.
_OTHER_TAG = re.compile(r'"((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)"')


def classify(row: Tags, geometry: Any) -> Iterator[Feature]:
    tags = dict(_OTHER_TAG.findall(row.pop("other_tags", ""))) | row
    name = tidy_name(tags.get("name"))
    dimension = shapely.get_dimensions(geometry)
    if dimension == 1:
        yield from _line(tags, geometry, name)
        return
    area_kind = _area_kind(tags) if dimension == 2 else None
    name_kind = _match(_NAMES, tags) if name else None
    if area_kind:
        yield Feature(area_kind, geometry, "" if name_kind else name)
    if name_kind:
        yield Feature(name_kind, geometry.point_on_surface(), name)
    if dimension == 2 and tags.get("natural") == "coastline":  # a closed coastline is an island
        for island in shapely.get_parts(shapely.orient_polygons(geometry)):
            yield Feature("coastline", shapely.LineString(island.exterior))


def _match(rules: Rules, tags: Tags) -> str | None:
    return next((rules[tag] for tag in tags.items() if tag in rules), None)


def _area_kind(tags: Tags) -> str | None:
    return "building" if tags.get("building", "no") != "no" else _match(_AREAS, tags)


def _line(tags: Tags, line: Any, name: str) -> Iterator[Feature]:
    is_coast = tags.get("natural") == "coastline"
    if is_coast:
        yield Feature("coastline", line)
    kind = _match(_LINES, tags)
    if kind in (None, "pier") and _area_kind(tags) and line.is_closed and len(line.coords) > 3:
        yield Feature(_area_kind(tags) or "", shapely.Polygon(line), name)
    elif kind and kind != "coastline":
        level = (
            -1 if tags.get("tunnel", "no") not in ("no", "building_passage") else int(tags.get("bridge", "no") != "no")
        )
        number = "" if tags.get("highway", "").endswith("_link") else tags.get("ref", "").replace(";", "/")
        yield Feature(_refined(kind, tags, name), line, name, tidy_name(number), level)


def _refined(kind: str, tags: Tags, name: str) -> str:
    if kind == "railway" and "service" in tags:
        return "siding"
    # Outside towns, a path with a name is a marked trail, and often the only way in.
    return "trail" if tags.get("highway") == "path" and name else kind
