"""Where one more transmitter would reach the most of those who are missed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import Proj

from lagesplot.coords.shapes import Position
from lagesplot.station.pagers.people import Person, Standing
from lagesplot.text import fold

Floats = NDArray[np.float64]

_TIE_BREAK = 1e-6  # of two sites that reach as many, the one with more who have no coverage at all
_SPARE_M = 0.5  # keeps those on the very edge inside, whatever the rounding


@dataclass(frozen=True)
class Suggestion:
    position: Position
    radius_m: float
    reaches: tuple[Person, ...]


def suggest_site(standings: Sequence[Standing], radius_m: float) -> Suggestion | None:
    """A transmitter pages one brigade, so each brigade's people are tried by themselves."""
    missed = [standing for standing in standings if standing.coverage != "covered"]
    brigades = [fold(standing.person.brigade) for standing in missed]
    groups = (
        [standing for standing, brigade in zip(missed, brigades, strict=True) if brigade in (chosen, "")]
        for chosen in dict.fromkeys(brigades)
    )
    found = [_best_for(group, radius_m) for group in groups]
    return max(found, key=lambda pair: pair[0])[1] if found else None


def _best_for(missed: Sequence[Standing], radius_m: float) -> tuple[float, Suggestion]:
    lats, lons = np.array([standing.person.home.latlon for standing in missed]).T
    plane = Proj(proj="aeqd", lat_0=np.median(lats), lon_0=np.median(lons), ellps="WGS84")
    points = np.column_stack(plane(lons, lats))
    weights = np.array([1 + _TIE_BREAK * (standing.coverage == "none") for standing in missed])
    circles = (_fullest_circle(pivot, points, weights, radius_m - _SPARE_M) for pivot in points)
    weight, center = max(circles, key=lambda circle: circle[0])
    inside = np.hypot(*(points - center).T) <= radius_m
    # The middle of those reached leaves them all the most to spare.
    middle = shapely.minimum_bounding_circle(shapely.MultiPoint(np.unique(points[inside], axis=0))).centroid
    lon, lat = plane(middle.x, middle.y, inverse=True)
    reached = tuple(standing.person for standing, is_inside in zip(missed, inside, strict=True) if is_inside)
    return weight, Suggestion(Position(lat, lon), radius_m, reached)


def _fullest_circle(pivot: Floats, points: Floats, weights: Floats, radius: float) -> tuple[float, Floats]:
    """Turn a circle about a point on its edge, and give the most weight that it holds, with its centre then.

    Some best circle always has a point on its edge, so trying each point as the pivot finds the true maximum.
    """
    offsets = points - pivot
    distances = np.hypot(*offsets.T)
    at_pivot = float(weights[distances == 0].sum())
    near = (distances > 0) & (distances <= 2 * radius)
    if not near.any():
        return at_pivot, pivot
    half_arcs = np.arccos(distances[near] / (2 * radius))
    bearings = np.arctan2(offsets[near, 1], offsets[near, 0])
    enters, leaves = (bearings - half_arcs) % (2 * np.pi), (bearings + half_arcs) % (2 * np.pi)
    angles, changes = np.concatenate([enters, leaves]), np.concatenate([weights[near], -weights[near]])
    order = np.argsort(angles, kind="stable")
    held = weights[near][enters > leaves].sum() + np.cumsum(changes[order])
    angle = angles[order[held.argmax()]]
    return at_pivot + float(held.max()), pivot + radius * np.array([np.cos(angle), np.sin(angle)])
