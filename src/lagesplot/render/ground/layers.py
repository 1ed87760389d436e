"""Geometries with a style: what both the paper map and the browser's are made from."""

from typing import Any, NamedTuple

import numpy as np
import shapely

from lagesplot.render.drawing import Color, Outline, Ring, Stroke
from lagesplot.station.basemaps.kinds import AREA


class Layer(NamedTuple):
    shapes: Any  # an array of lines, or of polygons, in paper millimetres
    stroke: Stroke | None = None
    fill: Color | None = None
    may_overlap: bool = True  # overlapping polygons must be filled one by one, or they cut holes in each other


def outlines(layer: Layer) -> list[Outline]:
    if shapely.get_dimensions(layer.shapes[0]) != AREA:
        return [Outline(_points(layer.shapes), layer.stroke)]
    rings = _points(shapely.get_rings(layer.shapes), drop_last=True)
    if not (layer.fill and layer.may_overlap):
        return [Outline(rings, layer.stroke, layer.fill, closed=True)]
    ends = np.cumsum(shapely.get_num_interior_rings(layer.shapes) + 1).tolist()
    spans = zip([0, *ends], ends, strict=False)
    return [Outline(rings[start:end], layer.stroke, layer.fill, closed=True) for start, end in spans]


def _points(lines: Any, drop_last: bool = False) -> list[Ring]:
    points = list(zip(*shapely.get_coordinates(lines).T.tolist(), strict=True))
    ends = np.cumsum(shapely.get_num_coordinates(lines)).tolist()
    return [points[start : end - drop_last] for start, end in zip([0, *ends], ends, strict=False)]


def joined(lines: Any) -> Any:
    """The lines with pieces that meet end to end made one, so that dashes run evenly and a name has room."""
    return shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))) if len(lines) > 1 else lines


def squares(points: Any, side: float) -> Any:
    return shapely.buffer(points, side / 2, cap_style="square")


def dots(points: Any, diameter: float) -> Any:
    return shapely.buffer(points, diameter / 2, quad_segs=3)
