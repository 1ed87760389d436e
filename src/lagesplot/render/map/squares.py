"""The square that a coarse reference stands for. Its symbol is drawn at the square's south-west corner."""

import math
from collections.abc import Iterable

from lagesplot.coords.shapes import Position
from lagesplot.coords.write import square_of
from lagesplot.render.drawing import BLACK, Outline, Point, Ring, Stroke, box_ring
from lagesplot.render.ground.view import View
from lagesplot.render.map.located import Located
from lagesplot.render.marks.legend import LegendRow
from lagesplot.render.marks.mark import Mark

_SMALLEST = 4.0  # millimetres; a smaller square is hidden by its symbol
_LONGEST_ARM = 8.0
_STROKE = Stroke(BLACK, 0.4)


def squares(located: Iterable[Located], view: View) -> list[Ring]:
    rings: list[Ring] = []
    for one in located:
        shape = one.item.shape
        is_coarse = isinstance(shape, Position) and (shape.precision_m or 0) >= _SMALLEST * view.metres_per_mm
        if isinstance(shape, Position) and is_coarse and (square := square_of(shape)):
            rings.append(tuple(view.to_paper(*corner) for corner in square.corners))
    return list(dict.fromkeys(rings))


def drawn(rings: list[Ring]) -> Outline:
    """Only the corners, so that it is not taken for an area."""
    corners = [
        [_towards(corner, ring[n - 1]), corner, _towards(corner, ring[(n + 1) % len(ring)])]
        for ring in rings
        for n, corner in enumerate(ring)
    ]
    return Outline(corners, _STROKE)


def _towards(start: Point, end: Point) -> Point:
    share = min(0.3, _LONGEST_ARM / math.dist(start, end))
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


LEGEND_ROW = LegendRow(
    ("ruta",), "Ruta som ett grovt läge avser", "", Mark([drawn([box_ring(-2.7, -2.7, 2.7, 2.7)])], (-3, -3, 3, 3))
)
