"""Water on a fax: as much shore as there is room for, and strokes that tell it from land."""

import math
from typing import Any

import numpy as np
import shapely

from lagesplot.render.ground.scene import Scene, shapes_of
from lagesplot.station.basemaps.features import Feature
from lagesplot.station.basemaps.kinds import WATER

_LEAST_AREAS_MM2 = (0.5, 1, 2, 4, 8, 16)  # of an island or a lake, tried in turn
_WAVES_PER_AREA = 0.008
_LEAST_WAVE_SPACING = 4.5
_WAVE_CELL = np.array([5, 3])  # points across and up, at which a stroke may lie


def thinned_water(scene: Scene, longest_shore: float) -> tuple[list[Feature], bool]:
    """The water without its smallest islands and lakes if the shore is too long, and whether all of them are kept."""
    water = [feature for kind in WATER for feature in scene.features[kind]]
    is_complete = True
    for least in _LEAST_AREAS_MM2:
        if shore_length(water, scene) <= longest_shore:
            break
        water = [_without_islands(feature, least) for feature in water if feature.geometry.area >= least]
        is_complete = False
    return water, is_complete


def shore_length(water: list[Feature], scene: Scene) -> float:
    return float(shapely.length(shapely.clip_by_rect(shapely.boundary(shapes_of(water)), *scene.view.frame)).sum())


def _without_islands(feature: Feature, least: float) -> Feature:
    rings = shapely.get_rings(feature.geometry)
    islands = rings[1:][shapely.area(shapely.polygons(rings[1:])) >= least]
    return feature._replace(geometry=shapely.Polygon(rings[0], list(islands)))


def waves(scene: Scene) -> Any:
    """Short level strokes in staggered rows over the water: close in a pond, sparse on a sheet full of sea."""
    water = scene.shapes(*WATER)
    left, bottom, right, top = scene.view.frame
    most = (right - left) * (top - bottom) * _WAVES_PER_AREA
    spacing = max(_LEAST_WAVE_SPACING, math.sqrt(shapely.area(water).sum() / most))
    step = np.array([spacing * 1.4, spacing / 1.4]) / _WAVE_CELL
    candidates = np.dstack(np.meshgrid(np.arange(left, right, step[0]), np.arange(bottom, top, step[1]))).reshape(-1, 2)
    wet, chosen = shapely.STRtree(shapely.points(candidates)).query(water, predicate="contains")
    # Each cell gets a stroke at its wet point nearest the middle, so that a narrow canal gets its share.
    steps = np.round((candidates[chosen] - (left, bottom)) / step).astype(int)
    steps[:, 0] += steps[:, 1] // _WAVE_CELL[1] % 2 * (_WAVE_CELL[0] // 2)
    order = np.argsort(np.abs(steps % _WAVE_CELL - _WAVE_CELL // 2).sum(axis=1), kind="stable")
    firsts = order[np.unique(steps[order] // _WAVE_CELL, axis=0, return_index=True)[1]]
    ponds = shapely.get_coordinates(shapely.point_on_surface(np.delete(water, wet)))
    points, half = np.concatenate([candidates[chosen[firsts]], ponds]), np.array([0.7, 0])
    return shapely.linestrings(np.stack([points - half, points + half], axis=1))
