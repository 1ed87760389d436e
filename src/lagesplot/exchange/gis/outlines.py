"""Builds geometry from what files hold, and mends what cannot be drawn as it stands."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.errors import InputError
from lagesplot.i18n import _

Points = Sequence[tuple[float, float]]

_MOST_TANGLES = 20_000


def line_of(points: Points) -> BaseGeometry:
    """A track that never moved is a point."""
    return shapely.Point(points[0]) if len(set(points)) == 1 else shapely.LineString(points)


def polygon_of(rings: Sequence[Points]) -> BaseGeometry:
    if not rings or not rings[0]:
        return shapely.Polygon()
    if len(set(rings[0])) < 3:
        raise InputError(_("An area needs at least three different corners."))
    return shapely.Polygon(rings[0], [ring for ring in rings[1:] if len(set(ring)) > 2])


def joined(parts: Sequence[BaseGeometry]) -> BaseGeometry:
    return parts[0] if len(parts) == 1 else shapely.GeometryCollection(list(parts))


def simple_parts(geometry: BaseGeometry) -> Iterator[BaseGeometry]:
    if hasattr(geometry, "geoms"):
        for part in geometry.geoms:
            yield from simple_parts(part)
    elif not geometry.is_empty:
        yield geometry


def by_kind(geometry: BaseGeometry) -> list[BaseGeometry]:
    """The areas as one geometry, the lines as one, and each point alone."""
    parts = list(simple_parts(geometry))
    areas = [part for part in parts if isinstance(part, shapely.Polygon)]
    lines = [part for part in parts if isinstance(part, shapely.LineString) and part.length]
    points = [shapely.Point(part.coords[0]) for part in parts if not (isinstance(part, shapely.Polygon) or part.length)]
    groups = ((areas, shapely.MultiPolygon), (lines, shapely.MultiLineString))
    return [group[0] if len(group) == 1 else several(group) for group, several in groups if group] + points


def repaired(area: BaseGeometry) -> BaseGeometry:
    """All the ground that the outline goes round, also where it goes round twice."""
    _check_not_a_scribble(area)
    mended = shapely.make_valid(area, method="structure", keep_collapsed=False)
    if not mended.is_valid:  # GEOS may leave parts that share a side
        mended = shapely.union_all(shapely.get_parts(mended))
    if mended.is_empty:
        raise InputError(_("Its outline encloses nothing."))
    return mended


def _check_not_a_scribble(area: BaseGeometry) -> None:
    """Mending takes time by the number of crossings, which may be the square of the number of corners."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(area))]
    sides = [side for ring in rings for side in shapely.linestrings(np.stack([ring[:-1], ring[1:]], axis=1))]
    tree, tangles = shapely.STRtree(sides), 0
    for start in range(0, len(sides), 50):
        tangles += tree.query(sides[start : start + 50], predicate="crosses").shape[1]
        if tangles > _MOST_TANGLES:
            raise InputError(_("Its outline crosses itself too many times to be repaired."))
