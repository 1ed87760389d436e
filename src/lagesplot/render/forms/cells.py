"""What a table's cell holds, and how it becomes lines of text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lagesplot.render import fonts
from lagesplot.render.drawing import MM_PER_POINT, Item, Stroke, Text, line

SIZE = 10.5
LEADING = 4.7
BASELINE = 3.65  # below the top of a line
SIDE_PADDING = 1.8
PADDING = 1.0  # above the first line and below the last
RULE = Stroke(width=0.4)  # a thinner one can fall between the lines of a fax in standard mode
HEAVY_RULE = Stroke(width=0.8)

_STRIKE_HEIGHT = 0.27 * SIZE * MM_PER_POINT
_LABEL_GAP = 2.5
_MARK_ROOM = 6.0
_ROUNDING = 0.01
_WORD = re.compile(r"[^ \t\n]+")
# A position, a telephone number or a call sign that is broken over two lines can be misread.
_FIGURES = re.compile(r"(?<![^\s(”])(?:(?:X|Y|R|kl|nr) )?[+\d][\d-]*(?: \d[\d-]*(?![\d/:-]))*")
_LONGEST_FIGURES = 17


@dataclass(frozen=True)
class Words:
    """A paragraph in a cell."""

    text: str
    bold: bool = False
    struck: bool = False
    label: str = ""  # a short word to the left; the labelled paragraphs of a cell line up after theirs
    footnote: str = ""  # printed once at the bottom of the page, with a mark after the first line


Cell = str | Words | Sequence[Words]


class CellLine(NamedTuple):
    text: str
    bold: bool = False
    struck: bool = False
    indent: float = 0
    label: str = ""
    footnote: str = ""


def cell_lines(cell: Cell, width: float, bold: bool = False) -> list[CellLine]:
    paragraphs = _paragraphs(cell)
    tab, lines = _tab(paragraphs), []
    for words in paragraphs:
        indent, heavy = tab if words.label else 0, bold or words.bold
        room = width - 2 * SIDE_PADDING - indent
        first, *rest = fonts.wrap(_figures_joined(words.text, room, heavy), room, SIZE, heavy)
        lines.append(CellLine(first, heavy, words.struck, indent, words.label, words.footnote))
        lines += (CellLine(text, heavy, words.struck, indent) for text in rest)
    return lines


def _figures_joined(text: str, room: float, bold: bool) -> str:
    def joined(match: re.Match[str]) -> str:
        figures = match[0]
        fits = len(figures) <= _LONGEST_FIGURES and fonts.width(f"(”{figures}”).", SIZE, bold) <= room
        return figures.replace(" ", "\N{NO-BREAK SPACE}") if fits else figures

    return _FIGURES.sub(joined, text)


def unwrapped_width(cell: Cell, bold: bool = False) -> float:
    """How wide a column the cell needs to stand without line breaks."""
    paragraphs = _paragraphs(cell)
    widths = (fonts.width(words.text, SIZE, bold or words.bold) for words in paragraphs)
    return 2 * SIDE_PADDING + _ROUNDING + _tab(paragraphs) + max(widths, default=0)


def word_widths(cell: Cell, bold: bool = False) -> Iterator[float]:
    """How wide a column each word needs."""
    paragraphs = _paragraphs(cell)
    tab = _tab(paragraphs)
    for words in paragraphs:
        around = 2 * SIDE_PADDING + _ROUNDING + (tab if words.label else 0) + (_MARK_ROOM if words.footnote else 0)
        yield from (around + fonts.width(word, SIZE, bold or words.bold) for word in _WORD.findall(words.text))


def _paragraphs(cell: Cell) -> Sequence[Words]:
    return [Words(cell)] if isinstance(cell, str) else [cell] if isinstance(cell, Words) else cell


def _tab(paragraphs: Sequence[Words]) -> float:
    return max((fonts.width(words.label, SIZE) + _LABEL_GAP for words in paragraphs if words.label), default=0)


def height_of(line_count: int) -> float:
    return line_count * LEADING + 2 * PADDING


def draw_cell(
    lines: Sequence[CellLine], left: float, top: float, marks: dict[str, str] | None = None
) -> Iterator[Item]:
    """`marks` gives each footnote's mark on this page."""
    for number, entry in enumerate(lines):
        x, y = left + SIDE_PADDING + entry.indent, top - PADDING - BASELINE - number * LEADING
        if entry.label:
            yield Text(left + SIDE_PADDING, y, entry.label, SIZE)
        if not entry.text:
            continue
        yield Text(x, y, entry.text, SIZE, entry.bold)
        end = x + fonts.width(entry.text, SIZE, entry.bold)
        if entry.struck:
            yield line((x - 0.4, y + _STRIKE_HEIGHT), (end + 0.4, y + _STRIKE_HEIGHT), stroke=RULE)
        if marks and entry.footnote:
            yield Text(end + 1.2, y, marks[entry.footnote], SIZE)
