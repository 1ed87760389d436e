"""Where along a line or inside an area the small parts of a drawing go. All lengths are paper millimetres."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.render.drawing import Point
from lagesplot.render.marks.mark import Box, Spot

MOST_ALONG = 5000
MOST_INSIDE = 400  # a larger area gets a sparser pattern, which spares the ground and the fax line

_CANDIDATES_ACROSS = 13
_DEEP_ENOUGH = 25


def along(line: BaseGeometry, step: float, turned: bool = True) -> list[Spot]:
    """Evenly spread spots, about `step` apart. Each is the middle of a chord, so that neighbours meet in a bend."""
    count = min(MOST_ALONG, max(1, round(line.length / step)))
    points = shapely.get_coordinates(line)
    run = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
    stops = np.linspace(0, run[-1], 2 * count + 1)
    x, y = np.interp(stops, run, points[:, 0]), np.interp(stops, run, points[:, 1])
    angles = np.degrees(np.arctan2(np.diff(y[::2]), np.diff(x[::2]))) * turned
    return list(zip(x[1::2].tolist(), y[1::2].tolist(), angles.tolist(), strict=True))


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
    return spots or [(*room.representative_point().coords[0], 0)]


def _lattice(room: BaseGeometry, step: float) -> list[Spot]:
    left, bottom, right, top = room.bounds
    across, up = int((right - left) / step / 2) + 1, int((top - bottom) / step / 2) + 1
    column, row = np.meshgrid(np.arange(-across, across + 1), np.arange(-up, up + 1))
    x, y = (left + right) / 2 + (column + row % 2 / 2) * step, (bottom + top) / 2 + row * step
    within = shapely.contains_xy(room, x, y)
    return [(east, north, 0) for east, north in zip(x[within].tolist(), y[within].tolist(), strict=True)]


def emblem_spot(visible: BaseGeometry, box: Box, avoid: Sequence[Box]) -> Point:
    """The most central spot where the box is clear of those to avoid, or else the one where it covers least."""
    spots = _central_first(visible, box)
    if not avoid:
        return float(spots[0, 0]), float(spots[0, 1])
    boxes, others = (np.tile(spots, 2) + box)[:, None], np.array(avoid)[None]
    shared = np.minimum(boxes[..., 2:], others[..., 2:]) - np.maximum(boxes[..., :2], others[..., :2])
    x, y = spots[shared.clip(0).prod(axis=2).sum(axis=1).argmin()]
    return float(x), float(y)


def _central_first(visible: BaseGeometry, box: Box) -> "np.typing.NDArray[np.float64]":
    left, bottom, right, top = visible.bounds
    x, y = (left + right) / 2, (bottom + top) / 2
    if right - left < box[2] - box[0] and top - bottom < box[3] - box[1]:  # it would hide the shape, so it goes beside
        return np.array([(x, top - box[1]), (x, bottom - box[3]), (right - box[0], y), (left - box[2], y)])
    if not visible.area:
        shares = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8, 0.1, 0.9]
        return np.array(shapely.get_coordinates(shapely.line_interpolate_point(visible, shares, normalized=True)))
    grid = np.meshgrid(np.linspace(left, right, _CANDIDATES_ACROSS), np.linspace(bottom, top, _CANDIDATES_ACROSS))
    within = shapely.contains_xy(visible, *grid)
    spots = np.vstack([np.stack(grid, axis=-1)[within], visible.representative_point().coords])
    depth = np.minimum(shapely.distance(visible.boundary, shapely.points(spots)), _DEEP_ENOUGH)
    return spots[np.lexsort((np.hypot(*(spots - (x, y)).T), -depth.round(1)))]
