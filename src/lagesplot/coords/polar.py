"""Bearing and distance from a known position: `Bäring 340° 3,2 M från Ledfyren`, `5 mm NO Stora Berg`."""

import math
import re
from collections.abc import Callable
from typing import NamedTuple

from lagesplot.coords.context import Context
from lagesplot.coords.distances import FIGURE, UNIT, to_float, to_metres
from lagesplot.coords.geodesy import COMPASS, NAUTICAL_MILE_M, bearing_and_distance, destination
from lagesplot.coords.grids import RT90
from lagesplot.coords.planar import grid_figures
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import fold, quote, swedish_number

_FEWEST_METRES = 20
_FARTHEST_M = 2_000_000
_DISTANCE = (
    rf"(?:(?:ca|cirka|avstånd|avst|distans|dist|distance)[.:]? ?)?(?P<figure>{FIGURE}) ?(?P<unit>mm|cm|{UNIT})\b"
)
_BEARING_WORD = r"(?:i |på )?(?:b[äa]ring|bearing|riktning|brg|b)[.:]? ?"
_BEARING = r"(?P<bearing>[0-9]{1,3}(?:[.,][0-9]{1,3})?)(?: ?(?:°|grader|degrees))?"
_THOUSANDS = r"[0-9]{1,3} [0-9]{3} ?m"  # `2 500 m från` has no bearing
_ORIGIN = r"(?P<origin>.+)"
_FROM = rf",? (?:fr[åa]n|fr\.?|from|ifrån) {_ORIGIN}"
_FORMS = (
    rf"(?:{_BEARING_WORD}|(?!{_THOUSANDS})){_BEARING}(?:[,/]? |(?<=°)/?){_DISTANCE}{_FROM}",
    rf"{_DISTANCE},? (?:i |på )?(?:{_BEARING_WORD})?{_BEARING}{_FROM}",
    rf"{_DISTANCE} (?:rakt )?(?P<point>[a-zåäö-]{{1,16}})\.? (?:(?:om|fr[åa]n|av|of|from) )?{_ORIGIN}",
)
_HAS_DISTANCE = re.compile(r"[0-9] ?(?:[ckmn]?m\b|kilom|met|distansm|sjömil|naut)", re.IGNORECASE)
_SPOKEN = {"n": "north|nord|norr", "s": "south|syd|soder", "v": "vaster|west|vast|w", "o": "oster|east|ost|e"}


class Fix(NamedTuple):
    origin: Position
    position: Position


def read(text: str, context: Context, read_origin: Callable[[str], Position | None]) -> Fix | None:
    if not _HAS_DISTANCE.search(text, 0, 60):
        return None
    match = next((match for form in _FORMS if (match := re.fullmatch(form, text, re.IGNORECASE))), None)
    bearing = _bearing(match) if match else None
    if not match or bearing is None:
        return None
    if bearing > 360:
        raise InputError(_("A bearing lies between 0 and 360, as in Bäring 340° 3,2 M från Ledfyren."))
    on_map = match["unit"].lower() in ("mm", "cm")
    metres = _on_the_ground(match, context.map_scale) if on_map else _metres(match["figure"], match["unit"])
    if metres > _FARTHEST_M:
        raise InputError(_("The distance is over {limit} km.").format(limit=_FARTHEST_M // 1000))
    origin = read_origin(match["origin"])
    if origin is None:
        raise _unknown(match["origin"])
    move = _along_grid if on_map else destination
    return Fix(origin, Position(*move(origin.latlon, bearing, metres), system="polar", warnings=origin.warnings))


def compass_bearing(word: str) -> float | None:
    """Of `NO`, `NE` or `nordost`."""
    point = fold(word).replace("-", "")
    for letter, spoken in _SPOKEN.items():
        point = re.sub(spoken, letter.upper(), point)
    return COMPASS.get(point.upper())


def _bearing(match: re.Match[str]) -> float | None:
    return compass_bearing(match["point"]) if "point" in match.groupdict() else to_float(match["bearing"])


def _metres(figure: str, unit: str) -> float:
    metres = to_metres(figure, unit)
    if unit == "m" and metres < _FEWEST_METRES:
        message = _("{figure} m is very short. Write {figure} M for nautical miles, or {figure} meter if it is meant.")
        raise InputError(message.format(figure=figure))
    return metres


def _on_the_ground(match: re.Match[str], map_scale: int | None) -> float:
    if not map_scale:
        raise InputError(_("Millimetres on a map need the map's scale. Give it, as in --map-scale 50000."))
    return to_float(match["figure"]) * map_scale / (100 if match["unit"].lower() == "cm" else 1000)


def _along_grid(start: LatLon, bearing: float, metres: float) -> LatLon:
    """A ruler on the map follows grid north."""
    north, east = grid_figures(start, RT90)
    angle = math.radians(bearing)
    return RT90.to_latlon(north + metres * math.cos(angle), east + metres * math.sin(angle))


def _unknown(origin: str) -> InputError:
    if re.match(r"\w{1,2} i ", origin):
        message = _(
            "Where a letter is printed differs between maps. Find it on the caller's map and save it first: "
            "lagesplot place add {name} POSITION"
        )
    else:
        message = _(
            "{name} is neither a position nor a known place. Save it first: lagesplot place add {name} POSITION"
        )
    return InputError(message.format(name=quote(origin)))


def write(point: LatLon, origin: LatLon, origin_name: str) -> str:
    """In nautical miles as at sea, or in metres where tenths of a mile would be too coarse."""
    bearing, metres = bearing_and_distance(origin, point)
    miles = round(metres / NAUTICAL_MILE_M, 1)
    if metres < NAUTICAL_MILE_M / 2:
        distance = f"{metres:.0f} {'m' if round(metres) >= _FEWEST_METRES else 'meter'}"
    else:
        distance = f"{swedish_number(miles, 1)} {'M' if miles <= 60 else 'nm'}"
    return f"Bäring {round(bearing) % 360:03}° {distance} från {origin_name}"
