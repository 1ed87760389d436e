"""What every sheet is made of. Lengths are paper millimetres from the lower left corner; text sizes are points."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from PIL.Image import Image

Point = tuple[float, float]
Ring = Sequence[Point]
Color = str  # "#rrggbb"

BLACK: Color = "#000000"
WHITE: Color = "#ffffff"
MM_PER_POINT = 25.4 / 72
THINNEST_LINE = 0.3  # thinner lines break up in a fax


@dataclass(frozen=True)
class Stroke:
    color: Color = BLACK
    width: float = THINNEST_LINE
    dash: tuple[float, ...] = ()
    rounded: bool = False  # round ends, which turn a dash of length 0 into a dot


@dataclass(frozen=True)
class Outline:
    """Lines or, when closed, rings. A ring inside another is a hole in the fill."""

    rings: Sequence[Ring]
    stroke: Stroke | None = None
    fill: Color | None = None
    closed: bool = False
    fill_opacity: float = 1.0


@dataclass(frozen=True)
class Text:
    """One line of text on its baseline."""

    x: float
    y: float
    text: str
    size: float = 10
    bold: bool = False
    italic: bool = False
    color: Color = BLACK
    anchor: Literal["start", "middle", "end"] = "start"
    angle: float = 0  # degrees, anticlockwise
    halo: float = 0  # how far a white edge reaches outside the letters


@dataclass(frozen=True)
class Picture:
    """An image with its lower left corner at the origin. A Group moves and turns it."""

    image: "Image"
    width: float
    height: float


@dataclass(frozen=True)
class Group:
    """Items that are clipped, then scaled and turned about the origin, then moved to x, y."""

    items: Sequence["Item"]
    x: float = 0
    y: float = 0
    angle: float = 0
    scale: float = 1
    clip: Sequence[Ring] | None = None


Item = Outline | Text | Picture | Group


@dataclass(frozen=True)
class Georeference:
    """Ties a rectangle of a page to the ground, for programs that place a PDF on a map."""

    frame: tuple[float, float, float, float]  # left, bottom, right, top
    corners: tuple[tuple[float, float], ...]  # latitude and longitude: lower left, upper left, upper right, lower right
    wkt: str  # the projection that the map is drawn in


@dataclass(frozen=True)
class Page:
    width: float
    height: float
    items: Sequence[Item]
    bookmark: str = ""
    georeference: Georeference | None = None


@dataclass
class Sheet:
    """The pages of one document, and what its reader should be told beside them."""

    pages: list[Page]
    notes: list[str] = field(default_factory=list)
    object_ids: list[str] = field(default_factory=list)  # the plotted objects that the pages show


def line(*points: Point, stroke: Stroke = Stroke()) -> Outline:
    return Outline([points], stroke)


def box_ring(left: float, bottom: float, right: float, top: float) -> Ring:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def box(
    left: float, bottom: float, right: float, top: float, stroke: Stroke | None = None, fill: Color | None = None
) -> Outline:
    return Outline([box_ring(left, bottom, right, top)], stroke, fill, closed=True)


def leaves(items: Iterable[Item]) -> Iterator[Outline | Text | Picture]:
    """Everything that is drawn, out of its groups and in the groups' own coordinates."""
    for item in items:
        if isinstance(item, Group):
            yield from leaves(item.items)
        else:
            yield item


def enlarged(page: Page, factor: float) -> Page:
    """A form on larger paper, for the wall. Not for maps, whose scale would become untrue."""
    items = [Group(page.items, scale=factor)]
    return replace(page, width=page.width * factor, height=page.height * factor, items=items)
