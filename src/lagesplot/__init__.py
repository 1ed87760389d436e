"""Situation map, diary and boards for the staff of a Swedish rescue operation.

The names here read and write positions. The libraries behind them are loaded at first use.
"""

from lagesplot.coords.context import Context
from lagesplot.coords.shapes import Area, Circle, Polygon, Position, Rectangle, Wedge
from lagesplot.errors import InputError, LagesplotError

__all__ = [
    "Area",
    "Circle",
    "InputError",
    "LagesplotError",
    "Polygon",
    "Position",
    "Rectangle",
    "Wedge",
    "format_area",
    "format_position",
    "parse_area",
    "parse_position",
]


def parse_position(
    text: str, *, near: Position | str | None = None, system: str | None = None, map_scale: int | None = None
) -> Position:
    """Read a position in any notation, or raise InputError. For a square, this is its south-west corner.

    `near` completes a shortened reference, `system` states the notation, and `map_scale` turns millimetres into
    metres. Show the result's `warnings` to whoever typed the text.

    >>> position = parse_position("4E Tingsryd NO 808 295")
    >>> round(position.lat, 5), round(position.lon, 5), position.system, position.precision_m
    (56.64912, 14.65594, 'sheet', 100)
    >>> format_position(parse_position("83 05", near="X 6480 Y 1210"), "rt90")
    'X 6483 Y 1205'
    """
    from lagesplot.coords.read import read_position

    return read_position(text, _context(near, system, map_scale))


def format_position(position: Position, system: str, *, precision_m: float | None = None) -> str:
    """Write a position, or raise InputError if the system does not reach it.

    A square is cut to `precision_m`, by default the position's own precision. A point is rounded.

    >>> format_position(Position(56.649118, 14.655936), "dm")
    "56°38,947' N 014°39,356' E"
    >>> format_position(Position(56.649118, 14.655936), "sheet", precision_m=1000)
    '4E Tingsryd NO 8029'
    """
    from lagesplot.coords.write import write_position

    return write_position(position, system, precision_m)


def parse_area(
    text: str, *, near: Position | str | None = None, system: str | None = None, map_scale: int | None = None
) -> Area:
    """Read a Polygon, Circle, Rectangle or Wedge, or raise InputError. The options are those of `parse_position`.

    >>> circle = parse_area("X 6468 Y 1272, R 20 000")
    >>> type(circle).__name__, circle.radius_m
    ('Circle', 20000.0)
    """
    from lagesplot.coords.read import read_area

    return read_area(text, _context(near, system, map_scale))


def format_area(area: Area, system: str = "rt90") -> str:
    """Write an area in the handbook's form. A polygon runs clockwise from its westernmost corner.

    >>> format_area(parse_area("A 55 10, B 72 30, C 83 05", near="X 6470 Y 1220"))
    'X 6483 Y 1205; X 6472 Y 1230; X 6455 Y 1210'
    """
    from lagesplot.coords.write import write_area

    return write_area(area, system)


def _context(near: Position | str | None, system: str | None, map_scale: int | None) -> Context:
    return Context(parse_position(near) if isinstance(near, str) else near, map_scale, system)
