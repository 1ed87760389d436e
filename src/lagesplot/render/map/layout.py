"""Where the parts of a map sheet go."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from lagesplot.render.map.margin import COLUMN, Section, set_margin
from lagesplot.render.map.rect import Rect
from lagesplot.render.options import PAPERS

EDGE = 8.0  # which printers and fax machines cannot use
FOOT = 13.0
SIGNATURE = 10.0
_FIGURES = 4.5  # beside the frame, for the grid's figures
_BETWEEN_COLUMNS = 4.0
_ABOVE_MARGIN = 2.5
_LEAST_MARGIN = 28
_LARGEST_MARGIN = 0.4  # of the height
# A sheet for the wall is read from further away, so its text and symbols are larger.
_ENLARGEMENT = {"A2": 1.25, "A1": 1.5, "A0": 2.0}


@dataclass(frozen=True)
class Paper:
    """A sheet as it is composed. It is then enlarged to its real size."""

    width: float
    height: float
    enlargement: float

    @property
    def inside(self) -> Rect:
        return Rect(0, 0, self.width, self.height).grown(-EDGE)


@dataclass(frozen=True)
class Layout:
    paper: Paper
    frame: Rect
    columns: list[Rect]
    foot: Rect
    signature: Rect
    margin_length: float  # of all the text that is expected, as one column
    keeps_whole: bool  # no section has to run on in another column
    overflows: bool = False


def both_ways(name: str) -> tuple[Paper, Paper]:
    """The paper as landscape and as portrait."""
    enlargement = _ENLARGEMENT.get(name, 1.0)
    short, long = (side / enlargement for side in PAPERS[name])
    return Paper(long, short, enlargement), Paper(short, long, enlargement)


def lay_out(paper: Paper, head_height: float, sections: Sequence[Section] = (), whole: bool = False) -> Layout:
    """The margin goes beside a landscape map and below a portrait one. It grows with its text, up to a point."""
    body = paper.inside._replace(top=paper.inside.top - head_height)
    length = sum(section.height for section in sections)
    if paper.width > paper.height:
        sizes = [_margin_beside(body, count + 1) for count in range(int(body.width / 3 // COLUMN))]
    else:
        sizes = [
            _margin_below(body, height) for height in range(int(body.height * _LARGEST_MARGIN), _LEAST_MARGIN, -2)
        ][::-1]
    for frame, columns, foot, signature in sizes:
        layout = Layout(paper, frame, columns, foot, signature, length, whole)
        if sum(column.height for column in columns) >= length and set_margin(sections, columns, whole) is not None:
            return layout
    return replace(layout, overflows=True)


def columns_in(room: Rect) -> list[Rect]:
    count = int((room.width + _BETWEEN_COLUMNS + 0.01) // (COLUMN + _BETWEEN_COLUMNS))
    lefts = (room.left + n * (COLUMN + _BETWEEN_COLUMNS) for n in range(count))
    return [room._replace(left=left, right=left + COLUMN) for left in lefts]


def _margin_beside(body: Rect, count: int) -> tuple[Rect, list[Rect], Rect, Rect]:
    margin = body._replace(left=body.right - count * (COLUMN + _BETWEEN_COLUMNS) + _BETWEEN_COLUMNS)
    foot = Rect(body.left, body.bottom, margin.left - 2, body.bottom + FOOT)
    frame = Rect(foot.left, foot.top, foot.right, body.top).grown(-_FIGURES)
    signature = Rect(body.right - COLUMN, body.bottom, body.right, body.bottom + SIGNATURE)
    return frame, columns_in(margin._replace(bottom=signature.top, top=body.top - 1)), foot, signature


def _margin_below(body: Rect, height: float) -> tuple[Rect, list[Rect], Rect, Rect]:
    margin = body._replace(top=body.bottom + height)
    foot = Rect(body.left, margin.top + _ABOVE_MARGIN, body.right, margin.top + _ABOVE_MARGIN + FOOT)
    frame = Rect(body.left, foot.top, body.right, body.top).grown(-_FIGURES)
    *others, last = columns_in(margin)
    signature = Rect(body.right - COLUMN, body.bottom, body.right, body.bottom + SIGNATURE)
    return frame, [*others, last._replace(bottom=signature.top)], foot, signature
