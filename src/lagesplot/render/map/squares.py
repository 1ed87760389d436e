"""The square that a coarse reference stands for. Its symbol is drawn at the square's south-west corner."""

from collections.abc import Iterable

from lagesplot.coords.shapes import Position
from lagesplot.coords.write import square_of
from lagesplot.render.drawing import BLACK, Outline, Ring, Stroke, box_ring
from lagesplot.render.ground.view import View
from lagesplot.render.map.located import Located

CAPTION = "Ruta som ett grovt läge avser"
_SMALLEST = 4.0  # millimetres; a smaller square is hidden by its symbol
_STROKE = Stroke(BLACK, 0.45, dash=(0, 0.9), rounded=True)


def squares(located: Iterable[Located], view: View) -> list[Ring]:
    rings: list[Ring] = []
    for one in located:
        shape = one.item.shape
        is_coarse = isinstance(shape, Position) and (shape.precision_m or 0) >= _SMALLEST * view.metres_per_mm
        if isinstance(shape, Position) and is_coarse and (square := square_of(shape)):
            rings.append(tuple(view.to_paper(*corner) for corner in square.corners))
    return list(dict.fromkeys(rings))


def drawn(rings: list[Ring]) -> Outline:
    return Outline(rings, _STROKE, closed=True)


SAMPLE = drawn([box_ring(-2.7, -2.7, 2.7, 2.7)])
