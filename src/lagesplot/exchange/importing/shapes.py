"""A feature's geometry as the shape that its symbol wants."""

import json
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from lagesplot.coords.geometry import check_shape, from_geometry, to_geometry
from lagesplot.coords.shapes import Circle, Position, Rectangle, Shape, Wedge, kind_of
from lagesplot.coords.write import SYSTEMS
from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Feature
from lagesplot.exchange.gis.outlines import repaired, simple_parts
from lagesplot.exchange.gis.own import is_own
from lagesplot.exchange.importing import remarks
from lagesplot.exchange.importing.remarks import Remarks
from lagesplot.symbols.catalogue import Symbol

_SAME_PLACE_DEG = 1e-6  # a GIS may have rounded the figures


def shape_of(feature: Feature, symbol: Symbol, told: Remarks) -> Shape:
    own = is_own(feature.properties)
    shape = (_parameters(feature) if own else None) or feature.exact or from_geometry(feature.geometry)
    kind = kind_of(shape)
    if kind == "area" and "area" not in symbol.geometry and "line" in symbol.geometry:
        told.add(remarks.OUTLINED, feature.title)
        return from_geometry(feature.geometry.boundary)
    if kind != "line" or "area" not in symbol.geometry:
        return shape
    if not _is_closed(feature.geometry):
        # A track walked round a fire never ends exactly where it began.
        points = shapely.get_coordinates(feature.geometry)
        if "line" in symbol.geometry or len(np.unique(points, axis=0)) < 3:
            return shape
        told.add(remarks.JOINED, feature.title)
        return from_geometry(_enclosed([shapely.Polygon(points)], feature, told))
    was_area = own and feature.may_be_area and feature.properties.get("kind") == "area"
    # A track that crosses itself was more likely walked than drawn round something.
    looks_like_area = not own and feature.may_be_area and _rings_are_simple(feature.geometry)
    if was_area or looks_like_area or "line" not in symbol.geometry:
        if not own:
            told.add(remarks.CLOSED, feature.title)
        rings = [shapely.Polygon(line.coords) for line in simple_parts(feature.geometry)]
        return from_geometry(_enclosed(rings, feature, told))
    return shape


def _is_closed(lines: BaseGeometry) -> bool:
    return all(line.is_closed and len(set(line.coords)) > 2 for line in simple_parts(lines))


def _rings_are_simple(lines: BaseGeometry) -> bool:
    return all(line.is_simple for line in simple_parts(lines))


def _enclosed(rings: list[BaseGeometry], feature: Feature, told: Remarks) -> BaseGeometry:
    """A ring inside another is a hole."""
    if not all(ring.is_valid for ring in rings):
        rings = [repaired(ring) for ring in rings]
        told.add(remarks.REPAIRED, feature.title)
    while len(rings) > 1:  # in pairs, so that many rings do not each meet the whole
        pairs = shapely.symmetric_difference(rings[0:-1:2], rings[1::2])
        rings = [*pairs, *rings[2 * len(pairs) :]]
    return rings[0]


def _parameters(feature: Feature) -> Shape | None:
    """The circle, wedge, rectangle or coarse reference that it was, unless it has since been moved in a GIS."""
    with suppress(InputError, ValueError, TypeError, LookupError, OverflowError, RecursionError, ShapelyError):
        shape = _loaded(json.loads(feature.properties["shape"]))
        if shape is not None:
            check_shape(shape)
            ours, theirs = (shapely.get_coordinates(one) for one in (to_geometry(shape), feature.geometry))
            if len(ours) == len(theirs) and abs(_in_order(ours) - _in_order(theirs)).max() < _SAME_PLACE_DEG:
                return shape
    return None


def _loaded(stored: object) -> Shape | None:
    shape: Shape
    match stored:
        case {"type": "point", "lat": lat, "lon": lon}:
            shape = Position(float(lat), float(lon))
        case {"type": "circle", "center": [lat, lon], "radius_m": radius}:
            shape = Circle((float(lat), float(lon)), float(radius))
        case {"type": "wedge", "center": [lat, lon], "radius_m": radius, "from_deg": start, "to_deg": end}:
            shape = Wedge((float(lat), float(lon)), float(radius), float(start), float(end))
        case {"type": "rectangle", "corner": [lat, lon], "north_m": north, "east_m": east, "grid": str(grid)}:
            shape = Rectangle((float(lat), float(lon)), float(north), float(east), grid)
        case _:
            return None
    match stored:
        case {"system": str(system), "precision_m": int(step) | float(step)} if system in SYSTEMS and 0 < step < 1e7:
            return replace(shape, system=system, precision_m=step)
    return shape


def _in_order(points: NDArray[Any]) -> NDArray[Any]:
    """Each axis sorted, since a ring may have been turned round or begun at another corner."""
    return np.sort(points[:-1] if len(points) > 1 else points, axis=0)
