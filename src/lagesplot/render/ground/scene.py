"""Collects what the vector basemaps have in a view, and brings it to paper."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from lagesplot.render.ground.view import Box, View
from lagesplot.station.basemaps import store
from lagesplot.station.basemaps.features import Feature, mended, parts_of, read_coverage, read_features
from lagesplot.station.basemaps.kinds import AREA, COVER, KINDS, LINE, ROADS, WATER
from lagesplot.station.basemaps.store import Basemap

BLEED_MM = 3  # so that an edge made by clipping lies outside the frame
_LONGEST_EDGE_SHARE = 1 / 16  # of the view: a parallel is a curve on paper
_ERROR_MM = 0.05
_CRACK_MM = 0.8  # thinning leaves cracks and small holes between a basemap's areas
_COARSE_RIVERS_FROM = 250_000
# Around streets and houses, gaps of twice the first figure are closed, and the difference is left as a margin.
_DRY_REACH_M, _DRY_RETREAT_M = 150, 110

Features = dict[str, list[Feature]]  # by kind, as single points, lines and polygons in paper millimetres


@dataclass
class Scene:
    view: View
    features: Features = field(default_factory=lambda: defaultdict(list))
    coverage: Any = field(default_factory=shapely.Polygon)  # what the detailed basemaps map
    coarse_water: list[Feature] = field(default_factory=list)  # what is left of the built-in map's water
    credits: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def shapes(self, *kinds: str, level: int | None = None) -> Any:
        """An array of the geometries of some kinds."""
        chosen = (feature for kind in kinds for feature in self.features[kind])
        return shapes_of(feature for feature in chosen if level is None or feature.level == level)


def shapes_of(features: Iterable[Feature]) -> Any:
    return np.array([feature.geometry for feature in features], dtype=object)


def gather(view: View, basemaps: Sequence[Basemap]) -> Scene:
    """The added vector basemaps, with the built-in map wherever they know no better."""
    scene = Scene(view)
    for basemap in basemaps:
        try:
            _add_detailed(scene, basemap)
        except store.UnreadableBasemapError as error:
            scene.problems.append(str(error))
    _add_built_in(scene)
    return scene


def area_on_paper(view: View, area: Any) -> Any:
    """The part of an area in longitude and latitude that the view shows."""
    return shapely.union_all(mended(shapes_of(_to_paper(view, [Feature("surveyed", area)])["surveyed"])))


def _add_detailed(scene: Scene, basemap: Basemap) -> None:
    features = _read(scene.view, basemap)
    if any(features.values()):
        scene.credits.append(basemap.about.credit)
    if basemap.about.format != "vector":
        scene.coverage = scene.coverage.union(area_on_paper(scene.view, read_coverage(basemap)))
    for kind, found in features.items():
        scene.features[kind] += found


def _add_built_in(scene: Scene) -> None:
    basemap = store.built_in()
    features = _read(scene.view, basemap)
    if scene.view.scale < _COARSE_RIVERS_FROM:
        features["river"] = []
    features["river"] = _without(features["river"], scene.coverage, LINE)
    if scene.features["border"]:
        features["border"] = _without(features["border"], scene.coverage, LINE)
    for kind in WATER:
        features[kind] = _drained(features[kind], scene)
        scene.coarse_water += features[kind]
    if any(features.values()):
        scene.credits.append(basemap.about.credit)
    for kind, found in features.items():
        scene.features[kind] += found


def _drained(water: list[Feature], scene: Scene) -> list[Feature]:
    """The coarse water, except where a detailed basemap has surveyed the shore or shows land, streets or houses."""
    water = _without(water, shapely.union_all(mended(scene.shapes("surveyed"))), AREA)
    with_islands = shapely.polygons(shapely.get_exterior_ring(_touching(scene.shapes(*WATER), water)))
    known = shapely.buffer(
        mended([*_touching(scene.shapes(*COVER), water), *with_islands]), _CRACK_MM, join_style="mitre"
    )
    water = _without(water, shapely.union_all(known).buffer(-_CRACK_MM, join_style="mitre"), AREA)
    reach, retreat = (metres / scene.view.metres_per_mm for metres in (_DRY_REACH_M, _DRY_RETREAT_M))
    built = _touching(scene.shapes(*ROADS, "building", "house", "railway", "siding", level=0), water)
    dry = shapely.union_all(shapely.buffer(built, reach, quad_segs=3)).buffer(-retreat, quad_segs=3)
    frame = shapely.box(*scene.view.frame)

    def is_puddle(shape: Any) -> bool:
        return bool(shape.area < (2 * reach) ** 2 and frame.contains(shape) and shape.dwithin(dry, _ERROR_MM))

    rest = _without(water, dry, AREA)
    return [feature for feature in rest if frame.intersects(feature.geometry) and not is_puddle(feature.geometry)]


def _touching(shapes: Any, water: list[Feature]) -> Any:
    if not water or not len(shapes):
        return shapes[:0]
    return shapes[np.unique(shapely.STRtree(shapes).query(shapes_of(water), predicate="intersects")[1])]


def _without(features: list[Feature], area: Any, dimension: int) -> list[Feature]:
    if area.is_empty:
        return features
    rests = shapely.difference(mended(shapes_of(features)), area)
    return [
        feature._replace(geometry=part)
        for feature, rest in zip(features, rests, strict=True)
        for part in parts_of(rest, dimension)
    ]


def _read(view: View, basemap: Basemap) -> Features:
    kinds = [name for name, kind in KINDS.items() if view.scale <= kind.shown_to]
    return _to_paper(view, read_features(basemap, _reach(view), view.scale, kinds))


def _reach(view: View) -> Box:
    west, south, east, north = view.bounds
    left, bottom, right, top = view.frame
    across, along = (east - west) * BLEED_MM / (right - left), (north - south) * BLEED_MM / (top - bottom)
    return west - across, south - along, east + across, north + along


def _to_paper(view: View, features: list[Feature]) -> Features:
    west, south, east, north = reach = _reach(view)
    left, bottom, right, top = view.frame
    shapes = _clipped(shapes_of(features), reach)
    longest = min(max(east - west, north - south) * _LONGEST_EDGE_SHARE, 0.5)
    long = shapely.length(shapes) > longest
    shapes[long] = shapely.segmentize(shapes[long], longest)
    shapes = view.project(shapes)
    shapes[~np.isfinite(shapely.length(shapes))] = shapely.Point()  # beyond the reach of the projection
    shapes = _clipped(shapes, (left - BLEED_MM, bottom - BLEED_MM, right + BLEED_MM, top + BLEED_MM))
    intricate = shapely.get_num_coordinates(shapes) > 12
    shapes[intricate] = shapely.simplify(shapes[intricate], _ERROR_MM, preserve_topology=False)

    parts, owners = shapely.get_parts(shapes, return_index=True)
    measures = (owners, shapely.get_dimensions(parts), shapely.area(parts), shapely.is_empty(parts))
    by_kind: Features = defaultdict(list)
    for part, owner, dimension, area, empty in zip(parts, *(m.tolist() for m in measures), strict=True):
        kind, _geometry, *rest = features[owner]
        if not empty and dimension == KINDS[kind].dimension and (dimension != AREA or area > _ERROR_MM):
            by_kind[kind].append(Feature(kind, part, *rest))
    return by_kind


def _clipped(shapes: Any, box: Box) -> Any:
    edges = shapely.bounds(shapes).reshape(-1, 4)
    crossing = (edges[:, :2] < box[:2]).any(axis=1) | (edges[:, 2:] > box[2:]).any(axis=1)
    try:
        shapes[crossing] = shapely.clip_by_rect(shapes[crossing], *box)
    except shapely.errors.GEOSException:  # the quick way fails on some slivers
        shapes[crossing] = shapely.intersection(mended(shapes[crossing]), shapely.box(*box))
    return shapes
