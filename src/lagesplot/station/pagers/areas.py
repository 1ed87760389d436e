"""The ground that transmitters cover, as shapely geometry in longitude and latitude."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.coords.geometry import area_m2, from_geometry, to_geometry
from lagesplot.coords.shapes import Circle, LatLon
from lagesplot.station.pagers.sites import RINGS_M, STATION, TRANSMITTER, Site, of_type

_SLIVER_KM2 = 0.001  # what is left between two circles that all but coincide


@dataclass(frozen=True)
class Zones:
    covered: BaseGeometry
    marginal: BaseGeometry  # without what is covered


@dataclass(frozen=True)
class Gap:
    """The part of a station's ring that its brigade's transmitters do not reach even marginally."""

    station: Site
    force: str  # a key of RINGS_M
    area: BaseGeometry
    km2: float
    marginal_km2: float
    ring_km2: float


def zones_of(sites: Sequence[Site]) -> Zones:
    transmitters = of_type(sites, TRANSMITTER)
    covered = shapely.union_all([_disc(site.position.latlon, site.reach.covered_m) for site in transmitters])
    reached = shapely.union_all([_disc(site.position.latlon, site.reach.marginal_m) for site in transmitters])
    return Zones(covered, _without_slivers(reached.difference(covered)))


def gaps_of(sites: Sequence[Site]) -> list[Gap]:
    """One for each ring of each station, also where nothing is missing."""
    stations = of_type(sites, STATION)
    brigades = {station.brigade for station in stations}
    zones = {brigade: zones_of([site for site in sites if site.serves(brigade)]) for brigade in brigades}
    return [_gap(station, force, zones[station.brigade]) for station in stations for force in RINGS_M]


def km2(area: BaseGeometry) -> float:
    return 0.0 if area.is_empty else area_m2(from_geometry(area)) / 1e6


def _gap(station: Site, force: str, zones: Zones) -> Gap:
    ring = _disc(station.position.latlon, RINGS_M[force])
    missing = _without_slivers(ring.difference(zones.covered).difference(zones.marginal))
    marginal = _without_slivers(ring.intersection(zones.marginal))
    return Gap(station, force, missing, km2(missing), km2(marginal), km2(ring))


@lru_cache(maxsize=4096)
def _disc(center: LatLon, radius_m: float) -> BaseGeometry:
    return to_geometry(Circle(center, radius_m))


def _without_slivers(area: BaseGeometry) -> BaseGeometry:
    polygons = (part for part in shapely.get_parts(area) if isinstance(part, shapely.Polygon))
    return shapely.MultiPolygon([part for part in polygons if km2(part) >= _SLIVER_KM2])
