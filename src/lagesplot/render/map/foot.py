"""Below the frame: the north arrow, the scale, the small print and the place to sign."""

from collections.abc import Sequence

from lagesplot.render import fonts
from lagesplot.render.drawing import BLACK, WHITE, Group, Item, Outline, Text, box, line
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.strokes import RULE
from lagesplot.text import swedish_number

_SIZE = 8
_LINE = 3.2
_MOST_LINES = 4
_BAR_FROM = 13.0
_LONGEST_BAR = 45.0
_SMALL_PRINT_FROM = 66.0


def ratio(scale: int) -> str:
    return f"1:{swedish_number(scale)}"


def distance(metres: float) -> str:
    """`500 m`, `2,5 km`."""
    if round(metres) < 1000:
        return f"{swedish_number(metres, 1).removesuffix(',0') if metres < 10 else round(metres)} m"
    return f"{swedish_number(metres / 1000, 1 if metres < 100_000 else 0).removesuffix(',0')} km"


def north_arrow(foot: Rect) -> Item:
    """It points along the frame, to grid north. The small print says how far that is from true north."""
    return Group(
        [
            Outline([[(0, 8.5), (-2.3, 0), (0, 2)]], RULE, BLACK, closed=True),
            Outline([[(0, 8.5), (2.3, 0), (0, 2)]], RULE, WHITE, closed=True),
            Text(0, 9.3, "N", 10, bold=True, anchor="middle"),
        ],
        foot.left + 6,
        foot.bottom + 0.3,
    )


def scale_bar(foot: Rect, scale: int, metres_per_mm: float) -> Item:
    lengths = ((step * 10**power, parts) for power in range(-2, 8) for step, parts in ((1, 4), (2, 4), (5, 5)))
    metres, parts = max(length for length in lengths if length[0] / metres_per_mm <= _LONGEST_BAR)
    length = metres / metres_per_mm
    part = length / parts
    items: list[Item] = [
        *(box(n * part, 4, (n + 1) * part, 5.6, RULE, WHITE if n % 2 else BLACK) for n in range(parts)),
        Text(0, 7.6, f"Skala {ratio(scale)}", 11, bold=True),
        Text(0, 0.6, "0", 9, anchor="middle"),
        Text(length, 0.6, distance(metres), 9, anchor="middle"),
    ]
    return Group(items, foot.left + _BAR_FROM, foot.bottom)


def small_print(foot: Rect, paragraphs: Sequence[str]) -> tuple[list[Item], list[str]]:
    """The paragraphs that have room, set beside the scale, and those that have none."""
    left = foot.left + _SMALL_PRINT_FROM
    lines: list[str] = []
    left_over = []
    for paragraph in paragraphs:
        wrapped = fonts.wrap(paragraph, foot.right - left, _SIZE)
        if len(lines) + len(wrapped) <= _MOST_LINES:
            lines += wrapped
        else:
            left_over.append(paragraph)
    top = foot.middle[1] + len(lines) * _LINE / 2 + 0.6
    return [Text(left, top - (n + 1) * _LINE, words, _SIZE) for n, words in enumerate(lines)], left_over


def signature(room: Rect) -> list[Item]:
    y = room.bottom + 3.2
    items: list[Item] = []
    for caption, start, end in (("Signatur", 0, 0.48), ("Datum", 0.51, 0.81), ("Kl", 0.84, 1)):
        left, right = room.left + start * room.width, room.left + end * room.width
        items += [line((left, y), (right, y), stroke=RULE), Text(left, room.bottom, caption, 9)]
    return items
