"""A small drawing about the origin, and the ways to move, measure and recolour one."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from lagesplot.render import fonts
from lagesplot.render.drawing import MM_PER_POINT, WHITE, Color, Outline, Point, Stroke, Text

Box = tuple[float, float, float, float]  # left, bottom, right, top
Ink = Outline | Text
Spot = tuple[float, float, float]  # x, y and an angle in degrees, anticlockwise

WHITE_EDGE = 0.35
_MID_GREY = 128


class Mark(NamedTuple):
    items: Sequence[Ink]
    box: Box


def mark_of(items: Sequence[Ink]) -> Mark:
    lefts, bottoms, rights, tops = zip(*(map(_box_of, items) if items else [(0, 0, 0, 0)]), strict=True)
    return Mark(items, (min(lefts), min(bottoms), max(rights), max(tops)))


def _box_of(item: Ink) -> Box:
    if isinstance(item, Text):
        width, height = fonts.width(item.text, item.size, item.bold), item.size * MM_PER_POINT
        left = item.x - width * {"start": 0, "middle": 0.5, "end": 1}[item.anchor]
        return grown((left, item.y - height * fonts.DESCENT, left + width, item.y + height * 0.8), item.halo)
    xs, ys = zip(*(point for ring in item.rings for point in ring), strict=True)
    return grown((min(xs), min(ys), max(xs), max(ys)), item.stroke.width / 2 if item.stroke else 0)


def grown(box: Box, margin: float) -> Box:
    left, bottom, right, top = box
    return left - margin, bottom - margin, right + margin, top + margin


def mapped(item: Ink, move: Callable[[float, float], Point]) -> Ink:
    """The item with each of its points moved. Text stays upright, and lines keep their width."""
    if isinstance(item, Text):
        x, y = move(item.x, item.y)
        return replace(item, x=x, y=y)
    return replace(item, rings=[[move(x, y) for x, y in ring] for ring in item.rings])


def stamped(items: Iterable[Ink], spots: Sequence[Spot]) -> list[Ink]:
    """A copy of the items at each spot. The copies of an outline are one item, which keeps the file small."""
    frames = [(x, y, math.cos(math.radians(angle)), math.sin(math.radians(angle))) for x, y, angle in spots]
    copies: list[Ink] = []
    for item in items:
        if isinstance(item, Text):
            copies += [replace(item, x=item.x + x, y=item.y + y) for x, y, _ in spots]
        elif spots:
            rings = [
                [(x + along * cos - across * sin, y + along * sin + across * cos) for along, across in ring]
                for x, y, cos, sin in frames
                for ring in item.rings
            ]
            copies.append(replace(item, rings=rings))
    return copies


def moved(items: Iterable[Ink], x: float, y: float) -> list[Ink]:
    return stamped(items, [(x, y, 0)])


def with_white_edge(items: Sequence[Ink]) -> list[Ink]:
    """Sets a mark off from the ground under it."""
    return [*(_white_edge(item) for item in items if isinstance(item, Outline)), *items]


def _white_edge(outline: Outline) -> Outline:
    width = 2 * WHITE_EDGE + (outline.stroke.width if outline.stroke else 0)
    return Outline(outline.rings, Stroke(WHITE, width, rounded=True), closed=outline.closed)


def recoloured(item: Ink, change: Callable[[Color], Color]) -> Ink:
    if isinstance(item, Text):
        return item
    stroke = item.stroke and replace(item.stroke, color=change(item.stroke.color))
    return replace(item, stroke=stroke, fill=item.fill and change(item.fill))


def is_dark(color: Color) -> bool:
    """Whether a fax machine makes it black."""
    red, green, blue = bytes.fromhex(color[1:])
    return 0.299 * red + 0.587 * green + 0.114 * blue < _MID_GREY


def in_one_color(item: Ink, ink: Color) -> Ink:
    """Dark colours become the ink, light ones white, and tints go."""
    if isinstance(item, Outline) and item.fill_opacity < 1:
        item = replace(item, fill=None, fill_opacity=1.0)
    return recoloured(item, lambda color: ink if is_dark(color) else WHITE)
