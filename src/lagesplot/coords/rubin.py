"""The 5 km sheets and RUBIN codes: `4E 6f`, then offsets north and east, `4E 6f 0040`."""

import re

from lagesplot.coords.context import Context
from lagesplot.coords.grids import RT90
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.coords.sheetrefs import CODE, find_sheet, locate
from lagesplot.coords.squares import METRE_STEPS, choose_step, split_figures
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import fold

EXAMPLE = "4E 6f 0040"
_SQUARE_M = 5000
_LETTERS = "abcdefghij"
_CODE = (
    rf"{CODE}(?: (?P<name>[a-z][a-z .-]{{2,30}}?))?[ :,-]?(?P<up>[0-9]) ?(?P<right>[a-j])"
    r"(?: ?(?P<km>[0-9][.-] ?[0-9])[.-]?|[ ,:]{0,2}(?P<figures>[0-9][0-9 ]{0,9}))?"
)


def read(text: str, context: Context) -> Position | None:
    match = re.fullmatch(_CODE, fold(text))
    if not match:
        return None
    sheet = find_sheet(f"{int(match['row'])}{match['column'].upper()}", match["name"] or "")
    north = sheet.south + _SQUARE_M * int(match["up"])
    east = sheet.west + _SQUARE_M * _LETTERS.index(match["right"])
    step = _SQUARE_M
    if figures := match["figures"] or re.sub("[. -]", "", match["km"] or ""):
        up, right = split_figures(figures, EXAMPLE)
        if len(up) > 4 or max(up[0], right[0]) > "4":
            message = _("The offsets must lie within the 5 km square, so each begins with 0–4, as in {example}.")
            raise InputError(message.format(example=EXAMPLE))
        step = 10 ** (4 - len(up))
        north, east = north + int(up) * step, east + int(right) * step
    return Position(*RT90.to_latlon(north, east), system="rubin", precision_m=step)


def write(point: LatLon, precision_m: float | None) -> str:
    sheet, north, east = locate(point)
    (up, up_m), (right, right_m) = divmod(north - sheet.south, _SQUARE_M), divmod(east - sheet.west, _SQUARE_M)
    digits = choose_step((_SQUARE_M, *METRE_STEPS), precision_m)
    offsets = ("", "{}-{}-", "{}{}", "{} {}", "{} {}")[digits].format(f"{up_m:04}"[:digits], f"{right_m:04}"[:digits])
    return f"{sheet.code} {up}{_LETTERS[right]} {offsets}".rstrip()
