"""The rows of a legend: what each says, and its small sample."""

from collections.abc import Mapping
from typing import NamedTuple

import shapely

from lagesplot.render.marks.design import Design
from lagesplot.render.marks.layout import point_mark, shape_mark
from lagesplot.render.marks.mark import Mark, grown, mark_of, moved
from lagesplot.symbols.model import YES, Attribute, Symbol, holds

CUES = {"planerad": "Planerad", "samverkande": "Samverkande", "om-fall": "Om-fall (prognos)"}

_HALF_WIDTH, _HALF_HEIGHT = 7.5, 3.75
_ROOM_FOR_PATTERN = 3.8


class LegendRow(NamedTuple):
    key: tuple[str, ...]  # the same for all objects that the row explains
    caption: str
    detail: str
    sample: Mark  # with its middle at the origin


def state_attributes(symbol: Symbol) -> list[Attribute]:
    """The attributes whose values each get a row of their own."""
    return [each for each in symbol.attributes if each.type in ("choice", "flag") and each.key not in CUES]


def state_of(symbol: Symbol, attributes: Mapping[str, str]) -> dict[str, str]:
    values = ((each, attributes.get(each.key, "")) for each in state_attributes(symbol))
    return {each.key: value for each, value in values if value in (each.choices or (YES,))}


def caption(symbol: Symbol, state: Mapping[str, str]) -> str:
    chosen = (each for each in symbol.attributes if each.key in state)
    return ", ".join([symbol.name, *(each.meanings.get(state[each.key], each.name.lower()) for each in chosen)])


def detail(symbol: Symbol, state: Mapping[str, str]) -> str:
    return " ".join(text for condition, text in symbol.explains.items() if holds(condition, state))


def sample(design: Design, geometry: str) -> Mark:
    mark = point_mark(design) if geometry == "point" else _shape_sample(design, geometry)
    left, bottom, right, top = mark.box
    return mark_of(moved(mark.items, -(left + right) / 2, -(bottom + top) / 2))


def _shape_sample(design: Design, geometry: str) -> Mark:
    left, bottom, right, top = mark_of(design.items("emblem")).box
    beside = _ROOM_FOR_PATTERN if design.named("fill") else 1
    half_width, half_height = max(_HALF_WIDTH, (right - left) / 2 + beside), max(_HALF_HEIGHT, (top - bottom) / 2 + 0.5)
    box = (-half_width, -half_height, half_width, half_height)
    shape = shapely.box(*box) if geometry == "area" else shapely.LineString([(-half_width, 0), (half_width, 0)])
    drawn = shape_mark(design, shape, grown(box, 10), ())
    return mark_of([*drawn.items, *drawn.emblem])
