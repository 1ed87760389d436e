"""The map grids. Every one of them is used north first here, whatever its own order."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from pyproj import Transformer

Figures = TypeVar("Figures", float, "NDArray[Any]")

_SWEREF_DEGREES = 4619  # taken to be WGS 84; they differ by less than a metre
_WGS84 = 4326
NORTH_RANGE = (6_000_000, 7_800_000)  # of every Swedish grid, with room for the waters


@dataclass(frozen=True)
class Grid:
    name: str
    title: str
    epsg: int
    east_range: tuple[int, int]
    north_range: tuple[int, int] = NORTH_RANGE
    computed_as: int | None = None  # for RT 90: the code of Lantmäteriet's direct projection from SWEREF 99

    def to_grid(self, lat: Figures, lon: Figures) -> tuple[Figures, Figures]:
        first, second = self._projection().transform(lat, lon)
        return (second, first) if self.name == "utm" else (first, second)

    def to_latlon(self, north: Figures, east: Figures) -> tuple[Figures, Figures]:
        first, second = (east, north) if self.name == "utm" else (north, east)
        lat, lon = self._projection().transform(first, second, direction="INVERSE")
        return lat, lon

    def reaches(self, north: float, east: float) -> bool:
        return self.north_range[0] <= north < self.north_range[1] and self.east_range[0] <= east < self.east_range[1]

    @property
    def is_rt90(self) -> bool:
        return self.computed_as is not None

    def _projection(self) -> "Transformer":
        return transformer(_WGS84 if self.name == "utm" else _SWEREF_DEGREES, self.computed_as or self.epsg)


@cache
def transformer(source: int, target: int) -> "Transformer":
    """Between two EPSG codes, each in its own axis order."""
    from pyproj import Transformer, network

    network.set_network_enabled(False)  # type: ignore[attr-defined]  # PROJ_NETWORK=ON would fetch datum grids
    return Transformer.from_crs(source, target)


def _rt90(name: str, zone: str, epsg: int, direct: int) -> Grid:
    return Grid(name, f"RT 90 {zone}", epsg, (1_100_000, 2_000_000), computed_as=direct)


def _local_zone(meridian: str, epsg: int) -> Grid:
    return Grid(f"sweref{meridian}", f"SWEREF 99 {meridian[:2]} {meridian[2:]}", epsg, (0, 400_000))


_LOCAL_ZONES = ("1200", "1330", "1500", "1630", "1800", "1415", "1545", "1715", "1845", "2015", "2145", "2315")

GRIDS = {
    grid.name: grid
    for grid in (
        _rt90("rt90", "2,5 gon V", 3021, 3847),
        Grid("sweref", "SWEREF 99 TM", 3006, (100_000, 1_000_000)),
        *(_local_zone(meridian, 3007 + _LOCAL_ZONES.index(meridian)) for meridian in sorted(_LOCAL_ZONES)),
        _rt90("rt90-7.5v", "7,5 gon V", 3019, 3845),
        _rt90("rt90-5v", "5 gon V", 3020, 3846),
        _rt90("rt90-0", "0 gon", 3022, 3848),
        _rt90("rt90-2.5o", "2,5 gon O", 3023, 3849),
        _rt90("rt90-5o", "5 gon O", 3024, 3850),
    )
}
RT90 = GRIDS["rt90"]
SWEREF = GRIDS["sweref"]


def utm_zone(lat: float, lon: float) -> int:
    """With the wider zones of southern Norway and Svalbard."""
    if 56 <= lat < 64 and 3 <= lon < 12:
        return 32
    if lat >= 72 and 0 <= lon < 42:
        return 31 + 2 * int((lon + 3) // 12)
    return int((lon + 180) // 6) % 60 + 1


def utm_grid(lat: float, lon: float) -> Grid:
    return utm_zone_grid(utm_zone(lat, lon), south=lat < 0)


def utm_zone_grid(zone: int, south: bool) -> Grid:
    epsg = (32700 if south else 32600) + zone
    return Grid("utm", f"UTM {zone}{'S' if south else 'N'}", epsg, (100_000, 900_000), (0, 10_000_001))
