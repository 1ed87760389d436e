"""The ground in black and white, with no more lines than a fax sends in about half a minute."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import shapely

from lagesplot.render.drawing import WHITE, Stroke
from lagesplot.render.ground.layers import Layer, joined, squares
from lagesplot.render.ground.scene import Scene
from lagesplot.render.ground.style import water_layers
from lagesplot.station.basemaps.kinds import WATER

_LINE_PER_AREA = 0.125  # millimetres of line for each square millimetre of the frame
_LEAST_WATER_MM2 = 3
_WAVES_PER_AREA = 0.012
_LEAST_WAVE_SPACING = 2.6
_CROSSTIES = Stroke(width=1.3, dash=(0.3, 3.2))


class _Detail(NamedTuple):
    name: str  # in the remark that says it was left out
    kinds: tuple[str, ...]
    strokes: tuple[Stroke, ...]
    shown_to: float = math.inf


# The most important first. Dashes are avoided, since on a fax they would be taken for sector borders.
_DETAILS = (
    _Detail("gränser", ("border",), (Stroke(dash=(3, 1, 0.4, 1)),)),
    _Detail("stora vägar", ("motorway", "primary"), (Stroke(width=0.55),)),
    _Detail("järnvägar", ("railway",), (Stroke(), _CROSSTIES)),
    _Detail("större gator och vägar", ("secondary", "runway"), (Stroke(width=0.4),)),
    _Detail("mindre vägar", ("minor",), (Stroke(),)),
    _Detail("egna kartlager", ("plain-area", "plain-line", "plain-point"), (Stroke(),)),
    _Detail("gator", ("street",), (Stroke(),)),
    _Detail("vattendrag", ("river", "stream"), (Stroke(width=0.35, dash=(0, 0.9), rounded=True),), 250_000),
    _Detail("byggnader", ("building", "house"), (Stroke(),), 7500),
    _Detail("sidospår", ("siding",), (Stroke(), _CROSSTIES), 7500),
    _Detail("småvägar och leder", ("lane", "track", "trail", "pier"), (Stroke(),)),
)


class FaxGround(NamedTuple):
    layers: list[Layer]
    kinds: set[str]  # those that are drawn
    left_out: list[str]


def fax_layers(scene: Scene) -> FaxGround:
    left, bottom, right, top = scene.view.frame
    area = (right - left) * (top - bottom)
    water = _large_enough(scene.shapes(*WATER))
    waves = _waves(water, scene.view.frame)
    ground = FaxGround([*water_layers(water, WHITE, Stroke(width=0.35)), Layer(waves, Stroke())], {*WATER}, [])
    shore = shapely.clip_by_rect(shapely.boundary(water), *scene.view.frame)
    # However long the shore is, the main roads must have room.
    room = max(area * _LINE_PER_AREA - _length(shore) - _length(waves), area * _LINE_PER_AREA / 3)
    for detail in _DETAILS:
        groups = [shapes for kind in detail.kinds if len(shapes := _as_lines(scene, kind))]
        needed = sum(map(_length, groups)) * (1.4 if _CROSSTIES in detail.strokes else 1)
        if groups and (needed > room or scene.view.scale > detail.shown_to):
            ground.left_out.append(detail.name)
        else:
            room -= needed
            ground.kinds.update(detail.kinds)
            ground.layers.extend(Layer(shapes, stroke) for shapes in groups for stroke in detail.strokes)
    return ground


def _as_lines(scene: Scene, kind: str) -> Any:
    shapes = np.concatenate([scene.shapes(kind, level=0), scene.shapes(kind, level=1)])
    if not len(shapes):
        return shapes
    ways: tuple[Callable[[Any], Any], ...] = (lambda points: squares(points, 0.6), joined, lambda areas: areas)
    return ways[shapely.get_dimensions(shapes[0])](shapes)


def _length(shapes: Any) -> float:
    return float(shapely.length(shapes).sum())


def _large_enough(water: Any) -> Any:
    return water[shapely.area(water) >= _LEAST_WATER_MM2]


def _waves(water: Any, frame: tuple[float, float, float, float]) -> Any:
    """Short level strokes in staggered rows over the water: close in a pond, sparse on a sheet full of sea."""
    left, bottom, right, top = frame
    most = (right - left) * (top - bottom) * _WAVES_PER_AREA
    spacing = max(_LEAST_WAVE_SPACING, math.sqrt(shapely.area(water).sum() / most))
    x, y = np.meshgrid(np.arange(left, right, spacing * 1.4), np.arange(bottom + 1, top, spacing / 1.4))
    x[::2] += spacing * 0.7
    middles = shapely.points(x.ravel(), y.ravel())
    wet, chosen = shapely.STRtree(middles).query(water, predicate="contains")
    missed = np.delete(water, wet)
    points = shapely.get_coordinates([*middles[np.unique(chosen)], *shapely.point_on_surface(missed)])
    half = np.array([min(spacing * 0.2, 1), 0])
    return shapely.linestrings(np.stack([points - half, points + half], axis=1))
