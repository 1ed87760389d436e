"""Many plain pairs of figures at once, in arrays. Each form here must read exactly as `read_position` reads it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lagesplot.coords.grids import GRIDS

Degrees = NDArray[np.float64]

_NO_MARKS = str.maketrans(dict.fromkeys("XYNELaton=:;,", " "))
_NORTH = "(?:6[0-9]|7[0-7])"
_DECIMALS = r"(?:\.[0-9]{1,9})?+"
_BARE, _XY, _NE, _COLUMNS = ("", ""), ("X[ =]?", "Y[ =]?"), ("N[ =]?", "E[ =]?"), ("Lat ", "Lon ")


class PlainForm(NamedTuple):
    """Texts that give no warning, and need nothing but a projection."""

    system: str
    step_m: int
    line: str  # a pattern

    def matches(self, texts: Sequence[str]) -> list[bool]:
        lines = "\n".join(texts) + "\n"
        if lines.count("\n") == len(texts) and re.fullmatch(rf"(?:{self.line}\n)++", lines):
            return [True] * len(texts)
        return list(map(bool, map(re.compile(self.line).fullmatch, texts)))

    def read(self, texts: Sequence[str]) -> tuple[Degrees, Degrees]:
        """The latitudes and longitudes of texts that match."""
        figures = " ".join(texts).translate(_NO_MARKS)
        pairs = np.fromstring(figures, float if "." in figures else int, sep=" ").astype(np.float64) * self.step_m
        north, east = pairs[::2], pairs[1::2]
        return GRIDS[self.system].to_latlon(north, east) if self.system in GRIDS else (north, east)


def _form(system: str, step_m: int, north: str, east: str, *marks: tuple[str, str]) -> PlainForm:
    lines = "|".join(rf"{first}{north}(?:[ \t]|[,;] ?){second}{east}" for first, second in marks)
    return PlainForm(system, step_m, f"(?:{lines}) ?")


FORMS = (
    _form("rt90", 1, _NORTH + "[0-9]{5}" + _DECIMALS, "1[1-9][0-9]{5}" + _DECIMALS, _BARE, _XY, _NE, _COLUMNS),
    _form("sweref", 1, _NORTH + "[0-9]{5}" + _DECIMALS, "[3-9][0-9]{5}" + _DECIMALS, _BARE, _XY, _NE, _COLUMNS),
    _form("rt90", 100, _NORTH + "[0-9]{3}", "1[1-9][0-9]{3}", _BARE, _XY),
    _form("rt90", 1000, _NORTH + "[0-9]{2}", "1[1-9][0-9]{2}", _BARE, _XY),
    _form("rt90", 10, _NORTH + "[0-9]{4}", "1[1-9][0-9]{4}", _BARE, _XY),
    _form("dd", 1, r"[56][0-9]\.[0-9]{5,15}", r"[12][0-9]\.[0-9]{5,15}", _BARE, _COLUMNS),
)


def write_decimals(lats: Degrees, lons: Degrees) -> list[str]:
    """As `dd`, for degrees between 0 and 100. Setting digits in an array is much quicker than formatting."""
    lines = np.tile(np.frombuffer(b"00.000000, 00.000000\n", np.uint8), (len(lats), 1))
    for start, degrees in ((0, lats), (11, lons)):
        millionths = np.rint(degrees * 1e6).astype(np.uint32)
        for column in (8, 7, 6, 5, 4, 3, 1, 0):
            millionths, digits = np.divmod(millionths, 10)
            lines[:, start + column] += digits.astype(np.uint8)
    return lines.tobytes().decode().replace(" 0", " ").split("\n")[:-1]
