"""UTM with its zone and band: `33V 478903 6278381`."""

import re
from dataclasses import replace

from lagesplot.coords.context import Context
from lagesplot.coords.grids import utm_zone, utm_zone_grid
from lagesplot.coords.halves import Half
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.coords.squares import OutOfReachError
from lagesplot.errors import InputError
from lagesplot.i18n import _

EXAMPLE = "33V 478903 6278381"
_BANDS = "CDEFGHJKLMNPQRSTUVWX"
_SLACK_DEG = 0.05
_FIGURE = (
    r"(?:(?P<{0}_mark>[NEOÖ]) ?[:=]? ?)?(?P<{0}>[0-9]{{1,7}}(?:[.,][0-9]{{1,6}})?)(?: ?m)?(?({0}_mark)|(?: ?[NEOÖ])??)"
)
_REFERENCE = (
    r"(?i)(?:zone? ?)?(?P<zone>[0-9]{1,2}) ?(?P<band>[A-Z])(?:[ ,:]{1,2}|(?<=[UVW]))"
    rf"{_FIGURE.format('first')}[ ,;/]{{1,3}}{_FIGURE.format('second')}"
)


def read(text: str, context: Context) -> Position | None:
    match = re.fullmatch(_REFERENCE, text)
    if not match:
        return None
    first, second = (match[name].replace(",", ".") for name in ("first", "second"))
    zone, band = int(match["zone"]), match["band"].upper()
    # In `12 N 6278381 E 478903` the letter marks the northing, and the number is anything.
    if band in "NE" and match["second_mark"] and not match["first_mark"] and not context.system:
        return None
    north_first = (match["first_mark"] or "").upper() == "N" or float(first) >= 1_000_000
    east, north = (second, first) if north_first else (first, second)
    if len(east.partition(".")[0].lstrip("0")) != 6:
        return None
    position = _position(zone, band, north, east)
    if north_first and not match["first_mark"]:
        swapped = _("North and east were swapped, or X was used for east. The larger figure was taken as north.")
        return replace(position, warnings=(*position.warnings, swapped))
    return position


def has_zone(system: str) -> bool:
    return system.startswith("utm") and system != "utm"


def read_halves(first: Half, second: Half, system: str) -> Position:
    """Where the zone is named apart from the figures. `system` is `utm33` or `utm33V`."""
    zone = re.fullmatch("utm([0-9]+)([A-Z]?)", system)
    if not zone:
        raise InputError(_("UTM needs its zone, as in {example}. Sweden lies in 32–35.").format(example=EXAMPLE))
    east, north = sorted((first, second), key=lambda half: half.value)
    if north.direction == "east" or east.direction == "north" or east.sign or north.value < 1_000_000:
        raise _outside()
    return _position(int(zone[1]), zone[2] or "N", north.figures[0], east.figures[0])


def _position(zone: int, band: str, north: str, east: str) -> Position:
    if not 1 <= zone <= 60 or band not in _BANDS:
        raise InputError(_("UTM has zones 1–60 and bands C–X, as in {example}.").format(example=EXAMPLE))
    point, warnings = _locate(zone, band, float(north), float(east))
    return Position(*point, system="utm", precision_m=10.0 ** -len(east.partition(".")[2]), warnings=warnings)


def _outside() -> InputError:
    return InputError(_("The figures lie outside the zone. Write as in {example}.").format(example=EXAMPLE))


def _locate(zone: int, band: str, north: float, east: float) -> tuple[LatLon, tuple[str, ...]]:
    """N and S are bands, but are also written for the hemispheres."""
    grid = utm_zone_grid(zone, south=band < "N")
    if not grid.reaches(north, east):
        raise _outside()
    point = grid.to_latlon(north, east)
    if band == "S":
        if in_band(band, point[0], point[0]):
            return point, (_("S was read as the band at 32–40° N, not as the southern hemisphere."),)
        return utm_zone_grid(zone, south=True).to_latlon(north, east), (_("S was read as the southern hemisphere."),)
    if band != "N":
        check_band(band, point[0], point[0])
    return point, ()


def in_band(band: str, south: float, north: float) -> bool:
    edge = -80 + 8 * _BANDS.index(band)
    return north >= edge - _SLACK_DEG and south <= edge + (12 if band == "X" else 8) + _SLACK_DEG


def check_band(band: str, south: float, north: float) -> None:
    if not in_band(band, south, north):
        message = _("The figures do not lie in band {band}. One of them was probably misheard. Sweden has U, V and W.")
        raise InputError(message.format(band=band))


def beyond_reach() -> OutOfReachError:
    return OutOfReachError(_("UTM and MGRS do not reach the polar regions. Use degrees there."))


def write(point: LatLon) -> str:
    if not -80 <= point[0] < 84:
        raise beyond_reach()
    zone = utm_zone(*point)
    north, east = utm_zone_grid(zone, south=point[0] < 0).to_grid(*point)
    return f"{zone}{_BANDS[min(int((point[0] + 80) // 8), len(_BANDS) - 1)]} {east:.0f} {north:.0f}"
