"""Where along a line or inside an area the small parts of a drawing go. All lengths are paper millimetres."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from lagesplot.render.drawing import Point
from lagesplot.render.marks.mark import Box, Spot

MOST_ALONG = 5000
MOST_INSIDE = 400  # a larger area gets a sparser pattern, which spares the ground and the fax line

_CANDIDATES_ACROSS = 13
_DEEP_ENOUGH = 25
_SHARP_TURN = 40
_MOST_STRETCHES = 200
_MIDDLE_FIRST = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9)

_Array = NDArray[np.float64]


def along(line: BaseGeometry, step: float) -> list[Spot]:
    """Evenly spread spots, about `step` apart and turned with the line. They keep clear of its corners."""
    step = max(step, line.length / MOST_ALONG)
    points = shapely.get_coordinates(line)
    legs = np.diff(points, axis=0)
    run = np.concatenate([[0], np.cumsum(np.hypot(*legs.T))])
    # Each spot is the middle of a chord, so that neighbours meet in a bend.
    halves = [
        np.linspace(start, end, 2 * max(1, round((end - start) / step)), endpoint=False)
        for start, end in pairwise(_corners(legs, run, step))
    ]
    stops = np.concatenate([*halves, run[-1:]])
    x, y = np.interp(stops, run, points[:, 0]), np.interp(stops, run, points[:, 1])
    angles = np.degrees(np.arctan2(np.diff(y[::2]), np.diff(x[::2])))
    return list(zip(x[1::2].tolist(), y[1::2].tolist(), angles.tolist(), strict=True))


def _corners(legs: _Array, run: _Array, step: float) -> list[float]:
    """How far along the line its ends and sharp corners are. Corners that crowd each other count as one."""
    turns = np.diff(np.degrees(np.arctan2(legs[:, 1], legs[:, 0])))
    corners = [0.0]
    for distance in run[1:-1][abs((turns + 180) % 360 - 180) > _SHARP_TURN].tolist():
        if min(distance - corners[-1], run[-1] - distance) > step / 2:
            corners.append(distance)
    return [*corners, float(run[-1])]


def stretches(line: BaseGeometry, step: float) -> list[BaseGeometry]:
    """The line in equal pieces about `step` long, each as a few points."""
    count = min(_MOST_STRETCHES, max(1, round(line.length / step)))
    shares = np.linspace(np.arange(count), np.arange(count) + 1, len(_MIDDLE_FIRST) + 2, axis=1) / count
    points = shapely.line_interpolate_point(line, shares, normalized=True)
    return [shapely.LineString(row) for row in points]


def ends(line: BaseGeometry) -> tuple[Spot, Spot]:
    first, after, before, last = (line.interpolate(at).coords[0] for at in (0, 1, max(0, line.length - 1), line.length))
    return (first[0], first[1], _angle(first, after)), (last[0], last[1], _angle(before, last))


def _angle(start: Point, end: Point) -> float:
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def inside(area: BaseGeometry, step: float, reach: float) -> list[Spot]:
    """Staggered rows of spots with `reach` of room round each. They close up in an area too small to show them."""
    room = area.buffer(-reach, quad_segs=2)
    if room.is_empty:
        return []
    step = max(min(step, math.sqrt(area.area / 8)), math.sqrt(area.area / MOST_INSIDE), 2 * reach)
    spots = [spot for part in shapely.get_parts(room) for spot in _lattice(part, step)]
    middle = room.representative_point()
    return spots or [(middle.x, middle.y, 0)]


def _lattice(room: BaseGeometry, step: float) -> list[Spot]:
    left, bottom, right, top = room.bounds
    across, up = int((right - left) / step / 2) + 1, int((top - bottom) / step / 2) + 1
    column, row = np.meshgrid(np.arange(-across, across + 1), np.arange(-up, up + 1))
    x, y = (left + right) / 2 + (column + row % 2 / 2) * step, (bottom + top) / 2 + row * step
    within = shapely.contains_xy(room, x, y)
    return [(east, north, 0) for east, north in zip(x[within].tolist(), y[within].tolist(), strict=True)]


def clear_spot(visible: BaseGeometry, box: Box, avoid: Sequence[Box]) -> Point:
    """The most central spot where the box is clear of those to avoid, or else the one where it covers least."""
    spots = _central_first(visible, box)
    (left, bottom), (right, top) = (spots.min(axis=0) + box[:2]).tolist(), (spots.max(axis=0) + box[2:]).tolist()
    avoid = [other for other in avoid if other[0] < right and other[2] > left and other[1] < top and other[3] > bottom]
    if not avoid:
        return float(spots[0, 0]), float(spots[0, 1])
    boxes, others = (np.tile(spots, 2) + box)[:, None], np.array(avoid)[None]
    shared = np.minimum(boxes[..., 2:], others[..., 2:]) - np.maximum(boxes[..., :2], others[..., :2])
    x, y = spots[shared.clip(0).prod(axis=2).sum(axis=1).argmin()]
    return float(x), float(y)


def _central_first(visible: BaseGeometry, box: Box) -> _Array:
    left, bottom, right, top = visible.bounds
    x, y = (left + right) / 2, (bottom + top) / 2
    if max(right - left, top - bottom) < max(box[2] - box[0], box[3] - box[1]):  # it would hide the shape
        return np.array([(x, top - box[1]), (x, bottom - box[3]), (right - box[0], y), (left - box[2], y)])
    if not visible.area:
        points = shapely.line_interpolate_point(visible, _MIDDLE_FIRST, normalized=True)
        return np.array(shapely.get_coordinates(points))
    grid = np.meshgrid(np.linspace(left, right, _CANDIDATES_ACROSS), np.linspace(bottom, top, _CANDIDATES_ACROSS))
    within = shapely.contains_xy(visible, *grid)
    spots = np.vstack([np.stack(grid, axis=-1)[within], visible.representative_point().coords])
    depth = np.minimum(shapely.distance(visible.boundary, shapely.points(spots)), _DEEP_ENOUGH)
    return spots[np.lexsort((np.hypot(*(spots - (x, y)).T), -depth.round(1)))]
