"""Text to positions, lines and areas. What cannot be read for certain is refused."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import groupby

from lagesplot.coords.context import Context
from lagesplot.coords.positions import LONGEST_POSITION, read_among_words, read_bearing, read_whole
from lagesplot.coords.shapes import Area, Line, Polygon, Position, Shape
from lagesplot.coords.systems import find_system
from lagesplot.coords.tokens import tidy
from lagesplot.errors import InputError
from lagesplot.i18n import N_, _, number
from lagesplot.text import quote

LONGEST_SHAPE = 40_000
_NOTHING_KNOWN = Context()
_NO_AREA = N_("Cannot read {text} as an area. {cause}")


def read_position(text: str, context: Context = _NOTHING_KNOWN) -> Position:
    context = _checked(context)
    with _refusing(text, LONGEST_POSITION, N_("Cannot read {text} as a position. {cause}")):
        plain = tidy(text)
        return replace(read_whole(plain, context, text) or read_among_words(plain, context), text=text)


def read_shape(text: str, context: Context = _NOTHING_KNOWN) -> Shape:
    """One position; else a circle, wedge or rectangle; else a line, which ends in its first point if it was closed."""
    context = _checked(context)
    with _refusing(text, LONGEST_SHAPE, N_("Cannot read {text}. {cause}")):
        return replace(_shape(text, context), text=text)


def read_area(text: str, context: Context = _NOTHING_KNOWN) -> Area:
    context = _checked(context)
    with _refusing(text, LONGEST_SHAPE, _NO_AREA):
        shape = _named_shape(text, context)
        if isinstance(shape, Position):
            raise InputError(
                _("It is one position. Give three or more with ; between, or a radius, as in X 6280 Y 1429, R 500.")
            )
        return replace(_polygon(shape) if isinstance(shape, Line) else shape, text=text)


def read_bearing_line(text: str, context: Context = _NOTHING_KNOWN) -> Line | None:
    """For a bearing and distance, the line from the fixed point to the position. None for any other text."""
    with suppress(InputError):
        if len(text) <= LONGEST_POSITION and (fix := read_bearing(tidy(text), _checked(context))):
            points = fix.origin.latlon, fix.position.latlon
            if points[0] != points[1]:
                return Line(points, text=text, system="polar", warnings=fix.position.warnings)
    return None


def as_polygon(line: Line) -> Polygon:
    """The area that the points of a line enclose."""
    if not line.text:
        return _polygon(line)
    with _refusing(line.text, LONGEST_SHAPE, _NO_AREA):
        return _polygon(line)


@contextmanager
def _refusing(text: str, longest: int, message: str) -> Iterator[None]:
    """Refuse a text that is too long, and quote the text in any refusal."""
    try:
        if len(text) > longest:
            raise InputError(_("It is longer than the limit of {limit} characters.").format(limit=number(longest)))
        yield
    except InputError as error:
        raise InputError(_(message).format(text=quote(text), cause=error)) from error


def _checked(context: Context) -> Context:
    return replace(context, system=find_system(context.system)) if context.system else context


def _shape(text: str, context: Context) -> Position | Line | Area:
    plain, refusal = tidy(text), None
    try:
        if len(text) <= LONGEST_POSITION and (position := read_whole(plain, context, text)):
            return position
    except InputError as error:
        refusal = error
    from lagesplot.coords import composites  # loads shapely, which one position does not need

    return composites.read(plain, context, refusal)


def _named_shape(text: str, context: Context) -> Position | Line | Area:
    from lagesplot.coords import composites

    try:
        return _shape(text, context)
    except InputError:
        if shape := composites.read_named_area(tidy(text), context):
            return shape
        raise


def _polygon(line: Line) -> Polygon:
    from lagesplot.coords.geometry import check_shape

    points = [point for point, _repeats in groupby(line.points)]
    if len(points) > 1 and points[0] == points[-1]:
        points.pop()
    polygon = Polygon(
        tuple(points), text=line.text, system=line.system, precision_m=line.precision_m, warnings=line.warnings
    )
    check_shape(polygon)
    return polygon
