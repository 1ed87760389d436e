"""Any other system that has an EPSG code."""

import math
from functools import cache

from pyproj import CRS
from pyproj.exceptions import ProjError

from lagesplot.coords import degrees
from lagesplot.coords.grids import transformer
from lagesplot.coords.halves import Half
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.coords.squares import OutOfReachError
from lagesplot.coords.systems import EPSG
from lagesplot.errors import InputError
from lagesplot.i18n import _

_WGS84 = 4326
_MARGIN_DEG = 6  # grids are often used well outside their stated area


def read(first: Half, second: Half, system: str) -> Position:
    """Unmarked figures come in the system's own order, unless only the other order lies in its area."""
    crs = find_crs(system)
    if not crs.is_geographic and not (first.plain and second.plain):
        raise InputError(_("{system} is written as two plain figures.").format(system=system))
    if first.direction or second.direction:
        if (first.direction == "north" or second.direction == "east") != _north_first(crs):
            first, second = second, first
    elif first.axis == "y":
        first, second = second, first
    step = degrees.step_m(first) if crs.is_geographic else 10.0 ** -min(first.decimals, 6)
    figures = degrees.angle(first), degrees.angle(second)
    swapped = (_("The two figures were swapped, since only that lies within {system}.").format(system=system),)
    for (one, other), warnings in ((figures, ()), (figures[::-1], swapped)):
        point = transformer(_WGS84, _code(system)).transform(one, other, direction="INVERSE")
        if _reaches(crs, point):
            return Position(*point, system=system, precision_m=step, warnings=warnings)
    raise InputError(_("The figures lie outside {system} ({name}).").format(system=system, name=crs.name))


def write(point: LatLon, system: str) -> str:
    crs = find_crs(system)
    first, second = transformer(_WGS84, _code(system)).transform(*point)
    if not (_reaches(crs, point) and math.isfinite(first + second)):
        raise OutOfReachError(_("{system} ({name}) does not reach this position.").format(system=system, name=crs.name))
    north, east = (first, second) if _north_first(crs) else (second, first)
    if crs.is_geographic:
        return degrees.write_decimal((north, east))
    return f"{'S' if north < 0 else 'N'} {abs(north):.0f} {'W' if east < 0 else 'E'} {abs(east):.0f}"


@cache
def find_crs(system: str) -> CRS:
    try:
        crs = CRS.from_epsg(_code(system))
        transformer(_WGS84, _code(system))
    except ProjError as error:
        raise InputError(_("{system} is not a known coordinate system.").format(system=system)) from error
    if not (crs.is_projected or crs.is_geographic):
        raise InputError(_("{system} ({name}) is not a system for maps.").format(system=system, name=crs.name))
    return crs


def _code(system: str) -> int:
    return int(system.removeprefix(EPSG))


def _north_first(crs: CRS) -> bool:
    return crs.axis_info[0].name.lower().startswith(("north", "south", "geodetic lat"))


def _reaches(crs: CRS, point: LatLon) -> bool:
    lat, lon = point
    west, south, east, north = crs.area_of_use.bounds if crs.area_of_use else (-180, -90, 180, 90)
    if not (abs(lat) <= 90 and abs(lon) <= 180 and south - _MARGIN_DEG <= lat <= north + _MARGIN_DEG):
        return False
    return (lon - west + _MARGIN_DEG) % 360 <= ((east - west) % 360 or 360) + 2 * _MARGIN_DEG
