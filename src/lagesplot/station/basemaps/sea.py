"""Makes the sea from OpenStreetMap's coastline, which is drawn with the land on its left.

An extract cuts the coastline and may have gaps in it, so loose ends are first joined to each other or to the edge.
The lines then divide the map into faces, and each face is sea or land by which side of the coastline it lies on.
Where that cannot be told, the face is not marked as surveyed, and the built-in map's water shows there.
"""

import math
import sqlite3
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import Any

import numpy as np
import shapely

from lagesplot.station.basemaps import store
from lagesplot.station.basemaps.features import Feature, mended, parts_of, read_features, select_features
from lagesplot.station.basemaps.kinds import AREA, LINE, ROADS

_TILE = (0.3, 0.15)  # degrees east and north; one tile at a time keeps the memory bounded
_OVERLAP = 0.0005  # degrees
_ASIDE = 1e-7  # degrees: a centimetre
_CLEAR_MAJORITY = 0.8
_SAME_LAKE_SHARE = 0.3
_LEAST_MISSING_LAKE = 3e-5  # square degrees: about 20 hectares
_FULL_DETAIL = 1  # a scale


class LooseEnds:
    """The points where the coastline begins or ends without going on."""

    def __init__(self) -> None:
        self.has_coast = False
        self._balance: Counter[tuple[float, ...]] = Counter()  # ends less beginnings

    def add(self, features: Sequence[Feature]) -> None:
        for feature in features:
            if feature.kind == "coastline":
                self.has_coast = True
                for line in shapely.get_parts(feature.geometry):
                    for point, change in ((line.coords[0], -1), (line.coords[-1], 1)):
                        self._balance[point] += change
                        if not self._balance[point]:
                            del self._balance[point]

    def joints(self, coverage: Any) -> Any:
        """An array of the lines that bridge the gaps, and that lead the remaining ends out of the coverage."""
        points = shapely.points(np.array(list(self._balance)).reshape(-1, 2))
        points = points[shapely.intersects(coverage, points)]
        exits = shapely.shortest_line(points, coverage.boundary)
        to_edge = shapely.length(exits)
        a, b = shapely.STRtree(points).query(points, predicate="dwithin", distance=2 * to_edge)
        pairs = sorted(zip(shapely.distance(points[a], points[b]), a.tolist(), b.tolist(), strict=True))
        joints, free = [], set(range(len(points)))
        for gap, one, other in pairs:
            if one != other and {one, other} <= free and gap < to_edge[one] + to_edge[other]:
                joints.append(shapely.LineString([points[one], points[other]]))
                free -= {one, other}
        for index in free:
            start, end = shapely.get_coordinates(exits[index])
            if to_edge[index]:
                joints.append(shapely.LineString([start, end + (end - start) / to_edge[index] * 2 * _OVERLAP]))
        return np.array(joints, dtype=object)


def regions(coverage: Any) -> list[Any]:
    west, south, east, north = coverage.bounds
    across = np.linspace(west, east, math.ceil((east - west) / _TILE[0]) + 1)
    along = np.linspace(south, north, math.ceil((north - south) / _TILE[1]) + 1)
    boxes = [
        shapely.box(left - _OVERLAP, bottom - _OVERLAP, right + _OVERLAP, top + _OVERLAP)
        for (left, right), (bottom, top) in product(pairwise(across), pairwise(along))
    ]
    return list(parts_of(shapely.intersection(boxes, coverage), AREA))


def survey(database: sqlite3.Connection, region: Any, joints: Any, has_coast: bool) -> Iterator[Feature]:
    """The sea in one region, and the part of the region where this basemap knows water from land."""

    def own(*kinds: str) -> Any:
        found = select_features(database, region.bounds, _FULL_DETAIL, kinds)
        return np.array([feature.geometry for feature in found if feature.level == 0], dtype=object)

    coarse_sea, coarse_lakes = (_built_in(kind, region) for kind in ("sea", "lake"))
    coast = parts_of(shapely.intersection(own("coastline"), region), LINE)
    faces = _faces(region, [*coast, *joints[shapely.intersects(region, joints)]])
    unknown = _missing_lakes(coarse_lakes, own("lake")) if not coarse_lakes.is_empty else []
    for face, (right, left) in zip(faces, _sides(faces, coast), strict=True):
        if right + left:
            wet = right / (right + left)
        else:
            wet = face.intersection(coarse_sea).area / face.area
            if (wet and not has_coast) or (wet > 0.5 and shapely.intersects(face, own(*ROADS)).any()):
                wet = 0.5
        if wet >= _CLEAR_MAJORITY:
            yield Feature("sea", face)
        elif wet > 1 - _CLEAR_MAJORITY:
            unknown.append(face.intersection(coarse_sea))
    yield from (Feature("surveyed", part) for part in parts_of(region.difference(shapely.union_all(unknown)), AREA))


def _built_in(kind: str, region: Any) -> Any:
    shapes = [feature.geometry for feature in read_features(store.built_in(), region.bounds, _FULL_DETAIL, [kind])]
    return shapely.union_all(parts_of(shapely.intersection(mended(shapes), region), AREA))


def _faces(region: Any, lines: list[Any]) -> Any:
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all([region.boundary, *lines]))))
    return faces[shapely.contains(region, shapely.point_on_surface(faces))]


def _sides(faces: Any, coast: Any) -> Any:
    """For each face, the length of coastline that has it on the right, and the length that has it on the left."""
    points, line = shapely.get_coordinates(coast, return_index=True)
    steps = np.diff(points, axis=0)
    lengths = np.hypot(*steps.T)
    real = (line[1:] == line[:-1]) & (lengths > 0)
    middles, lengths = (points[:-1] + steps / 2)[real], lengths[real]
    rightwards = steps[real][:, ::-1] * (1, -1) / lengths[:, None] * _ASIDE
    sides = []
    for beside in (middles + rightwards, middles - rightwards):
        face, segment = shapely.STRtree(shapely.points(beside)).query(faces, predicate="contains")
        sides.append(np.bincount(face, lengths[segment], len(faces)))
    return np.column_stack(sides).tolist()


def _missing_lakes(coarse: Any, own: Any) -> list[Any]:
    """An extract loses the whole of a lake that it cuts through. The coarse one is then better than dry land."""
    return [
        lake
        for lake in parts_of(coarse, AREA)
        if lake.area > _LEAST_MISSING_LAKE
        and shapely.area(shapely.intersection(own, lake)).sum() < lake.area * _SAME_LAKE_SHARE
    ]
