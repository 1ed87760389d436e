"""Reads a wind as it is reported: where it comes from, and its speed in metres a second."""

import re
from typing import NamedTuple

from lagesplot.coords.geodesy import COMPASS
from lagesplot.text import fold

_WORDS = {"nord": "n", "norr": "n", "north": "n", "syd": "s", "south": "s", "ost": "o", "east": "o", "vast": "v"}
_WORDS |= {"west": "v", "lig": "", "e": "o", "w": "v"}
_NO_DIRECTION = ("vaxlande", "vxl", "vrb", "lugnt", "stiltje", "vindstilla")
_SPEED = r"\d{1,2}(?:[.,]\d)?(?: ?[-–] ?\d{1,2})?"


class Wind(NamedTuple):
    text: str
    from_deg: float | None
    understood: bool


def read_wind(typed: str) -> Wind:
    """`SV 8`, `S-SW 15 m/s`, `sydväst 8-10`, `8 m/s från SV` or `225° 8`. The text stays as typed."""
    plain = fold(typed.replace("º", "°"))
    text = f"{typed} m/s" if re.fullmatch(rf"(?:\D+|\d{{3}}°? ){_SPEED}", plain) else typed
    if not plain or plain.startswith(_NO_DIRECTION):
        return Wind(text, None, understood=True)
    if degrees := re.match(r"(\d{1,3}) ?(?:°|grader)|(\d{3})[ /]\d", plain):
        direction = float(degrees[1] or degrees[2])
        return Wind(text, direction % 360, True) if direction <= 360 else Wind(text, None, False)
    named = re.match(rf"(?:{_SPEED} ?(?:m/s)? ?)?(?:fran )?([a-z]+)(?: ?[-–/] ?([a-z]+))?", plain)
    points = [_compass_degrees(word) for word in named.groups() if word] if named else [None]
    first, last = points[0], points[-1]
    if first is None or last is None:
        return Wind(text, None, understood=False)
    turn = (last - first + 180) % 360 - 180
    return Wind(text, (first + turn / 2) % 360, True) if abs(turn) <= 90 else Wind(text, None, False)


def _compass_degrees(word: str) -> float | None:
    return COMPASS.get(re.sub("|".join(_WORDS), lambda match: _WORDS[match[0]], word).upper())
