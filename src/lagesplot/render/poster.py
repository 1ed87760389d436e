"""The symbols on paper: a legend of the whole catalogue, for the wall or the binder."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from lagesplot.render import fonts
from lagesplot.render.drawing import Group, Item, Page, Stroke, Text, enlarged, line
from lagesplot.render.marks.legend import CUES, state_attributes
from lagesplot.render.marks.mark import Mark
from lagesplot.render.marks.painter import Painter
from lagesplot.render.options import PAPERS
from lagesplot.symbols.model import YES, Symbol

TITLE = "Symboler för lägeskarta och situationsskiss"

_FOOT = (
    "* Formen följer beskrivningen i Räddningstjänsthandbok del 4.  † Stationens egen.  "
    "Övriga former är lagesplots egna. Ingen av bilderna är en officiell symbol."
)
_ORIGIN_SIGNS = {"handbook": " *", "station": " †"}
_MARGIN, _HEAD, _FOOT_HEIGHT = 9, 10, 6
_COLUMNS, _GUTTER = 4, 3
_COLUMN = (PAPERS["A4"][1] - 2 * _MARGIN + _GUTTER) / _COLUMNS - _GUTTER
_SAMPLES, _GAP = 29, 1.5
_SIZE, _LEADING = 8, 3.2
_TALLEST_BLOCK = 165
_STAND_INS = {"@label": "namn", "@no": "1", "@time": "tid"}


class _Block(NamedTuple):
    """A heading or a row, hanging from the origin."""

    items: Sequence[Item]
    height: float


def poster(painter: Painter, symbols: Iterable[Symbol], paper: str = "A4") -> list[Page]:
    """A4 lies on its side. Larger papers stand, and hold the A3 layout enlarged."""
    width, height = PAPERS["A4"][::-1] if paper == "A4" else PAPERS["A3"]
    top = height - _MARGIN - _HEAD
    blocks, room = list(_blocks(painter, symbols)), top - _MARGIN - _FOOT_HEIGHT
    count = math.ceil(len(_flowed(blocks, room)) / _COLUMNS)
    # The shortest columns that need no more pages fill the sheet most evenly.
    layouts = (_flowed(blocks, room * percent / 100) for percent in range(70, 101))
    columns = next(layout for layout in layouts if len(layout) <= count * _COLUMNS)
    pages = []
    for index in range(count):
        items: list[Item] = [
            Text(_MARGIN, top + 4, TITLE, 16, bold=True),
            Text(_MARGIN, _MARGIN, _FOOT, _SIZE),
            Text(width - _MARGIN, top + 4, f"Sida {index + 1} av {count}", anchor="end"),
        ]
        for place, column in enumerate(columns[index * _COLUMNS : (index + 1) * _COLUMNS]):
            items.append(Group(column, _MARGIN + place * (_COLUMN + _GUTTER), top))
        pages.append(Page(width, height, items))
    return pages if paper == "A4" else [enlarged(page, PAPERS[paper][0] / width) for page in pages]


def _flowed(blocks: Iterable[_Block], room: float) -> list[list[Item]]:
    columns: list[list[Item]] = [[]]
    used = 0.0
    for block in blocks:
        if used and used + block.height > room:
            columns.append([])
            used = 0
        columns[-1].append(Group(block.items, y=-used))
        used += block.height
    return columns


def _blocks(painter: Painter, symbols: Iterable[Symbol]) -> Iterator[_Block]:
    groups: dict[str, list[Symbol]] = {}
    for symbol in symbols:
        groups.setdefault(symbol.group, []).append(symbol)
    for group, members in groups.items():
        yield from _under_heading(group, [block for each in members for block in _together(_rows(painter, each))])
    cues = [
        _row([painter.cue_row(cue, geometry).sample for geometry in ("point", "line")], caption, [_cue_usage(cue)])
        for cue, caption in CUES.items()
    ]
    yield from _under_heading("Gäller alla symboler", cues)


def _together(rows: Iterable[_Block]) -> Iterator[_Block]:
    """One symbol's rows as one block, unless they are too many for a column."""
    items: list[Item] = []
    height = _GAP / 2
    for row in rows:
        if items and height + row.height > _TALLEST_BLOCK:
            yield _Block(items, height)
            items, height = [], 0
        items.append(Group(row.items, y=-height))
        height += row.height
    yield _Block(items, height)


def _cue_usage(cue: str) -> str:
    return "--scenario NAMN" if cue == "om-fall" else f"{cue}={YES}"


def _under_heading(title: str, rows: Sequence[_Block]) -> list[_Block]:
    """The heading is one block with the first row, so that it never ends a column."""
    lines = fonts.wrap(title, _COLUMN, 10, bold=True)
    depth = 4 * len(lines) + 2.5
    heading: list[Item] = [Text(0, -4.5 - 4 * index, words, 10, bold=True) for index, words in enumerate(lines)]
    heading += [
        line((0, 0.7 - depth), (_COLUMN, 0.7 - depth), stroke=Stroke(width=0.4)),
        Group(rows[0].items, y=-depth),
    ]
    return [_Block(heading, depth + rows[0].height), *rows[1:]]


def _rows(painter: Painter, symbol: Symbol) -> Iterator[_Block]:
    """The symbol, with the names of its attributes where their values go, and then each of its states."""
    own = [attribute for attribute in symbol.attributes if attribute not in painter.catalogue.common]
    written = {each.key: "n" if each.unit else each.key for each in own if each.type in ("text", "number", "time")}
    samples = [painter.legend_row(symbol, geometry, _STAND_INS | written).sample for geometry in symbol.geometry]
    keys = ", ".join(attribute.key for attribute in own)
    yield _row(samples, symbol.name + _ORIGIN_SIGNS.get(symbol.origin, ""), [symbol.id + (keys and f": {keys}")])
    for attribute in state_attributes(symbol):
        for value in attribute.choices or (YES,):
            rows = [painter.legend_row(symbol, geometry, {attribute.key: value}) for geometry in symbol.geometry[:2]]
            yield _row([row.sample for row in rows], "", [f"{attribute.key}={value}", rows[0].detail])


def _row(samples: Sequence[Mark], name: str, texts: Sequence[str]) -> _Block:
    """Samples to the left, in as many tiers as they need, and words to the right."""
    tiers: list[list[Mark]] = [[]]
    for sample in samples:
        if tiers[-1] and _width([*tiers[-1], sample]) > _SAMPLES:
            tiers.append([])
        tiers[-1].append(sample)
    zone = max(_SAMPLES, *map(_width, tiers))
    room = max(_COLUMN - zone - _GAP, _COLUMN / 3)
    lines = [(words, True) for words in fonts.wrap(name, room, _SIZE, bold=True) if words]
    lines += [(words, False) for text in texts for words in fonts.wrap(text, room, _SIZE) if words]
    heights = [max(2 * sample.box[3] for sample in tier) + _GAP for tier in tiers]
    height = max(sum(heights), len(lines) * _LEADING + _GAP)
    items: list[Item] = []
    y = (sum(heights) - height) / 2
    for tier, tier_height in zip(tiers, heights, strict=True):
        x = (zone - _width(tier)) / 2
        for sample in tier:
            items.append(Group(sample.items, x + sample.box[2], y - tier_height / 2))
            x += _width([sample]) + _GAP
        y -= tier_height
    first = (len(lines) * _LEADING - height) / 2 - 2.5
    items += [Text(zone + _GAP, first - at * _LEADING, words, _SIZE, bold) for at, (words, bold) in enumerate(lines)]
    return _Block(items, height)


def _width(samples: Sequence[Mark]) -> float:
    return sum(sample.box[2] - sample.box[0] + _GAP for sample in samples) - _GAP
