"""Puts symbols and labels on the map so that none covers another, with a leader to each that had to move."""

from collections.abc import Sequence
from copy import copy

from lagesplot.render.drawing import BLACK, WHITE, Group, Item, Outline, Point, Stroke
from lagesplot.render.map.blocks import Block
from lagesplot.render.map.rect import Rect, centred
from lagesplot.render.map.space import LEADER_FROM, Space, Surcharge
from lagesplot.render.marks.mark import Mark

FAR = 60.0  # millimetres
_DOT = 1.2
_FOOT = 2.0


class Placer:
    def __init__(self, frame: Rect, fax: bool) -> None:
        # In one bit, only its weight and its white edge tell a leader from a road.
        self._leader, self._edge = (0.45, 1.6) if fax else (0.3, 0.9)
        self.space = Space(frame)
        self.symbol_rects: list[Rect] = []
        self.label_rects: list[Rect] = []
        self._leaders: list[list[Point]] = []
        self._dots: list[Point] = []
        self._symbols: list[Item] = []
        self._labels: list[Item] = []

    def beneath(self) -> "Placer":
        """A placer that shares this one's room and labels, but has `symbols` of its own, to be drawn lower down."""
        other = copy(self)
        other._leaders, other._dots, other._symbols = [], [], []
        return other

    @property
    def items(self) -> list[Item]:
        return [*self.symbols, *self._labels]

    @property
    def symbols(self) -> list[Item]:
        """With the leaders and dots, which end under them."""
        dots = [[dot, dot] for dot in self._dots]
        return [
            Outline(self._leaders, Stroke(WHITE, self._edge)),
            Outline(dots, Stroke(WHITE, _DOT + 0.6, rounded=True)),
            Outline(self._leaders, Stroke(BLACK, self._leader)),
            Outline(dots, Stroke(BLACK, _DOT, rounded=True)),
            *self._symbols,
        ]

    def symbol_at(self, mark: Mark, point: Point) -> Rect | None:
        """Draw the symbol at its own position, if that is free."""
        rect = Rect(*mark.box).moved(*point)
        return self._add_symbol(mark, rect) if self.space.is_free(rect) else None

    def symbol_near(self, mark: Mark, point: Point, reach: float) -> Rect | None:
        box, target, gaps = Rect(*mark.box), centred(point), (LEADER_FROM, reach)
        # The foot of a staff marks the position, so the leader ends there, and from below if it can.
        has_foot = box.bottom > -_FOOT
        place = has_foot and self.space.beside(target, box.width, box.height, gaps, above=True)
        place = place or self.space.beside(target, box.width, box.height, gaps)
        if place is None:
            return None
        foot = (place.rect.left - box.left, place.rect.bottom - box.bottom)
        self._add_leader(point, foot if has_foot else place.rect.middle)
        return self._add_symbol(mark, place.rect)

    def dot(self, point: Point) -> Rect:
        self._dots.append(point)
        rect = centred(point, _DOT, _DOT)
        self.space.take(rect)
        return rect

    def label_beside(self, block: Block, symbol: Rect, reach: float = FAR) -> bool:
        gaps = (LEADER_FROM * block.framed, reach)
        place = self.space.beside(symbol, block.width, block.height, gaps, clear=block.spares_lines)
        if place is None:
            return False
        block = block.facing(place.rect, symbol.middle)
        is_diagonal = not _alongside(place.rect, symbol)
        if place.rect.gap(symbol) > LEADER_FROM or place.has_rival or is_diagonal:
            self._add_leader(symbol.middle, block.leader_end(place.rect, symbol.middle))
        self.label_at(block, place.rect)
        return True

    def label_from(self, block: Block, targets: Sequence[Rect], surcharge: Surcharge | None = None) -> bool:
        """Draw the label at the end of a leader from the best of the targets."""
        found = self.space.beside_any(targets, block.width, block.height, block.spares_lines, surcharge)
        if found is None:
            return False
        target, place = found
        block = block.facing(place.rect, target.middle)
        self.dot(target.middle)
        self._add_leader(target.middle, block.leader_end(place.rect, target.middle))
        self.label_at(block, place.rect)
        return True

    def label_at(self, block: Block, rect: Rect) -> None:
        self.space.take(rect)
        self.label_rects.append(rect)
        self._labels.append(block.at(rect))

    def reserve(self, rect: Rect) -> None:
        """Keep labels off something that is drawn elsewhere."""
        self.space.take(rect)
        self.symbol_rects.append(rect)

    def _add_symbol(self, mark: Mark, rect: Rect) -> Rect:
        self.reserve(rect)
        self._symbols.append(Group(mark.items, rect.left - mark.box[0], rect.bottom - mark.box[1]))
        return rect

    def _add_leader(self, start: Point, end: Point) -> None:
        self._leaders.append([start, end])
        self.space.take_line(start, end)


def _alongside(label: Rect, symbol: Rect) -> bool:
    x, y = symbol.middle
    return label.left < x < label.right or label.bottom < y < label.top
