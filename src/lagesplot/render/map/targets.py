"""Where on a line or an area its label may go, so that nobody can take it for another's."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from PIL import Image, ImageDraw

from lagesplot.render.map.blocks import Block
from lagesplot.render.map.rect import Rect, centred, lattice
from lagesplot.render.map.space import CELL, Space

_ALONG_LINE = (0.5, 0.3, 0.7, 0.12, 0.88)
_ROUND_AREA = (0.0, 0.5, 0.25, 0.75, 0.125, 0.625, 0.375, 0.875)
_SHORT_LINE = 50.0
_BRUSH = np.array([(x, y) for x in range(-2, 3) for y in range(-2, 3) if abs(x) + abs(y) <= 2]).T * CELL
_SAMPLES = 17  # each way across an area
_CLEAR_OF_OUTLINE = 1.0
_COST_OF_SHARING = 15.0  # for each corner that lies in a smaller area
_COST_OF_NEIGHBOUR = 70.0
_COST_OF_OFF_CENTRE = 0.3
_WORSE_THAN_A_LEADER = 35.0


class Areas:
    """Knows the smallest area at each point of the map. That is the one a reader takes a label there to name."""

    def __init__(self, frame: Rect, areas: Sequence[Any]) -> None:
        self._frame, self._areas = frame, areas
        picture = Image.new("I", (int(frame.width) + 2, int(frame.height) + 2), -1)
        pen = ImageDraw.Draw(picture)
        for number in sorted(range(len(areas)), key=lambda n: -areas[n].area):
            for part in shapely.get_parts(areas[number]):
                corners = shapely.get_coordinates(part.exterior) - (frame.left, frame.bottom)
                pen.polygon(corners.ravel().tolist(), fill=number)
        self._smallest = np.asarray(picture)

    def place_inside(self, number: int, block: Block, space: Space) -> Rect | None:
        area, width, height = self._areas[number], block.width, block.height
        room = Rect(*area.bounds).grown(-_CLEAR_OF_OUTLINE)
        if room.width < width or room.height < height:
            return None
        x, y = lattice(centred(room.middle, room.width - width, room.height - height), _SAMPLES)
        across, up = width / 2 + _CLEAR_OF_OUTLINE - 0.01, height / 2 + _CLEAR_OF_OUTLINE - 0.01
        shapely.prepare(area)
        inside = shapely.contains(area, shapely.box(x - across, y - up, x + across, y + up))
        inside &= self._is_own(number, x, y)
        if not inside.any():
            return None
        x, y = x[inside], y[inside]
        shared = sum(~self._is_own(number, x + dx, y + dy) for dx in (-across, across) for dy in (-up, up))
        cost = space.covering(x, y, width, height, block.spares_lines) + _COST_OF_SHARING * shared
        off_centre = np.hypot(x - area.centroid.x, y - area.centroid.y)
        best = (cost + space.crowding(x, y, width, height) + _COST_OF_OFF_CENTRE * off_centre).argmin()
        return centred((float(x[best]), float(y[best])), width, height) if cost[best] < _WORSE_THAN_A_LEADER else None

    def points_inside(self, number: int, space: Space) -> list[Rect]:
        """Free points, well within the area and in no smaller one, for a leader to start from."""
        area = self._areas[number]
        x, y = lattice(Rect(*area.bounds), _SAMPLES)
        good = shapely.contains_xy(area.buffer(-2), x, y) & self._is_own(number, x, y)
        good &= np.isfinite(space.covering(x, y, 2.5, 2.5))
        x, y = x[good], y[good]
        if not len(x):
            return []
        across, up = x - x.mean(), y - y.mean()
        # The one farthest out in each direction, and of those the one nearest to the middle of that side.
        ways = (up - abs(across) / 3, -up - abs(across) / 3, across - abs(up) / 3, -across - abs(up) / 3)
        return [centred((float(x[n]), float(y[n]))) for n in dict.fromkeys(way.argmax() for way in ways)]

    def cost_of_others(self, number: int, x: Any, y: Any) -> Any:
        """A label that stands in a neighbouring area seems to name that one, leader or not."""
        there, inner_point = self._smallest_at(x, y), self._areas[number].representative_point()
        others = set(there.tolist()) - {-1, number}
        neighbours = [other for other in others if not self._areas[other].contains(inner_point)]
        return _COST_OF_NEIGHBOUR * np.isin(there, neighbours)

    def _is_own(self, number: int, x: Any, y: Any) -> Any:
        return self._smallest_at(x, y) == number

    def _smallest_at(self, x: Any, y: Any) -> Any:
        return self._smallest[(y - self._frame.bottom).astype(int), (x - self._frame.left).astype(int)]


def points_along(lines: Any, space: Space) -> list[Rect]:
    """Points on the longest piece of the lines; those that nothing covers, if there are any."""
    longest = max(shapely.get_parts(lines), key=lambda part: part.length)
    shares = _ROUND_AREA if longest.is_closed else _ALONG_LINE
    points = shapely.line_interpolate_point(longest, np.add(shares, 0.04 * longest.is_closed), normalized=True)
    rects = [centred((x, y)) for x, y in shapely.get_coordinates(points).tolist()]
    return [rect for rect in rects if space.is_free(rect.grown(1))] or rects[:1]


def trace(lines: Any, space: Space) -> None:
    """Let the space know where the lines run. A short one weighs more, as a label could hide all of it."""
    x, y = shapely.get_coordinates(shapely.segmentize(lines, CELL)).T[:, :, None]
    weight = 3 if np.sum(shapely.length(lines)) < _SHORT_LINE else 1
    space.discourage(x + _BRUSH[0], y + _BRUSH[1], weight)
