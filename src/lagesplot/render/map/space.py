"""Keeps track of the free room on a map, and finds the best of it for a symbol or a label.

The room is a raster, so a search costs the same however much has been placed before it.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from lagesplot.render.drawing import Point
from lagesplot.render.map.rect import Rect, centred

CELL = 0.5  # millimetres
LEADER_FROM = 2.0  # a wider gap than this gets a leader line

_TAKEN = 1 << 20  # more than any rectangle can collect by lying over lines
# Costs, in millimetres of leader line that it is worth to avoid each.
_COST_OF_LINE_CELL = 0.12
_COST_OF_LEADER = 3.0
_COST_OF_CROSSING = 25.0
_GAPS = (0.6, 1.6, 3, 4.5, 6, 8, 10, 12, 15, 18, 21, 25, 29, 34, 40, 47, 55)
_ALONG_LEADER = np.linspace(0.08, 0.92, 14)


def _ways_round() -> tuple[Any, Any, Any]:
    """Points round a square, and how much worse each is than straight to the right."""
    angles = np.linspace(0, 2 * np.pi, 32, endpoint=False)
    x, y = np.cos(angles), np.sin(angles)
    longest = np.maximum(abs(x), abs(y))
    return x / longest, y / longest, 0.4 * (1 - x) + 0.5 * abs(np.sin(2 * angles)) + 0.1 * (y < 0)


_ACROSS, _UP, _COST_OF_WAY = _ways_round()


class Place(NamedTuple):
    cost: float
    rect: Rect


class Space:
    def __init__(self, frame: Rect) -> None:
        self.frame = frame
        self._cells = np.zeros((math.ceil(frame.height / CELL) + 1, math.ceil(frame.width / CELL) + 1), np.int32)

    def take(self, rect: Rect) -> None:
        self._cells[self._window(rect)] = _TAKEN

    def take_points(self, x: Any, y: Any) -> None:
        self._cells[self._index(x, y)] = _TAKEN

    def take_line(self, start: Point, end: Point) -> None:
        steps = int(math.dist(start, end) / CELL * 2) + 2
        self.take_points(np.linspace(start[0], end[0], steps), np.linspace(start[1], end[1], steps))

    def discourage(self, x: Any, y: Any) -> None:
        """Mark the points of a line, which a label may lie over but had better not."""
        cells = self._index(x, y)
        self._cells[cells] = np.maximum(self._cells[cells], 1)

    def is_free(self, rect: Rect) -> bool:
        return self.frame.holds(rect) and bool(self._cells[self._window(rect)].max() < _TAKEN)

    def is_blank(self, x: Any, y: Any) -> bool:
        """Whether all the points are inside the frame with nothing at all on them."""
        left, bottom, right, top = self.frame
        inside = left < x.min() and x.max() < right and bottom < y.min() and y.max() < top
        return bool(inside and not self._cells[self._index(x, y)].any())

    def load(self, rect: Rect) -> int:
        """How much the rectangle would cover."""
        return int(self._cells[self._window(rect)].sum(dtype=np.int64))

    def beside(self, target: Rect, width: float, height: float, reach: tuple[float, float]) -> Place | None:
        """The best free place beside the target, with a gap between the two lengths of `reach`."""
        gaps = np.array([gap for gap in _GAPS if reach[0] <= gap <= reach[1]])[:, None]
        middle_x, middle_y = target.middle
        x = (middle_x + _ACROSS * ((target.width + width) / 2 + gaps)).ravel()
        y = (middle_y + _UP * ((target.height + height) / 2 + gaps)).ravel()
        cost = (_COST_OF_WAY + _COST_OF_LEADER * (gaps > LEADER_FROM)).ravel() + self.covering(x, y, width, height)
        free = np.isfinite(cost)
        if not free.any():
            return None
        x, y = x[free], y[free]
        cost = cost[free] + self._cost_of_leaders(target, x, y, width, height)
        best = cost.argmin()
        return Place(float(cost[best]), centred((float(x[best]), float(y[best])), width, height))

    def beside_any(self, targets: Sequence[Rect], width: float, height: float) -> tuple[Rect, Place] | None:
        """The target with the best place at the end of a leader, and that place. Earlier targets are preferred."""
        found = []
        for rank, target in enumerate(targets):
            if place := self.beside(target, width, height, (LEADER_FROM, math.inf)):
                found.append((place.cost + rank / 2, target, place))
        return min(found)[1:] if found else None

    def covering(self, x: Any, y: Any, width: float, height: float) -> Any:
        """The cost of what a rectangle would lie over, at each middle; infinite where it cannot be."""
        left, bottom, right, top = x - width / 2, y - height / 2, x + width / 2, y + height / 2
        (row0, column0), (row1, column1) = self._index(left, bottom), self._index(right, top)
        first_row, first_column = row0.min(), column0.min()
        window = self._cells[first_row : row1.max() + 1, first_column : column1.max() + 1]
        sums = np.zeros((window.shape[0] + 1, window.shape[1] + 1), np.int64)
        window.cumsum(1, dtype=np.int64).cumsum(0, out=sums[1:, 1:])
        row0, row1 = row0 - first_row, row1 - first_row + 1
        column0, column1 = column0 - first_column, column1 - first_column + 1
        load = sums[row1, column1] - sums[row0, column1] - sums[row1, column0] + sums[row0, column0]
        inside = self.frame.grown(-CELL)
        fits = (left >= inside.left) & (right <= inside.right) & (bottom >= inside.bottom) & (top <= inside.top)
        return np.where(fits & (load < _TAKEN), load * _COST_OF_LINE_CELL, np.inf)

    def _cost_of_leaders(self, target: Rect, x: Any, y: Any, width: float, height: float) -> Any:
        end_x = np.clip(target.middle[0], x - width / 2, x + width / 2)
        end_y = np.clip(target.middle[1], y - height / 2, y + height / 2)
        start = target.grown(CELL)
        start_x, start_y = np.clip(end_x, start.left, start.right), np.clip(end_y, start.bottom, start.top)
        along_x = start_x[:, None] + (end_x - start_x)[:, None] * _ALONG_LEADER
        along_y = start_y[:, None] + (end_y - start_y)[:, None] * _ALONG_LEADER
        length = np.hypot(end_x - start_x, end_y - start_y)
        crosses = (self._cells[self._index(along_x, along_y)] >= _TAKEN).any(axis=1) & (length > LEADER_FROM)
        return length + _COST_OF_CROSSING * crosses

    def _index(self, x: Any, y: Any) -> tuple[Any, Any]:
        rows, columns = self._cells.shape
        return (
            np.minimum(np.maximum((y - self.frame.bottom) / CELL, 0), rows - 1).astype(np.intp),
            np.minimum(np.maximum((x - self.frame.left) / CELL, 0), columns - 1).astype(np.intp),
        )

    def _window(self, rect: Rect) -> tuple[slice, slice]:
        left, bottom, right, top = (max(int(e / CELL), 0) for e in rect.moved(-self.frame.left, -self.frame.bottom))
        return slice(bottom, top + 1), slice(left, right + 1)
