"""A piece of the ground on a page."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from lagesplot.coords.grids import Grid

Box = tuple[float, float, float, float]  # left, bottom, right, top; or west, south, east, north


@dataclass(frozen=True)
class View:
    """The conversions take floats or numpy arrays. Paper is in page millimetres."""

    grid: Grid
    center_north: float
    center_east: float
    scale: float
    frame: Box

    @property
    def metres_per_mm(self) -> float:
        return self.scale / 1000

    def grid_to_paper(self, north: Any, east: Any) -> tuple[Any, Any]:
        left, bottom, right, top = self.frame
        return (
            (left + right) / 2 + (east - self.center_east) / self.metres_per_mm,
            (bottom + top) / 2 + (north - self.center_north) / self.metres_per_mm,
        )

    def paper_to_grid(self, x: Any, y: Any) -> tuple[Any, Any]:
        """North and east."""
        left, bottom, right, top = self.frame
        return (
            self.center_north + (y - (bottom + top) / 2) * self.metres_per_mm,
            self.center_east + (x - (left + right) / 2) * self.metres_per_mm,
        )

    def to_paper(self, lat: Any, lon: Any) -> tuple[Any, Any]:
        return self.grid_to_paper(*self.grid.to_grid(lat, lon))

    def to_latlon(self, x: Any, y: Any) -> tuple[Any, Any]:
        lat, lon = self.grid.to_latlon(*self.paper_to_grid(x, y))
        return lat, lon

    def project(self, geometry: Any) -> Any:
        """A shapely geometry, or an array of them, from longitude and latitude to paper."""
        return shapely.transform(geometry, lambda points: np.column_stack(self.to_paper(points[:, 1], points[:, 0])))

    @cached_property
    def bounds(self) -> Box:
        """West, south, east and north, in degrees, of all that the frame shows."""
        left, bottom, right, top = self.frame
        x, y = np.meshgrid(np.linspace(left, right, 17), np.linspace(bottom, top, 17))
        lat, lon = self.to_latlon(x.ravel(), y.ravel())
        known = np.isfinite(lat) & np.isfinite(lon)
        return float(lon[known].min()), float(lat[known].min()), float(lon[known].max()), float(lat[known].max())
