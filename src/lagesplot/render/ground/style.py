"""The ground in colour: pale, so that the situation stands out."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import shapely

from lagesplot.render.drawing import WHITE, Color, Stroke
from lagesplot.render.ground.layers import Layer, joined, squares
from lagesplot.render.ground.scene import Scene
from lagesplot.station.basemaps.kinds import WATER

LAND = "#fbfaf6"
UNMAPPED = "#efeeea"
WATER_FILL = "#d3e5f0"
PLAIN_INK = "#8d8794"
_SHORE = "#94b6cc"
_BUILDING = "#ded9d2"
_RAIL = "#77777c"
_SEAM_MM = 0.2  # water is drawn this much too wide, which hides the joints between its pieces
_COVER = {
    "field": "#f9f6e7",
    "built": "#f3efe9",
    "industry": "#eeebee",
    "forest": "#e1ecd9",
    "park": "#e9f1df",
    "marsh": "#e2eeea",
    "glacier": "#f0f7fb",
}


class _Road(NamedTuple):
    metres: float  # its width, where the scale is large enough to show it truly
    least_mm: float
    fill: Color
    edge: Color
    edged_to: int  # at smaller scales it is a single line in the edge's colour
    single_mm: float


_ROADS = {
    "lane": _Road(3.5, 0.35, WHITE, "#cbc7c0", 7_500, 0.22),
    "street": _Road(7, 0.55, WHITE, "#bfbab2", 20_000, 0.22),
    "minor": _Road(8, 0.65, WHITE, "#b0aaa0", 50_000, 0.25),
    "secondary": _Road(10, 0.75, "#fcf5dc", "#b9ad8e", 100_000, 0.3),
    "primary": _Road(11, 0.9, "#f7e4bd", "#b99f70", 250_000, 0.45),
    "motorway": _Road(12, 1.05, "#efcfae", "#ad8863", 500_000, 0.6),
}


def colour_layers(scene: Scene) -> Iterator[Layer]:
    for kind, colour in _COVER.items():
        yield Layer(scene.shapes(kind), fill=colour)
    yield Layer(scene.shapes("contour"), Stroke("#e3d5c0", 0.15))
    yield from _water(scene)
    yield Layer(scene.shapes("paved"), fill="#f1f0ed")
    yield Layer(scene.shapes("pier"), Stroke("#b9b6b0", _width(scene, 3, 0.3)))
    yield Layer(scene.shapes("runway"), Stroke("#d5d4d6", _width(scene, 30, 0.6)))
    yield from _buildings(scene)
    yield from _traffic(scene)
    yield Layer(joined(scene.shapes("power")), Stroke("#a5a5aa", 0.18))
    yield Layer(joined(scene.shapes("power")), Stroke("#a5a5aa", 0.7, (0, 6), rounded=True))
    yield Layer(joined(scene.shapes("border")), Stroke("#a995b0", 0.45, (3, 1, 0.6, 1)))


def plain_layers(scene: Scene, colour: Color) -> Iterator[Layer]:
    """Features of unknown meaning. Areas are not filled, since they may cover the whole sheet."""
    yield Layer(scene.shapes("plain-area"), Stroke(colour))
    yield Layer(scene.shapes("plain-line"), Stroke(colour))
    yield Layer(squares(scene.shapes("plain-point"), 0.9), fill=colour)


def water_layers(shapes: Any, fill: Color, shore: Stroke) -> Iterator[Layer]:
    """The shore is a wide line, half hidden by the water, so that no line shows where two waters meet."""
    yield Layer(shapes, Stroke(shore.color, 2 * shore.width + _SEAM_MM))
    yield Layer(shapes, Stroke(fill, _SEAM_MM), fill)


def _width(scene: Scene, metres: float, least_mm: float) -> float:
    return max(metres / scene.view.metres_per_mm, least_mm)


def _water(scene: Scene) -> Iterator[Layer]:
    yield Layer(scene.shapes("stream", level=0), Stroke("#a9c7da", _width(scene, 1.5, 0.22), rounded=True))
    yield Layer(scene.shapes("river", level=0), Stroke("#a9c7da", _width(scene, 6, 0.3), rounded=True))
    yield from water_layers(scene.shapes(*WATER), WATER_FILL, Stroke(_SHORE, 0.16))
    yield Layer(joined(scene.shapes("ferry")), Stroke(_SHORE, 0.25, (2, 1.5)))


def _buildings(scene: Scene) -> Iterator[Layer]:
    edge = Stroke("#c3bcb3", 0.15) if scene.view.scale <= 7500 else None
    shapes = scene.shapes("building")
    # Thousands of buildings are far quicker to fill as one. Only those that lie on another are filled singly.
    inner = shapely.STRtree(shapely.point_on_surface(shapes))
    is_doubled = np.bincount(inner.query(shapes, predicate="contains")[0], minlength=len(shapes)) > 1
    yield Layer(shapes[~is_doubled], edge, _BUILDING, may_overlap=False)
    yield Layer(shapes[is_doubled], edge, _BUILDING)
    yield Layer(squares(scene.shapes("house"), _width(scene, 10, 0.55)), fill="#aaa39a")


def _traffic(scene: Scene) -> Iterator[Layer]:
    yield Layer(joined(scene.shapes(*_ROADS, "railway", level=-1)), Stroke("#c9c5be", 0.45, (1.2, 0.8)))
    yield Layer(joined(scene.shapes("path")), Stroke("#c6c0b4", 0.2, (0.7, 0.6)))
    yield Layer(joined(scene.shapes("trail")), Stroke("#a3957c", 0.35, (0, 0.9), rounded=True))
    yield Layer(joined(scene.shapes("track")), Stroke("#b0a48e", 0.28, (1.8, 0.8)))
    for level in (0, 1):
        yield from _roads(scene, level)
        yield from _railways(scene, level)


def _roads(scene: Scene, level: int) -> Iterator[Layer]:
    """All edges come before all fills, so that roads join where they meet."""
    fills = []
    for kind, road in _ROADS.items():
        shapes = scene.shapes(kind, level=level)
        if scene.view.scale > road.edged_to:
            yield Layer(shapes, Stroke(road.edge, road.single_mm, rounded=True))
        else:
            width = _width(scene, road.metres, road.least_mm)
            yield Layer(shapes, Stroke(road.edge, width + 0.3, rounded=level == 0))
            fills.append(Layer(shapes, Stroke(road.fill, width, rounded=True)))
    yield from fills


def _railways(scene: Scene, level: int) -> Iterator[Layer]:
    yield Layer(scene.shapes("siding", level=level), Stroke("#9d9da2", 0.22))
    shapes = joined(scene.shapes("railway", level=level))
    width = 0.6 if scene.view.scale <= 100_000 else 0.5
    yield Layer(shapes, Stroke(_RAIL, width))
    yield Layer(shapes, Stroke(WHITE, width - 0.3, (2, 2)))
