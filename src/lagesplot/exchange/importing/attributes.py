"""A feature's properties as a symbol's attributes. What the symbol has no place for goes into its note."""

import json
import re
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Feature, as_text
from lagesplot.exchange.gis.own import OWN_KEYS, is_own
from lagesplot.exchange.gis.texts import plain_text
from lagesplot.exchange.importing import remarks
from lagesplot.exchange.importing.remarks import Remarks
from lagesplot.incident.limits import LONGEST_NAME
from lagesplot.incident.storable import storable
from lagesplot.symbols.attributes import check_attributes
from lagesplot.symbols.catalogue import Symbol
from lagesplot.text import keyword

NOTE = "anteckning"
_FREE_TEXT = (
    *(NOTE, "anteckningar", "anmarkning", "beskrivning", "kommentar"),
    *("description", "desc", "comment", "note", "notes", "remarks"),
)
_STYLE_OR_BOOKKEEPING = re.compile(
    r"(marker|stroke|fill|icon|label)-.+|stroke|fill|icon|pattern|style(url|hash|maphash)|sym|visib(le|ility)"
    r"|labelvisible|tessellate|extrude|altitudemode|draworder|gpstype|creator|updated|folderid|-(created|updated)-.+"
)
_SAYING_NOTHING = (("class", "Marker"), ("class", "Shape"), ("type", "user"))  # from CalTopo and Garmin
_keyword = lru_cache(maxsize=1000)(keyword)


def attributes_of(feature: Feature, symbol: Symbol, told: Remarks) -> dict[str, str]:
    own = is_own(feature.properties)
    attributes: dict[str, str] = {}
    loose = {key: value for key, value in feature.properties.items() if not (own and key in OWN_KEYS)}
    for key, value in _own_attributes(feature).items() if own else ():
        if symbol.attribute(key) is None:  # from a station whose catalogue has more
            attributes[tidy(key, feature, told)] = tidy(value, feature, told)
        else:
            loose[key] = value
    lines = []
    for key, value in loose.items():
        if _STYLE_OR_BOOKKEEPING.fullmatch(key.lower()) or (key, value) in _SAYING_NOTHING:
            told.add(remarks.LEFT_OUT, key)
        elif _keyword(key) in _FREE_TEXT:
            lines.append((0, value if own else plain_text(value)))
        elif not own and _repeats(key, value, feature, symbol):
            continue
        elif (checked := _checked(symbol, key, tidy(value, feature, told))) and not checked.keys() & attributes.keys():
            attributes |= checked
        else:
            lines.append((1, f"{key}: {plain_text(value)}"))
    texts = dict.fromkeys(text for _rank, text in sorted(lines, key=lambda line: line[0]) if text)
    return attributes | ({NOTE: tidy("; ".join(texts), feature, told)} if texts else {})


def tidy(text: str, feature: Feature, told: Remarks) -> str:
    """The text as an incident accepts it."""
    text = storable(text)
    if len(text) <= LONGEST_NAME:
        return text
    told.add(remarks.SHORTENED, feature.title)
    return text[: LONGEST_NAME - 1] + "…"


def _own_attributes(feature: Feature) -> Mapping[str, str]:
    text = feature.properties.get("attributes", "{}")
    with suppress(ValueError, RecursionError):
        if isinstance(stored := json.loads(text), dict):
            return {key: as_text(value) for key, value in stored.items() if as_text(value)}
    return {NOTE: text}


def _repeats(key: str, value: str, feature: Feature, symbol: Symbol) -> bool:
    """The property that gave the label or the symbol."""
    if _keyword(key) == "symbol":
        return _keyword(value) in (symbol.id, _keyword(symbol.name))
    return value == feature.name and symbol.attribute(_keyword(key)) is None


def _checked(symbol: Symbol, key: str, value: str) -> dict[str, str]:
    """Empty if the symbol has no such attribute, or it cannot have this value."""
    attribute = next((one for one in symbol.attributes if _keyword(key) in (one.key, _keyword(one.name))), None)
    if attribute is None:
        return {}
    # Programs write no thousands with a point, though a user who types 1.250 may.
    if attribute.type == "number" and re.fullmatch(r"\d+\.\d{3}", value):
        value += "0"
    try:
        return check_attributes(symbol, {attribute.key: value})
    except InputError:
        return {}
