"""A label as one rectangle: an object's lines of text, and under them the units that stand there."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from lagesplot.render import fonts
from lagesplot.render.drawing import WHITE, Group, Item, Point, Stroke, Text, box, line
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.strokes import RULE

_WIDEST_NAME = 48.0
_WIDEST_DETAIL = 38.0
MOST_LINES = 8
_SIZE = 10
_LINE = 4.0
_PADDING = 0.4
_BETWEEN = 0.3
_CARD_PADDING = 1.1
_RUNNING_SIZE = 8
_RUNNING_LINE = 3.3


class Block(NamedTuple):
    """Items in a rectangle with its lower left corner at the origin."""

    width: float
    height: float
    items: Sequence[Item]
    framed: bool = False
    lines: Sequence[Rect] = ()  # of a text, which does not fill its rectangle; one for each item
    spares_lines: bool = False  # it may only stand where it hides no line of the situation

    def facing(self, rect: Rect, point: Point) -> "Block":
        """A text that stands at `rect`, with its lines set towards the point that it names."""
        if not self.lines or point[0] < rect.left:
            return self
        shifts = [(self.width - line.right) * (1 if point[0] > rect.right else 0.5) for line in self.lines]
        return self._replace(
            items=[Group([item], shift) for item, shift in zip(self.items, shifts, strict=True)],
            lines=[line.moved(shift, 0) for line, shift in zip(self.lines, shifts, strict=True)],
        )

    def leader_end(self, rect: Rect, start: Point) -> Point:
        ends = [line.moved(rect.left, rect.bottom).nearest(start) for line in self.lines] or [rect.nearest(start)]
        return min(ends, key=lambda end: math.dist(start, end))

    def at(self, rect: Rect) -> Item:
        return Group(self.items, rect.left, rect.bottom)


def wrapped(label: Sequence[str]) -> list[tuple[str, bool]]:
    """The lines of a label, and whether each is bold, as the name is."""
    return [
        (line, n == 0)
        for n, text in enumerate(label)
        for line in fonts.wrap(text, _WIDEST_DETAIL if n else _WIDEST_NAME, _SIZE, bold=n == 0)
    ]


def text_block(label: Sequence[str], fax: bool) -> Block:
    lines = wrapped(label)
    height = len(lines) * _LINE
    rects = [
        Rect(0, height - (n + 1) * _LINE, fonts.width(text, _SIZE, bold) + 2 * _PADDING, height - n * _LINE)
        for n, (text, bold) in enumerate(lines)
    ]
    items = [
        Group([_backing(rect, fax), Text(_PADDING, rect.bottom + 0.8, text, _SIZE, bold, halo=0.55)])
        for rect, (text, bold) in zip(rects, lines, strict=True)
    ]
    return Block(max(rect.right for rect in rects), height, items, lines=rects)


def _backing(rect: Rect, fax: bool) -> Item:
    """A line or a pattern that shows between the letters is read as one of them."""
    if fax:
        return box(*rect, fill=WHITE)
    y, inset = rect.bottom + 1.75, min(1.4, rect.width / 2)
    return line((rect.left + inset, y), (rect.right - inset, y), stroke=Stroke(WHITE, 2.8, rounded=True))


def running_text(names: Sequence[str]) -> Block:
    """Many names in little room. None is broken between two lines."""
    text = ", ".join(name.replace(" ", "\N{NO-BREAK SPACE}") for name in names)
    lines = fonts.wrap(text, _WIDEST_NAME, _RUNNING_SIZE, bold=True)[::-1]
    items = [Text(_PADDING, 1.1 + n * _RUNNING_LINE, words, _RUNNING_SIZE, bold=True) for n, words in enumerate(lines)]
    width = max(fonts.width(words, _RUNNING_SIZE, bold=True) for words in lines)
    return Block(width + 2 * _PADDING, len(lines) * _RUNNING_LINE + 0.8, items[::-1])


def symbol_block(items: Sequence[Item], rect: Rect) -> Block:
    return Block(rect.width, rect.height, [Group(items, -rect.left, -rect.bottom)])


def side_by_side(blocks: Sequence[Block], from_top: bool = False) -> Block:
    height = max(block.height for block in blocks)
    items, x = [], 0.0
    for block in blocks:
        items.append(Group(block.items, x, (height - block.height) / (1 if from_top else 2)))
        x += block.width + _BETWEEN
    return Block(x - _BETWEEN, height, items)


def stacked(blocks: Sequence[Block]) -> Block:
    items, y = [], 0.0
    for block in reversed(blocks):
        items.append(Group(block.items, 0, y))
        y += block.height + _BETWEEN
    return Block(max(block.width for block in blocks), y - _BETWEEN, items[::-1])


def card(heading: Block | None, members: Sequence[Block], tallest: float = math.inf) -> Block:
    """Several things that are at one place, in columns within a frame."""
    columns = max(1, math.ceil(sum(member.height for member in members) / tallest))
    rows = math.ceil(len(members) / columns)
    table = side_by_side([stacked(members[n : n + rows]) for n in range(0, len(members), rows)], from_top=True)
    content = stacked([heading, table]) if heading else table
    width, height = content.width + 2 * _CARD_PADDING, content.height + 2 * _CARD_PADDING
    frame = box(0, 0, width, height, RULE, WHITE)
    return Block(width, height, [frame, Group(content.items, _CARD_PADDING, _CARD_PADDING)], framed=True)
