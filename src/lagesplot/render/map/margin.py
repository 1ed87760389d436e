"""The margin of a map: sections of rows, set in columns. What has no room is handed on, never cut."""

import re
from collections import deque
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass

from lagesplot.render import fonts
from lagesplot.render.drawing import Group, Item, Text, line
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.strokes import RULE

COLUMN = 62.0  # the width of every column
SIZE = 9
LINE = 3.7
_HEADING = 5.2
_BETWEEN_SECTIONS = 2.0
_AFTER_ENTRY = 0.8
_MOST_LINES_TOGETHER = 4
# Within a call sign or a figure, and between a figure and its unit or its axis.
_KEEP_TOGETHER = re.compile(r"(?<=\d) (?=\d|(?:k?m²?|ha|%)(?!\w))|(?<=\b[XYNE]) (?=\d)|(?<=\bkl) ")


@dataclass(frozen=True)
class Row:
    """Items that hang from the origin, which is the row's upper left corner."""

    height: float
    items: Sequence[Item]


@dataclass(frozen=True)
class Section:
    heading: str
    rows: Sequence[Row]
    entries: Sequence[str] = ()  # the same as plain text, for a browser

    @property
    def height(self) -> float:
        return _HEADING + sum(row.height for row in self.rows) + _BETWEEN_SECTIONS if self.rows else 0


def text_section(heading: str, entries: Iterable[str], bold: Container[str] = ()) -> Section:
    texts = list(entries)
    return Section(heading, [row for text in texts for row in _text_rows(text, text in bold)], texts)


def _text_rows(text: str, bold: bool) -> list[Row]:
    """One entry with a hanging indent. A long one may break between columns."""
    indent = 2.0
    lines = fonts.wrap(_KEEP_TOGETHER.sub("\N{NO-BREAK SPACE}", text), COLUMN - indent, SIZE, bold)
    rows = []
    for first in range(0, len(lines), _MOST_LINES_TOGETHER):
        part = lines[first : first + _MOST_LINES_TOGETHER]
        items = [Text(indent if first + n else 0, 0.8 - LINE * (n + 1), t, SIZE, bold) for n, t in enumerate(part)]
        is_last = first + _MOST_LINES_TOGETHER >= len(lines)
        rows.append(Row(LINE * len(part) + _AFTER_ENTRY * is_last, items))
    return rows


class Margin:
    """The sections that are still to be set."""

    def __init__(self, sections: Iterable[Section]) -> None:
        self._waiting = deque((section.heading, deque(section.rows)) for section in sections if section.rows)
        self._continued = False

    @property
    def is_done(self) -> bool:
        return not self._waiting

    def fill(self, columns: Iterable[Rect]) -> list[Item]:
        """The columns of one page."""
        return [item for n, column in enumerate(columns) for item in self._fill_column(column, is_first=n == 0)]

    def _fill_column(self, column: Rect, is_first: bool) -> list[Item]:
        items: list[Item] = []
        y = column.top
        while self._waiting and y - _HEADING - self._waiting[0][1][0].height >= column.bottom:
            heading, rows = self._waiting[0]
            if self._continued:
                heading = f"{heading} (forts.)" if is_first else ""
            items += heading_items(heading, column.left, y)
            y -= _HEADING
            while rows and y - rows[0].height >= column.bottom:
                row = rows.popleft()
                items.append(Group(row.items, column.left, y))
                y -= row.height
            self._continued = bool(rows)
            if rows:
                break
            self._waiting.popleft()
            y -= _BETWEEN_SECTIONS
        return items


def heading_items(heading: str, left: float, top: float) -> list[Item]:
    return [
        Text(left, top - 3.2, heading, 10, bold=True),
        line((left, top - 4.4), (left + COLUMN, top - 4.4), stroke=RULE),
    ]
