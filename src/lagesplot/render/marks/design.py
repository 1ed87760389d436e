"""A symbol's drawing with one object's values filled in."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lagesplot.render import fonts
from lagesplot.render.drawing import Outline, Point, Text
from lagesplot.render.marks.mark import Ink, mapped, stamped
from lagesplot.render.marks.svg_file import Piece
from lagesplot.symbols.model import Symbol, holds

LONGEST_IN_MARK = 22  # a longer value is shortened in the mark, and written in full in the label

_PLACEHOLDER = re.compile(r"\{([^{}]+)\}")
_USUAL_STEP = 8
_SHORTEST_STEP = 1
_PARTS_OF = {
    "point": ("point", "frame", "tag"),
    "line": ("stroke", "edge", "tag", "start", "end", "emblem"),
    "area": ("stroke", "edge", "tag", "fill", "emblem"),
}


class Part(NamedTuple):
    name: str
    items: Sequence[Ink]
    step: float
    inset: float


@dataclass
class Design:
    parts: list[Part] = field(default_factory=list)  # the symbol's own, then those of its cues
    drawn: set[str] = field(default_factory=set)  # the values that the parts show in full

    def named(self, *names: str) -> list[Part]:
        return [part for part in self.parts if part.name in names]

    def items(self, name: str) -> list[Ink]:
        return [item for part in self.named(name) for item in part.items]

    def strokes(self) -> list[Outline]:
        return [item for item in self.items("stroke") if isinstance(item, Outline)]

    def inset(self) -> float:
        return max((part.inset for part in self.named("stroke")), default=0)


@dataclass
class Designer:
    """Adds drawings to a design. Beside the attributes, the values hold @geometry, @label, @no and @time."""

    symbol: Symbol
    values: Mapping[str, str]
    north: float
    ink: Callable[[Ink], Ink]
    design: Design = field(default_factory=Design)

    def add(self, drawing: Iterable[Piece]) -> None:
        chosen = [piece for piece in drawing if holds(piece.when, self.values)]
        for name in _PARTS_OF[self.values["@geometry"]]:
            filled = [new for piece in chosen if name in piece.parts and (new := self._filled(piece))]
            if filled:
                items = [self.ink(item) for item in _widened(filled)]
                step = max(_SHORTEST_STEP, filled[0].step or _USUAL_STEP)
                self.design.parts.append(Part(name, items, step, filled[0].inset))

    def _filled(self, piece: Piece) -> Piece | None:
        item = piece.item
        if isinstance(item, Text):
            item = replace(item, text=_PLACEHOLDER.sub(self._value_for, item.text).strip())
            if not item.text:
                return None
        if piece.turn:
            bearing = _degrees(self.values.get(piece.turn, ""))
            if bearing is None:
                return None
            [item] = stamped([item], [(0, 0, -bearing - self.north)])
        self.design.drawn.update(re.findall(r"(?<!\S)([\w-]+)=[^\s,]+(?!\S)", piece.when))
        return replace(piece, item=item)

    def _value_for(self, placeholder: re.Match[str]) -> str:
        """`{enhet|@label}` is the first of those that has a value."""
        key = next((key for key in placeholder[1].split("|") if self.values.get(key)), None)
        if key is None:
            return ""
        attribute = self.symbol.attribute(key)
        value = " ".join((attribute.written(self.values[key]) if attribute else self.values[key]).split())
        if len(value) > LONGEST_IN_MARK:
            return value[: LONGEST_IN_MARK // 2].rstrip() + "…"
        self.design.drawn.add(key)
        return value


def _degrees(text: str) -> float | None:
    return float(text) if re.fullmatch(r"\d{1,3}(\.\d+)?", text) else None


def _widened(pieces: Sequence[Piece]) -> list[Ink]:
    """Where a text needs more than its room, the drawing is parted at the text and the halves are moved apart."""
    extra, middle = max(map(_overflow, pieces))
    if extra <= 0:
        return [piece.item for piece in pieces]

    def shift(x: float) -> float:
        return 0 if abs(x - middle) < 0.01 else math.copysign(extra / 2, x - middle)

    def move(x: float, y: float) -> Point:
        return x + shift(x) - shift(0), y

    return [mapped(piece.item, move) for piece in pieces]


def _overflow(piece: Piece) -> tuple[float, float]:
    if isinstance(piece.item, Text) and piece.room:
        return fonts.width(piece.item.text, piece.item.size, piece.item.bold) - piece.room, piece.item.x
    return 0, 0
