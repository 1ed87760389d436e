"""Reads the text of a distress message: who is in distress, and where."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from lagesplot.coords.context import Context
from lagesplot.coords.read import read_position
from lagesplot.coords.shapes import Position
from lagesplot.coords.write import write_position
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.limits import clean_text
from lagesplot.incident.operations.diary import log
from lagesplot.incident.operations.outcome import Outcome
from lagesplot.incident.operations.plotting import plot
from lagesplot.station.distress.spoken import in_figures
from lagesplot.station.distress.vessel import vessel_in
from lagesplot.text import quote

LONGEST_MESSAGE = 3000


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_ABOARD = r"(?:pob|(?:persons?|people|souls|crew|personer|man) (?:on ?board|aboard|ombord)|antal ombord)"
_MMSI = _pattern(r"\b(?:mmsi\D{0,12})?(?<![\d.,])(\d{9}|(?<=mmsi )\d{3} \d{3} \d{3})(?![\d]|[.,]\d)")
_CALLSIGN = _pattern(r"\b(?:call ?sign|c/s|anropssignal|signalbokstäver)(?: is| är)?[ :=]+([a-z0-9]{4,7})\b")
_PERSONS = (
    _pattern(rf"\b{_ABOARD} ?[:=] ?(\d{{1,4}})\b"),
    _pattern(rf"\b{_ABOARD} (\d{{1,3}})(?= ?[,.;]?$|[,.;] |\n| [a-zåäö]{{4}})(?! north| south| nord)"),
    _pattern(rf"(?<![\w.,°'/:-])([1-9]\d{{0,3}}) ?(?:{_ABOARD}|(?:persons?|personer|ombord))\b"),
    _pattern(rf"\b{_ABOARD} (\d{{1,3}})\b"),
)
_PART_OF_A_SUM = _pattern(r"(?:\d ?[^\W\d]*,? ?(?:and|och|plus|\+)|hund(?:red|ra)(?: and)?|thousand|tusen) ?$")
_MORE_FOLLOW = _pattern(r"[^\W\d]*(?: [^\W\d]+){0,3},? ?(?:and|och|plus|\+) ?\d| (?:hundr|thousand|tusen)")
_OTHER_FIGURES = _pattern(
    r"\b(?:\d\d)?(?:[01]\d|2[0-3])[:.]?[0-5]\d(?::\d\d)? ?(?:utc|gmt|z|lt)\b"
    r"|\b(?:time|tid|kl|klockan|utc)\b[.: ]{1,3}(?:[01]?\d|2[0-3])[:.]?[0-5]\d\b(?! ?(?:n|north|nord|s|south|syd)\b)"
    r"|\b\d{4}-\d\d-\d\d\b"
    r"|\b(?:course|heading|kurs|cog|imo|channel|kanal|ch)\b[.: ]{0,3}\d+(?: ?(?:°|degrees|grader))?"
    r"|\b\d+(?:[.,]\d)? ?(?:knots?|knop|kn|kts?|m/s|khz|mhz)\b"
)
_DISTANCE = r"\d+(?:[.,]\d+)? ?(?:nm|m|km|distansminuter|sjömil)"
_BEARING = r"(?:(?:b[äa]ring|bearing) )?\d{1,3} ?(?:°|degrees|grader)?,? (?:(?:distance|avstånd) )?"
_FROM_LANDMARK = _pattern(
    rf"\b((?:{_BEARING}{_DISTANCE}|{_DISTANCE} [^\W\d_][\w-]*(?: (?:east|west))?) (?:of|from|om|från) )([^,.;\n]+)"
)
_REFERS_TO_FIGURES = _pattern(
    r"(?:the |our |my )?(?:that|this|there|it|last|pos\w*|lat\w*|de[nt]\w*|senast\w*|\w?\d+)\b"
)
_CLASSIC = _pattern(r"\b\d{4} ?(?:n|north|nord|s|south|syd),? \d{5} ?(?:e|east|ost|öst|w|west|väst)\b")
_NO_POSITION = _pattern(r"99\W{0,2}99\S* ?[ns]?\W{0,3}999\W{0,2}99|\b9{10}\b")
_HEMISPHERES = ("north", "south", "east", "west", "nord", "syd", "ost", "väst")
_LONGEST_LANDMARK = 5  # words


@dataclass(frozen=True)
class Call:
    text: str
    position: Position
    vessel: str = ""
    mmsi: str = ""
    callsign: str = ""
    persons: int | None = None

    @property
    def label(self) -> str:
        return self.vessel or self.callsign or (f"MMSI {self.mmsi}" if self.mmsi else "Okänt fartyg")

    def as_json(self) -> dict[str, Any]:
        return {
            "vessel": self.vessel or None,
            "mmsi": self.mmsi or None,
            "callsign": self.callsign or None,
            "persons": self.persons,
            "lat": self.position.lat,
            "lon": self.position.lon,
            "position": write_position(self.position, "dm"),
            "warnings": list(self.position.warnings),
        }


def read_call(text: str, context: Context = Context()) -> Call:
    """A message with no position, or with two that differ, is refused."""
    text = clean_text(text, LONGEST_MESSAGE)
    vessel = vessel_in(text)
    plain = in_figures(_without_name(text, vessel))
    if _NO_POSITION.search(plain):
        raise InputError(_("{text} has only nines for a position: the radio did not know it.").format(text=quote(text)))
    mmsis = {match[1].replace(" ", "") for match in _MMSI.finditer(plain)}
    callsigns = {match[1].upper() for match in _CALLSIGN.finditer(plain)}
    rest = plain
    for pattern in (_MMSI, _CALLSIGN, _OTHER_FIGURES):
        rest = pattern.sub(" ; ", rest)
    aboard, rest = _persons(rest)
    rest = _CLASSIC.sub(r"\g<0> ;", rest)  # complete in itself, whatever figure follows
    position = _position(text, plain, rest, context)
    return Call(text, position, vessel, _only(mmsis), _only(callsigns), aboard)


def plot_call(incident: Incident, call: Call, stamp: Stamp = Stamp()) -> Outcome:
    """The message goes in the diary word for word, and its position on the map."""
    with incident.writing():
        log(
            incident, f"Nödmeddelande: {call.text}", "mottagen", stamp=replace(stamp, id=stamp.id and f"{stamp.id}-log")
        )
        return plot(incident, "position", replace(call.position, text=""), call.label, stamp=stamp)


def _without_name(text: str, vessel: str) -> str:
    """A name such as OCEAN ONE would lend its figure to the position. Where it ends is certain only if it recurs."""
    shorter, times = re.subn(rf"(?i)\b{re.escape(vessel)}\b", " ; ", text) if vessel else (text, 0)
    return shorter if times > 1 and len(vessel) > 1 and vessel.casefold() not in _HEMISPHERES else text


def _persons(text: str) -> tuple[int | None, str]:
    """The number on board, and the text without it. No figure is better than one too low: it would end a search."""
    counts = set()
    while match := next(filter(None, (pattern.search(text) for pattern in _PERSONS)), None):
        counts.add(None if _is_part_of_a_sum(match) else int(match[1]))
        text = text.replace(match[0], " ; ")
    return counts.pop() if len(counts) == 1 else None, text


def _is_part_of_a_sum(persons: re.Match[str]) -> bool:
    """As in `10 passengers and 2 crew on board`, or `POB 2 + 10`."""
    before, after = persons.string[: persons.start(1)], persons.string[persons.end(1) :]
    return bool(_PART_OF_A_SUM.search(before[-40:]) or _MORE_FOLLOW.match(after))


def _only(found: set[str]) -> str:
    """Of two identities, one is the relaying station's, and which is not guessed."""
    return found.pop() if len(found) == 1 else ""


def _position(text: str, plain: str, rest: str, context: Context) -> Position:
    """`plain` is the message with spoken figures written out; `rest` is that without the figures known as others."""
    landmarks = list(_FROM_LANDMARK.finditer(rest))
    if offset := next((match[0] for match in landmarks if _REFERS_TO_FIGURES.match(match[2])), None):
        message = _("{words} is counted from another position, so nothing was plotted. Give only the present one.")
        raise InputError(message.format(words=quote(offset)))
    bare = rest
    for match in landmarks:
        bare = bare.replace(match[1], " ; ")
    try:
        position = _in_words(bare)
    except InputError as error:
        if len(landmarks) == 1 and not re.search(r"\d{4}|\d ?°|\d\d[ .,-]\d\d", bare):
            return _from_landmark(landmarks[0], context)
        message = _("The distress message gives no certain position, so nothing was plotted. {cause}")
        raise InputError(message.format(cause=str(error).replace(quote(_framed(bare)), quote(text)))) from error
    if _otherwise_read(plain, position):
        message = _("Other figures run into the position in {text}. Put a comma before and after it.")
        raise InputError(message.format(text=quote(text)))
    ignored = _("The position is taken from the figures, not from {words}.")
    return replace(position, warnings=(*position.warnings, *(ignored.format(words=quote(m[0])) for m in landmarks)))


def _framed(text: str) -> str:
    """With a word in front, the reader of positions takes it as a message, where other figures may stand around."""
    return f"MAYDAY {text}"


def _in_words(text: str) -> Position:
    """No context: a shortened reference or a name must never be made out of the other words of a message."""
    position = read_position(_framed(text))
    expected = _("Only the position in the text was read, not the words around it.")
    return replace(position, warnings=tuple(warning for warning in position.warnings if warning != expected))


def _otherwise_read(plain: str, position: Position) -> bool:
    with suppress(InputError):
        return _in_words(plain).latlon != position.latlon
    return False


def _from_landmark(match: re.Match[str], context: Context) -> Position:
    """The landmark's name ends where the longest known name does."""
    words = match[2].split()[:_LONGEST_LANDMARK]
    offset = re.sub(r"(?i)(north|south) (east|west)", r"\1\2", match[1])
    for length in range(len(words), 1, -1):
        with suppress(InputError):
            return read_position(offset + " ".join(words[:length]), context)
    return read_position(offset + words[0], context)
