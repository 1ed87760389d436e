"""A text that is one position and nothing else, in whichever notation."""

import re

from lagesplot.coords import georef, military, pairs, rubin, sheetrefs, utm
from lagesplot.coords.context import Context
from lagesplot.coords.shapes import Position
from lagesplot.coords.systems import system_name
from lagesplot.coords.tokens import tokenise
from lagesplot.errors import InputError
from lagesplot.i18n import _

LINK = (
    r"(?i)(?:https?://|www\.|\b[a-z.]{1,30}\.(?:se|com|org|gl)/)(?:(?!;https?:)[^\s<>]|(?<=[0-9],) (?=[0-9]+\.))+"
    r"|\bgeo: ?(?:[-0-9.]{1,25}[,;] )?[^\s<>]+"
)

# A sheet reference comes before MGRS, which may look the same. Their patterns are compiled at first use, since
# compiling them all takes longer than reading a position.
_REFERENCES = {"utm": utm, "rubin": rubin, "sheet": sheetrefs, "mgrs": military, "georef": georef}
_LONGEST_REFERENCE = 100
_CODE_START = re.compile(r"[0-9]{1,2} ?[A-Za-z]|\(|[^\W0-9]\.? ?[^\W0-9]")
_HEADING = r"(?i)(?:(?:position|pos|kartblad|blad|ruta|wgs ?84|(?P<name>utm|mgrs|georef|rubin))(?![a-z])[ :=.\n]*){1,3}"


def read(text: str, context: Context) -> Position | None:
    """From a tidied text. None if it has the shape of no notation; refused if it has, but is wrong."""
    if ("/" in text or text[:4].lower() == "geo:") and re.fullmatch(LINK, text):
        from lagesplot.coords import links

        return links.read(text)
    if position := read_reference(text, context):
        return position
    return None if context.system in _REFERENCES and context.system != "utm" else pairs.read(tokenise(text), context)


def read_reference(text: str, context: Context) -> Position | None:
    """The notations that begin with a code."""
    if len(text) > _LONGEST_REFERENCE or not _CODE_START.match(text):
        return None
    system = context.system
    if heading := re.match(_HEADING, text):
        text, system = text[heading.end() :], system or (heading["name"] or "").lower() or None
    for name, notation in _REFERENCES.items():
        if system in (None, name) and (position := notation.read(text, Context(near=context.near, system=system))):
            found: Position = position
            return found
    return None


def unreadable(context: Context) -> InputError:
    if not context.system:
        return InputError(
            _(
                "It is neither a known notation nor a known place. Write as in X 6280800 Y 1429500, "
                "4E Tingsryd NO 808 295, 57°02,2' N 18°02,7' E or 56.649, 14.656."
            )
        )
    message = _("It is not written as {system}. Leave out --from to let the notation be worked out.")
    if context.system in _REFERENCES:
        message = _("It is not written as {system}, which looks like {example}.")
    example = _REFERENCES[context.system].EXAMPLE if context.system in _REFERENCES else ""
    return InputError(message.format(system=system_name(context.system), example=example))
