"""Comparing, quoting and decoding what users type."""

import codecs
import unicodedata
from collections.abc import Iterable

from lagesplot.errors import InputError
from lagesplot.i18n import _

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Swedish text in the wrong one of these turns its å, ä and ö into other signs.
_CODE_PAGES = ("cp1252", "cp850", "mac-roman")
_SWEDISH_SIGNS = "åäöÅÄÖé°"


def fold(text: str) -> str:
    """The text without letter case, accents or extra spaces, so that `Värnhem` matches `varnhem`."""
    plain = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(sign for sign in plain if not unicodedata.combining(sign)).split())


def keyword(text: str) -> str:
    """A name from a fixed list as the lists spell it: `Beslut i stort` gives `beslut-i-stort`."""
    return "-".join(fold(text).replace("_", " ").split())


def nearest(text: str, choices: Iterable[str], most: int = 3) -> list[str]:
    """The choices that the text may be a misspelling of, best first."""
    from difflib import get_close_matches

    by_folded = {fold(choice): choice for choice in choices}
    return [by_folded[match] for match in get_close_matches(fold(text[:100]), by_folded, most)]


def quote(text: str, longest: int = 80) -> str:
    """The text on one line in quotation marks, shortened, for a message."""
    line = " ".join("".join(sign if sign.isprintable() else " " for sign in text[: longest * 4]).split())
    return f'"{line}"' if len(line) <= longest and len(text) <= longest * 4 else f'"{line[: longest - 1]}…"'


def swedish_number(value: float, decimals: int = 0) -> str:
    """A figure as the printed forms and the diary write it: `12 500,5`."""
    return f"{value:,.{decimals}f}".replace(",", " ").replace(".", ",")


def guess_encoding(content: bytes) -> str:
    """The encoding of a text file, or of its beginning, as Notepad, Excel or PowerShell may have saved it."""
    for mark, encoding in _MARKED_ENCODINGS:
        if content.startswith(mark):
            return encoding
    start = content[:4096]
    if start.count(0) > len(start) / 4:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    try:
        codecs.getincrementaldecoder("utf-8")().decode(content)
    except UnicodeDecodeError:
        # UTF-8 with a stray byte stays UTF-8, and is refused there: a code page would garble all of it in silence.
        if any(sign.encode() in content for sign in _SWEDISH_SIGNS):
            return "utf-8"
        return max(_CODE_PAGES, key=lambda page: sum(map(content.decode(page, "replace").count, _SWEDISH_SIGNS)))
    return "utf-8"


def decode(content: bytes, name: str) -> str:
    """The text of the file called `name`, with plain line ends."""
    try:
        # With a line end, a last letter cannot be taken for the start of a longer UTF-8 sign.
        text = content.decode(guess_encoding(content + b"\n"))
    except UnicodeDecodeError as error:
        message = _("{name} has a byte on line {line} that is not text in its encoding. Save it as UTF-8.")
        raise InputError(message.format(name=name, line=content.count(b"\n", 0, error.start) + 1)) from error
    if "\0" in text:
        raise InputError(_("{name} is not a text file.").format(name=name))
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").replace("\r", "\n")
