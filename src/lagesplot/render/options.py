"""What a user can choose about a printout."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from lagesplot.coords.shapes import Position
from lagesplot.incident.situation import MapObject

if TYPE_CHECKING:
    from lagesplot.render.map.plan import Plan

# Short and long side in millimetres.
PAPERS = {"A4": (210, 297), "A3": (297, 420), "A2": (420, 594), "A1": (594, 841), "A0": (841, 1189)}
# The grids that a map can have, and the notation in which a sheet with each of them writes positions.
GRID_NOTATIONS = {"rt90": "rt90", "sweref": "sweref", "latlon": "dm", "georef": "georef", "mgrs": "mgrs"}


@dataclass(frozen=True)
class Overlay:
    """Objects from the station's registers, shown on a map without being part of the incident."""

    name: str
    objects: tuple[MapObject, ...]  # the most important first: they get the room
    remarks: tuple[str, ...] = ()  # printed in the margin, in Swedish


@dataclass(frozen=True)
class MapOptions:
    scale: int | None = None
    center: Position | None = None
    grid: str = "rt90"
    scenario: str | None = None
    overlays: tuple[Overlay, ...] = ()
    split: bool = False  # several sheets and an index, if the situation does not fit at `scale`
    basemap: bool = True
    plan: "Plan | None" = None  # under the situationsskiss, instead of the basemap


@dataclass(frozen=True)
class PrintOptions:
    paper: str = "A4"
    fax: bool = False
    blank: bool = False  # empty forms, to fill in by hand
    book: str | None = None  # a function's diary instead of the main one
    edition: int | None = None  # the sheet's number, when it is being issued
    map: MapOptions = MapOptions()
