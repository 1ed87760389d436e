"""Positions, lines and areas, in WGS 84, each with how it was written."""

from dataclasses import dataclass

LatLon = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Written:
    """How a shape came to us."""

    text: str = ""  # as typed; empty if it was drawn or imported
    system: str = "dd"  # the notation that it was read in
    precision_m: float | None = None  # the step of its last figure, if known
    warnings: tuple[str, ...] = ()  # what the reader had to settle, for the user to check


@dataclass(frozen=True)
class Position(Written):
    """A point. For a reference that names a square, this is the square's south-west corner."""

    lat: float
    lon: float

    @property
    def latlon(self) -> LatLon:
        return self.lat, self.lon


@dataclass(frozen=True)
class Line(Written):
    points: tuple[LatLon, ...]


@dataclass(frozen=True)
class Polygon(Written):
    corners: tuple[LatLon, ...]  # the first corner is not repeated at the end
    holes: tuple[tuple[LatLon, ...], ...] = ()


@dataclass(frozen=True)
class Circle(Written):
    center: LatLon
    radius_m: float


@dataclass(frozen=True)
class Rectangle(Written):
    """A rectangle along a grid, from its south-west corner."""

    corner: LatLon
    north_m: float
    east_m: float
    grid: str = "rt90"


@dataclass(frozen=True)
class Wedge(Written):
    """The part of a circle between two true bearings, clockwise."""

    center: LatLon
    radius_m: float
    from_deg: float
    to_deg: float


@dataclass(frozen=True)
class Parts(Written):
    """Several lines or several polygons that make one object, as GIS files have them."""

    parts: tuple[Line, ...] | tuple[Polygon, ...]


Area = Polygon | Circle | Rectangle | Wedge
Shape = Position | Line | Area | Parts


def kind_of(shape: Shape) -> str:
    """`point`, `line` or `area`."""
    if isinstance(shape, Parts):
        return kind_of(shape.parts[0])
    if isinstance(shape, Position):
        return "point"
    return "line" if isinstance(shape, Line) else "area"
