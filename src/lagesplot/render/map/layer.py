"""Draws a set of objects: first their symbols, then their lines and areas, then their labels."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from lagesplot.incident.situation import MapObject
from lagesplot.render.drawing import Item
from lagesplot.render.map import blocks
from lagesplot.render.map.blocks import Block
from lagesplot.render.map.located import Located, gather_crowds
from lagesplot.render.map.placer import FAR, Placer
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.targets import Areas, points_along, trace
from lagesplot.render.marks.painter import Painter

_LEAST_REACH = 3.0
_CARD_HEIGHTS = (60, 35, 100)  # millimetres, in the order that they are tried
_MOST_WITH_OWN_SYMBOL = 12
_TINY = 2.0  # millimetres; a smaller line or area could be overlooked


class Layer:
    """`reach` is how far a symbol or a label may move. With `numbers`, a label that has no room is given one."""

    def __init__(
        self, located: Sequence[Located], painter: Painter, placer: Placer, reach: float = FAR, numbers: bool = True
    ) -> None:
        self._painter, self._placer, self._reach, self._numbers = painter, placer, reach, numbers
        self._points = gather_crowds([one for one in located if one.kind == "point"])
        self._lines = [one for one in located if one.kind == "line"]
        self._areas = sorted((one for one in located if one.kind == "area"), key=lambda one: one.visible.area)
        self._symbols: dict[str, Rect] = {}
        self._drawn: list[tuple[Located, list[Rect], Sequence[Item]]] = []  # with the symbols that it kept clear of
        self.emblems: list[Item] = []
        self.without_symbol: list[MapObject] = []  # only a dot shows where they are
        self.without_label: list[MapObject] = []
        self.numbered: list[MapObject] = []  # the map has their number instead of their label

    def draw_symbols(self) -> None:
        crowded = []
        for one in self._points:
            mark = self._painter.point(one.item)
            if rect := self._placer.symbol_at(mark, one.point):
                self._symbols[one.item.id] = rect
            else:
                crowded.append((one, mark))
        for one, _mark in crowded:
            self._placer.dot(one.point)
        for one, mark in crowded:
            if self._reach and (rect := self._placer.symbol_near(mark, one.point, self._reach)):
                self._symbols[one.item.id] = rect
            else:
                self.without_symbol += [one.item, *one.company]

    def draw_shapes(self) -> None:
        """The smallest gets the first choice of room for its emblem, and is drawn on top."""
        placer = self._placer
        for one in [*self._lines, *self._areas]:
            symbols = _near(one, placer.symbol_rects)
            mark = self._painter.shape(one.item, one.whole, placer.space.frame, symbols)
            self._drawn.append((one, symbols, mark.items))
            self.emblems += mark.emblem
            for taken in mark.taken:
                placer.reserve(Rect(*taken))
            trace(one.lines, placer.space)

    @property
    def shapes(self) -> list[Item]:
        """The lines and areas. A pattern is drawn again, round the labels that have been placed since."""
        shapes: list[Item] = []
        for one, symbols, items in reversed(self._drawn):
            has_pattern = one.kind == "area" and self._painter.design_of(one.item).named("fill")
            if labels := _near(one, self._placer.label_rects) if has_pattern else []:
                shapes += self._painter.shape(one.item, one.whole, self._placer.space.frame, symbols, labels).items
            else:
                shapes += items
        return shapes

    def draw_labels(self) -> None:
        """Points first, as their labels must stand close by. Tables of units are large, and can stand farther off."""
        placer = self._placer
        areas = Areas(placer.space.frame, [one.visible for one in self._areas])
        jobs: list[tuple[Located, Callable[[Block], bool]]] = [
            (one, partial(placer.label_beside, symbol=self._symbols[one.item.id], reach=max(self._reach, _LEAST_REACH)))
            for one in sorted(self._points, key=lambda one: bool(one.company))
            if one.item.id in self._symbols
        ]
        jobs += [(one, partial(self._label_area, one, areas, number)) for number, one in enumerate(self._areas)]
        jobs += [(one, partial(self._label_line, one)) for one in self._lines]
        for one, place in jobs:
            self._label(one, place)

    def _label(self, one: Located, place: Callable[[Block], bool]) -> None:
        is_in_facts_list = one.item.fact_no and not one.item.scenario
        lines = [] if is_in_facts_list else self._painter.label(one.item)
        if not lines and one.kind != "point" and is_tiny(one):
            lines = [self._painter.catalogue.get(one.item.symbol).name]
        too_long = len(blocks.wrapped(lines)) > blocks.MOST_LINES
        if too_long:
            lines = [blocks.wrapped(lines)[0][0], f"… se {number_of(one.item)}"]
        if one.company:
            if any(map(place, self._cards(lines, one.company))):
                self.numbered += [one.item] * too_long
                return
            self.without_symbol += one.company
            lines = [*lines, f"+ {len(one.company)} st, se marginalen"]
        if not lines or place(self._text(lines)):
            self.numbered += [one.item] * too_long
        elif self._numbers and place(self._text([number_of(one.item)])):
            self.numbered.append(one.item)
        else:
            self.without_label.append(one.item)

    def _label_area(self, one: Located, areas: Areas, number: int, block: Block) -> bool:
        space = self._placer.space
        if rect := areas.place_inside(number, block, space):
            self._placer.label_at(block, rect)
            return True
        targets = areas.points_inside(number, space) or points_along(one.lines or one.visible.boundary, space)
        return self._placer.label_from(block, targets, partial(areas.cost_of_others, number))

    def _label_line(self, one: Located, block: Block) -> bool:
        return self._placer.label_from(block, points_along(one.visible, self._placer.space))

    def _cards(self, label: Sequence[str], company: Sequence[MapObject]) -> list[Block]:
        """The ways to set the company, best first. A card is opaque, so it hides a line only as a last resort."""
        heading = self._text(label) if label else None
        full = [self._member(item) for item in company]
        tables = [full]
        short = self._by_kind(company)
        if _area(short) < _area(full):
            tables.insert(len(company) <= _MOST_WITH_OWN_SYMBOL, short)
        cards = [blocks.card(heading, table, tallest) for table in tables for tallest in _CARD_HEIGHTS]
        cards = list({(card.width, card.height): card for card in cards}.values())
        return [card._replace(spares_lines=True) for card in cards] + cards

    def _by_kind(self, company: Sequence[MapObject]) -> list[Block]:
        """One symbol for all that differ only in name, and their names beside it."""
        kinds: defaultdict[object, list[MapObject]] = defaultdict(list)
        for item in company:
            is_plain = item.label and self._painter.label(item) in ([], [item.label]) and not item.fact_no
            kinds[(item.symbol, *sorted(item.attributes.items())) if is_plain else item.id].append(item)
        shared = [(self._member(replace(alike[0], label="")), alike) for alike in kinds.values() if len(alike) > 1]
        width = max((symbol.width for symbol, _ in shared), default=0)
        return [
            blocks.side_by_side([symbol._replace(width=width), blocks.running_text([item.label for item in alike])])
            for symbol, alike in shared
        ] + [self._member(alike[0]) for alike in kinds.values() if len(alike) == 1]

    def _member(self, item: MapObject) -> Block:
        mark = self._painter.point(item)
        symbol = blocks.symbol_block(mark.items, Rect(*mark.box))
        lines = self._painter.label(item)
        return blocks.side_by_side([symbol, self._text(lines)]) if lines else symbol

    def _text(self, lines: Sequence[str]) -> Block:
        return blocks.text_block(lines, self._painter.fax)


def _near(one: Located, placed: Sequence[Rect]) -> list[Rect]:
    left, bottom, right, top = Rect(*one.visible.bounds).grown(10)
    return [
        rect for rect in placed if rect.right > left and rect.left < right and rect.top > bottom and rect.bottom < top
    ]


def _area(table: Sequence[Block]) -> float:
    return max(row.width for row in table) * sum(row.height for row in table)


def is_tiny(one: Located) -> bool:
    return Rect(*one.whole.bounds).longest_side < _TINY


def number_of(item: MapObject) -> str:
    return f"[{item.no}]"
