"""What the map needs besides the incident's objects: symbols, ground, grid, overlays and positions."""

import math
from collections.abc import Iterator
from contextlib import contextmanager

import shapely

from lagesplot.coords.context import Context
from lagesplot.coords.geodesy import bearing_and_distance
from lagesplot.coords.geometry import to_geometry
from lagesplot.coords.read import read_shape
from lagesplot.coords.shapes import Position
from lagesplot.coords.write import notations, square_of
from lagesplot.incident.placing import far_warnings, shape_for
from lagesplot.render.ground.browser import ground_layers
from lagesplot.render.ground.view import Box, View
from lagesplot.render.map import grids
from lagesplot.render.marks.browser import icon
from lagesplot.render.marks.painter import Painter
from lagesplot.render.options import GRID_NOTATIONS
from lagesplot.render.registers.overlays import overlay
from lagesplot.station.gazetteer import find_place
from lagesplot.station.reading import how_read
from lagesplot.station.symbols import station_catalogue
from lagesplot.symbols.model import Symbol
from lagesplot.web.calls import Call, get
from lagesplot.web.fields import Fields
from lagesplot.web.picture import Json, object_json

OVERLAYS = ("boxes", "pagers")
SCALES = (50, 20_000_000)
_WIDEST_GRID = 12  # degrees of longitude; beyond it no grid's projection is of use
_LARGEST_SCREEN_MM = 4000


def read_scale(fields: Fields) -> int | None:
    scale = fields.whole("scale")
    if scale is not None and not SCALES[0] <= scale <= SCALES[1]:
        raise fields.wrong("scale", "10000")
    return scale


def _symbols(call: Call) -> Json:
    painter = Painter(station_catalogue())
    symbols = [_symbol_json(symbol, painter) for symbol in painter.catalogue]
    return {"symbols": symbols, "notes": painter.notes}


def _symbol_json(symbol: Symbol, painter: Painter) -> Json:
    attributes = [
        {"key": one.key, "name": one.name, "type": one.type, "unit": one.unit, "choices": dict(one.meanings)}
        for one in symbol.attributes
    ]
    sample = painter.legend_row(symbol, symbol.geometry[0], {}).sample
    return {**symbol.as_json(), "attributes": attributes, "svg": icon(sample)["svg"]}


def _screen(fields: Fields) -> tuple[Box, int]:
    (south, west), (north, east) = fields.point("sw"), fields.point("ne")
    if south >= north or west >= east:
        raise fields.wrong("ne", "55.7,13.1")
    return (west, south, east, north), read_scale(fields) or fields.needed_whole("scale")


def _ground(call: Call) -> Json:
    return ground_layers(*_screen(call.fields))


def _grid(call: Call) -> Json:
    (west, south, east, north), scale = _screen(call.fields)
    middle = (south + north) / 2, (west + east) / 2
    name = grids.grid_that_reaches(call.fields.choice("grid", GRID_NOTATIONS, "rt90"), middle)
    if east - west > _WIDEST_GRID or max(-south, north) > 80:
        return {"caption": "", "lines": []}
    grid = grids.projection(name, middle)
    norths, easts = zip(*(grid.to_grid(lat, lon) for lat in (south, north) for lon in (west, east)), strict=True)
    sides = max(easts) - min(easts), max(norths) - min(norths)
    scale = max(scale, math.ceil(max(sides) * 1000 / _LARGEST_SCREEN_MM))
    frame = (0, 0, sides[0] * 1000 / scale, sides[1] * 1000 / scale)
    view = View(grid, min(norths) + sides[1] / 2, min(easts) + sides[0] / 2, scale, frame)
    ruling = grids.rule(name, view)
    return {"caption": ruling.caption, "lines": [_grid_line(line, view) for line in ruling.lines]}


def _grid_line(line: grids.GridLine, view: View) -> Json:
    lats, lons = view.to_latlon(*shapely.get_coordinates(shapely.segmentize(line.path, 20)).T)
    points = list(zip(lats.round(7).tolist(), lons.round(7).tolist(), strict=True))
    return {"figure": line.figure, "upright": line.upright, "points": points}


def _position(call: Call) -> Json:
    point = call.fields.point("at")
    result: Json = {"notations": notations(Position(*point), 1)}
    if call.fields.text("from"):
        result["bearing_deg"], result["distance_m"] = bearing_and_distance(call.fields.point("from"), point)
    return result


def _reading(call: Call) -> Json:
    """How a text would be read, without writing anything."""
    text, symbol = call.fields.needed_text("text"), call.fields.text("symbol")
    kind = call.fields.choice("as", ("line", "area")) if call.fields.text("as") else None
    with _context(call) as context:
        shape = (
            shape_for(station_catalogue().find(symbol), text, context, kind) if symbol else read_shape(text, context)
        )
    shown = (square_of(shape) if isinstance(shape, Position) else None) or shape
    return {
        "reading": how_read(shape),
        "warnings": [*shape.warnings, *far_warnings(shape, context.near)],
        "geometry": to_geometry(shape).__geo_interface__,
        "outline": to_geometry(shown).__geo_interface__,
    }


@contextmanager
def _context(call: Call) -> Iterator[Context]:
    if name := call.fields.text("incident"):
        with call.office.room(name).incident() as incident:
            yield incident.context()
    else:
        yield Context(find_place=find_place)


def _overlay(call: Call) -> Json:
    name = Fields(call.path).choice("name", OVERLAYS)
    with call.room.incident() as incident:
        situation = incident.situation(incident.moment(call.fields.text("at") or None))
    found, painter = overlay(name, situation, call.fields.text("scenario") or None), Painter(station_catalogue())
    return {"remarks": found.remarks, "objects": [object_json(item, painter) for item in found.objects]}


ROUTES = [
    get("/symbols", _symbols),
    get("/ground", _ground),
    get("/grid", _grid),
    get("/position", _position),
    get("/reading", _reading),
    get("/incidents/{file}/overlays/{name}", _overlay),
]
