"""Tables flow over pages. Column heads repeat, and a row that is too tall goes on at the top of the next page."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from string import ascii_lowercase

from lagesplot.render import fonts
from lagesplot.render.drawing import Group, Item, Outline, Ring, box
from lagesplot.render.forms.cells import (
    HEAVY_RULE,
    LEADING,
    RULE,
    SIDE_PADDING,
    SIZE,
    CellLine,
    cell_lines,
    draw_cell,
    height_of,
)
from lagesplot.render.forms.table import Row, Table, column_edges, column_heads

GAP = 3.0  # between tables
_HANDWRITING = 9.0  # the height of an empty row
_NEVER_SPLIT = 8  # a row of at most this many lines moves whole to the next page
_FEWEST_BEFORE_SPLIT = 3


@dataclass
class Body:
    """One page's share of the tables. Its origin is its upper left corner."""

    items: list[Item] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)


def paginate(tables: Iterable[Table], width: float, height: float) -> list[Body]:
    flow = _Flow(width, height)
    for table in tables:
        flow.add_table(table)
    flow.close_page()
    return flow.bodies


class _Flow:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self.bodies = [Body()]
        self.y = 0.0
        self.marks: dict[str, str] = {}  # this page's footnotes
        self.footnote_lines: list[str] = []
        self.edges: list[float] = []
        self.head: list[Item] = []
        self.head_height = 0.0
        self.head_is_due = False

    def add_table(self, table: Table) -> None:
        self.edges = column_edges(table, self.width)
        self.head, self.head_height = column_heads(table.columns, self.edges)
        self.head_is_due = True
        for row in table.rows:
            self._add_row(row)
        if self.head_is_due:
            if self._room([]) < _HANDWRITING:
                self._turn_page()
            self._draw_head_if_due()
        if table.ruled and (count := int((room := self._room([])) // _HANDWRITING)):
            for _ in range(count):
                self._draw_rules(self.edges, room / count)
        self.y -= GAP

    def close_page(self) -> None:
        lines = [CellLine(text) for text in self.footnote_lines]
        self.bodies[-1].items += draw_cell(lines, -SIDE_PADDING, height_of(len(lines)) - self.height)

    def _turn_page(self) -> None:
        self.close_page()
        self.bodies.append(Body())
        self.y, self.marks, self.footnote_lines, self.head_is_due = 0.0, {}, [], True

    def _add_row(self, row: Row) -> None:
        edges = self.edges if len(row.cells) > 1 else [0, self.width]
        spans = zip(row.cells, edges, edges[1:], strict=False)
        cells = [cell_lines(cell, right - left, row.emphasis or row.heading) for cell, left, right in spans]
        done, count = 0, max(1, *map(len, cells))
        while done < count:
            footnotes = [entry.footnote for lines in cells for entry in lines[done:] if entry.footnote]
            room = self._room(footnotes) - (height_of(_NEVER_SPLIT) if row.heading else 0)
            taken = min(count - done, int((room - height_of(0)) // LEADING))
            splits_badly = count <= _NEVER_SPLIT or taken < _FEWEST_BEFORE_SPLIT
            if taken < count - done and splits_badly and self.y < 0:
                self._turn_page()
                continue
            taken = max(taken, 1)
            part = [lines[done : done + taken] for lines in cells]
            if done and not part[0]:
                part[0] = [*cells[0][:1], CellLine("forts.")][-taken:]
            self._draw_row(row, part, edges, footnotes)
            done += taken

    def _room(self, footnotes: list[str]) -> float:
        """What is left for a row that brings these footnotes."""
        lines = self._with_footnotes(footnotes)[1]
        head = self.head_height if self.head_is_due else 0
        return self.height + self.y - head - (height_of(len(lines)) if lines else 0)

    def _with_footnotes(self, footnotes: list[str]) -> tuple[dict[str, str], list[str]]:
        marks, lines = self.marks, self.footnote_lines
        for footnote in footnotes:
            if footnote not in marks:
                marks = marks | {footnote: _mark(len(marks))}
                text = f"{marks[footnote]} {footnote}"
                if lines and fonts.width(joined := f"{lines[-1]}     {text}", SIZE) <= self.width:
                    lines = [*lines[:-1], joined]
                else:
                    lines = [*lines, *fonts.wrap(text, self.width, SIZE)]
        return marks, lines

    def _draw_head_if_due(self) -> None:
        if self.head_is_due:
            self.bodies[-1].items.append(Group(self.head, y=self.y))
            self.y -= self.head_height
            self.head_is_due = False

    def _draw_row(self, row: Row, cells: list[list[CellLine]], edges: list[float], footnotes: list[str]) -> None:
        self._draw_head_if_due()
        self.marks, self.footnote_lines = self._with_footnotes(footnotes)
        body, height = self.bodies[-1], height_of(max(1, *map(len, cells)))
        body.rows.append(row)
        for lines, left in zip(cells, edges, strict=False):
            body.items += draw_cell(lines, left, self.y, self.marks)
        if row.emphasis:
            body.items.append(box(0, self.y - height, self.width, self.y, HEAVY_RULE))
        self._draw_rules(edges, height)

    def _draw_rules(self, edges: list[float], height: float) -> None:
        top, bottom = self.y, self.y - height
        rules: list[Ring] = [[(x, top), (x, bottom)] for x in edges]
        self.bodies[-1].items.append(Outline([*rules, [(0, bottom), (self.width, bottom)]], RULE))
        self.y = bottom


def _mark(index: int) -> str:
    tens, ones = divmod(index, len(ascii_lowercase))
    return f"{ascii_lowercase[tens - 1] if tens else ''}{ascii_lowercase[ones]})"
