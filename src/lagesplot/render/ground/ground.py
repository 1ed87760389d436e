"""What the ground gives a map sheet."""

from dataclasses import dataclass, field
from typing import NamedTuple

from lagesplot.render.drawing import BLACK, Color, Item


class Spot(NamedTuple):
    """Where the middle of a name may stand: halfway along the text, at half the height of a capital."""

    x: float
    y: float
    angle: float = 0  # degrees anticlockwise, between -90 and 90


@dataclass(frozen=True)
class Name:
    """A name to write at the first of its spots that is free, or not at all."""

    text: str
    spots: tuple[Spot, ...]
    priority: float  # the highest is placed first
    size: float = 8
    italic: bool = False
    color: Color = BLACK


@dataclass
class Ground:
    items: list[Item] = field(default_factory=list)  # they reach outside the frame, so clip them
    names: list[Name] = field(default_factory=list)  # highest priority first
    credits: list[str] = field(default_factory=list)
    coarse: bool = False  # some of the sheet has only the built-in map, at a scale too large for it
    remarks: list[str] = field(default_factory=list)  # for the sheet's margin, in Swedish
    notes: list[str] = field(default_factory=list)  # for the user
