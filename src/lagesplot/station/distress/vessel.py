"""Finds the name of the vessel in distress."""

import re
from itertools import pairwise

from lagesplot.text import fold

_PREFIX = r"(?:[msf]/[vsyt]|mv|sy|fv)"
_KIND = (
    r"(?:the |(?:sailing|motor|fishing|cargo|passenger) )*(?:vessel|yacht|ship|boat|trawler|tanker|ferry|sailboat)"
    r"|(?:segel|motor|fiske|fritids|last|tank|passagerar)?(?:båt(?:en)?|fartyg(?:et)?)|trålaren|färjan"
)
_LABELLED = r"\b(?:vessel(?: name)?|ship(?:'?s)?(?: name)?|name|fartyg(?:snamn)?|namn) ?[:=]"
_SENDER = r"\b(?:this is|detta är|det här är|här är|hier ist|de(?= [a-z/]+\b))\b"
_CALL = r"\b(?:may ?day|sos|pan[ -]pan)\b(?![ ,]*(?:may ?day|sos|pan|relay))(?: (?:received )?(?:from|från)\b)?"
_BY_KIND = rf"\b(?=(?:{_PREFIX}|{_KIND}) )"
_RELAY = re.compile(r"\b(?:relay|vidarebefordr\w+|received may ?day|may ?day mottaget)\b", re.IGNORECASE)
_LEAD_IN = re.compile(rf"[\s,.:!-]*(?:(?:{_KIND}) )?(?:({_PREFIX}) )?", re.IGNORECASE)
_WORD = re.compile(r"""(\d+[.,]\d+|[^\s,.;:!?()"=]+)([\s,.;:!?()"=]*)""")
_ENDS_NAME = re.compile(
    r"mayday|sos|pan|relay|this|detta|det|har|de|all|alla|mmsi.*|call|callsign|c/s|anropssignal|signalbokstaver|imo"
    r"|pos|psn|position(?:en)?|lat(?:itude?)?|my|our|min|var|in|at|i|pa|vid|is|has|ar|we|vi|jag|with|med|on|off|near"
    r"|sinking|sunk|taking|aground|capsized|fire|flooding|listing|disabled|drifting|adrift|collision|man|engine"
    r"|sjunker|brinner|brand|tar|driver|grundstott|kantrat|requires?|requests?|requiring|needs?|behover|begar"
    r"|reports?|rapporterar|pob|persons?|personer|over|kom|following|foljande|received|mottaget|distress|nature"
    r"|bearing|baring|time|tid|kl|name|unknown|okant|okand|-|\d{4}.*|\d+[°'nse].*|[nse]\d{2}.*"
)
_POSSESSIVES = ("my", "min", "var")
_MOST_WORDS = 5


def vessel_in(text: str) -> str:
    """Empty if the text does not tell. In a relay, the station that speaks is not the one in distress."""
    leads = (_LABELLED, _CALL, _BY_KIND) if _RELAY.search(text) else (_LABELLED, _SENDER, _CALL, _BY_KIND)
    starts = (match.end() for lead in leads for match in re.finditer(lead, text, re.IGNORECASE))
    return next(filter(None, (_name_at(text[start : start + 200]) for start in starts)), "")


def _name_at(text: str) -> str:
    lead_in = _LEAD_IN.match(text)
    prefix, rest = (lead_in[1] or "", text[lead_in.end() :]) if lead_in else ("", text)
    found = [(word, after) for word, after in _WORD.findall(rest) if word != prefix]
    words = [word for word, _after in found]
    name = _repeated(words) or _until_end(found)
    return " ".join([prefix, *name]).strip() if name else ""


def _repeated(words: list[str]) -> list[str]:
    """A name is called three times, which shows where it ends whatever words it is made of."""
    plain = [fold(word) for word in words]
    for length in range(1, _MOST_WORDS + 1):
        if plain[:length] == plain[length : 2 * length] and not all(map(_ENDS_NAME.fullmatch, plain[:length])):
            return words[:length]
    return []


def _until_end(found: list[tuple[str, str]]) -> list[str]:
    name: list[str] = []
    for (word, after), (following, _after) in pairwise([*found[: _MOST_WORDS + 1], ("", "")]):
        is_last_word = fold(word) in _POSSESSIVES and after.strip()  # Lilla My, but not Vega my position
        is_registration = re.fullmatch(r"[A-ZÅÄÖ]{2} \d{1,3} [^\W\d]{2}\S*", " ".join([*name, word, following]))
        ends = _ENDS_NAME.fullmatch(fold(word)) or ":" in after or _starts_figures(word, after, following)
        if ends and not is_last_word and not is_registration:
            return name
        name.append(word)
        if after.strip(" "):
            break
    return name if len(name) <= _MOST_WORDS else []


def _starts_figures(word: str, after: str, following: str) -> bool:
    """Whether the word starts a position or a count. The figure in `KBV 181, …` or `KBV 181 5702 North` does not."""
    if word.upper() in ("N", "S", "X"):
        return following[:1].isdigit()
    return word[0].isdigit() and not (re.search(r"[,.;]\s|\n", after) or re.match(r"\d{4}|(?i:pos)|$", following))
