"""An upright rectangle, on paper or in a grid."""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np

from lagesplot.render.drawing import Point


class Rect(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def longest_side(self) -> float:
        return max(self.width, self.height)

    @property
    def middle(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def moved(self, x: float, y: float) -> "Rect":
        return Rect(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def grown(self, by: float) -> "Rect":
        return Rect(self.left - by, self.bottom - by, self.right + by, self.top + by)

    def holds(self, other: "Rect") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.bottom <= other.bottom and other.top <= self.top

    def nearest(self, point: Point) -> Point:
        """The point itself if it is inside, else the nearest point on the edge."""
        return min(max(point[0], self.left), self.right), min(max(point[1], self.bottom), self.top)

    def gap(self, other: "Rect") -> float:
        """How far apart the two are along the axis where they are farthest apart; not above 0 if they meet."""
        return max(other.left - self.right, self.left - other.right, other.bottom - self.top, self.bottom - other.top)


def centred(middle: Point, width: float = 0, height: float = 0) -> Rect:
    x, y = middle
    return Rect(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


def around(rects: Iterable[Rect]) -> Rect:
    lefts, bottoms, rights, tops = zip(*rects, strict=True)
    return Rect(min(lefts), min(bottoms), max(rights), max(tops))


def lattice(rect: Rect, count: int) -> tuple[Any, Any]:
    """The x and the y of `count` by `count` points spread evenly over the rectangle."""
    x, y = np.meshgrid(np.linspace(rect.left, rect.right, count), np.linspace(rect.bottom, rect.top, count))
    return x.ravel(), y.ravel()
