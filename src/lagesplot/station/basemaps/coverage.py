"""Works out which area a vector basemap maps, from where its features lie."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from lagesplot.station.basemaps.features import Feature
from lagesplot.station.basemaps.store import Bounds

_CELL = np.array([0.02, 0.01])  # degrees east and north: about a kilometre
_BRIDGED_CELLS = 6  # a gap of twice this is taken to be mapped, and empty
_SMALL_CELLS = 40
_MARGIN = 0.0002  # degrees, so that a single line or point covers something
_FAR_REACHING = ("ferry", "power", "border")  # an extract holds the whole of these, far beyond its own area


class Coverage:
    def __init__(self) -> None:
        self._cells: set[tuple[int, int]] = set()
        self._hull = shapely.Polygon()

    def add(self, features: Sequence[Feature]) -> None:
        shapes = [feature.geometry for feature in features if feature.kind not in _FAR_REACHING]
        shapes = shapes or ([] if self._cells else [feature.geometry for feature in features])
        if shapes:
            points = shapely.get_coordinates(shapely.segmentize(shapes, _CELL.max()))
            self._hull = shapely.geometrycollections([self._hull, *shapes]).convex_hull
            cells = np.floor(points / _CELL).astype(int)
            is_new = np.diff(cells, axis=0, prepend=cells[:1] + 1).any(axis=1)
            self._cells.update(map(tuple, cells[is_new].tolist()))

    def area(self, stated: Bounds | None) -> Any:
        """A file may state its bounds, but a county's or a country's box also holds much that it does not map."""
        if stated and ((np.array(stated[2:]) - stated[:2]) / _CELL).max() <= _SMALL_CELLS:
            return shapely.box(*stated)
        occupied = self._occupied()
        grown = occupied.buffer(_BRIDGED_CELLS, quad_segs=4)
        filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(grown))))
        closed = filled.buffer(-_BRIDGED_CELLS, quad_segs=4).union(occupied)
        area = shapely.transform(closed, lambda points: points * _CELL)
        return area.intersection(shapely.box(*stated) if stated else self._hull.buffer(_MARGIN, quad_segs=2))

    def _occupied(self) -> Any:
        cells = np.array(sorted(self._cells))
        starts = np.flatnonzero((np.diff(cells, axis=0, prepend=cells[:1] + 2) != (0, 1)).any(axis=1))
        first, last = cells[starts], cells[[*starts[1:] - 1, -1]]
        return shapely.union_all(shapely.box(*first.T, *(last + 1).T))
