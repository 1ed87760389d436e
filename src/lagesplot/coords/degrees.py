"""Latitude and longitude: decimal, with minutes or seconds, and the compact forms used at sea."""

from lagesplot.coords.geodesy import DEGREE_M
from lagesplot.coords.grids import RT90, transformer
from lagesplot.coords.halves import Half
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.coords.squares import OutOfReachError
from lagesplot.coords.sweden import by_sweden
from lagesplot.errors import InputError
from lagesplot.i18n import _

_BESSEL = 4124
_SWEREF_DEGREES = 4619
_FORMS = ("dd", "dm", "dms")


def read(first: Half, second: Half, system: str = "") -> Position:
    north, east, warnings = _in_order(first, second)
    if north.digits > 3 or east.digits > 3:
        warnings += _grid_doubt(north, east)
        system = (
            "bessel" if system == "bessel" else "distress" if north.digits == 4 and not north.decimals else "compact"
        )
        north, east = _spread_compact(north, east)
    elif system != "bessel":
        system = _FORMS[max(len(north.figures), len(east.figures)) - 1]
    _check_same_form(first, second)
    lat, lon = angle(north), angle(east)
    if abs(lat) > 90 or abs(lon) > 180:
        raise InputError(_("Latitude comes first and goes up to 90°, and longitude up to 180°, as in 56.649, 14.656."))
    if not by_sweden(lat, lon) and by_sweden(lon, lat):
        message = _("This lies far from Sweden. If latitude and longitude were swapped, write {swapped}.")
        warnings += (message.format(swapped=write_decimal((lon, lat))),)
    if system == "bessel":
        _check_bessel_reach(lat, lon)
        lat, lon = transformer(_BESSEL, _SWEREF_DEGREES).transform(lat, lon)
    return Position(lat, lon, system=system, precision_m=min(step_m(north), step_m(east)), warnings=warnings)


def angle(half: Half) -> float:
    """In degrees. The sign holds for the whole, so that -0°30' is south."""
    parts = [float(figure) for figure in half.figures]
    if any(part >= 60 for part in parts[1:]):
        raise InputError(_("Minutes and seconds must be under 60, as in 57°02,2' N 18°02,7' E."))
    size = sum(part / 60**index for index, part in enumerate(parts))
    return -size + 0.0 if half.sign == "-" or half.letters[:1] in ("s", "w") else size


def step_m(half: Half) -> float:
    return float(DEGREE_M / 60 ** (len(half.figures) - 1) / 10 ** min(half.decimals, 12))


def _in_order(first: Half, second: Half) -> tuple[Half, Half, tuple[str, ...]]:
    if first.direction == "east" or second.direction == "north":
        return second, first, ()
    if first.direction or second.direction or not first.axis:
        return first, second, ()
    if any(not half.units and half.decimals in (0, 3) for half in (first, second)):  # X 62 30 or X 62.308
        raise InputError(_("This may be RT 90 or degrees. Write as in X 62308 Y 14295, or N 62.308 E 14.295."))
    x, y = (first, second) if first.axis == "x" else (second, first)
    if by_sweden(angle(x), angle(y)):
        return x, y, ()
    if by_sweden(angle(y), angle(x)):
        return y, x, (_("X was taken as east and Y as north, since only that lies in Sweden."),)
    raise InputError(_("X and Y do not say which is the latitude. Write as in N 56.649 E 14.656."))


def _check_same_form(first: Half, second: Half) -> None:
    """In `N 59 20 E 18 04 12` the last figure may be a count of people, and in `59.3, 1 8.0` a space has slipped in."""
    longer = max(first, second, key=lambda half: len(half.figures))
    marks = len(longer.units + longer.joiners) + (longer.ends_bare and bool(longer.decimals or longer.joiners))
    if len(first.figures) != len(second.figures) and marks < len(longer.figures):
        raise InputError(_("The halves have different numbers of parts. Mark them, as in 57°02' N 18°02'42\" E."))


def _spread_compact(north: Half, east: Half) -> tuple[Half, Half]:
    """The latitude's length decides: four digits end in minutes, five in tenths, six and a decimal in seconds."""
    tail = north.digits - 2
    if north.digits == 6 and not north.decimals:
        raise InputError(
            _(
                "Six digits may end in seconds or in hundredths of minutes, or be a grid. "
                "Write as in 57°02'12\" N 18°02'42\" E, or X 628080 Y 142950."
            )
        )
    fits = tail in (2, 3, 4) and east.digits - tail in (2, 3) and not (tail == 3 and (north.decimals or east.decimals))
    if not fits or len(north.figures + east.figures) != 2:
        raise InputError(_("Compact degrees are written 57022 N 018027 E, or 5702 North 01803 East."))
    return _spread(north, tail), _spread(east, tail)


def _spread(half: Half, tail: int) -> Half:
    whole, rest = half.figures[0][: half.digits - tail], half.figures[0][half.digits - tail :]
    parts = {2: (rest,), 3: (f"{rest[:2]}.{rest[2:]}",), 4: (rest[:2], rest[2:])}[tail]
    if float(rest[:2]) >= 60:
        raise InputError(_("As compact degrees this has 60 minutes or more. RT 90 is written X 62808 Y 14295."))
    return half._replace(figures=(whole, *parts))


def _grid_doubt(north: Half, east: Half) -> tuple[str, ...]:
    step = 10 ** max(7 - north.digits, 0)
    if north.digits != east.digits or north.decimals or not RT90.reaches(north.value * step, east.value * step):
        return ()
    message = _("This was read as degrees and minutes. If it is RT 90, write X {north} Y {east}.")
    return (message.format(north=north.figures[0], east=east.figures[0]),)


def _check_bessel_reach(lat: float, lon: float) -> None:
    if not RT90.reaches(*RT90.to_grid(lat, lon)):
        raise OutOfReachError(_("RT 90's own degrees are only used in and by Sweden."))


def write_decimal(point: LatLon) -> str:
    return f"{point[0]:z.6f}, {point[1]:z.6f}"


def write_minutes(point: LatLon) -> str:
    return " ".join(
        f"{degrees}°{rest // 1000:02},{rest % 1000:03}' {letter}" for degrees, rest, letter in _rounded(point, 60_000)
    )


def write_seconds(point: LatLon) -> str:
    return " ".join(
        f"{degrees}°{rest // 600:02}'{rest % 600 // 10:02},{rest % 10}\" {letter}"
        for degrees, rest, letter in _rounded(point, 36_000)
    )


def write_compact(point: LatLon) -> str:
    return " ".join(f"{degrees}{rest:03} {letter}" for degrees, rest, letter in _rounded(point, 600))


def write_distress(point: LatLon) -> str:
    words = {"N": "North", "S": "South", "E": "East", "W": "West"}
    return " ".join(f"{degrees}{rest:02} {words[letter]}" for degrees, rest, letter in _rounded(point, 60))


def write_bessel(point: LatLon) -> str:
    """With its name, so that it is never taken for WGS 84."""
    _check_bessel_reach(*point)
    return write_seconds(transformer(_BESSEL, _SWEREF_DEGREES).transform(*point, direction="INVERSE")) + " Bessel"


def _rounded(point: LatLon, steps_per_degree: int) -> list[tuple[str, int, str]]:
    """Rounded as a whole, so that 59,9999' carries into the next degree."""
    halves = []
    for value, width, letters in ((point[0], 2, "NS"), (point[1], 3, "EW")):
        steps = int(abs(value) * steps_per_degree + 0.5 + 1e-7)
        degrees, rest = divmod(steps, steps_per_degree)
        halves.append((f"{degrees:0{width}}", rest, letters[value < 0 and steps > 0]))
    return halves
