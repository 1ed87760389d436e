"""Several positions in a row: a line, or the corners of an area."""

import re
from collections.abc import Iterator
from contextlib import suppress
from string import ascii_uppercase

from lagesplot.coords.context import Context
from lagesplot.coords.notations import unreadable
from lagesplot.coords.positions import read_whole
from lagesplot.coords.shapes import Position
from lagesplot.coords.sweden import by_sweden
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import quote

_LETTER = re.compile(r"([A-Z])(?: ?[:=.)] ?| )", re.IGNORECASE)
_LETTERED = re.compile(r"A[ :=.)].{1,200}[,;\s]B[ :=.)]", re.IGNORECASE | re.DOTALL)
_MOST_TRIED = 20
_COMMA = re.compile(r",(?![0-9])|(?<![0-9]),")


def is_lettered(text: str) -> bool:
    return bool(_LETTERED.match(text))


def read(text: str, context: Context) -> list[Position]:
    try:
        return _read_segments(text, context)
    except InputError:
        if pairs := _paired_integers(text) or _marked_corners(text, context):
            return [_read_corner(pair, context) for pair in pairs]
        raise


def looks_like_list(text: str, context: Context) -> bool:
    """Whether positions stand between the semicolons, and not mostly the other fields of an alarm message."""
    segments = [segment.strip() for segment in text.split(";", _MOST_TRIED) if segment.strip()][:_MOST_TRIED]
    positions = sum(is_position(segment, context) for segment in segments)
    return len(segments) > 1 and (positions > 1 or (positions == 1 and len(segments) < 4))


def is_position(text: str, context: Context) -> bool:
    with suppress(InputError):
        return read_whole(text, context) is not None
    return False


def _read_segments(text: str, context: Context) -> list[Position]:
    lettered = is_lettered(text)
    positions: list[Position] = []
    for segment in filter(None, (segment.strip(" ,") for segment in re.split("[;\n]", text))):
        try:
            positions.append(_read_corner(_unlettered(segment, len(positions)) if lettered else segment, context))
        except InputError:
            pieces = [piece.strip() for piece in _COMMA.split(segment)]
            if len(pieces) == 1 or (len(pieces) == 2 and not any(" " in piece for piece in pieces)):
                raise
            positions += _read_pieces(pieces, context, len(positions) if lettered else None)
    return positions


def _read_pieces(pieces: list[str], context: Context, letter: int | None) -> Iterator[Position]:
    """Commas stand between corners, and often between the halves of each too."""
    index = 0
    while index < len(pieces):
        piece = pieces[index] if letter is None else _unlettered(pieces[index], letter)
        try:
            position, taken = _read_corner(piece, context), 1
        except InputError:
            both = ", ".join([piece, *pieces[index + 1 : index + 2]])
            if piece.count(" ") == 1 and piece[:1].isdigit() and not is_position(both, context):
                raise
            position, taken = _read_corner(both, context), 2
        yield position
        index += taken
        letter = None if letter is None else letter + 1


def _unlettered(text: str, index: int) -> str:
    match, expected = _LETTER.match(text), ascii_uppercase[index % 26]
    if not match or match[1].upper() not in (expected, "A"):
        message = _("Corner {letter} was expected at {text}. The letters run A, B, C and so on.")
        raise InputError(message.format(letter=expected, text=quote(text)))
    return text[match.end() :]


def _read_corner(text: str, context: Context) -> Position:
    try:
        if position := read_whole(text, context):
            return position
        raise unreadable(context)
    except InputError as error:
        raise InputError(_("At {text}: {cause}").format(text=quote(text), cause=error)) from error


def _marked_corners(text: str, context: Context) -> list[str] | None:
    """Three or more whose letters show where each ends, as in a navigational warning."""
    edge = r"(?<=[EWOÖ]){}(?=[0-9])" if text[:1].isdigit() else r"(?<=[0-9'\"]){}(?=[NX] ?[0-9])"
    pieces = re.split(edge.format(r"[,\s]{1,3}(?:- |och |and |AND )?"), text)
    return pieces if len(pieces) > 2 and all(is_position(piece, context) for piece in pieces) else None


def _paired_integers(text: str) -> list[str] | None:
    """Whole numbers pair up in order, whatever separates them."""
    if not re.fullmatch(r"[0-9A-Z,;:\s]+", text):
        return None
    decimals = re.match(r"([0-9]{2},[0-9]+)[,;\s]+([0-9]{2},[0-9]+)", text)
    if decimals and by_sweden(*(float(figure.replace(",", ".")) for figure in decimals.groups())):
        return None
    figures: list[str] = []
    for item in re.findall("[0-9]+|[A-Z]+", text):
        if item.isdigit():
            figures.append(item)
        elif len(figures) % 2 or item != ascii_uppercase[len(figures) // 2 % 26]:
            return None
    if len(figures) < 4 or len(figures) % 2 or min(map(len, figures)) < 2:
        return None
    return [f"{north} {east}" for north, east in zip(figures[::2], figures[1::2], strict=True)]
