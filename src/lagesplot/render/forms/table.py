"""A table: its columns and rows, how wide the columns are, and their heads."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, groupby, pairwise

from lagesplot.render.drawing import Item, box, line
from lagesplot.render.forms.cells import (
    HEAVY_RULE,
    RULE,
    Cell,
    CellLine,
    cell_lines,
    draw_cell,
    height_of,
    unwrapped_width,
    word_widths,
)

_LONGEST_WHOLE_WORD = 62.0  # a longer word is split, and does not widen its column
_NARROW = 30.0  # no column gives up room below this, unless it leaves it empty
_NARROWEST = 20.0
_FEWEST_ROWS_OF_LONG_TABLE = 10


@dataclass(frozen=True)
class Column:
    title: str
    share: float  # of the width, against the other columns' shares
    group: str = ""  # a title above neighbouring columns


@dataclass(frozen=True)
class Row:
    """A cell for each column, or a single cell across them all."""

    cells: Sequence[Cell]
    emphasis: bool = False  # bold, in a heavy frame
    heading: bool = False  # bold, and never last on a page


@dataclass(frozen=True)
class Table:
    columns: Sequence[Column]
    rows: Sequence[Row]
    ruled: bool = False  # empty rows to write in fill the rest of its last page
    fitted: bool = True  # the columns may adapt to a long table's text


def edges_of(shares: Iterable[float], width: float) -> list[float]:
    sums = list(accumulate(shares, initial=0.0))
    return [width * part / sums[-1] for part in sums]


def column_edges(table: Table, width: float) -> list[float]:
    """By their shares, except that a column borrows from the wide ones what it needs to keep its words whole.

    In a long table, the columns whose text wraps also get the room that the others leave empty.
    """
    widths = [right - left for left, right in pairwise(edges_of((column.share for column in table.columns), width))]
    needs = [_longest_word(table, number) for number in range(len(widths))]
    widths = _shifted(widths, needs, [max(need, _NARROW) for need in needs])
    if table.fitted and len(table.rows) >= _FEWEST_ROWS_OF_LONG_TABLE:
        wishes = [max(need, _longest_text(table, number)) for number, need in enumerate(needs)]
        widths = _shifted(widths, wishes, [max(wish, _NARROWEST) for wish in wishes])
    return edges_of(widths, width)


def _shifted(widths: list[float], wanted: list[float], kept: list[float]) -> list[float]:
    """Room beyond `kept` goes to the columns that are narrower than `wanted`."""
    lacking = [max(0, want - own) for want, own in zip(wanted, widths, strict=True)]
    spare = [max(0, own - keep) for keep, own in zip(kept, widths, strict=True)]
    if not (moved := min(sum(lacking), sum(spare))):
        return widths
    changes = zip(widths, lacking, spare, strict=True)
    return [own + moved * (lack / sum(lacking) - gives / sum(spare)) for own, lack, gives in changes]


def _cells(table: Table, number: int) -> Iterator[tuple[Cell, bool]]:
    """A column's cells, and whether each is bold."""
    return ((row.cells[number], row.emphasis or row.heading) for row in table.rows if len(row.cells) > 1)


def _longest_word(table: Table, number: int) -> float:
    cells = chain([(table.columns[number].title, True)], _cells(table, number))
    widths = (width for cell, bold in cells for width in word_widths(cell, bold))
    return max((width for width in widths if width <= _LONGEST_WHOLE_WORD), default=0)


def _longest_text(table: Table, number: int) -> float:
    """Of nine cells in ten, so that one long remark does not decide."""
    widths = sorted(unwrapped_width(cell, bold) for cell, bold in _cells(table, number))
    return widths[len(widths) * 9 // 10] if widths else 0


def column_heads(columns: Sequence[Column], edges: list[float]) -> tuple[list[Item], float]:
    """The heads below y = 0, and their height."""
    if not any(column.title for column in columns):
        return [line((0, 0), (edges[-1], 0))], 0
    titles = [cell_lines(column.title, edges[n + 1] - edges[n], bold=True) for n, column in enumerate(columns)]
    tier = height_of(1)
    height = max(
        height_of(len(lines)) + tier * bool(column.group) for column, lines in zip(columns, titles, strict=True)
    )
    items: list[Item] = [line((0, -height), (edges[-1], -height), stroke=HEAVY_RULE)]
    for group, members in groupby(range(len(columns)), key=lambda n: columns[n].group):
        numbers, top = list(members), -tier if group else 0
        if group:
            items += draw_cell([CellLine(group, bold=True)], edges[numbers[0]], 0)
            items.append(box(edges[numbers[0]], top, edges[numbers[-1] + 1], 0, RULE))
        for n in numbers:
            items += [*draw_cell(titles[n], edges[n], top), box(edges[n], -height, edges[n + 1], top, RULE)]
    return items, height
