"""One position: a notation, a name, or a bearing and distance from either."""

from dataclasses import replace

from lagesplot.coords import notations, polar
from lagesplot.coords.context import Context
from lagesplot.coords.shapes import Position
from lagesplot.errors import InputError

LONGEST_POSITION = 4000
_LONGEST_NAME = 200


def read_whole(text: str, context: Context, typed: str | None = None) -> Position | None:
    """The position that a whole tidied text is. `typed` is the text before tidying, as a name may need it."""
    try:
        fix = read_bearing(text, context)
    except InputError:
        if named := _read_name(typed or text, context):
            return named
        raise
    return fix.position if fix else _read_plain(text, context, typed or text)


def read_bearing(text: str, context: Context) -> polar.Fix | None:
    return polar.read(text, context, lambda origin: _read_plain(origin, context, origin))


def read_among_words(text: str, context: Context) -> Position:
    """The last resort, for a text that is not a position as a whole."""
    from lagesplot.coords import messages

    if len(text) <= LONGEST_POSITION and (position := messages.read(text, context)):
        return position
    raise notations.unreadable(context)


def _read_plain(text: str, context: Context, typed: str) -> Position | None:
    try:
        position = notations.read(text, context)
    except InputError:
        if named := _read_name(typed, context):
            return named
        raise
    # A label such as `Malmö 6824` or `KA 1010` is also a reference, but the user knows it as the label.
    if position is None or (position.system in ("sheet", "georef", "mgrs") and " " in text and not context.system):
        return _read_name(typed, context) or position
    return position


def _read_name(name: str, context: Context) -> Position | None:
    if not context.find_place or not 0 < len(name) <= _LONGEST_NAME:
        return None
    place = context.find_place(" ".join(name.split()), context.near)
    return replace(place, system="place") if place else None
