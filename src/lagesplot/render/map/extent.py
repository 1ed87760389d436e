"""How much ground the objects take, and which of them lie too far from the rest to decide the scale."""

import math
from collections.abc import Sequence
from statistics import median
from typing import Any

import numpy as np
import shapely

from lagesplot.coords.geometry import to_geometry
from lagesplot.coords.grids import Grid
from lagesplot.coords.shapes import LatLon, Position, Shape
from lagesplot.render.map.rect import Rect, around, centred

_KM_PER_DEGREE = 111.2
_SMALLEST_SCENE_KM = 2.0
_STRAY_FACTOR = 3  # a stray lies this many times the size of the scene away from it
_PROJECTION_REACH = 60  # degrees of longitude; farther out a transverse projection folds over


def outline(shape: Shape) -> Any:
    """Shapely geometry in longitude and latitude."""
    return shapely.Point(shape.lon, shape.lat) if isinstance(shape, Position) else to_geometry(shape)


def middle_of(geometries: Sequence[Any]) -> LatLon:
    """The median, which a stray does not pull at."""
    middles = [Rect(*bounds).middle for bounds in shapely.bounds(geometries).tolist()]
    return median(lat for _, lat in middles), median(lon for lon, _ in middles)


def without_strays(geometries: Sequence[Any], near: Position | None) -> list[Any]:
    """Most of the geometries, without any few that lie far from them. The incident's own place has a vote."""
    voters = [*geometries, outline(near)] if near else list(geometries)
    lat, lon = middle_of(voters)
    east_km = _KM_PER_DEGREE * math.cos(math.radians(lat))
    in_km = (shapely.bounds(voters) - [lon, lat] * 2) * ([east_km, _KM_PER_DEGREE] * 2)
    rects = [Rect(*bounds) for bounds in in_km.tolist()]
    order = sorted(range(len(rects)), key=lambda n: max(rects[n].gap(centred((0, 0))), 0))
    scene = rects[order[0]]
    for count, n in enumerate(order):
        size = max(scene.longest_side, _SMALLEST_SCENE_KM)
        if count > len(order) / 2 and scene.gap(rects[n]) > _STRAY_FACTOR * size:
            return [geometries[kept] for kept in order[:count] if kept < len(geometries)]
        scene = around([scene, rects[n]])
    return list(geometries)


def within_reach(geometries: Sequence[Any], lon: float) -> Any:
    """The parts of the geometries that a projection made for this longitude can draw."""
    reach = Rect(lon - _PROJECTION_REACH, -90, lon + _PROJECTION_REACH, 90)
    parts = np.array(geometries, dtype=object)
    beyond = np.array([not reach.holds(Rect(*bounds)) for bounds in shapely.bounds(parts).tolist()], dtype=bool)
    parts[beyond] = shapely.clip_by_rect(parts[beyond], *reach)
    return parts


def in_grid(geometries: Sequence[Any], grid: Grid, middle: LatLon) -> Rect:
    """The rectangle round the geometries, in the grid's metres, with east as x."""
    points = shapely.get_coordinates(within_reach(geometries, middle[1]))
    lat, lon = (points[:, 1], points[:, 0]) if len(points) else np.array(middle)[:, None]
    north, east = grid.to_grid(lat, lon)
    return Rect(float(east.min()), float(north.min()), float(east.max()), float(north.max()))
