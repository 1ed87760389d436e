"""Rescue-map sheet references: `4E Tingsryd NO 808 295`."""

import re

from lagesplot.coords.context import Context
from lagesplot.coords.grids import RT90
from lagesplot.coords.planar import grid_figures
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.coords.sheets import SHEET_M, MapSheet, quarter_at, sheet_at, sheet_named, sheets_by_code
from lagesplot.coords.squares import METRE_STEPS, OutOfReachError, choose_step, split_figures, whole_metres
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import fold, quote

EXAMPLE = "4E Tingsryd NO 808 295"
CODE = r"0?(?P<row>[0-9]{1,2}) ?(?P<column>[a-n])"
_REFERENCE = (
    rf"(?:{CODE}(?![a-z])[ ,:/-]*|(?P<glued>[0-9]{{1,2}}[a-n])(?=[ns][vo](?![a-z])))?"
    r"(?P<words>[a-z][a-z .,-]{0,40}?)?[ ,:]*(?P<figures>[0-9][0-9 ,/-]{1,14})"
)
_QUARTERS = {
    spelling: quarter
    for quarter, spellings in {
        "NV": "nv nw nordvast",
        "NO": "no ne nordost",
        "SV": "sv sw sydvast",
        "SO": "so se sydost",
    }.items()
    for spelling in spellings.split()
}
_BLOCK_M = 100_000


def read(text: str, context: Context) -> Position | None:
    match = re.fullmatch(_REFERENCE, _code_first(fold(text)))
    if not match:
        return None
    code = (
        f"{int(match['row'])}{match['column']}".upper() if match["row"] else (match["glued"] or "").upper().lstrip("0")
    )
    words = (match["words"] or "").replace(",", " ").split()
    end = next((end for end in (-1, 0) if words and words[end].replace(".", "") in _QUARTERS), None)
    quarter = "" if end is None else _QUARTERS[words.pop(end).replace(".", "")]
    name = " ".join(words)
    if not (sheet_named(name) or (code and _is_meant_as_sheet(code, name, quarter, match))):
        return None
    sheet = find_sheet(code, name)
    north, east = split_figures(match["figures"], EXAMPLE)
    if not 2 <= len(north) <= 5:
        raise InputError(
            _("A sheet reference has two to five digits in each half, as in {example}.").format(example=EXAMPLE)
        )
    return _within(sheet, quarter, north, east)


def _code_first(text: str) -> str:
    """`Tingsryd 4E` is as common as `4E Tingsryd`."""
    match = re.fullmatch(r"([a-z][a-z .-]+?),? ([0-9]{1,2} ?[a-n]) (.+)", text)
    return match.expand(r"\2 \1 \3") if match and sheet_named(match[1]) else text


def _is_meant_as_sheet(code: str, name: str, quarter: str, match: re.Match[str]) -> bool:
    """Two letters after the code may also be a square of MGRS, in the southern hemisphere."""
    digits = sum(map(str.isdigit, match["figures"]))
    if not name and not quarter:
        return code in sheets_by_code() and digits > 3
    if len(name) == 2 or re.fullmatch("[ns][we]", match["words"].strip(" ,")):
        return code in sheets_by_code() and digits <= 6
    return len(name) != 1 and (bool(quarter) or code in sheets_by_code())


def find_sheet(code: str, name: str) -> MapSheet:
    """The sheet that a code, a name or both stand for."""
    by_code, by_name = sheets_by_code().get(code), sheet_named(name)
    if code and not by_code:
        raise InputError(_("There is no sheet {code}. Write as in {example}.").format(code=code, example=EXAMPLE))
    if by_code and by_name and by_code != by_name:
        message = _("Sheet {one} is not {name}, which is sheet {other}. One of them was probably misheard.")
        raise InputError(message.format(one=by_code.title, name=by_name.name, other=by_name.code))
    if sheet := by_name if name else by_code:
        return sheet
    message = _(
        "{name} is neither the name of sheet {sheet} nor a quarter (NV, NO, SV, SO). For MGRS, say --from mgrs."
    )
    raise InputError(message.format(name=quote(name), sheet=by_code.title if by_code else code))


def _within(sheet: MapSheet, quarter: str, north_digits: str, east_digits: str) -> Position:
    step = 10 ** (5 - len(north_digits))
    north = sheet.south // _BLOCK_M * _BLOCK_M + int(north_digits) * step
    east = sheet.west // _BLOCK_M * _BLOCK_M + int(east_digits) * step
    figures = f"{north_digits} {east_digits}"
    if sheet_at(north, east) != sheet:
        message = _(
            "The figures {figures} lie outside sheet {sheet}, which has {north} northwards and {east} eastwards. "
            "One of them was probably misheard."
        )
        raise InputError(
            message.format(figures=figures, sheet=sheet.title, north=_span(sheet.south), east=_span(sheet.west))
        )
    if quarter and quarter != quarter_at(north, east):
        message = _(
            "The figures {figures} lie in {sheet} {actual}, not in {quarter}. One of them was probably misheard."
        )
        raise InputError(
            message.format(figures=figures, sheet=sheet.title, actual=quarter_at(north, east), quarter=quarter)
        )
    warnings: tuple[str, ...] = ()
    if sheet_at(int(north_digits) * step * 100, int(east_digits) * step * 100) == sheet:
        message = _(
            "The figures were read as following the sheet. If they are RT 90 in full, write X {north} Y {east}."
        )
        warnings = (message.format(north=north_digits, east=east_digits),)
    return Position(*RT90.to_latlon(north, east), system="sheet", precision_m=step, warnings=warnings)


def _span(edge_m: int) -> str:
    first = edge_m % _BLOCK_M // 1000
    return f"{first:02}–{first + SHEET_M // 1000 - 1}"


def locate(point: LatLon) -> tuple[MapSheet, int, int]:
    """The sheet that holds a point, and the point's whole metres in RT 90."""
    north, east = map(whole_metres, grid_figures(point, RT90))
    if sheet := sheet_at(north, east):
        return sheet, north, east
    raise OutOfReachError(_("No map sheet covers X {north} Y {east}. Use rt90 there.").format(north=north, east=east))


def write(point: LatLon, precision_m: float | None) -> str:
    sheet, north, east = locate(point)
    digits = 2 + choose_step(METRE_STEPS, precision_m)
    halves = [f"{metres % _BLOCK_M:05}"[:digits] for metres in (north, east)]
    return f"{sheet.title} {quarter_at(north, east)} {('' if digits == 2 else ' ').join(halves)}"
