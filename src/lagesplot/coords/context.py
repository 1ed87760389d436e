"""What a reader of positions may know besides the text."""

from collections.abc import Callable
from dataclasses import dataclass

from lagesplot.coords.shapes import Position

# Takes a name and the place to search near. Gives None for an unknown name, and refuses an ambiguous one.
PlaceFinder = Callable[[str, Position | None], Position | None]


@dataclass(frozen=True)
class Context:
    near: Position | None = None  # completes shortened references
    map_scale: int | None = None  # turns millimetres on a map into metres
    system: str | None = None  # the notation, when the user has stated it
    find_place: PlaceFinder | None = None
