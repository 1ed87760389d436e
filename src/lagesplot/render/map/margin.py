"""The margin of a map: sections of rows, set in columns. What has no room is handed on, never cut."""

import re
from collections import deque
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass

from lagesplot.render import fonts
from lagesplot.render.drawing import Group, Item, Text, line
from lagesplot.render.map.rect import Rect, around
from lagesplot.render.map.strokes import RULE

COLUMN = 62.0  # the width of every column
SIZE = 9
LINE = 3.7
_HEADING = 5.2
_BETWEEN_SECTIONS = 2.0
_AFTER_ENTRY = 0.8
_MOST_LINES_TOGETHER = 4
# Within a call sign or a figure, and between a figure and its unit or its axis.
_KEEP_TOGETHER = re.compile(r"(?<=\d) (?=\d|(?:[kc]?m²?|ha|%)(?!\w))|(?<=\b[XYNE]) (?=\d)|(?<=\bkl) ")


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
    rows: list[Row] = []
    for text, before in zip(texts, ["", *texts], strict=False):
        first, *rest = _text_rows(text, text in bold)
        if rows and before in bold and text not in bold:  # so that it never ends a column
            above = rows.pop()
            first = Row(above.height + first.height, [*above.items, Group(first.items, 0, -above.height)])
        rows += [first, *rest]
    return Section(heading, rows, texts)


def _text_rows(text: str, bold: bool) -> list[Row]:
    """One entry with a hanging indent. A long one may break between columns."""
    indent = 2.0
    lines = fonts.wrap(unbroken(text), COLUMN - indent, SIZE, bold)
    rows = []
    for first in range(0, len(lines), _MOST_LINES_TOGETHER):
        part = lines[first : first + _MOST_LINES_TOGETHER]
        items = [Text(indent if first + n else 0, 0.8 - LINE * (n + 1), t, SIZE, bold) for n, t in enumerate(part)]
        is_last = first + _MOST_LINES_TOGETHER >= len(lines)
        rows.append(Row(LINE * len(part) + _AFTER_ENTRY * is_last, items))
    return rows


def unbroken(text: str) -> str:
    return _KEEP_TOGETHER.sub("\N{NO-BREAK SPACE}", text)


def set_margin(sections: Sequence[Section], columns: Sequence[Rect], whole: bool) -> list[Item] | None:
    """All the sections, each kept `whole` or else running on from column to column. None if they do not fit."""
    if whole:
        wanted = [section for section in sections if section.rows]
        long_first = wanted[:1] + sorted(wanted[1:], key=lambda section: -section.height)
        items = _kept_whole(wanted, columns)
        return _kept_whole(long_first, columns) if items is None else items
    margin = Margin(sections)
    items = margin.fill(columns)
    return items if margin.is_done else None


def _kept_whole(sections: Sequence[Section], columns: Sequence[Rect]) -> list[Item] | None:
    """Each in the first column that has room for it, or else across empty columns under one heading."""
    items: list[Item] = []
    free = list(columns)
    for section in sections:
        rows = deque(section.rows)
        height = section.height - _BETWEEN_SECTIONS
        choices = [n for n, room in enumerate(free) if room.height >= height][:1]
        choices = choices or [n for n, room in enumerate(free) if room == columns[n]]
        used, body = [], []
        for n in choices:
            if rows:
                used.append(room := free[n])
                column, bottom = _set_rows(rows, room._replace(top=room.top - _HEADING))
                body += column
                free[n] = room._replace(top=bottom - _BETWEEN_SECTIONS)
        if rows:
            return None
        items += heading_items(section.heading, around(used)) + body
    return items


def _set_rows(rows: deque[Row], room: Rect) -> tuple[list[Item], float]:
    """Takes as many rows as there is room for, and gives them with the height at which they end."""
    items: list[Item] = []
    y = room.top
    while rows and y - rows[0].height >= room.bottom:
        row = rows.popleft()
        items.append(Group(row.items, room.left, y))
        y -= row.height
    return items, y


class Margin:
    """The sections that are still to be set, running on from column to column."""

    def __init__(self, sections: Iterable[Section]) -> None:
        self._waiting = deque((section.heading, deque(section.rows)) for section in sections if section.rows)
        self._continued = False

    @property
    def is_done(self) -> bool:
        return not self._waiting

    def fill(self, columns: Iterable[Rect]) -> list[Item]:
        """The columns of one page."""
        return [item for column in columns for item in self._fill_column(column)]

    def _fill_column(self, room: Rect) -> list[Item]:
        items: list[Item] = []
        while self._waiting and room.top - _HEADING - self._waiting[0][1][0].height >= room.bottom:
            heading, rows = self._waiting[0]
            column, bottom = _set_rows(rows, room._replace(top=room.top - _HEADING))
            items += heading_items(heading + " (forts.)" * self._continued, room) + column
            self._continued = bool(rows)
            if rows:
                break
            self._waiting.popleft()
            room = room._replace(top=bottom - _BETWEEN_SECTIONS)
        return items


def heading_items(heading: str, room: Rect) -> list[Item]:
    return [
        Text(room.left, room.top - 3.2, heading, 10, bold=True),
        line((room.left, room.top - 4.4), (room.right, room.top - 4.4), stroke=RULE),
    ]
