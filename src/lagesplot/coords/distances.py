"""Distances with their units."""

from lagesplot.coords.geodesy import NAUTICAL_MILE_M
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import fold

FIGURE = r"(?:[0-9]{1,3}(?: [0-9]{3}){1,2}|[0-9]{1,9})(?:[.,][0-9]{1,6})?"
UNIT = r"(?:kilometer|km|meter|metres?|meters|nm|distansminut(?:er)?|sjömil|nautiska mil|nautical miles?|m)"
_MOST_MILES = 60


def to_float(figure: str) -> float:
    return float(figure.replace(" ", "").replace(",", "."))


def to_metres(figure: str, unit: str) -> float:
    """Capital M is nautical miles and small m is metres. No unit is metres."""
    value = to_float(figure)
    if unit == "M" and value > _MOST_MILES:
        message = _(
            "{figure} M is {figure} nautical miles. Write {figure} m for metres, or {figure} nm if it is meant."
        )
        raise InputError(message.format(figure=figure))
    if unit == "M" or fold(unit).startswith(("n", "d", "s")):
        return value * NAUTICAL_MILE_M
    if fold(unit).startswith("k"):
        return value * 1000
    if len(figure) > 4 and figure[-4] in ".,":
        message = _("{figure} m may be read with decimals or with thousands. Write whole metres, as in 1500.")
        raise InputError(message.format(figure=figure))
    return value
