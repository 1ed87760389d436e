"""Circles, wedges and rectangles: a position followed by a size."""

import re
from collections.abc import Callable
from typing import Any

from lagesplot.coords.distances import FIGURE, UNIT, to_float, to_metres
from lagesplot.coords.grids import GRIDS
from lagesplot.coords.shapes import Circle, Position, Rectangle, Wedge

_LONGEST_SIZE = 80
_BEARING = r"[0-9]{1,3}(?:[.,][0-9]{1,3})?"
_ROUND = re.compile(
    rf"[,;\s]+(?:radie|radius|r) ?[=:]? ?(?P<radius>{FIGURE}) ?(?P<unit>{UNIT})?"
    rf"(?:[,; ]+(?P<start>{_BEARING})°? ?- ?(?P<end>{_BEARING}) ?(?:°|grader)?)?$",
    re.IGNORECASE,
)
_SIDES = re.compile(
    rf"[,;\s]+s ?[=:]? ?(?P<north>{FIGURE}) ?(?P<north_unit>{UNIT})? ?[x×*] ?(?P<east>{FIGURE}) ?(?P<unit>{UNIT})?$",
    re.IGNORECASE,
)
_UNMARKED = re.compile(
    rf"[,;\s]+{FIGURE} ?(?:{UNIT}|{UNIT}? ?[x×*] ?{FIGURE} ?{UNIT}?)$",
    re.IGNORECASE,
)


def before_unmarked_size(text: str) -> str:
    """What stands before a size that lacks its R or S. Empty if the text ends in no such size."""
    match = _UNMARKED.search(text, max(len(text) - _LONGEST_SIZE, 0))
    return text[: match.start()] if match else ""


def read(text: str, read_position: Callable[[str], Position]) -> Circle | Wedge | Rectangle | None:
    tail = max(len(text) - _LONGEST_SIZE, 0)
    match = _ROUND.search(text, tail) or _SIDES.search(text, tail)
    if not match:
        return None
    at = read_position(text[: match.start()])
    written: dict[str, Any] = {"system": at.system, "precision_m": at.precision_m, "warnings": at.warnings}
    unit = match["unit"] or ""
    if match.re is _SIDES:
        sides = (
            to_metres(match["north"], match["north_unit"] or unit),
            to_metres(match["east"], unit or match["north_unit"] or ""),
        )
        return Rectangle(at.latlon, *sides, grid=grid_along(at.system), **written)
    radius = to_metres(match["radius"], unit)
    if match["start"]:
        return Wedge(at.latlon, radius, to_float(match["start"]), to_float(match["end"]), **written)
    return Circle(at.latlon, radius, **written)


def grid_along(system: str) -> str:
    """The grid that a rectangle follows when its corner is written in this system."""
    return system if system in GRIDS else "rt90"
