"""Covers a situation with several sheets at one scale."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.situation import MapObject
from lagesplot.render.map.extent import outline, within_reach
from lagesplot.render.map.foot import ratio
from lagesplot.render.map.framing import Scene
from lagesplot.render.map.head import Title
from lagesplot.render.map.index import Tile
from lagesplot.render.map.layout import Layout
from lagesplot.render.map.margin import Section, text_section
from lagesplot.render.map.rect import Rect, around, centred

MOST_TILES = 60
_MOST_CANDIDATES = 250_000
_OVERLAP = 14.0  # millimetres that neighbours have in common
_SIDES = {"norr": (-1, 0), "öster": (0, 1), "söder": (1, 0), "väster": (0, -1)}


def cover(
    scene: Scene, objects: Sequence[MapObject], layouts: Sequence[Layout], scale: int
) -> tuple[Layout, list[Tile]]:
    """The layout that needs the fewest sheets, and those sheets. One with nothing on it is left out."""
    east, north = scene.heart
    outlines = within_reach([outline(item.shape) for item in objects], scene.grid.to_latlon(north, east)[1])
    in_metres = shapely.transform(outlines, lambda at: np.column_stack(scene.grid.to_grid(at[:, 1], at[:, 0])[::-1]))
    tree = shapely.STRtree(in_metres)
    layout, tiles = min(
        ((layout, _tiles(scene.extent, tree, layout, scale)) for layout in layouts), key=lambda found: len(found[1])
    )
    if len(tiles) > MOST_TILES:
        raise _too_many(scale)
    return layout, tiles


def extent(tiles: Sequence[Tile]) -> Rect:
    return around(tile.extent for tile in tiles)


def title(whole: Title, number: int) -> Title:
    return replace(whole, sheet=f"{whole.sheet}, blad {number}")


def neighbours(tile: Tile, tiles: Sequence[Tile]) -> Section:
    numbers = {(other.row, other.column): other.number for other in tiles}
    beside = {side: numbers.get((tile.row + down, tile.column + right)) for side, (down, right) in _SIDES.items()}
    entries = [f"I {side}: blad {number}" for side, number in beside.items() if number]
    return text_section("Angränsande blad", [*entries, "Översikten visar hela läget."])


def _tiles(whole: Rect, tree: Any, layout: Layout, scale: int) -> list[Tile]:
    metres_per_mm = scale * layout.paper.enlargement / 1000
    across, down = ((side - _OVERLAP) * metres_per_mm for side in (layout.frame.width, layout.frame.height))
    columns, rows = int(whole.width // across) + 1, int(whole.height // down) + 1
    if columns * rows > _MOST_CANDIDATES:
        raise _too_many(scale)
    row, column = np.divmod(np.arange(rows * columns), columns)
    x, y = whole.middle[0] + (column - (columns - 1) / 2) * across, whole.middle[1] - (row - (rows - 1) / 2) * down
    own_parts = shapely.box(x - across / 2, y - down / 2, x + across / 2, y + down / 2)
    used = np.unique(tree.query(own_parts, "intersects")[0]) if len(tree) else range(rows * columns)
    return [
        Tile(number, int(row[n]), int(column[n]), centred((float(x[n]), float(y[n])), across, down))
        for number, n in enumerate(used, 1)
    ]


def _too_many(scale: int) -> InputError:
    message = _("At {scale} the situation takes more than {limit} sheets. Choose a larger --scale number or --paper.")
    return InputError(message.format(scale=ratio(scale), limit=MOST_TILES))
