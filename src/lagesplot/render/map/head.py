"""The title block, which every page of a map sheet has."""

from dataclasses import dataclass, replace
from datetime import datetime

from lagesplot.incident import clock
from lagesplot.render import fonts
from lagesplot.render.drawing import BLACK, Item, Stroke, Text, box, line
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.strokes import BORDER

_TITLE_SIZE = 15
_SIZE = 10
_LINE = 4.3
_MOST_LINES = 3
_GAP = 5.0
_BANNER = 7.5
_BANNER_COLOR = "#ecd9fa"


@dataclass(frozen=True)
class Title:
    sheet: str  # Lägeskarta
    name: str = ""
    details: tuple[str, ...] = ()  # Larm nr 4711, and the like
    at: datetime | None = None
    edition: int | None = None
    scenario: str = ""


def banner_words(scenario: str) -> str:
    return f"OM-FALL – PROGNOS, INTE NULÄGE: {scenario}"


class Head:
    """The title block at the top of `room`. `cut` holds the texts that were too long for it."""

    def __init__(self, title: Title, room: Rect, fax: bool) -> None:
        self._title, self._room, self._fax = title, room, fax
        self.cut: list[str] = []
        self._items: list[Item] = []
        self._stamp_y = self._names(room.top - 4.4) - 5
        y = self._details(self._stamp_y) - 2
        self._items.append(line((room.left, y), (room.right, y), stroke=BORDER))
        if title.scenario:
            y = self._banner(y)
        self.height = room.top - y

    def items(self, page: int, pages: int) -> list[Item]:
        return [*self._items, Text(self._room.right, self._stamp_y, self._stamp(page, pages), _SIZE, anchor="end")]

    def _names(self, y: float) -> float:
        title, room = self._title, self._room
        moment = f"Läget kl {clock.clock_time(title.at)}" if title.at else ""
        left = room.left + fonts.width(title.sheet, _TITLE_SIZE, bold=True) + _GAP
        width = room.right - fonts.width(moment, _TITLE_SIZE, bold=True) - _GAP - left
        size = next((size for size in (15, 13) if fonts.width(title.name, size) <= width), 11)
        self._items += [
            Text(room.left, y, title.sheet, _TITLE_SIZE, bold=True),
            Text(room.right, y, moment, _TITLE_SIZE, bold=True, anchor="end"),
        ]
        return self._write(Text(left, y, title.name, size), width)

    def _details(self, y: float) -> float:
        width = self._room.width - fonts.width(self._stamp(99, 99), _SIZE) - _GAP
        lines: list[str] = []
        for detail in self._title.details:
            if lines and fonts.width(joined := f"{lines[-1]} · {detail}", _SIZE) <= width:
                lines[-1] = joined
            else:
                lines.append(detail)
        return self._write(Text(self._room.left, y, "\n".join(lines), _SIZE), width)

    def _banner(self, top: float) -> float:
        room = self._room
        first = len(self._items)
        words = banner_words(self._title.scenario)
        text = Text(room.middle[0], top - _BANNER + 2.2, words, 12, bold=True, anchor="middle")
        bottom = self._write(text, room.width - 4) - 2.2
        fill = None if self._fax else _BANNER_COLOR
        self._items.insert(first, box(room.left, bottom, room.right, top, Stroke(BLACK, 1.0), fill))
        return bottom - 0.5

    def _write(self, text: Text, width: float) -> float:
        """Add the text in lines, and give the last line's height on the page."""
        lines = fonts.wrap(text.text, width, text.size, text.bold)
        if len(lines) > _MOST_LINES:
            self.cut.append(text.text)
            lines[_MOST_LINES - 1 :] = ["… (hela texten står i marginalen)"]
        self._items += [replace(text, y=text.y - n * _LINE, text=words) for n, words in enumerate(lines)]
        return text.y - (len(lines) - 1) * _LINE

    def _stamp(self, page: int, pages: int) -> str:
        title = self._title
        parts = [clock.date(title.at), f"Tidsnummer {clock.tidsnummer(title.at)}"] if title.at else []
        if title.edition:
            parts.append(f"Utgåva {title.edition}")
        return " · ".join([*parts, f"Sida {page} av {pages}"])
