"""Turns SVG shapes and text, as svgelements has parsed them, into drawing items that survive a fax."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

import svgelements

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.render.drawing import BLACK, MM_PER_POINT, THINNEST_LINE, WHITE, Color, Outline, Point, Stroke, Text
from lagesplot.render.marks.mark import Ink, is_dark, mapped, mark_of

ICON_SIZE = 7
SMALLEST_TEXT = 8

_HALO = 0.55
_CURVE_STEPS = 8
_ARC_STEP = math.radians(12)
_ANCHORS: dict[str, Literal["middle", "end"]] = {"middle": "middle", "end": "end"}


def item_of(element: Any) -> Ink | None:
    """None for an element that draws nothing."""
    if element.values.get("visibility") == "hidden":
        return None
    if isinstance(element, svgelements.Text):
        return _text(element)
    return _outline(element) if isinstance(element, svgelements.Shape) else None


def _text(element: Any) -> Text | None:
    words = " ".join((element.text or "").split())
    if not words:
        return None
    x, y = _on_paper(element, (element.x or 0, element.y or 0))
    size = element.font_size * _scale(element) / MM_PER_POINT
    bold = str(element.font_weight) in ("bold", "bolder", "600", "700", "800", "900")
    halo = 0 if "data-room" in element.values else _HALO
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
    opacity = element.fill.opacity * min(1, max(0, float(values.get("opacity", "1")))) if fill else 1
    # A closed ring ends where it starts, so an open one beside it can stay open.
    closed = closed and all(math.dist(ring[0], ring[-1]) < 1e-6 for ring in rings)
    return Outline(rings, stroke, fill, closed, round(opacity, 3))


def _flattened(segment: Any) -> list[Any]:
    if isinstance(segment, svgelements.Move | svgelements.Linear):
        return [segment.end]
    steps = math.ceil(abs(segment.sweep) / _ARC_STEP) if isinstance(segment, svgelements.Arc) else _CURVE_STEPS
    return [*segment.npoint([step / steps for step in range(1, steps)]).tolist(), segment.end]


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


def fitted(items: Sequence[Ink]) -> list[Ink]:
    """An ordinary icon, made a mark of the family's size with the position in its middle."""
    if not items:
        return []
    left, bottom, right, top = mark_of(items).box
    scale = ICON_SIZE / max(right - left, top - bottom)
    x, y = (left + right) / 2, (bottom + top) / 2
    centred = (mapped(item, lambda across, up: ((across - x) * scale, (up - y) * scale)) for item in items)
    return [_icon_item(item, scale) for item in centred]


def _icon_item(item: Ink, scale: float) -> Ink:
    if isinstance(item, Text):
        return replace(item, size=item.size * scale, halo=_HALO)
    stroke = item.stroke
    if stroke:
        stroke = replace(stroke, width=stroke.width * scale, dash=tuple(length * scale for length in stroke.dash))
    colors = {item.fill, stroke and stroke.color} - {None, WHITE}
    if colors and not any(color and is_dark(color) for color in colors):  # it would vanish in a fax
        stroke = replace(stroke or Stroke(), color=BLACK)
    return replace(item, stroke=stroke)


def legible(item: Ink) -> Ink:
    if isinstance(item, Text):
        return replace(item, size=max(SMALLEST_TEXT, round(item.size, 1)))
    if not item.stroke:
        return item
    dash = item.stroke.dash if sum(item.stroke.dash) >= THINNEST_LINE else ()
    return replace(item, stroke=replace(item.stroke, width=max(THINNEST_LINE, item.stroke.width), dash=dash))
