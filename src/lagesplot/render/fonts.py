"""The typeface: which signs it has, how wide a text is, and where its lines break."""

import re
import unicodedata
from functools import cache, lru_cache

import fontpkg_fira_sans
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from lagesplot.render.drawing import MM_PER_POINT

CAP_HEIGHT = 0.69  # of the font size
DESCENT = 0.22

_STYLES = {
    (False, False): "Regular",
    (True, False): "SemiBold",
    (False, True): "Italic",
    (True, True): "SemiBoldItalic",
}
_STAND_INS = {"′": "'", "″": '"', "\N{NON-BREAKING HYPHEN}": "-", "\N{HYPHEN}": "-"}


@cache
def font(bold: bool, italic: bool, /) -> TTFont:
    """The face, registered with reportlab."""
    name = "FiraSans-" + _STYLES[bold, italic]
    face = TTFont(name, fontpkg_fira_sans.ROOT / "files" / f"{name}.ttf")
    pdfmetrics.registerFont(face)
    return face


def printable(text: str) -> str:
    """The text on one line. A sign that the typeface lacks is written as its number, so that none is lost."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(map(_printable_sign, unicodedata.normalize("NFC", text)))


@cache
def _printable_sign(sign: str) -> str:
    if sign.isspace():
        return " "
    if sign.isprintable() and ord(sign) in font(False, False).face.charToGlyph:
        return sign
    return _STAND_INS.get(sign) or f"[U+{ord(sign):04X}]"


def width(text: str, size: float = 10, bold: bool = False, italic: bool = False) -> float:
    """Millimetres."""
    return _width_at_one_point(text, bold, italic) * size


@lru_cache(maxsize=20_000)
def _width_at_one_point(text: str, bold: bool, italic: bool) -> float:
    return float(font(bold, italic).stringWidth(printable(text), 1)) * MM_PER_POINT


def wrap(text: str, room: float, size: float = 10, bold: bool = False) -> list[str]:
    """Lines of at most `room` millimetres. A word that is longer than a line is split; nothing is cut off."""
    lines: list[str] = []
    for paragraph in text.splitlines() or [""]:
        current, used = "", 0.0
        for gap, word in re.findall(r"([ \t]*)([^ \t]+)", paragraph):
            needed = width(word, size, bold)
            if current and used + width(gap, size, bold) + needed > room:
                lines.append(current)
                current, used = "", 0.0
            if needed > room:
                *whole, word = _split_word(word, room, size, bold)
                lines += whole
            addition = gap + word if current else word
            current, used = current + addition, used + width(addition, size, bold)
        lines.append(current)
    return lines


def _split_word(word: str, room: float, size: float, bold: bool) -> list[str]:
    pieces, used = [""], 0.0
    for sign in word:
        needed = width(sign, size, bold)
        if pieces[-1] and used + needed > room:
            pieces.append("")
            used = 0.0
        pieces[-1] += sign
        used += needed
    return pieces
