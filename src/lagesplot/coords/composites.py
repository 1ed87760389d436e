"""A text that is not one plain position: an area, a line, or a position among other words."""

import re
from contextlib import suppress
from dataclasses import replace

from lagesplot.coords import corners, figures
from lagesplot.coords.context import Context
from lagesplot.coords.geometry import check_shape
from lagesplot.coords.messages import same_place
from lagesplot.coords.positions import read_among_words, read_whole
from lagesplot.coords.shapes import Area, Line, Position
from lagesplot.coords.systems import mistaken_for, system_name
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import quote

_TITLE = re.compile(r"(?P<title>[^\W0-9][^;:,\n]{0,60})(?P<mark>[;:,\n])\s*")
_FIGURES = re.compile(r"[0-9]{4}|[0-9]{2}[^0-9;]{1,4}[0-9]")
_TITLE_WORD = re.compile(r"\w*omr[åa]de\b|(?:area|polygon|cirkel|rektangel)\b", re.IGNORECASE)


def read(text: str, context: Context, refusal: InputError | None) -> Position | Line | Area:
    """From a tidied text. `refusal` tells why it is not one position, if it had the shape of one."""
    if (start := figures.before_unmarked_size(text)) and corners.is_position(start, context):
        raise InputError(
            _(
                "A size needs its letter. A circle is X 6280 Y 1429, R 500. A rectangle is its south-west corner, "
                "the side northwards and the side eastwards: X 6280 Y 1429, S 400 x 600."
            )
        )
    shape = figures.read(text, lambda start: _centre(start, context)) or _list_or_message(text, context, refusal)
    check_shape(shape)
    return shape


def read_named_area(text: str, context: Context) -> Area | Line | None:
    """Where an area is asked for, an unknown name before it is its own name, and not a misspelt corner."""
    match = _TITLE.match(text)
    if not match or corners.is_position(match["title"], context) or re.search("[0-9]{2}", match["title"]):
        return None
    with suppress(InputError):
        shape = read(text[match.end() :], context, None)
        if not isinstance(shape, Position):
            warning = _("{name} is no known place, and was taken as the area's name.").format(
                name=quote(match["title"])
            )
            return replace(shape, warnings=(warning, *shape.warnings))
    return None


def _centre(text: str, context: Context) -> Position:
    with suppress(InputError):
        if position := read_whole(text, context):
            return position
    text = _without_title(text, context)
    if position := read_whole(text, context):
        return position
    if corners.looks_like_list(text, context):
        raise InputError(_("A circle, a wedge or a rectangle has one position, as in X 6280 Y 1429, R 500."))
    return read_among_words(text, context)


def _list_or_message(text: str, context: Context, refusal: InputError | None) -> Position | Line:
    listed = _without_title(text, context)
    try:
        positions = corners.read(listed, context)
    except InputError as fault:
        # `Värnhm; X 6280 Y 1429` is a line with a misspelt name, and must not become a point.
        if corners.looks_like_list(listed, context):
            raise
        if refusal:
            raise refusal from None
        try:
            return read_among_words(text, context)
        except InputError:
            if ";" in listed or listed.count(", ") > 1:
                raise fault from None
            raise
    # `Malmö, N 55.6 E 13.0` is one place with its name. A line from a name needs a semicolon.
    named_pair = len(positions) == 2 and ";" not in listed and any(item.system == "place" for item in positions)
    if len(positions) == 1 and listed != text:
        raise InputError(_("After the name comes only one position. Leave out the name, or give more corners."))
    if len(positions) == 1:
        return positions[0]
    if named_pair or not positions:
        return read_among_words(text, context)
    return (None if ";" in listed else _one_place(positions)) or _line(positions)


def _without_title(text: str, context: Context) -> str:
    """Without the area's name, if one comes first. Any other unknown name may be a misspelt place, and stays."""
    match = _TITLE.match(text)
    if not match or corners.is_lettered(text):
        return text
    title, rest = match["title"], text[match.end() :]
    if _FIGURES.search(text, 0, match.end() + 1) and not (match["mark"] == ":" and match[0][-1].isspace()):
        # `Område X 6280 Y 1429; …` has its first corner where the name would end.
        word = _TITLE_WORD.match(title)
        return text[word.end() :].lstrip() if word else text
    if corners.is_lettered(rest):
        return rest
    if _TITLE_WORD.match(title):
        # A plotted area's label before a single position is the start of a line.
        return rest if ";" in rest or not corners.is_position(title, context) else text
    has_colon = match["mark"] == ":" and not corners.is_position(text.partition(";")[0], context)
    return rest if has_colon and ";" in rest else text


def _one_place(positions: list[Position]) -> Position | None:
    """A pasted panel has a row for each notation."""
    systems = {position.system for position in positions}
    return same_place(positions) if len(systems) > 1 and "place" not in systems else None


def _line(positions: list[Position]) -> Line:
    systems = list(dict.fromkeys(position.system for position in positions if position.system != "place"))
    for named in systems:
        if set(mistaken_for(named)) & set(systems):
            message = _("{system} is named for only some of the positions. Name it for each, or give --from.")
            raise InputError(message.format(system=system_name(named)))
    return Line(
        tuple(position.latlon for position in positions),
        system=systems[0] if systems else "place",
        precision_m=min(position.precision_m or 0 for position in positions) or None,
        warnings=tuple(dict.fromkeys(warning for position in positions for warning in position.warnings)),
    )
