"""Where one more transmitter would reach the most of those who are missed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import Proj

from lagesplot.coords.shapes import Position
from lagesplot.station.pagers.people import Person
from lagesplot.text import fold

Points = NDArray[np.float64]

_SPARE_M = 0.5  # keeps those on the very edge inside, whatever the rounding


@dataclass(frozen=True)
class Suggestion:
    position: Position
    radius_m: float
    reaches: tuple[Person, ...]


def suggest_site(missed: Sequence[Person], radius_m: float) -> Suggestion | None:
    """A transmitter pages one brigade, so each brigade's people are tried by themselves."""
    brigades = [fold(person.brigade) for person in missed]
    groups = (
        [person for person, brigade in zip(missed, brigades, strict=True) if brigade in (chosen, "")]
        for chosen in dict.fromkeys(brigades)
    )
    return max((_best_for(group, radius_m) for group in groups), key=lambda one: len(one.reaches), default=None)


def _best_for(people: Sequence[Person], radius_m: float) -> Suggestion:
    lats, lons = np.array([person.home.latlon for person in people]).T
    plane = Proj(proj="aeqd", lat_0=np.median(lats), lon_0=np.median(lons), ellps="WGS84")
    points = np.column_stack(plane(lons, lats))
    _count, center = max((_fullest_circle(pivot, points, radius_m - _SPARE_M) for pivot in points), key=lambda c: c[0])
    inside = np.hypot(*(points - center).T) <= radius_m
    # The middle of those reached leaves them all the most to spare.
    middle = shapely.minimum_bounding_circle(shapely.MultiPoint(points[inside])).centroid
    lon, lat = plane(middle.x, middle.y, inverse=True)
    reached = tuple(person for person, is_inside in zip(people, inside, strict=True) if is_inside)
    return Suggestion(Position(lat, lon), radius_m, reached)


def _fullest_circle(pivot: Points, points: Points, radius: float) -> tuple[int, Points]:
    """Turn a circle about a point on its edge, and give the most points that it holds, with its centre then.

    Some best circle always has a point on its edge, so trying each point as the pivot finds the true maximum.
    """
    offsets = points - pivot
    distances = np.hypot(*offsets.T)
    at_pivot = int((distances == 0).sum())
    near = (distances > 0) & (distances <= 2 * radius)
    if not near.any():
        return at_pivot, pivot
    half_arcs = np.arccos(distances[near] / (2 * radius))
    enters = (np.arctan2(offsets[near, 1], offsets[near, 0]) - half_arcs) % (2 * np.pi)
    leaves = np.sort(enters + 2 * half_arcs)
    enters = np.sort(enters)
    held = np.arange(1, len(enters) + 1) - np.searchsorted(leaves, enters)
    held += len(leaves) - np.searchsorted(leaves, enters + 2 * np.pi)  # arcs that pass the full turn
    angle = enters[held.argmax()]
    return at_pivot + int(held.max()), pivot + radius * np.array([np.cos(angle), np.sin(angle)])
