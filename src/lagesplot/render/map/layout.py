"""Where the parts of a map sheet go."""

import math
from dataclasses import dataclass

from lagesplot.render.map.margin import COLUMN
from lagesplot.render.map.rect import Rect
from lagesplot.render.options import PAPERS

EDGE = 8.0  # which printers and fax machines cannot use
FOOT = 13.0
SIGNATURE = 10.0
_FIGURES = 4.5  # beside the frame, for the grid's figures
_BETWEEN_COLUMNS = 4.0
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

    @property
    def overflows(self) -> bool:
        return self.margin_length > sum(column.height for column in self.columns)


def both_ways(name: str) -> tuple[Paper, Paper]:
    """The paper as landscape and as portrait."""
    enlargement = _ENLARGEMENT.get(name, 1.0)
    short, long = (side / enlargement for side in PAPERS[name])
    return Paper(long, short, enlargement), Paper(short, long, enlargement)


def lay_out(paper: Paper, head_height: float, margin_length: float) -> Layout:
    """The margin goes beside a landscape map and below a portrait one. It grows with its text, up to a point."""
    body = paper.inside._replace(top=paper.inside.top - head_height)
    if paper.width > paper.height:
        return _margin_beside(paper, body, margin_length)
    return _margin_below(paper, body, margin_length)


def columns_in(room: Rect) -> list[Rect]:
    count = int((room.width + _BETWEEN_COLUMNS + 0.01) // (COLUMN + _BETWEEN_COLUMNS))
    lefts = (room.left + n * (COLUMN + _BETWEEN_COLUMNS) for n in range(count))
    return [room._replace(left=left, right=left + COLUMN) for left in lefts]


def _margin_beside(paper: Paper, body: Rect, margin_length: float) -> Layout:
    wanted = math.ceil(margin_length / (body.height - SIGNATURE))
    count = min(max(wanted, 1), int(body.width / 3 // COLUMN))
    margin = body._replace(left=body.right - count * (COLUMN + _BETWEEN_COLUMNS) + _BETWEEN_COLUMNS)
    foot = Rect(body.left, body.bottom, margin.left - 2, body.bottom + FOOT)
    frame = Rect(foot.left, foot.top, foot.right, body.top).grown(-_FIGURES)
    signature = Rect(body.right - COLUMN, body.bottom, body.right, body.bottom + SIGNATURE)
    columns = columns_in(margin._replace(bottom=signature.top, top=body.top - 1))
    return Layout(paper, frame, columns, foot, signature, margin_length)


def _margin_below(paper: Paper, body: Rect, margin_length: float) -> Layout:
    # A column seldom fills to its last line, and each repeats a heading.
    wanted = (margin_length + SIGNATURE) / len(columns_in(body)) + 8
    margin = body._replace(top=body.bottom + min(max(wanted, 30), body.height / 3))
    foot = Rect(body.left, margin.top + 2, body.right, margin.top + 2 + FOOT)
    frame = Rect(body.left, foot.top, body.right, body.top).grown(-_FIGURES)
    *others, last = columns_in(margin)
    signature = last._replace(top=last.bottom + SIGNATURE)
    return Layout(paper, frame, [*others, last._replace(bottom=signature.top)], foot, signature, margin_length)
