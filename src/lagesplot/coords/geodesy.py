"""Bearings and distances on the WGS 84 ellipsoid."""

from functools import cache
from typing import TYPE_CHECKING

from lagesplot.coords.shapes import LatLon

if TYPE_CHECKING:
    from pyproj import Geod

NAUTICAL_MILE_M = 1852
DEGREE_M = 60 * NAUTICAL_MILE_M  # of latitude, near enough to tell how precise a figure is

_POINTS = ("N", "NNO", "NO", "ONO", "O", "OSO", "SO", "SSO", "S", "SSV", "SV", "VSV", "V", "VNV", "NV", "NNV")
COMPASS = {point: 22.5 * index for index, point in enumerate(_POINTS)}


@cache
def ellipsoid() -> "Geod":
    from pyproj import Geod

    return Geod(ellps="WGS84")


def bearing_and_distance(a: LatLon, b: LatLon) -> tuple[float, float]:
    """The true bearing in degrees at `a`, and the metres along the geodesic to `b`."""
    bearing, _back, metres = ellipsoid().inv(a[1], a[0], b[1], b[0])
    return (bearing + 360) % 360 if metres else 0.0, metres


def distance_m(a: LatLon, b: LatLon) -> float:
    return bearing_and_distance(a, b)[1]


def destination(start: LatLon, bearing_deg: float, metres: float) -> LatLon:
    lon, lat, _back = ellipsoid().fwd(start[1], start[0], bearing_deg, metres)
    return lat, lon


def compass_point(degrees: float) -> str:
    """The nearest of the sixteen Swedish points."""
    return _POINTS[round(degrees / 22.5) % 16]
