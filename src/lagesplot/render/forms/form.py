"""The head and the foot that every page of a form repeats."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from lagesplot.render import fonts
from lagesplot.render.drawing import Group, Item, Page, Text, box, enlarged
from lagesplot.render.forms.cells import (
    BASELINE,
    LEADING,
    PADDING,
    RULE,
    SIDE_PADDING,
    SIZE,
    CellLine,
    Words,
    cell_lines,
    draw_cell,
    height_of,
)
from lagesplot.render.forms.flow import GAP, paginate
from lagesplot.render.forms.table import Column, Row, Table, edges_of
from lagesplot.render.options import PAPERS

_MARGIN = 12.0
_BINDING_MARGIN = 18.0  # the long edge that holes are punched in
_LAST_BASELINE = 11.0
_TITLE_SIZE = 19
_TITLE_HEIGHT = 8.5
_MOST_LINES_IN_FIELD = 3
_SIGNING_ROOM = 3.0


@dataclass(frozen=True)
class Field:
    """A box in the head or the foot. With no value it is filled in by hand."""

    label: str
    value: str = ""
    share: float = 1


@dataclass(frozen=True)
class Form:
    title: str
    head: Sequence[Field] = ()
    organisation: str = ""  # opposite the title
    lead_in: str = ""  # a fixed line under the head
    foot_title: str = ""
    foot: Sequence[Field] = ()
    imprint: str = ""  # the bottom line, beside the page number: which moment the form shows
    landscape: bool = False
    numbered: bool = True


def form_pages(form: Form, tables: Sequence[Table], paper: str = "A4") -> list[Page]:
    """On large paper the form is enlarged, but less where that saves sheets: a wall has room for few."""
    sizes = list(PAPERS)
    for layout in sizes[: max(1, sizes.index(paper))]:
        frame = Frame(form, layout)
        bodies = paginate([*frame.overflow, *tables], frame.width, frame.height)
        if len(bodies) == 1:
            break
    return [frame.page(body.items, number, len(bodies), paper) for number, body in enumerate(bodies, 1)]


class Frame:
    """A form laid out on A4, or on the size given. `width` and `height` are the room between its head and its foot."""

    def __init__(self, form: Form, layout: str = "A4") -> None:
        self._form = form
        short, long = PAPERS[layout]
        self._size = (long, short) if form.landscape else (short, long)
        self._left = _MARGIN if form.landscape else _BINDING_MARGIN
        self._shortened: list[Row] = []
        self.width = self._size[0] - self._left - _MARGIN
        self._items: list[Item] = []
        self._top = self._draw_head(self._size[1] - _MARGIN) - GAP
        self.height = self._top - self._draw_foot() - GAP

    @property
    def overflow(self) -> list[Table]:
        """In full, what was too long for the head or the foot of every page. It is printed once."""
        return [Table([Column("", 1)], self._shortened)] if self._shortened else []

    def page(self, body: Sequence[Item], number: int, count: int, paper: str = "A4") -> Page:
        """`body` has its origin at the upper left corner of the room."""
        items = [*self._items, Group(body, y=self._top)]
        if self._form.numbered:
            items.append(Text(self.width, _LAST_BASELINE, f"Sida {number} av {count}", SIZE, anchor="end"))
        page = Page(*self._size, [Group(items, x=self._left)], bookmark=self._form.title if number == 1 else "")
        width, height = sorted(PAPERS[paper], reverse=self._form.landscape)
        return replace(enlarged(page, min(width / page.width, height / page.height)), width=width, height=height)

    def _draw_head(self, top: float) -> float:
        form = self._form
        room = self.width - fonts.width(form.title, _TITLE_SIZE, bold=True) - 2 * GAP
        lines = self._value_lines(Field("Organisation", form.organisation), room)
        height = max(_TITLE_HEIGHT, height_of(len(lines)) + PADDING)
        baseline = top - height + GAP
        self._items.append(Text(0, baseline, form.title, _TITLE_SIZE, bold=True))
        for number, entry in enumerate(reversed(lines)):
            y = baseline + number * LEADING
            self._items.append(Text(self.width, y, entry.text, SIZE, bold=True, anchor="end"))
        fields, fields_height = self._fields(form.head, 0)
        self._items.append(Group(fields, y=top - height))
        top -= height + fields_height
        if not form.lead_in:
            return top
        lines = cell_lines(form.lead_in, self.width)
        self._items += draw_cell(lines, -SIDE_PADDING, top - 2 * PADDING)
        return top - height_of(len(lines))

    def _draw_foot(self) -> float:
        form = self._form
        imprint = cell_lines(form.imprint, self.width - fonts.width("Sida 9999 av 9999", SIZE))
        top = _LAST_BASELINE + BASELINE + PADDING + (len(imprint) - 1) * LEADING
        self._items += draw_cell(imprint, -SIDE_PADDING, top)
        if not form.foot:
            return top - GAP + PADDING
        fields, height = self._fields(form.foot, _SIGNING_ROOM)
        top += height + PADDING
        self._items.append(Group(fields, y=top))
        if form.foot_title:
            top += height_of(1)
            self._items += draw_cell([CellLine(form.foot_title, bold=True)], -SIDE_PADDING, top)
            return top - 2 * PADDING
        return top

    def _fields(self, fields: Sequence[Field], spare: float) -> tuple[list[Item], float]:
        """A row of boxes below y = 0, and its height."""
        if not fields:
            return [], 0
        edges = edges_of((field.share for field in fields), self.width)
        spans = list(zip(fields, edges, edges[1:], strict=False))
        cells = [[*cell_lines(f.label, right - left), *self._value_lines(f, right - left)] for f, left, right in spans]
        height = height_of(max(map(len, cells))) + spare
        items: list[Item] = []
        for lines, (_, left, right) in zip(cells, spans, strict=True):
            items += [*draw_cell(lines, left, 0), box(left, -height, right, 0, RULE)]
        return items, height

    def _value_lines(self, field: Field, width: float) -> list[CellLine]:
        lines = cell_lines(" ".join(field.value.splitlines()), width, bold=True)
        if len(lines) <= _MOST_LINES_IN_FIELD:
            return lines
        self._shortened.append(Row([[Words(field.label), Words(field.value, bold=True)]]))
        return [*lines[: _MOST_LINES_IN_FIELD - 1], CellLine("…", bold=True)]
