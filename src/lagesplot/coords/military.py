"""MGRS: zone and band, two letters for the 100 km square, then metres east and north."""

import re
import warnings
from typing import NamedTuple

from lagesplot.coords import utm
from lagesplot.coords.context import Context
from lagesplot.coords.grids import Grid, utm_zone_grid
from lagesplot.coords.shapes import Position
from lagesplot.coords.squares import choose_step, split_figures
from lagesplot.errors import InputError
from lagesplot.i18n import _

EXAMPLE = "33V VC 78902 78381"
_STEPS_M = (100_000, 10_000, 1000, 100, 10, 1)
_EDGE_DEG = 2e-8  # a millimetre or two, so that a whole metre is not cut to the one before
_REFERENCE = re.compile(
    r"(?<![0-9])(?P<zone>[0-9]{1,2}) ?(?P<band>[A-Z])[ -]?(?P<square>[A-Z]{2})"
    r"(?:[ -]?(?P<figures>[0-9][0-9 ,/-]{0,12}))?$",
    re.IGNORECASE | re.ASCII,
)


class _Reference(NamedTuple):
    zone: int
    band: str
    square: str
    east: str
    north: str

    @property
    def step(self) -> int:
        return _STEPS_M[len(self.east)]

    @property
    def grid(self) -> Grid:
        return utm_zone_grid(self.zone, south=self.band < "N")


def read(text: str, context: Context) -> Position | None:
    match = _REFERENCE.match(text)
    # Without figures, `12 man` and `2 båt` would be squares.
    if not match or not (match["figures"] or context.system or " " not in text or text.isupper()):
        return None
    reference = _parts(match)
    corners = _corners(reference)
    lats = [lat for lat, _lon in corners]
    utm.check_band(reference.band, min(lats), max(lats))
    return Position(*corners[0], system="mgrs", precision_m=reference.step)


def square(position: Position) -> list[tuple[float, float]]:
    """The corners of the square that a position read as MGRS stands for."""
    return _corners(_reference(position, position.precision_m))


def write(position: Position, precision_m: float | None) -> str:
    zone, band, letters, east, north = _reference(position, precision_m)
    return f"{zone}{band} {letters} {east} {north}".rstrip()


def _reference(position: Position, precision_m: float | None) -> _Reference:
    # The corner of a square at a zone's edge lies in the next zone, so a typed reference keeps its own.
    match = _REFERENCE.search(position.text.strip()) if position.system == "mgrs" else None
    if not match:
        from mgrs import MGRS

        match = _REFERENCE.match(MGRS().toMGRS(min(position.lat + _EDGE_DEG, 90), min(position.lon + _EDGE_DEG, 180)))
        if not match:
            raise utm.beyond_reach()
    whole, digits = _parts(match), choose_step(_STEPS_M, precision_m)
    return whole._replace(east=whole.east.ljust(5, "0")[:digits], north=whole.north.ljust(5, "0")[:digits])


def _parts(match: re.Match[str]) -> _Reference:
    east, north = split_figures(match["figures"] or "", EXAMPLE)
    if len(east) > 5:
        raise InputError(_("MGRS has at most five digits in each half, as in {example}.").format(example=EXAMPLE))
    return _Reference(int(match["zone"]), match["band"].upper(), match["square"].upper(), east, north)


def _corners(reference: _Reference) -> list[tuple[float, float]]:
    """Clockwise from the south-west."""
    from mgrs import MGRS
    from mgrs.core import MGRSError

    name = f"{reference.zone:02}{reference.band}{reference.square}"
    try:
        with warnings.catch_warnings(action="ignore"):  # of a wrong band, which the caller checks
            *_zone, east, north = MGRS().MGRSToUTM(name + reference.east + reference.north)
    except MGRSError as error:
        message = _("MGRS has no square {square}. Write as in {example}.")
        raise InputError(message.format(square=name, example=EXAMPLE)) from error
    step = reference.step
    south, west = north // step * step, east // step * step  # the library gives the centre
    steps = ((0, 0), (step, 0), (step, step), (0, step))
    return [reference.grid.to_latlon(south + up, west + right) for up, right in steps]
