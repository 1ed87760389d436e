"""Keeps track of the free room on a map, and finds the best of it for a symbol or a label.

The room is a raster, so a search costs the same however much has been placed before it.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from lagesplot.render.drawing import Point
from lagesplot.render.map.rect import Rect, centred

CELL = 0.5  # millimetres
LEADER_FROM = 2.0  # a wider gap than this gets a leader line

_ELBOW_ROOM = 4.0  # a label that is nearer than this to another symbol could be taken for its label
_SYMBOL_SIZE = 7.0
_GRAZING = 4  # so few cells of a line are only its fringe
_TAKEN = 1 << 20  # more than any rectangle can collect by lying over lines
# Costs, in millimetres of leader line that it is worth to avoid each.
_COST_OF_LINE_CELL = 0.08
_COST_OF_LINE_CELL_NEARBY = 0.04
_COST_OF_LEADER = 3.0
_COST_OF_RIVAL = 5.0
_COST_OF_CROSSING = 25.0
_MOST_FOR_CLEAR = 70.0
_GAPS = (0.6, 1.6, 3, 4.5, 6, 8, 10, 12, 15, 18, 21, 25, 29, 34, 40, 47, 55)
_ALONG_LEADER = np.linspace(0.08, 0.92, 14)


def _ways_round() -> tuple[Any, Any, Any]:
    """Points round a square, and how much worse each is than straight to the right."""
    angles = np.linspace(0, 2 * np.pi, 32, endpoint=False)
    x, y = np.cos(angles), np.sin(angles)
    longest = np.maximum(abs(x), abs(y))
    return x / longest, y / longest, 0.4 * (1 - x) + 2.5 * np.sin(2 * angles) ** 4 + 0.1 * (y < 0)


_ACROSS, _UP, _COST_OF_WAY = _ways_round()

Surcharge = Callable[[Any, Any], Any]  # a further cost of a label's middle being at each x and y


class Place(NamedTuple):
    cost: float
    rect: Rect
    has_rival: bool  # something else is close by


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

    def discourage(self, x: Any, y: Any, weight: int) -> None:
        """Mark the points of a line, which a label may lie over but had better not."""
        cells = self._index(x, y)
        self._cells[cells] = np.maximum(self._cells[cells], weight)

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

    def beside(
        self,
        target: Rect,
        width: float,
        height: float,
        reach: tuple[float, float],
        above: bool = False,
        clear: bool = False,
        surcharge: Surcharge | None = None,
    ) -> Place | None:
        """The best free place beside the target, with a gap between the two lengths of `reach`.

        A `clear` place lies over no line, but is not worth any price.
        """
        gaps = np.array([gap for gap in _GAPS if reach[0] <= gap <= reach[1]])[:, None]
        middle_x, middle_y = target.middle
        x = (middle_x + _ACROSS * ((target.width + width) / 2 + gaps)).ravel()
        y = (middle_y + _UP * ((target.height + height) / 2 + gaps)).ravel()
        with self._without(target):
            covering, neighbours = self._loads(x, y, width, height, (0, _ELBOW_ROOM))
        cost = (_COST_OF_WAY + _COST_OF_LEADER * (gaps > LEADER_FROM)).ravel() + _COST_OF_RIVAL * (neighbours >= _TAKEN)
        free = (covering < (_GRAZING if clear else _TAKEN)) & self._fits(x, y, width, height)
        if above:
            free &= y - height / 2 > target.top
        if not free.any():
            return None
        x, y = x[free], y[free]
        cost = cost[free] + covering[free] * _COST_OF_LINE_CELL + self._cost_of_leaders(target, x, y, width, height)
        cost += surcharge(x, y) if surcharge else 0
        best = cost.argmin()
        if clear and cost[best] > _MOST_FOR_CLEAR:
            return None
        rect = centred((float(x[best]), float(y[best])), width, height)
        return Place(float(cost[best]), rect, bool(neighbours[free][best] >= _TAKEN))

    def beside_any(
        self, targets: Sequence[Rect], width: float, height: float, clear: bool, surcharge: Surcharge | None
    ) -> tuple[Rect, Place] | None:
        """The target with the best place at the end of a leader, and that place. Earlier targets are preferred."""
        found = []
        for rank, target in enumerate(targets):
            if place := self.beside(target, width, height, (LEADER_FROM, math.inf), clear=clear, surcharge=surcharge):
                found.append((place.cost + rank / 2, target, place))
        return min(found)[1:] if found else None

    def covering(self, x: Any, y: Any, width: float, height: float, clear: bool = False) -> Any:
        """The cost of what a rectangle would lie over, at each middle; infinite where it cannot be."""
        (load,) = self._loads(x, y, width, height, (0,))
        free = self._fits(x, y, width, height) & (load < (_GRAZING if clear else _TAKEN))
        return np.where(free, load * _COST_OF_LINE_CELL, np.inf)

    def crowding(self, x: Any, y: Any, width: float, height: float) -> Any:
        """The cost of the symbols and lines near a label at each middle, any of which it could seem to name."""
        (load,) = self._loads(x, y, width, height, (_ELBOW_ROOM,))
        return load % _TAKEN * _COST_OF_LINE_CELL_NEARBY + 2 * _COST_OF_RIVAL * (load >= _TAKEN)

    def _fits(self, x: Any, y: Any, width: float, height: float) -> Any:
        (middle_x, middle_y), room = self.frame.middle, self.frame.grown(-CELL)
        return (2 * abs(x - middle_x) <= room.width - width) & (2 * abs(y - middle_y) <= room.height - height)

    def _loads(self, x: Any, y: Any, width: float, height: float, borders: Sequence[float]) -> Iterator[Any]:
        """For each border, the sum of the cells under the rectangle at each middle, from a summed-area table."""
        reach = Rect(x.min() - width / 2, y.min() - height / 2, x.max() + width / 2, y.max() + height / 2)
        rows, columns = self._window(reach.grown(max(borders) + CELL))
        last_row, last_column = self._cells.shape[0] - 1, self._cells.shape[1] - 1
        first_row, first_column = min(rows.start, last_row), min(columns.start, last_column)
        window = self._cells[first_row : rows.stop, first_column : columns.stop]
        sums = np.zeros((window.shape[0] + 1, window.shape[1] + 1), np.int64)
        sums[1:, 1:] = window
        sums.cumsum(1, out=sums).cumsum(0, out=sums)
        for border in borders:
            across, up = width / 2 + border, height / 2 + border
            (row0, column0), (row1, column1) = self._index(x - across, y - up), self._index(x + across, y + up)
            row0, row1 = row0 - first_row, row1 - first_row + 1
            column0, column1 = column0 - first_column, column1 - first_column + 1
            yield sums[row1, column1] - sums[row0, column1] - sums[row1, column0] + sums[row0, column0]

    @contextmanager
    def _without(self, rect: Rect) -> Iterator[None]:
        """A symbol is no rival of its own label."""
        cells = self._cells[self._window(rect)]
        saved = cells.copy()
        cells[:] = 0
        yield
        cells[:] = saved

    def _cost_of_leaders(self, target: Rect, x: Any, y: Any, width: float, height: float) -> Any:
        end_x = np.clip(target.middle[0], x - width / 2, x + width / 2)
        end_y = np.clip(target.middle[1], y - height / 2, y + height / 2)
        start = target.grown(CELL)
        start_x, start_y = np.clip(end_x, start.left, start.right), np.clip(end_y, start.bottom, start.top)
        along_x = start_x[:, None] + (end_x - start_x)[:, None] * _ALONG_LEADER
        along_y = start_y[:, None] + (end_y - start_y)[:, None] * _ALONG_LEADER
        length = np.hypot(end_x - start_x, end_y - start_y)
        # A position that lies under another symbol cannot be left without crossing that one.
        is_covered = not target.width and (self._cells[self._window(target.grown(2))] >= _TAKEN).mean() > 0.3
        counts = length[:, None] * _ALONG_LEADER > (_SYMBOL_SIZE if is_covered else 1)
        crosses = ((self._cells[self._index(along_x, along_y)] >= _TAKEN) & counts).any(axis=1)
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
