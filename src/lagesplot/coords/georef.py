"""GEOREF: two letters for the 15° square, two for the degree square, then minutes east and north."""

import math
import re

from lagesplot.coords.context import Context
from lagesplot.coords.geodesy import NAUTICAL_MILE_M, distance_m
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.coords.squares import choose_step, split_figures
from lagesplot.coords.sweden import by_sweden
from lagesplot.errors import InputError
from lagesplot.i18n import _

EXAMPLE = "NLQA3515"
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"
_SWEDISH_SQUARES = ("NK", "NL", "PK", "PL")
_STEPS_M = (18_520, 1852, 185.2, 18.52, 1.852)
_PARTS = 60_000  # thousandths of a minute in a degree
_NEAR_M = 300_000
_DOUBTFUL_M = 100_000
_REFERENCE = (
    r"(?ia)(?:\( ?(?P<bracketed>[A-Z]{2}) ?\)|(?P<large>[A-Z]{2}))? ?"
    r"(?P<small>[A-Z]{2}) ?(?P<figures>[0-9][0-9 ]{1,13})"
)


def read(text: str, context: Context) -> Position | None:
    match = re.fullmatch(_REFERENCE, text)
    if not match:
        return None
    large, small = (match["bracketed"] or match["large"] or "").upper(), match["small"].upper()
    if context.system != "georef" and large not in _SWEDISH_SQUARES and not _looks_like_code(match, large + small):
        return None
    if not _exists(large or "NL", small):
        message = _("GEOREF has no square {letters}; I and O are never used. Write as in {example}.")
        raise InputError(message.format(letters=large + small, example=EXAMPLE))
    east, north = split_figures(match["figures"], EXAMPLE)
    if max(east[0], north[0]) > "5":
        raise InputError(_("GEOREF's minutes must be under 60, as in {example}.").format(example=EXAMPLE))
    minutes = 10.0 ** (2 - len(east))
    offset = int(north) * minutes / 60, int(east) * minutes / 60
    warnings: tuple[str, ...] = ()
    if not large:
        large = _large_square(small, offset, context.near)
        if not context.near:
            warnings = (_("The square {large} was assumed, as the only one by Sweden.").format(large=large),)
        elif distance_m(context.near.latlon, _corner(large, small, offset)) > _DOUBTFUL_M:
            message = _("As GEOREF this lies far away. If it is MGRS, begin with its zone, as in 33V VC 789 783.")
            warnings = (message,)
    point = _corner(large, small, offset)
    if context.system != "georef" and text[:4].istitle() and not by_sweden(*point):
        return None
    return Position(*point, system="georef", precision_m=round(minutes * NAUTICAL_MILE_M, 6), warnings=warnings)


def _looks_like_code(match: re.Match[str], letters: str) -> bool:
    """`Hall 12` and `HALL 12` would be squares in Antarctica."""
    spaced_pair = len(match["figures"]) < 4 and " " in match.string
    return _exists(letters[:-2] or "NL", letters[-2:]) and not spaced_pair


def _exists(large: str, small: str) -> bool:
    return large[0] in _LETTERS and large[1] in _LETTERS[:12] and all(letter in _LETTERS[:15] for letter in small)


def _corner(large: str, small: str, offset: LatLon) -> LatLon:
    lon, lat = (15 * _LETTERS.index(large[axis]) + _LETTERS.index(small[axis]) for axis in (0, 1))
    return lat - 90 + offset[0], lon - 180 + offset[1]


def _large_square(small: str, offset: LatLon, near: Position | None) -> str:
    if near:
        squares = [east + north for east in _LETTERS for north in _LETTERS[:12]]
        metres, best = min((distance_m(near.latlon, _corner(large, small, offset)), large) for large in squares)
        if metres < _NEAR_M or by_sweden(*_corner(best, small, offset)):
            return best
    swedish = [large for large in _SWEDISH_SQUARES if by_sweden(*_corner(large, small, offset))]
    if len(swedish) == 1 and not near:
        return swedish[0]
    message = _("The first two letters of this GEOREF cannot be told. Write them out: {choices}.")
    raise InputError(message.format(choices=", ".join(large + small for large in swedish or _SWEDISH_SQUARES)))


def write(point: LatLon, precision_m: float | None) -> str:
    digits = 1 + choose_step(_STEPS_M, precision_m)
    east = math.floor((point[1] + 180) * _PARTS + 1e-4) % (360 * _PARTS)
    north = min(math.floor((point[0] + 90) * _PARTS + 1e-4), 180 * _PARTS - 1)
    large = "".join(_LETTERS[parts // _PARTS // 15] for parts in (east, north))
    small = "".join(_LETTERS[parts // _PARTS % 15] for parts in (east, north))
    return large + small + "".join(f"{parts % _PARTS:05}"[:digits] for parts in (east, north))
