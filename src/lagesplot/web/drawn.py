"""Shapes as the browser draws and reshapes them."""

from typing import Any

from lagesplot.coords.geometry import check_shape, rectangle_corners
from lagesplot.coords.grids import GRIDS
from lagesplot.coords.shapes import Circle, Line, Polygon, Position, Rectangle, Shape, Wedge
from lagesplot.web.fields import Fields


def read_where(fields: Fields) -> str | Shape | None:
    """The field `where`: a text as on the command line, or a drawn shape."""
    if not isinstance(fields.raw("where"), dict):
        return fields.text("where")
    drawn = Fields(fields.raw("where"))
    shape = _read_shape(drawn)
    drawn.check_all_read()
    check_shape(shape)
    return shape


def drawn_form(shape: Shape) -> dict[str, Any] | None:
    """What `read_where` takes. A shape in several parts has no such form."""
    match shape:
        case Position():
            return {"type": "point", "points": [shape.latlon]}
        case Line():
            return {"type": "line", "points": shape.points}
        case Polygon():
            return {"type": "area", "points": shape.corners, "holes": shape.holes}
        case Rectangle():
            return {"type": "rectangle", "points": rectangle_corners(shape)[::2], "grid": shape.grid}
        case Circle():
            return {"type": "circle", "points": [shape.center], "radius_m": shape.radius_m}
        case Wedge():
            bearings = {"from_deg": shape.from_deg, "to_deg": shape.to_deg}
            return {"type": "wedge", "points": [shape.center], "radius_m": shape.radius_m, **bearings}
    return None


def _read_shape(drawn: Fields) -> Shape:
    kind = drawn.choice("type", ("point", "line", "area", "rectangle", "circle", "wedge"))
    points = drawn.points("points")
    if kind == "line":
        return Line(points)
    if kind == "area" and len(points) >= 3:
        return Polygon(points, tuple(drawn.as_points("holes", hole) for hole in drawn.items("holes")))
    if kind == "rectangle" and len(points) == 2:
        grid = GRIDS[drawn.choice("grid", GRIDS, "rt90")]
        norths, easts = map(sorted, zip(*(grid.to_grid(*point) for point in points), strict=True))
        sides = (round(far - near, 0) for near, far in (norths, easts))
        return Rectangle(grid.to_latlon(norths[0], easts[0]), next(sides), next(sides), grid.name)
    if kind in ("area", "rectangle") or len(points) != 1:
        raise drawn.wrong("points", "[[55.6, 13.0]" + {"area": ", […], […]]", "rectangle": ", […]]"}.get(kind, "]"))
    if kind == "point":
        return Position(*points[0])
    radius = drawn.needed_number("radius_m")
    if kind == "circle":
        return Circle(points[0], radius)
    return Wedge(points[0], radius, drawn.needed_number("from_deg"), drawn.needed_number("to_deg"))
