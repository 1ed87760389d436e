"""What a map sheet is about, whatever its paper and scale."""

from collections.abc import Sequence
from dataclasses import dataclass

from lagesplot.coords.shapes import Position
from lagesplot.incident.situation import MapObject
from lagesplot.render.map.head import Title
from lagesplot.render.map.index import Tile
from lagesplot.render.map.margin import Section
from lagesplot.render.map.wind import Wind


@dataclass(frozen=True)
class Subject:
    title: Title
    objects: Sequence[MapObject]
    focus: Sequence[MapObject]  # the objects that decide the scale
    closest_scale: int = 5000  # on A4
    close_up_to: int | None = None  # for a close-up, which leaves things out on purpose: its farthest usual scale
    near: Position | None = None  # where to look when there is nothing to show
    warnings: Sequence[Section] = ()  # before the legend
    lists: Sequence[Section] = ()  # after the legend
    extras: Sequence[Section] = ()  # alternatives: the first that has room is set last, and none starts a new page
    wind: Wind | None = None
    index: Sequence[Tile] = ()  # the sheets that this one is the index of
