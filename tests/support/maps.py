"""Making and measuring map sheets."""

import re
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

import pypdfium2

from lagesplot.coords.grids import RT90
from lagesplot.coords.shapes import Position
from lagesplot.incident.situation import MapObject
from lagesplot.render import fonts
from lagesplot.render.drawing import MM_PER_POINT, Group, Text
from lagesplot.render.map.rect import Rect
from support.commands import run
from support.incidents import script
from support.pdf import text_of

PDF = Path("karta.pdf")


class Written(NamedTuple):
    text: str
    rect: Rect
    item: Text


def incident(lines="", *details, name="Övning"):
    run("new", "a.lage", "--name", name, "--at", "2026-08-21 14:00", *details)
    if lines.strip():
        script("\n".join(f'{line} --at "2026-08-21 14:10"' for line in lines.strip().splitlines()))


def printed(*options, sheet="lageskarta"):
    """Print to PDF, and give the sheet's text and what the user was told."""
    notes = run("print", sheet, "-o", PDF, *options).stderr
    return text_of(PDF), notes


def scale_of(text):
    return int(re.search(r"Skala 1:(\d{1,3}(?: \d{3})*)", text)[1].replace(" ", ""))


def places_of(word, pdf=PDF):
    """The middle, in millimetres, of each occurrence on the first page, as a PDF reader finds them."""
    with closing(pypdfium2.PdfDocument(pdf.read_bytes())) as document:
        page = document[0].get_textpage()
        search, found = page.search(word, match_case=True, match_whole_word=True), []
        while match := search.get_next():
            first, last = page.get_charbox(match[0]), page.get_charbox(sum(match) - 1)
            found.append(((first[0] + last[2]) / 2 * MM_PER_POINT, (first[1] + first[3]) / 2 * MM_PER_POINT))
    return found


def level_texts(items, x=0, y=0, scale=1):
    """Each text that is not turned, with the rectangle of its capitals on the page."""
    for item in items:
        if isinstance(item, Group) and not item.angle:
            yield from level_texts(item.items, x + item.x * scale, y + item.y * scale, scale * item.scale)
        elif isinstance(item, Text) and item.text and not item.angle:
            width = fonts.width(item.text, item.size, item.bold, item.italic) * scale
            left = x + item.x * scale - width * {"start": 0, "middle": 0.5, "end": 1}[item.anchor]
            height = item.size * MM_PER_POINT * fonts.CAP_HEIGHT * scale
            yield Written(item.text, Rect(0, 0, width, height).moved(left, y + item.y * scale), item)


def at(north_m, east_m):
    """A position so many metres from X 6280000 Y 1429000."""
    return Position(*RT90.to_latlon(6_280_000 + north_m, 1_429_000 + east_m))


def thing(no, symbol, shape, label="", **fields):
    return MapObject(f"id-{no}", no, symbol, shape, label, **fields)
