"""The frame of a map, with the grid's lines inside it and their figures round it."""

import math
from collections.abc import Iterator
from typing import Any

import shapely

from lagesplot.coords.geodesy import destination
from lagesplot.render import fonts
from lagesplot.render.drawing import Item, Outline, Point, Stroke, Text, box, line
from lagesplot.render.ground.view import View
from lagesplot.render.map.grids import Ruling
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.strokes import BORDER, RULE

_SIZE = 8
_TICK = 1.0
_CROSS = 1.5
_LINE_COLOR = "#adb9c4"


def grid_lines(ruling: Ruling, fax: bool) -> Item:
    """For a fax only the crossings: whole black lines would look like roads, and take long to send."""
    if not fax:
        return Outline(paths_of([ruled.path for ruled in ruling.lines]), Stroke(_LINE_COLOR, 0.3))
    upright, level = ([ruled.path for ruled in ruling.lines if ruled.upright == way] for way in (True, False))
    crossings = shapely.intersection(shapely.union_all(upright), shapely.union_all(level))
    arms = [
        arm
        for x, y in shapely.get_coordinates(crossings).tolist()
        for arm in ([(x - _CROSS, y), (x + _CROSS, y)], [(x, y - _CROSS), (x, y + _CROSS)])
    ]
    return Outline(arms, RULE)


def border(ruling: Ruling, frame: Rect) -> list[Item]:
    items: list[Item] = [box(*frame, BORDER)]
    for upright, edge, outward in (
        (True, frame.bottom, -1), (True, frame.top, 1), (False, frame.left, -1), (False, frame.right, 1),
    ):  # fmt: skip
        items += _edge(ruling, frame, upright, edge, outward)
    return items


def true_north(view: View) -> float:
    """Degrees clockwise from straight up on the paper, at the middle of the map."""
    x, y = Rect(*view.frame).middle
    ahead_x, ahead_y = view.to_paper(*destination(view.to_latlon(x, y), 0, 100))
    return math.degrees(math.atan2(ahead_x - x, ahead_y - y))


def _edge(ruling: Ruling, frame: Rect, upright: bool, edge: float, outward: int) -> Iterator[Item]:
    """Ticks and figures along one edge. A figure that would touch the one before it is left out."""
    start, end = (frame.left, frame.right) if upright else (frame.bottom, frame.top)

    def point(along: float, out: float) -> Point:
        return (along, edge + out) if upright else (edge + out, along)

    side = shapely.LineString([point(start, 0), point(end, 0)])
    crossings = sorted(
        (crossing[0 if upright else 1], ruled.figure)
        for ruled in ruling.lines
        if ruled.upright == upright
        for crossing in shapely.get_coordinates(ruled.path.intersection(side)).tolist()
    )
    # Turned text stands on the side that faces right, and level text on the side that faces down.
    stands_on_frame = outward > 0 if upright else outward < 0
    baseline = outward * (_TICK + (0.5 if stands_on_frame else 2.5))
    free_from = start - 3
    for along, figure in crossings:
        yield line(point(along, 0), point(along, outward * _TICK), stroke=RULE)
        half = fonts.width(figure, _SIZE) / 2
        if along - half >= free_from and along + half <= end + 3:
            yield Text(*point(along, baseline), figure, _SIZE, anchor="middle", angle=0 if upright else 90)
            free_from = along + half + 2


def paths_of(lines: list[Any]) -> list[list[Point]]:
    return [shapely.get_coordinates(part).tolist() for part in shapely.get_parts(lines)] if lines else []
