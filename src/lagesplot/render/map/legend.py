"""The legend: the symbols that the page uses, and no others."""

from collections.abc import Sequence

from lagesplot.incident.situation import MapObject
from lagesplot.render import fonts
from lagesplot.render.drawing import Group, Item, Text
from lagesplot.render.map import squares
from lagesplot.render.map.margin import COLUMN, LINE, SIZE, Row, Section, unbroken
from lagesplot.render.map.rect import Rect
from lagesplot.render.marks.legend import LegendRow
from lagesplot.render.marks.painter import Painter

_SAMPLE_WIDTH = 15.0
_SHRINK = 0.85  # any smaller and the samples would not survive a fax
_GAP = 1.5
_BETWEEN_ROWS = 0.5
_DETAIL_SIZE = 8
_DETAIL_LINE = 3.2


def legend(objects: Sequence[MapObject], painter: Painter, with_square: bool = False) -> Section:
    rows = painter.legend(objects) + [squares.LEGEND_ROW] * with_square
    return Section("Teckenförklaring", [_row(row) for row in rows])


def _row(row: LegendRow) -> Row:
    box = Rect(*row.sample.box)
    width = max(box.width * _SHRINK, _SAMPLE_WIDTH)
    room = max(COLUMN - width - _GAP, COLUMN / 3)
    lines = [(text, SIZE, LINE) for text in fonts.wrap(row.caption, room, SIZE)]
    if row.detail:
        lines += [(text, _DETAIL_SIZE, _DETAIL_LINE) for text in fonts.wrap(unbroken(row.detail), room, _DETAIL_SIZE)]
    text_height = sum(height for _, _, height in lines)
    height = max(box.height * _SHRINK, text_height) + _BETWEEN_ROWS
    x, y = box.middle
    items: list[Item] = [Group(row.sample.items, width / 2 - x * _SHRINK, -height / 2 - y * _SHRINK, scale=_SHRINK)]
    baseline = -(height - text_height) / 2 + 0.8
    for text, size, line_height in lines:
        baseline -= line_height
        items.append(Text(width + _GAP, baseline, text, size))
    return Row(height, items)
