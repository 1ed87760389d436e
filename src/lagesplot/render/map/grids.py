"""The five grids: the projection that each is drawn in, its lines, and the figure at each line."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import shapely

from lagesplot.coords.geodesy import NAUTICAL_MILE_M
from lagesplot.coords.geometry import anchor
from lagesplot.coords.grids import GRIDS, Grid, utm_grid
from lagesplot.coords.shapes import LatLon, Position, Shape
from lagesplot.coords.write import write_position
from lagesplot.errors import InputError
from lagesplot.render.ground.view import View
from lagesplot.render.map.foot import distance
from lagesplot.render.map.rect import Rect, lattice
from lagesplot.render.options import GRID_NOTATIONS
from lagesplot.text import swedish_number

_CLOSEST_LINES = 24.0  # millimetres
_METRE_STEPS = [step * 10**power for power in range(8) for step in (1, 2, 5)]
_MINUTE_STEPS = [0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 30, 60, 120, 300, 600, 900, 1800]
_MGRS_LATITUDES = (-79.9, 83.9)  # the poles have a grid of another kind
_SWEDISH_GRIDS_REACH = Rect(0, 52, 32, 73)
_LOCAL_ZONES_REACH = Rect(10.5, 54, 24.5, 70)
_LOCAL_ZONES = {int(name[6:8]) + int(name[8:]) / 60: grid for name, grid in GRIDS.items() if name[6:].isdigit()}


class GridLine(NamedTuple):
    path: Any  # shapely, in paper millimetres
    figure: str
    upright: bool  # it runs north and south


@dataclass(frozen=True)
class Ruling:
    lines: list[GridLine]
    caption: str


def grid_that_reaches(name: str, middle: LatLon) -> str:
    """The grid that was asked for, or degrees where a Swedish grid would be far from true to scale."""
    lat, lon = middle
    return name if name not in GRIDS or _SWEDISH_GRIDS_REACH.holds(Rect(lon, lat, lon, lat)) else "latlon"


def projection(name: str, middle: LatLon) -> Grid:
    """Degrees are drawn in the nearest local zone of SWEREF 99, where their lines are almost upright."""
    if name in GRIDS:
        return GRIDS[name]
    lat, lon = middle
    if name == "mgrs" or not _LOCAL_ZONES_REACH.holds(Rect(lon, lat, lon, lat)):
        return _zone(lat, lon)
    return _LOCAL_ZONES[min(_LOCAL_ZONES, key=lambda meridian: abs(meridian - lon))]


def rule(name: str, view: View) -> Ruling:
    if name in ("latlon", "georef"):
        return _graticule(view, georef=name == "georef")
    step = next(step for step in _METRE_STEPS if step / view.metres_per_mm >= _CLOSEST_LINES)
    if name == "mgrs":
        return _mgrs(view, step)
    north, east = "XY" if name == "rt90" else "NE"
    lines = _metre_lines(view, step, lambda metres, upright: f"{east if upright else north} {_km(metres)}")
    return Ruling(list(lines), f"{view.grid.title}, ruta {distance(step)}")


def written(position: Position, grid_name: str, precision_m: float = 1) -> str:
    """A position in the sheet's own notation, where that reaches."""
    try:
        return write_position(position, GRID_NOTATIONS[grid_name], precision_m)
    except InputError:
        return write_position(position, "dm")


def in_margin(shape: Shape, grid_name: str) -> str:
    """A shape's position, which is not to be broken between two lines."""
    position = anchor(shape)
    precision_m = 100 if (position.precision_m or 0) >= 100 else 1
    return written(position, grid_name, precision_m).replace(" ", "\N{NO-BREAK SPACE}")


def _zone(lat: float, lon: float) -> Grid:
    return utm_grid(min(max(lat, _MGRS_LATITUDES[0]), _MGRS_LATITUDES[1]), _wrapped(lon))


def _bounds(view: View) -> Rect:
    """As the view's own, but with longitudes that run on past the 180th meridian."""
    frame = Rect(*view.frame)
    lat, lon = view.to_latlon(*lattice(frame, 9))
    middle = view.to_latlon(*frame.middle)[1]
    lat, lon = lat[np.isfinite(lat)], lon[np.isfinite(lat)]
    lon = middle + _wrapped(lon - middle)
    return Rect(float(lon.min()), float(lat.min()), float(lon.max()), float(lat.max()))


def _wrapped(lon: Any) -> Any:
    return (lon + 180) % 360 - 180


def _km(metres: float) -> str:
    """Whole metres with the kilometres set apart, so that a short reference can be read off: `6168 500`."""
    return f"{metres:.0f}" if metres < 0 else f"{metres // 1000:.0f} {metres % 1000:03.0f}"


def _multiples(step: float, low: float, high: float) -> list[float]:
    return [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _metre_lines(view: View, step: int, figure: Callable[[float, bool], str]) -> Iterator[GridLine]:
    left, bottom, right, top = Rect(*view.frame).grown(1)
    for east in _multiples(step, view.paper_to_grid(left, 0)[1], view.paper_to_grid(right, 0)[1]):
        x = view.grid_to_paper(0, east)[0]
        yield GridLine(shapely.LineString([(x, bottom), (x, top)]), figure(east, True), upright=True)
    for north in _multiples(step, view.paper_to_grid(0, bottom)[0], view.paper_to_grid(0, top)[0]):
        y = view.grid_to_paper(north, 0)[1]
        yield GridLine(shapely.LineString([(left, y), (right, y)]), figure(north, False), upright=False)


def _mgrs(view: View, step: int) -> Ruling:
    """Each zone has its own lines, which end at the zone's border."""
    west, south, east, north = _bounds(view)
    south, north = max(south, _MGRS_LATITUDES[0]), min(north, _MGRS_LATITUDES[1])
    lines: list[GridLine] = []
    meridians = range(math.floor(west), math.floor(east) + 1) if south < north else ()
    for zone, degrees in groupby(meridians, lambda lon: _zone((south + north) / 2, lon + 0.5)):
        first, *rest = degrees
        part = Rect(max(first, west - 0.001), south - 0.001, min(first + len(rest) + 1, east + 0.001), north + 0.001)
        lines += _zone_lines(view, zone, part, step)
        if first > west:
            lines.append(GridLine(_meridian(view, first), "zongräns", upright=True))
    return Ruling(lines, f"MGRS (WGS 84) {_largest_squares(view, 'mgrs')}, ruta {distance(step)}")


def _zone_lines(view: View, zone: Grid, part: Rect, step: int) -> Iterator[GridLine]:
    norths, easts = zone.to_grid(*lattice(part, 9)[::-1])
    all_north, all_east = np.linspace(norths.min(), norths.max(), 24), np.linspace(easts.min(), easts.max(), 24)
    for upright, values in ((True, easts), (False, norths)):
        for value in _multiples(step, values.min(), values.max()):
            same = np.full(24, value)
            lat, lon = zone.to_latlon(all_north, same) if upright else zone.to_latlon(same, all_east)
            path = shapely.clip_by_rect(shapely.linestrings(part.left + _wrapped(lon - part.left), lat), *part)
            if not path.is_empty:
                on_line = path.interpolate(0.5, normalized=True)
                yield GridLine(view.project(path), _mgrs_figure(zone, on_line, value, upright), upright)


def _mgrs_figure(zone: Grid, on_line: Any, value: float, upright: bool) -> str:
    """The letter of the 100 km column or row, then the metres within it."""
    north, east = zone.to_grid(on_line.y, on_line.x)
    just_inside = zone.to_latlon(north, value + 0.5) if upright else zone.to_latlon(value + 0.5, east)
    square = written(Position(*just_inside), "mgrs").split()[1]
    return f"{square[0 if upright else 1]} {value % 100_000 // 1000:02.0f} {value % 1000:03.0f}"


def _largest_squares(view: View, name: str) -> str:
    """What goes before the letters on the frame: MGRS zones, or GEOREF's 15° squares."""
    left, bottom, right, top = view.frame
    corners = (Position(*view.to_latlon(x, y)) for y in (bottom, top) for x in (left, right))
    references = [written(corner, name) for corner in corners]
    return ", ".join(dict.fromkeys(text.split()[0] if name == "mgrs" else text[:2] for text in references))


def _graticule(view: View, georef: bool) -> Ruling:
    west, south, east, north = _bounds(view)
    minutes = _CLOSEST_LINES * view.metres_per_mm / NAUTICAL_MILE_M
    lat_step, lon_step = _minute_step(minutes), _minute_step(minutes / math.cos(math.radians((south + north) / 2)))
    figure = _georef_figure if georef else _degree_figure
    along = np.linspace(west - 0.001, east + 0.001, 48)
    lines = [
        GridLine(_meridian(view, value / 60), figure(value, lon_step, True), upright=True)
        for value in _multiples(lon_step, west * 60, east * 60)
    ]
    for value in _multiples(lat_step, south * 60, north * 60):
        path = view.project(shapely.linestrings(along, np.full(48, value / 60)))
        lines.append(GridLine(path, figure(value, lat_step, False), upright=False))
    name = f"GEOREF (WGS 84) {_largest_squares(view, 'georef')}" if georef else "Latitud och longitud (WGS 84)"
    return Ruling(lines, f"{name}, ritat i {view.grid.title}")


def _minute_step(least: float) -> float:
    return next((step for step in _MINUTE_STEPS if step >= least), _MINUTE_STEPS[-1])


def _meridian(view: View, lon: float) -> Any:
    _, south, _, north = _bounds(view)
    return view.project(shapely.linestrings(np.full(48, lon), np.linspace(south - 0.001, min(north + 0.001, 90), 48)))


def _minutes(minutes: float, step: float) -> str:
    decimals = max(0, -math.floor(math.log10(step)))
    return swedish_number(minutes, decimals).zfill(2 + (decimals + 1 if decimals else 0))


def _degree_figure(value: float, step: float, upright: bool) -> str:
    value = _wrapped(value / 60) * 60
    degrees, minutes = divmod(round(abs(value), 4), 60)
    side = ("EW" if upright else "NS")[value < 0]
    return f"{degrees:.0f}° {side}" if step >= 60 else f"{degrees:.0f}°{_minutes(minutes, step)}' {side}"


def _georef_figure(value: float, step: float, upright: bool) -> str:
    """The degree's letter, then the minutes east or north of its edge."""
    degrees, minutes = divmod(round(value, 4), 60)
    middle = degrees + 0.5
    square = write_position(Position(0.5, _wrapped(middle)) if upright else Position(middle, 0.5), "georef")
    large, small = (square[0], square[2]) if upright else (square[1], square[3])
    return f"{large}{small}" if step >= 60 else f"{small} {_minutes(minutes, step)}'"
