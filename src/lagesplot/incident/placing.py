"""Turns WHERE into a shape that suits a symbol, and says when it lies far away."""

from dataclasses import fields, replace

from lagesplot.coords.context import Context
from lagesplot.coords.geodesy import bearing_and_distance
from lagesplot.coords.geometry import anchor, check_shape
from lagesplot.coords.read import as_polygon, read_bearing_line, read_shape
from lagesplot.coords.shapes import Circle, Line, Polygon, Position, Shape, Wedge, Written, kind_of
from lagesplot.errors import InputError
from lagesplot.i18n import N_, _, number
from lagesplot.symbols.catalogue import Symbol
from lagesplot.text import quote

FAR_M = 20_000
KIND_NAMES = {"point": N_("a point"), "line": N_("a line"), "area": N_("an area")}
_EXAMPLES = {"point": '"X 62808 Y 14295"', "line": '"808 295; 815 302"', "area": '"808 295, R 500"'}


def shape_for(
    symbol: Symbol, where: str | Shape, context: Context, kind: str | None = None, earlier: Shape | None = None
) -> Shape:
    """`kind` is the line or area that the user asked for. `earlier` is the shape of an object that is being moved."""
    if isinstance(where, str):
        only_a_line = kind == "line" or symbol.geometry == ("line",)
        shape = (read_bearing_line(where, context) if only_a_line else None) or read_shape(where, context)
    else:
        check_shape(shape := where)
    if isinstance(shape, Position) and isinstance(earlier, Circle | Wedge):
        shape = _centred_on(shape, earlier)
    # A line that was drawn is a line, but typed positions may be either.
    undecided = isinstance(where, str) or "line" not in symbol.geometry
    if isinstance(shape, Line) and (kind or (_line_or_area(symbol, shape, earlier) if undecided else "line")) == "area":
        shape = as_polygon(shape)
    if kind and kind != kind_of(shape):
        message = _("{text} is {found}, so it cannot be plotted as {wanted}.")
        found, wanted = _(KIND_NAMES[kind_of(shape)]), _(KIND_NAMES[kind])
        raise InputError(message.format(text=quote(shape.text), found=found, wanted=wanted))
    check_suits(symbol, shape)
    return shape


def check_suits(symbol: Symbol, shape: Shape) -> None:
    if kind_of(shape) not in symbol.geometry:
        message = _("{symbol} is drawn as {wanted}, but {text} is {found}. For example: {example}")
        raise InputError(
            message.format(
                symbol=symbol.name,
                wanted=" / ".join(_(KIND_NAMES[kind]) for kind in symbol.geometry),
                text=quote(shape.text) if shape.text else _("this"),
                found=_(KIND_NAMES[kind_of(shape)]),
                example=_EXAMPLES[symbol.geometry[0]],
            )
        )


def far_warnings(shape: Shape, incident_position: Position | None) -> list[str]:
    """One misheard figure moves a position tens of kilometres, also when it is one corner of many."""
    if incident_position is None:
        return []
    if isinstance(shape, Line | Polygon):
        points = shape.points if isinstance(shape, Line) else shape.corners
    else:
        points = (anchor(shape).latlon,)
    metres = max(bearing_and_distance(incident_position.latlon, point)[1] for point in points)
    if metres <= FAR_M:
        return []
    message = _("This is far from the incident: {km} km. Check that it was heard right, or take it back with undo.")
    return [message.format(km=number(metres / 1000))]


def _line_or_area(symbol: Symbol, line: Line, earlier: Shape | None) -> str:
    kinds = [kind for kind in symbol.geometry if kind != "point"]
    if len(line.points) < 3 or not kinds:
        return "line"
    if line.points[0] == line.points[-1] and "area" in kinds:
        return "area"
    return kind_of(earlier) if earlier and kind_of(earlier) in kinds else kinds[0]


def _centred_on(position: Position, area: Circle | Wedge) -> Shape:
    written = {field.name: getattr(position, field.name) for field in fields(Written)}
    return replace(area, center=position.latlon, **written)
