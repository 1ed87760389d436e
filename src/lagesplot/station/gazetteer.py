"""Names to positions and back: the station's own places first, then the names on its maps."""

from typing import TYPE_CHECKING

from lagesplot.coords.geodesy import bearing_and_distance, compass_point, distance_m
from lagesplot.coords.grids import RT90
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.coords.sheets import sheet_name
from lagesplot.errors import InputError
from lagesplot.i18n import _, number
from lagesplot.station.places import nearest_saved_place, saved_place
from lagesplot.text import quote, swedish_number

if TYPE_CHECKING:
    from lagesplot.station.basemaps.names import Named

_CLEARLY_NEARER = 3  # times
_NEAR_M = 100_000
_SAME_TOWN_M = 3000
_AT_THE_PLACE_M = 50
_FARTHEST_M = 150_000
_MOST_LISTED = 6


def find_place(name: str, near: Position | None) -> Position | None:
    if saved := saved_place(name):
        return saved.position
    from lagesplot.station.basemaps.names import named

    found = named(name) if name.isprintable() and any(map(str.isalpha, name)) else []
    if not found:
        return None
    found = [entry for entry in found if entry.name.casefold() == name.casefold()] or found
    chosen = _choose(found, near, name)
    warnings = []
    if len(found) > 1:
        message = _("{count} places are called {name}. The one at {place} was taken.")
        warnings.append(message.format(count=len(found), name=chosen.name, place=_whereabouts(chosen)))
    message = _("{name} is a name on the map. It stands for about the middle, and may be a kilometre off.")
    warnings.append(message.format(name=chosen.name))
    return Position(chosen.lat, chosen.lon, text=name, system="place", warnings=tuple(warnings))


def describe(position: Position) -> str | None:
    """From the nearest named place, in Swedish: `2,3 km NO Urshult`. None if there is no place for miles."""
    from lagesplot.station.basemaps.names import nearest_place

    landmarks = []
    if saved := nearest_saved_place(*position.latlon):
        landmarks.append((saved.name, saved.position.latlon))
    if settlement := nearest_place(*position.latlon):
        landmarks.append((settlement.name, (settlement.lat, settlement.lon)))
    described = [_from_landmark(name, point, position.latlon) for name, point in landmarks]
    metres, words = min(described, default=(_FARTHEST_M, ""))
    return words if metres < _FARTHEST_M else None


def _from_landmark(name: str, landmark: LatLon, point: LatLon) -> tuple[float, str]:
    bearing, metres = bearing_and_distance(landmark, point)
    if metres < _AT_THE_PLACE_M:
        return metres, f"vid {name}"
    short = round(metres, -1) < 1000
    distance = f"{round(metres, -1):.0f} m" if short else f"{swedish_number(metres / 1000, int(metres < 9950))} km"
    return metres, f"{distance} {compass_point(bearing)} {name}"


def _choose(found: list["Named"], near: Position | None, name: str) -> "Named":
    from lagesplot.station.basemaps.names import SETTLEMENTS

    # A town's railway station or harbour often bears its name.
    towns = [entry for entry in found if entry.kind in SETTLEMENTS]
    found = towns + [
        entry
        for entry in found
        if entry.kind not in SETTLEMENTS and all(_metres(entry, (town.lat, town.lon)) > _SAME_TOWN_M for town in towns)
    ]
    if len(found) == 1:
        return found[0]
    if near:
        found.sort(key=lambda entry: _metres(entry, near.latlon))
        first, second = (_metres(entry, near.latlon) for entry in found[:2])
        if first < _NEAR_M and first * _CLEARLY_NEARER < second:
            return found[0]
    message = _("{count} places are called {name}: {places}. Give the figures of the one that is meant.")
    places = "; ".join(map(_whereabouts, found[:_MOST_LISTED])) + (" …" if len(found) > _MOST_LISTED else "")
    raise InputError(message.format(count=number(len(found)), name=quote(name), places=places))


def _whereabouts(entry: "Named") -> str:
    north, east = RT90.to_grid(entry.lat, entry.lon)
    sheet = sheet_name(north, east) if RT90.reaches(north, east) else None
    return f"{entry.lat:.5f}, {entry.lon:.5f}" + (f" ({sheet})" if sheet else "")


def _metres(entry: "Named", point: LatLon) -> float:
    return distance_m((entry.lat, entry.lon), point)
