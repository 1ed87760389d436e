"""Positions and areas to text."""

from collections.abc import Callable, Sequence
from contextlib import suppress

from lagesplot.coords import degrees, georef, military, planar, rubin, sheetrefs, utm
from lagesplot.coords.geodesy import DEGREE_M, ellipsoid
from lagesplot.coords.grids import GRIDS, RT90
from lagesplot.coords.shapes import Area, Circle, LatLon, Polygon, Position, Rectangle, Wedge
from lagesplot.coords.squares import OutOfReachError
from lagesplot.coords.systems import EVERYDAY, SYSTEMS, find_system, system_name
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import swedish_number

__all__ = ["SYSTEMS", "notations", "square_of", "system_name", "write_area", "write_position"]

_POINTS: dict[str, Callable[[LatLon], str]] = {
    "dd": degrees.write_decimal,
    "dm": degrees.write_minutes,
    "dms": degrees.write_seconds,
    "compact": degrees.write_compact,
    "distress": degrees.write_distress,
    "bessel": degrees.write_bessel,
    "utm": utm.write,
}
_SQUARES: dict[str, Callable[[LatLon, float | None], str]] = {
    "sheet": sheetrefs.write,
    "rubin": rubin.write,
    "georef": georef.write,
}


def write_position(position: Position, system: str, precision_m: float | None = None) -> str:
    """A square is cut to `precision_m`, by default the position's own precision. A point is rounded."""
    system = find_system(system)
    if not (abs(position.lat) <= 90 and abs(position.lon) <= 180):
        raise InputError(
            _("{lat}, {lon} is not a latitude and a longitude.").format(lat=position.lat, lon=position.lon)
        )
    precision_m = precision_m or position.precision_m
    if system in _POINTS:
        return _POINTS[system](position.latlon)
    if system in _SQUARES:
        return _SQUARES[system](position.latlon, precision_m)
    if system in GRIDS:
        return planar.write(position.latlon, GRIDS[system], precision_m)
    if system == "mgrs":
        return military.write(position, precision_m)
    from lagesplot.coords import epsg

    return epsg.write(position.latlon, system)


def notations(
    position: Position, precision_m: float | None = None, systems: Sequence[str] = EVERYDAY
) -> dict[str, str]:
    """The position in each of the systems that reaches it."""
    written = {}
    for system in systems:
        with suppress(OutOfReachError):
            written[system] = write_position(position, system, precision_m)
    return written


def square_of(position: Position) -> Polygon | None:
    """The square that a reference coarser than a metre stands for. None for a point."""
    step, system = position.precision_m, position.system
    if not step or step < 2:
        return None
    if system == "mgrs":
        return Polygon(tuple(military.square(position)))
    sides = ((0, 0), (step, 0), (step, step), (0, step))
    if system == "georef":
        return Polygon(tuple((position.lat + up / DEGREE_M, position.lon + right / DEGREE_M) for up, right in sides))
    grid = RT90 if system in ("sheet", "rubin") else GRIDS.get(system)
    if not grid:
        return None
    north, east = grid.to_grid(*position.latlon)
    return Polygon(tuple(grid.to_latlon(north + up, east + right) for up, right in sides))


def write_area(area: Area, system: str = "rt90") -> str:
    """The handbook's form. A polygon runs clockwise from its westernmost corner; its holes are not written."""
    from lagesplot.coords.figures import grid_along
    from lagesplot.coords.geometry import rectangle_corners

    system = find_system(system)
    # Cutting corners that came from another grid to the input's precision would move and bend the area.
    same_squares = area.system == system or {area.system, system} <= {"rt90", "sheet", "rubin"}
    precision_m = area.precision_m if same_squares else None

    def write(point: LatLon) -> str:
        return write_position(Position(*point), system, precision_m)

    match area:
        case Circle():
            return f"{write(area.center)}, R {_figure(area.radius_m)}"
        case Wedge():
            bearings = "-".join(f"{bearing:05.1f}".removesuffix(".0") for bearing in (area.from_deg, area.to_deg))
            return f"{write(area.center)}, R {_figure(area.radius_m)}, {bearings.replace('.', ',')}"
        case Rectangle() if area.grid == grid_along(system):
            return f"{write(area.corner)}, S {_figure(area.north_m)} x {_figure(area.east_m)}"
    corners = rectangle_corners(area) if isinstance(area, Rectangle) else area.corners
    return "; ".join(map(write, _clockwise_from_west(corners, system)))


def _figure(metres: float) -> str:
    return swedish_number(metres, 1).removesuffix(",0")


def _clockwise_from_west(corners: Sequence[LatLon], system: str) -> list[LatLon]:
    lats, lons = zip(*corners, strict=True)
    ring = list(reversed(corners) if ellipsoid().polygon_area_perimeter(lons, lats)[0] > 0 else corners)
    grid = RT90 if system in ("sheet", "rubin") else GRIDS.get(system)
    figures = [tuple(map(round, grid.to_grid(*point))) if grid and abs(point[1] - 15) < 60 else point for point in ring]
    first = min(range(len(ring)), key=lambda index: (figures[index][1], figures[index][0]))
    return ring[first:] + ring[:first]
