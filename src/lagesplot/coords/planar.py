"""RT 90 and SWEREF 99, in full or shortened."""

from lagesplot.coords.grids import GRIDS, RT90, SWEREF, Grid
from lagesplot.coords.halves import Half
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.coords.squares import METRE_STEPS, OutOfReachError, choose_step, whole_metres
from lagesplot.coords.sweden import by_sweden
from lagesplot.errors import InputError
from lagesplot.i18n import _

_BLOCK_M = 100_000  # shortened references repeat at this distance
_DOUBTFUL_M = 40_000
_WESTERNMOST_TM_M = 250_000
EASTERNMOST_LOCAL_M = 300_000


def read(first: Half, second: Half, system: str, near: Position | None) -> Position:
    """`system` is a grid, `sweref99` for any of its zones, or empty."""
    if not (first.plain and second.plain) or any(h.sign == "-" or set(h.letters) & set("sw") for h in (first, second)):
        raise InputError(_("A grid position is two plain figures, as in X 6280800 Y 1429500 or N 6278381 E 478903."))
    if first.direction == "east" or second.direction == "north" or first.axis == "y":
        first, second = second, first
    if first.digits <= 3 and second.digits <= 3:
        return _read_shortened(first, second, GRIDS.get(system, RT90), near)
    warnings: tuple[str, ...] = ()
    if not _is_northing(first, second) and _is_northing(second, first):
        first, second = second, first
        warnings = (_("North and east were swapped, or X was used for east. The larger figure was taken as north."),)
    grid = GRIDS.get(system) or _grid_of(first, second, system)
    step = _step(first, second, grid)
    north, east = first.value * step, second.value * step
    if not grid.reaches(north, east):
        raise _outside(grid)
    precision = step / 10 ** min(first.decimals, second.decimals, 6)
    return Position(*grid.to_latlon(north, east), system=grid.name, precision_m=precision, warnings=warnings)


def _is_northing(half: Half, other: Half) -> bool:
    return other.digits <= half.digits <= 7 and "60" <= half.figures[0][:2] < "78"


def _grid_of(north: Half, east: Half, system: str) -> Grid:
    """RT 90's easting is as long as its northing, and SWEREF's is shorter."""
    if north.digits != 7 or not _is_northing(north, east) or east.value >= SWEREF.east_range[1]:
        if system:
            raise _outside(SWEREF)
        return RT90
    if east.value >= EASTERNMOST_LOCAL_M:
        return SWEREF
    if east.value >= _WESTERNMOST_TM_M and by_sweden(*SWEREF.to_latlon(north.value, east.value)):
        return SWEREF
    message = _(
        "The easting {east} belongs to a local SWEREF 99 zone, or has lost a digit. "
        "Name the zone, as in --from sweref1800 or SWEREF 99 18 00 N 6580000 E 153000."
    )
    raise InputError(message.format(east=east.figures[0]))


def _step(north: Half, east: Half, grid: Grid) -> int:
    if north.digits == 7:
        return 1
    if not grid.is_rt90 or north.digits > 7 or north.decimals or east.decimals:
        raise _outside(grid)
    if north.digits != east.digits:
        raise InputError(_("X and Y must have equally many digits, as in X 6280 Y 1429 or X 62808 Y 14295."))
    return int(10 ** (7 - north.digits))


def _outside(grid: Grid) -> InputError:
    if grid.is_rt90:
        return InputError(
            _(
                "In RT 90, Sweden lies in X 6100–7700 km and Y 1200–1900 km, as in X 6280 Y 1429 or "
                "X 6280800 Y 1429500. Compact degrees need their letters, as in 57022 N 018027 E."
            )
        )
    message = _("The figures lie outside {grid}. It is written in whole metres, as in N 6278381 E {east}.")
    return InputError(message.format(grid=grid.title, east=478903 if grid is SWEREF else 153000))


def _read_shortened(north: Half, east: Half, grid: Grid, near: Position | None) -> Position:
    if north.digits != east.digits or north.digits < 2 or north.decimals or east.decimals:
        raise InputError(
            _("A shortened reference has two or three digits in each half, as in 83 05. Degrees are 59.0, 18.0.")
        )
    if near is None:
        raise InputError(
            _(
                "A shortened reference needs a position to be near. Give --near, set the incident's near, "
                "or write it in full, as in X 6483 Y 1205."
            )
        )
    origin = grid_figures(near.latlon, grid)
    step = 10 ** (5 - north.digits)
    offsets = [
        (half.value * step - start + _BLOCK_M / 2) % _BLOCK_M - _BLOCK_M / 2
        for half, start in zip((north, east), origin, strict=True)
    ]
    full_north, full_east = (round(start + offset) for start, offset in zip(origin, offsets, strict=True))
    if not grid.reaches(full_north, full_east):
        raise _outside(grid)
    point = grid.to_latlon(full_north, full_east)
    warnings: tuple[str, ...] = ()
    if max(map(abs, offsets)) > _DOUBTFUL_M:
        message = _("The shortened reference was completed to {full}, but another match is almost as near.")
        warnings = (message.format(full=write(point, grid, step)),)
    return Position(*point, system=grid.name, precision_m=step, warnings=warnings)


def grid_figures(point: LatLon, grid: Grid) -> tuple[float, float]:
    north, east = grid.to_grid(*point)
    if not grid.reaches(north + 0.001, east + 0.001):
        message = _("{grid} does not reach {lat:.4f}, {lon:.4f}. Use degrees, MGRS or GEOREF there.")
        raise OutOfReachError(message.format(grid=grid.title, lat=point[0], lon=point[1]))
    return north, east


def write(point: LatLon, grid: Grid, precision_m: float | None) -> str:
    north, east = grid_figures(point, grid)
    if not grid.is_rt90:
        return f"N {north:.0f} E {east:z.0f}"
    step = METRE_STEPS[choose_step(METRE_STEPS, precision_m)]
    return f"X {whole_metres(north) // step} Y {whole_metres(east) // step}"
