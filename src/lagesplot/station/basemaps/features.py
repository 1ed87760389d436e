"""Writes and reads a basemap's features, indexed by where they lie and by the scales that show them."""

import math
import sqlite3
import zlib
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import shapely

from lagesplot.station.basemaps import store
from lagesplot.station.basemaps.kinds import AREA, KINDS, LINE
from lagesplot.station.basemaps.store import Basemap, Bounds
from lagesplot.text import fold

METRES_PER_DEGREE = 111_200
# A scale's step is its logarithm to base 2. From these steps on, a simplified copy of a feature will do.
_SKETCH_STEPS = (17, 19, 21)
_SKETCH_ERROR_MM = 0.12
_WORTH_SKETCHING = 40  # vertices
_WORTH_PACKING = 300  # bytes
_PACKED = b"x"  # how zlib data begins, which WKB never does
_LONGEST_NAME = 80


class Feature(NamedTuple):
    kind: str
    geometry: Any  # shapely
    name: str = ""
    number: str = ""  # of a road
    level: int = 0  # -1 in a tunnel, 1 on a bridge


def parts_of(geometry: Any, dimension: int) -> Any:
    """An array of the single points, lines or polygons in one or more geometries."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return parts[(shapely.get_dimensions(parts) == dimension) & ~shapely.is_empty(parts)]


def mended(geometries: Any) -> Any:
    """The array with its invalid polygons made valid."""
    geometries = np.array(geometries, dtype=object)
    broken = ~shapely.is_valid(geometries)
    geometries[broken] = shapely.make_valid(geometries[broken], method="structure", keep_collapsed=False)
    return geometries


def write_features(database: sqlite3.Connection, features: Sequence[Feature]) -> None:
    """Store features that are in longitude and latitude."""
    geometries = np.array([feature.geometry for feature in features], dtype=object)
    if not len(geometries):
        return
    next_id = database.execute("SELECT coalesce(max(id), 0) + 1 FROM features").fetchone()[0]
    rows, extents = [], []
    measures = (shapely.bounds(geometries), _last_steps(features, geometries), shapely.get_num_coordinates(geometries))
    for feature, (west, south, east, north), last, vertices in zip(
        features, *(m.tolist() for m in measures), strict=True
    ):
        sketches = _sketches(feature, last) if vertices > _WORTH_SKETCHING else [(0, feature.geometry)]
        ends = [first - 1 for first, _sketch in sketches[1:]] + [last]
        for (first, sketch), end in zip(sketches, ends, strict=True):
            rows.append((next_id, feature.kind, feature.name, feature.number, feature.level, sketch))
            extents.append((next_id, west, east, south, north, first, end + 0.5))
            next_id += 1
    blobs = shapely.to_wkb([row[-1] for row in rows], output_dimension=2)
    packed = ((*row[:-1], _pack(blob)) for row, blob in zip(rows, blobs, strict=True))
    database.executemany("INSERT INTO features VALUES (?, ?, ?, ?, ?, ?)", packed)
    database.executemany("INSERT INTO extents VALUES (?, ?, ?, ?, ?, ?, ?)", extents)
    named = [feature for feature in features if feature.name and KINDS[feature.kind].found_as]
    database.executemany("INSERT INTO names VALUES (?, ?, ?, ?, ?, ?)", map(name_row, named))


def tidy_name(text: object) -> str:
    return " ".join(str(text).split())[:_LONGEST_NAME] if text else ""


def name_row(feature: Feature) -> tuple[str, str, str, float, float, int]:
    kind, geometry = KINDS[feature.kind], feature.geometry
    middle = geometry.interpolate(0.5, normalized=True) if kind.dimension == LINE else geometry.point_on_surface()
    west, south, east, north = geometry.bounds
    lat, lon = round(middle.y, 6), round(middle.x, 6)
    reach = math.hypot(max(north - lat, lat - south), max(east - lon, lon - west) * math.cos(math.radians(lat)))
    return fold(feature.name), feature.name, kind.found_as, lat, lon, round(reach * METRES_PER_DEGREE)


def _last_steps(features: Sequence[Feature], geometries: Any) -> Any:
    """For each feature, the step of the smallest scale at which it is large enough to show."""
    kinds = [KINDS[feature.kind] for feature in features]
    west, south, east, north = shapely.bounds(geometries).T
    narrowing = np.cos(np.radians(south))
    size = np.where(
        [kind.dimension == AREA for kind in kinds],
        np.sqrt(shapely.area(geometries) * narrowing),
        np.hypot(north - south, (east - west) * narrowing),
    )
    least = np.array([kind.least_mm for kind in kinds])
    by_size = np.where(least > 0, size * METRES_PER_DEGREE * 1000 / np.maximum(least, 1e-9), np.inf)
    return np.floor(np.log2(np.clip(by_size, 1, [kind.shown_to for kind in kinds]))).astype(int)


def _sketches(feature: Feature, last: int) -> list[tuple[int, Any]]:
    """The feature's geometry and its simplified copies, each with the first step that it serves."""
    sketches = [(0, feature.geometry)]
    for step in _SKETCH_STEPS:
        if step <= last:
            tolerance = _SKETCH_ERROR_MM * 2**step / 1000 / METRES_PER_DEGREE
            sketch = shapely.simplify(feature.geometry, tolerance, preserve_topology=False)
            if 0 < shapely.get_num_coordinates(sketch) < shapely.get_num_coordinates(sketches[-1][1]) / 2:
                sketches.append((step, sketch))
    return sketches


def _pack(blob: bytes) -> bytes:
    return zlib.compress(blob) if len(blob) > _WORTH_PACKING else blob


def select_features(database: sqlite3.Connection, bounds: Bounds, scale: float, kinds: Sequence[str]) -> list[Feature]:
    """The features of some kinds whose extents touch the bounds, in the detail that the scale needs."""
    rows = database.execute(
        "SELECT kind, geometry, name, number, level FROM extents CROSS JOIN features USING (id)"
        " WHERE east >= ?1 AND north >= ?2 AND west <= ?3 AND south <= ?4 AND first_step <= ?5 AND last_step >= ?5"
        f" AND kind IN ({', '.join('?' * len(kinds))}) ORDER BY id",
        (*bounds, max(0, math.floor(math.log2(scale))), *kinds),
    ).fetchall()
    geometries = shapely.from_wkb([zlib.decompress(row[1]) if row[1].startswith(_PACKED) else row[1] for row in rows])
    return [Feature(row[0], geometry, *row[2:]) for row, geometry in zip(rows, geometries, strict=True)]


def read_features(basemap: Basemap, bounds: Bounds, scale: float, kinds: Sequence[str]) -> list[Feature]:
    try:
        with store.reading(basemap.path) as database:
            return select_features(database, bounds, scale, kinds)
    except (zlib.error, shapely.errors.GEOSException) as error:
        raise store.damaged(basemap.path) from error


def read_coverage(basemap: Basemap) -> Any:
    """The area that the basemap maps, in longitude and latitude."""
    with store.reading(basemap.path) as database:
        blob = database.execute("SELECT coverage FROM about").fetchone()[0]
    return shapely.from_wkb(blob) if blob else shapely.box(*basemap.about.bounds)
