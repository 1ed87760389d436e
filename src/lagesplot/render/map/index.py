"""The outlines and numbers of the sheets, as the index shows them."""

from collections.abc import Sequence
from typing import NamedTuple

from lagesplot.render.drawing import BLACK, Item, Stroke, box
from lagesplot.render.ground.view import View
from lagesplot.render.map.blocks import card, text_block
from lagesplot.render.map.placer import Placer
from lagesplot.render.map.rect import Rect, centred

_OUTLINE = Stroke(BLACK, 0.6)


class Tile(NamedTuple):
    number: int
    row: int  # from the north
    column: int
    extent: Rect  # without the overlap; in the grid's metres, with east as x


def draw_index(tiles: Sequence[Tile], view: View, placer: Placer) -> list[Item]:
    """Gives the outlines, and places each number in its sheet's upper left corner or as near as it can."""
    outlines: list[Item] = []
    for tile in tiles:
        west, south, east, north = tile.extent
        rect = Rect(*view.grid_to_paper(south, west), *view.grid_to_paper(north, east))
        outlines.append(box(*rect, _OUTLINE))
        number = card(None, [text_block([f"Blad {tile.number}" if rect.width > 30 else str(tile.number)], fax=False)])
        inner = rect.grown(-0.04 * min(rect.width, rect.height))
        corner = Rect(inner.left, inner.top - number.height, inner.left + number.width, inner.top)
        if placer.space.is_free(corner):
            placer.label_at(number, corner)
        else:
            placer.label_from(number, [centred(rect.middle)])
    return outlines
