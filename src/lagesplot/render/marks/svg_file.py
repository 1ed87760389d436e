"""Reads a symbol's SVG file into drawing items. Only shapes and words are taken: the file itself is never passed on."""

import io
import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal
from xml.etree.ElementTree import Element, ParseError, tostring

import svgelements
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE, read_bytes
from lagesplot.i18n import _
from lagesplot.render.drawing import BLACK, MM_PER_POINT, THINNEST_LINE, WHITE, Color, Outline, Point, Stroke, Text
from lagesplot.render.marks.mark import WHITE_EDGE, Ink, is_dark, mapped, mark_of
from lagesplot.text import decode, quote

PARTS = ("point", "stroke", "edge", "tag", "start", "end", "fill", "emblem", "frame")
LARGEST_FILE = MEGABYTE
MOST_ELEMENTS = 500
MOST_POINTS = 10_000
FARTHEST = 30  # mm from the origin
ICON_SIZE = 7
SMALLEST_TEXT = 8

_MOST_TERMS = 20
_CURVE_STEPS = 8
_ARC_STEP = math.radians(12)
_ANCHORS: dict[str, Literal["middle", "end"]] = {"middle": "middle", "end": "end"}
_NOT_DRAWN = {"script", "image", "use", "symbol", "marker", "mask", "foreignObject", "textPath"}


@dataclass(frozen=True)
class Piece:
    """One element of a drawing, with its data- attributes."""

    item: Ink
    parts: tuple[str, ...]
    when: str = ""
    turn: str = ""
    step: float = 0
    room: float = 0
    inset: float = 0

    def without(self, parts: set[str]) -> "Piece":
        return replace(self, parts=tuple(part for part in self.parts if part not in parts))


def read_drawing(path: Path) -> tuple[Piece, ...]:
    return _parse(decode(read_bytes(path, LARGEST_FILE), path.name))


@lru_cache(maxsize=256)
def _parse(source: str) -> tuple[Piece, ...]:
    root = _checked_tree(source)
    _hand_down_conditions(root)
    in_parts = any("data-part" in element.attrib for element in root.iter())
    if in_parts:  # then a unit is a millimetre, whatever view the file asks for
        for name in ("width", "height", "viewBox"):
            root.attrib.pop(name, None)
    try:
        document = svgelements.SVG.parse(io.BytesIO(tostring(root)), reify=False, on_error="raise")
        pieces = list(_pieces(document))
        pieces = [piece for piece in pieces if piece.parts] if in_parts else _fitted(pieces)
    except InputError:
        raise
    except Exception as error:  # svgelements has no error of its own for a malformed value
        raise InputError(_("It has a shape or a figure that cannot be read. Save it as plain SVG.")) from error
    _check_extent(pieces)
    return tuple(replace(piece, item=_legible(piece.item)) for piece in pieces)


def _checked_tree(source: str) -> Element:
    try:
        root: Element = fromstring(source.lstrip())
    except ParseError as error:
        raise InputError(_("It is not an SVG file: {cause}.").format(cause=error)) from error
    except DefusedXmlException as error:
        raise InputError(_("It declares XML entities. Save it as plain SVG.")) from error
    tags = [element.tag.rpartition("}")[2] for element in root.iter()]
    if tags[0] != "svg":
        raise InputError(_("It is not an SVG file: {cause}.").format(cause=f"<{tags[0][:40]}>"))
    if len(tags) > MOST_ELEMENTS:
        raise InputError(_("It has more than {limit} elements. Simplify the drawing.").format(limit=MOST_ELEMENTS))
    if unknown := _NOT_DRAWN.intersection(tags):
        message = _("It has a <{tag}> element. A symbol can only hold shapes, paths and text.")
        raise InputError(message.format(tag=min(unknown)))
    if sum(len(element.get("d", "") + element.get("points", "")) for element in root.iter()) > 10 * MOST_POINTS:
        raise _too_detailed()
    return root


def _hand_down_conditions(root: Element) -> None:
    """An element is drawn when its own condition holds, and those of its groups."""
    for parent in root.iter():
        for child in parent:
            terms = f"{parent.get('data-when', '')} {child.get('data-when', '')}".split()
            if len(terms) > _MOST_TERMS:
                raise _too_detailed()
            child.set("data-when", " ".join(terms))


def _too_detailed() -> InputError:
    return InputError(_("Its shapes are too detailed for a symbol. Simplify the drawing."))


def _pieces(document: Any) -> Iterator[Piece]:
    points = 0
    for element in document.elements():
        values = element.values
        item: Ink | None = None
        if isinstance(element, svgelements.Text):
            item = _text(element)
        elif isinstance(element, svgelements.Shape) and (item := _outline(element)):
            points += sum(map(len, item.rings))
        if points > MOST_POINTS:
            raise _too_detailed()
        if item and values.get("visibility") != "hidden":
            sizes = [_size(values.get(f"data-{name}", "0")) for name in ("step", "room", "inset")]
            yield Piece(item, _parts(values), values.get("data-when", ""), values.get("data-turn", ""), *sizes)


def _size(text: str) -> float:
    size = float(text)
    if not 0 <= size < math.inf:
        raise ValueError(text)
    return size


def _parts(values: Mapping[str, str]) -> tuple[str, ...]:
    parts = tuple(values.get("data-part", "").split())
    if not set(parts) <= set(PARTS):
        message = _("There is no data-part {part}. The parts are: {parts}.")
        raise InputError(message.format(part=quote(" ".join(parts)), parts=", ".join(PARTS)))
    return parts


def _text(element: Any) -> Text | None:
    words = " ".join((element.text or "").split())
    if not words:
        return None
    x, y = _on_paper(element, (element.x or 0, element.y or 0))
    size = element.font_size * _scale(element) / MM_PER_POINT
    bold = str(element.font_weight) in ("bold", "bolder", "600", "700", "800", "900")
    halo = 0 if "data-room" in element.values else WHITE_EDGE
    return Text(x, y, words, size, bold, anchor=_ANCHORS.get(element.anchor, "start"), halo=halo)


def _outline(element: Any) -> Outline | None:
    values = element.values
    if any("url(" in values.get(paint, "") for paint in ("fill", "stroke")):
        raise InputError(_("It is painted with a gradient or a pattern. Use plain colours."))
    rings: list[list[Point]] = []
    closed = False
    for segment in element.segments(transformed=False):
        if isinstance(segment, svgelements.Move) or not rings:
            rings.append([])
        closed = closed or isinstance(segment, svgelements.Close)
        rings[-1] += [_on_paper(element, point) for point in _flattened(segment)]
    rings = [ring for ring in rings if len(ring) > 1]
    fill, stroke = _color(element.fill), _stroke(element)
    if not rings or not (fill or stroke):
        return None
    opacity = element.fill.opacity * min(1, _size(values.get("opacity", "1"))) if fill else 1
    # A closed ring ends where it starts, so an open one beside it can stay open.
    closed = closed and all(math.dist(ring[0], ring[-1]) < 1e-6 for ring in rings)
    return Outline(rings, stroke, fill, closed, round(opacity, 3))


def _flattened(segment: Any) -> list[Any]:
    if isinstance(segment, svgelements.Move | svgelements.Linear):
        return [segment.end]
    steps = math.ceil(abs(segment.sweep) / _ARC_STEP) if isinstance(segment, svgelements.Arc) else _CURVE_STEPS
    return [*(segment.point(step / steps) for step in range(1, steps)), segment.end]


def _on_paper(element: Any, point: Any) -> Point:
    matrix, (x, y) = element.transform, point
    return matrix.a * x + matrix.c * y + matrix.e, -(matrix.b * x + matrix.d * y + matrix.f)


def _scale(element: Any) -> float:
    return math.sqrt(abs(element.transform.determinant))


def _color(paint: Any) -> Color | None:
    return None if paint is None or paint.value is None or not paint.alpha else str(paint.hexrgb)


def _stroke(element: Any) -> Stroke | None:
    color, scale = _color(element.stroke), _scale(element)
    if not color or not element.stroke_width:
        return None
    dash = [float(length) * scale for length in re.findall(r"\d*\.?\d+", element.values.get("stroke-dasharray", ""))]
    rounded = element.values.get("stroke-linecap") == "round"
    return Stroke(color, element.stroke_width * scale, tuple(dash) if any(dash) else (), rounded)


def _fitted(pieces: list[Piece]) -> list[Piece]:
    """An ordinary icon, made a mark of the family's size with the position in its middle."""
    if not pieces:
        return []
    left, bottom, right, top = mark_of([piece.item for piece in pieces]).box
    scale = ICON_SIZE / max(right - left, top - bottom)
    x, y = (left + right) / 2, (bottom + top) / 2
    items = (mapped(piece.item, lambda across, up: ((across - x) * scale, (up - y) * scale)) for piece in pieces)
    return [Piece(_icon_item(item, scale), ("point", "emblem")) for item in items]


def _icon_item(item: Ink, scale: float) -> Ink:
    if isinstance(item, Text):
        return replace(item, size=item.size * scale, halo=WHITE_EDGE)
    stroke = item.stroke
    if stroke:
        stroke = replace(stroke, width=stroke.width * scale, dash=tuple(length * scale for length in stroke.dash))
    colors = {item.fill, stroke and stroke.color} - {None, WHITE}
    if colors and not any(color and is_dark(color) for color in colors):  # it would vanish in a fax
        stroke = replace(stroke or Stroke(), color=BLACK)
    return replace(item, stroke=stroke)


def _check_extent(pieces: list[Piece]) -> None:
    if not pieces:
        raise InputError(_("It has nothing to draw."))
    if not all(abs(edge) <= FARTHEST for piece in pieces for edge in _reach(piece.item)):
        message = _("It reaches more than {limit} mm from its origin. With data-part, a unit is a millimetre.")
        raise InputError(message.format(limit=FARTHEST))


def _reach(item: Ink) -> tuple[float, ...]:
    if isinstance(item, Text):
        return item.x, item.y, item.size * MM_PER_POINT
    return (*mark_of([item]).box, *(item.stroke.dash if item.stroke else ()))


def _legible(item: Ink) -> Ink:
    if isinstance(item, Text):
        return replace(item, size=max(SMALLEST_TEXT, round(item.size, 1)))
    if not item.stroke:
        return item
    dash = item.stroke.dash if sum(item.stroke.dash) >= THINNEST_LINE else ()
    return replace(item, stroke=replace(item.stroke, width=max(THINNEST_LINE, item.stroke.width), dash=dash))
