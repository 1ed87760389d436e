"""Shapes as shapely geometry in longitude and latitude, and their measures on the ground."""

import math
from collections.abc import Iterable, Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.coords.geodesy import DEGREE_M, destination, ellipsoid
from lagesplot.coords.grids import GRIDS
from lagesplot.coords.shapes import Circle, LatLon, Line, Parts, Polygon, Position, Rectangle, Shape, Wedge, kind_of
from lagesplot.errors import InputError
from lagesplot.i18n import _, number

MOST_VERTICES = 200_000
LARGEST_SIZE_M = 1_000_000  # of a radius or a side
_ARC_STEP_DEG = 2
_SIDE_STEP_M = 2000  # a grid line bends in longitude and latitude


def to_geometry(shape: Shape) -> BaseGeometry:
    if isinstance(shape, Position):
        return shapely.Point(shape.lon, shape.lat)
    if isinstance(shape, Line):
        return shapely.LineString(_swapped(shape.points))
    if isinstance(shape, Parts):
        parts = [to_geometry(part) for part in shape.parts]
        return shapely.MultiLineString(parts) if isinstance(shape.parts[0], Line) else shapely.MultiPolygon(parts)
    if isinstance(shape, Polygon):
        return shapely.Polygon(_swapped(shape.corners), [_swapped(hole) for hole in shape.holes])
    return shapely.Polygon(_swapped(_outline(shape)))


def from_geometry(geometry: BaseGeometry) -> Shape:
    """Heights are dropped. Several points, or parts of different kinds, are not one shape and are refused."""
    if geometry.is_empty:
        raise InputError(_("The shape has no points."))
    if isinstance(geometry, shapely.Point):
        return Position(geometry.y, geometry.x)
    if isinstance(geometry, shapely.LineString):
        return Line(_points(geometry))
    if isinstance(geometry, shapely.Polygon):
        return Polygon(_points(geometry.exterior)[:-1], tuple(_points(hole)[:-1] for hole in geometry.interiors))
    shapes = [from_geometry(part) for part in geometry.geoms if not part.is_empty]
    parts = [part for shape in shapes for part in (shape.parts if isinstance(shape, Parts) else [shape])]
    if len(parts) == 1:
        return parts[0]
    lines = tuple(part for part in parts if isinstance(part, Line))
    polygons = tuple(part for part in parts if isinstance(part, Polygon))
    if len(parts) not in (len(lines), len(polygons)):
        raise InputError(_("Several points, or a mix of points, lines and areas, cannot be one object."))
    return Parts(lines or polygons)


def anchor(shape: Shape) -> Position:
    """The one position that stands for a shape."""
    if isinstance(shape, Position):
        return shape
    if isinstance(shape, Circle | Wedge):
        return Position(*shape.center)
    geometry = to_geometry(shape)
    if kind_of(shape) == "line":
        point = _halfway(geometry)
    else:
        point = geometry.centroid if geometry.contains(geometry.centroid) else geometry.representative_point()
    return Position(point.y, point.x)


def area_m2(shape: Shape) -> float:
    match shape:
        case Circle():
            return math.pi * shape.radius_m**2
        case Wedge():
            return math.pi * shape.radius_m**2 * sweep_deg(shape) / 360
        case Rectangle():
            return shape.north_m * shape.east_m
        case Polygon():
            return _ring_area(shape.corners) - sum(map(_ring_area, shape.holes))
        case Parts():
            return sum(map(area_m2, shape.parts))
    return 0.0


def length_m(shape: Shape) -> float:
    """The length of a line, or the way round an area."""
    match shape:
        case Circle():
            return 2 * math.pi * shape.radius_m
        case Wedge():
            return shape.radius_m * (2 + math.radians(sweep_deg(shape)))
        case Rectangle():
            return 2 * (shape.north_m + shape.east_m)
        case Polygon():
            return sum(_path_length((*ring, ring[0])) for ring in (shape.corners, *shape.holes))
        case Line():
            return _path_length(shape.points)
        case Parts():
            return sum(map(length_m, shape.parts))
    return 0.0


def sweep_deg(wedge: Wedge) -> float:
    return (wedge.to_deg - wedge.from_deg) % 360


def rectangle_corners(rectangle: Rectangle) -> list[LatLon]:
    """Clockwise from the south-west."""
    return [GRIDS[rectangle.grid].to_latlon(*corner) for corner in _grid_corners(rectangle)]


def check_shape(shape: Shape) -> None:
    """Refuse a shape that cannot be drawn or measured."""
    points = _given_points(shape)
    if len(points) > MOST_VERTICES:
        message = _("The shape has {count} points, and the limit is {limit}. Simplify it first.")
        raise InputError(message.format(count=number(len(points)), limit=number(MOST_VERTICES)))
    for lat, lon in points:
        if not (abs(lat) <= 90 and abs(lon) <= 180):
            raise InputError(_("{lat}, {lon} is not a latitude and a longitude.").format(lat=lat, lon=lon))
    if not points:
        raise InputError(_("The shape has no points."))
    for part in shape.parts if isinstance(shape, Parts) else [shape]:
        if isinstance(part, Line) and len(set(part.points)) < 2:
            raise InputError(_("A line needs at least two different positions."))
        if isinstance(part, Polygon):
            _check_polygon(part)
        elif isinstance(part, Rectangle):
            _check_rectangle(part)
        elif isinstance(part, Circle | Wedge):
            _check_round(part)


def _check_polygon(polygon: Polygon) -> None:
    if any(len(set(ring)) < 3 for ring in (polygon.corners, *polygon.holes)):
        raise InputError(_("An area needs at least three different corners."))
    geometry = to_geometry(polygon)
    if not geometry.is_valid:
        raise InputError(_("The outline crosses itself. Give the corners in order around the area."))


def _check_rectangle(rectangle: Rectangle) -> None:
    _check_size(rectangle.north_m)
    _check_size(rectangle.east_m)
    grid = GRIDS.get(rectangle.grid)
    if not grid or not grid.reaches(*grid.to_grid(*rectangle.corner)):
        raise InputError(_("A rectangle lies along a Swedish grid, which does not reach here. Give its corners."))


def _check_round(shape: Circle | Wedge) -> None:
    _check_size(shape.radius_m)
    lat, lon = shape.center
    reach = shape.radius_m / DEGREE_M
    if abs(lat) + reach > 89 or abs(lon) + 1.1 * reach / math.cos(math.radians(abs(lat) + reach)) > 180:
        raise InputError(_("A circle cannot reach over a pole or the 180th meridian."))
    if isinstance(shape, Wedge) and not (0 <= shape.from_deg <= 360 and 0 <= shape.to_deg <= 360 and sweep_deg(shape)):
        raise InputError(_("A wedge needs two different bearings between 0 and 360, as in 020-080."))


def _check_size(metres: float) -> None:
    if not 0.1 <= metres <= LARGEST_SIZE_M:
        message = _("A radius or a side must be more than 0 m and at most {limit} km.")
        raise InputError(message.format(limit=number(LARGEST_SIZE_M / 1000)))


def _given_points(shape: Shape) -> Sequence[LatLon]:
    match shape:
        case Position():
            return [shape.latlon]
        case Line():
            return shape.points
        case Polygon():
            return [point for ring in (shape.corners, *shape.holes) for point in ring]
        case Rectangle():
            return [shape.corner]
        case Parts():
            return [point for part in shape.parts for point in _given_points(part)]
    return [shape.center]


def _outline(shape: Circle | Wedge | Rectangle) -> list[LatLon]:
    if isinstance(shape, Circle):
        return _arc(shape, 0, 360)[:-1]
    if isinstance(shape, Wedge):
        return [shape.center, *_arc(shape, shape.from_deg, sweep_deg(shape))]
    ring = shapely.LinearRing(_grid_corners(shape)).segmentize(_SIDE_STEP_M)
    return [GRIDS[shape.grid].to_latlon(north, east) for north, east in ring.coords[:-1]]


def _arc(shape: Circle | Wedge, start_deg: float, sweep: float) -> list[LatLon]:
    steps = max(math.ceil(sweep / _ARC_STEP_DEG), 1)
    return [destination(shape.center, start_deg + sweep * step / steps, shape.radius_m) for step in range(steps + 1)]


def _grid_corners(rectangle: Rectangle) -> list[tuple[float, float]]:
    south, west = GRIDS[rectangle.grid].to_grid(*rectangle.corner)
    north, east = south + rectangle.north_m, west + rectangle.east_m
    return [(south, west), (north, west), (north, east), (south, east)]


def _halfway(lines: BaseGeometry) -> shapely.Point:
    longest = max(shapely.get_parts(lines), key=lambda line: line.length)
    return longest.interpolate(0.5, normalized=True)


def _ring_area(ring: Sequence[LatLon]) -> float:
    lats, lons = zip(*ring, strict=True)
    return abs(ellipsoid().polygon_area_perimeter(lons, lats)[0])


def _path_length(points: Sequence[LatLon]) -> float:
    lats, lons = zip(*points, strict=True)
    return ellipsoid().line_length(lons, lats)


def _swapped(points: Iterable[Sequence[float]]) -> tuple[tuple[float, float], ...]:
    return tuple((point[1], point[0]) for point in points)


def _points(line: BaseGeometry) -> tuple[LatLon, ...]:
    return _swapped(line.coords)
