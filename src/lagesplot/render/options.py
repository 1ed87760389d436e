"""What a user can choose about a printout."""

from dataclasses import dataclass

from lagesplot.coords.shapes import Position
from lagesplot.incident.situation import MapObject

# Short and long side in millimetres.
PAPERS = {"A4": (210, 297), "A3": (297, 420), "A2": (420, 594), "A1": (594, 841), "A0": (841, 1189)}


@dataclass(frozen=True)
class Overlay:
    """Objects from the station's registers, shown on a map without being part of the incident."""

    name: str
    objects: tuple[MapObject, ...]
    remarks: tuple[str, ...] = ()  # printed in the margin, in Swedish


@dataclass(frozen=True)
class MapOptions:
    scale: int | None = None
    center: Position | None = None
    grid: str = "rt90"
    scenario: str | None = None
    overlays: tuple[Overlay, ...] = ()


@dataclass(frozen=True)
class PrintOptions:
    paper: str = "A4"
    fax: bool = False
    blank: bool = False  # empty forms, to fill in by hand
    book: str | None = None  # a function's diary instead of the main one
    edition: int | None = None  # the sheet's number, when it is being issued
    map: MapOptions = MapOptions()
