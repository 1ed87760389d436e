"""An empty map form, to draw on by hand."""

from lagesplot.render import fonts
from lagesplot.render.drawing import Group, Item, Outline, Page, Sheet, Stroke, Text, box, line
from lagesplot.render.map import foot
from lagesplot.render.map.layout import both_ways, lay_out
from lagesplot.render.map.margin import heading_items
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.strokes import BORDER, RULE

_HEAD = 19.0
_DETAILS = {"Utfärdare": 3, "Larm nr": 2, "Datum": 2, "Tidsnummer": 2, "Sida": 0.8, "av": 0.7}
_SQUARE = 10
_WRITING_LINE = 8


def blank_sheet(sheet: str, margin_heading: str, paper_name: str) -> Sheet:
    paper, _portrait = both_ways(paper_name)
    layout, room = lay_out(paper, _HEAD), paper.inside
    frame, column = layout.frame, layout.columns[0]
    dots = [
        [(frame.left + x, frame.bottom + y)] * 2
        for x in range(_SQUARE, int(frame.width), _SQUARE)
        for y in range(_SQUARE, int(frame.height), _SQUARE)
    ]
    heights = (column.top - 4.4 - y for y in range(_WRITING_LINE, int(column.height) - 4, _WRITING_LINE))
    items = [
        Text(room.left, room.top - 6, sheet, 15, bold=True),
        *_fields(room._replace(left=room.left + 45), room.top - 6, {"Insats/Händelse": 3, "Läget kl": 1}),
        *_fields(room, room.top - 15, _DETAILS),
        Outline(dots, Stroke(width=0.4, rounded=True)),
        box(*frame, BORDER),
        foot.north_arrow(layout.foot),
        *_fields(
            layout.foot._replace(left=layout.foot.left + 13),
            layout.foot.bottom + 3.2,
            {"Skala 1:": 1, "Kartblad": 1.3, "Vind": 1},
        ),
        *heading_items(margin_heading, column),
        Outline([[(column.left, y), (column.right, y)] for y in heights], RULE),
        *foot.signature(layout.signature),
    ]
    factor = paper.enlargement
    return Sheet([Page(paper.width * factor, paper.height * factor, [Group(items, scale=factor)])])


def _fields(room: Rect, y: float, shares: dict[str, float]) -> list[Item]:
    """Captions in a row, each followed by a line to write on."""
    items: list[Item] = []
    left = room.left
    for caption, share in shares.items():
        right = left + (room.width + 3) * share / sum(shares.values())
        items += [
            Text(left, y, caption),
            line((left + fonts.width(caption) + 1.5, y - 0.5), (right - 3, y - 0.5), stroke=RULE),
        ]
        left = right
    return items
