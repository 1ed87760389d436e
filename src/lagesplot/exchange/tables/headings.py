"""What a column's name says about the positions in it."""

import re
from typing import NamedTuple

from lagesplot.text import fold

_ROLES = {
    word: role
    for role, words in {
        "Lat": "lat latitud latitude breddgrad n nord norr north northing nordlig",
        "Lon": "lon long lng longitud longitude langdgrad e o ost oster east easting ostlig",
        "X": "x",
        "Y": "y",
        "whole": "position pos koordinat koordinater coordinate coordinates coord coords lage location where wkt "
        "latlon latlong latlng gps mgrs georef utm rubin rt wgs sweref",
    }.items()
    for word in words.split()
}
_WORDS = re.compile(r"[a-z]+?(?=koord|coord)|[a-z]+|[0-9]+")
PARTNERS = {"Lat": "Lon", "X": "Y"}


class Heading(NamedTuple):
    role: str  # Lat, Lon, X or Y for a half, as a position marks it; `whole`; or empty
    rest: tuple[str, ...]  # the other words, which two halves of one position share


def read_heading(name: str) -> Heading:
    words = _WORDS.findall(fold(name[:80]))
    halves = {_ROLES[word] for word in words if word in _ROLES} - {"whole"}
    # In `X (nord)` the direction says more than the letter.
    directions = halves & {"Lat", "Lon"} or halves
    if len(directions) == 1:
        return Heading(directions.pop(), tuple(word for word in words if _ROLES.get(word, "whole") == "whole"))
    return Heading("whole" if halves or any(word in _ROLES for word in words) else "", tuple(words))
