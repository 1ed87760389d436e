"""A feature's properties as a symbol's attributes and its note, which is printed on the map."""

import re
from collections.abc import Collection
from functools import lru_cache

from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Feature
from lagesplot.exchange.gis.own import NOTE, OWN_KEYS, attributes_in, is_own
from lagesplot.exchange.gis.texts import plain_text
from lagesplot.exchange.importing import remarks
from lagesplot.exchange.importing.remarks import Remarks
from lagesplot.incident.limits import LONGEST_NAME
from lagesplot.incident.storable import storable
from lagesplot.symbols.attributes import check_attributes
from lagesplot.symbols.catalogue import Symbol
from lagesplot.symbols.model import Attribute
from lagesplot.text import keyword

SCENARIO = "Om-fall"  # the column of our own table of the map

_FREE_TEXT = (
    *(NOTE, "anteckningar", "anmarkning", "beskrivning", "kommentar", "uppgifter"),
    *("description", "descriptio", "desc", "comment", "note", "notes", "remarks"),
)
_STYLE_OR_BOOKKEEPING = re.compile(
    r"(marker|stroke|fill|icon|label)-.+|stroke|fill|icon|pattern|style(url|hash|maphash)|sym|visib(le|ility)"
    r"|labelvisible|tessellate|extrude|altitudemode|draworder|gpstype|creator|updated|folderid|-(created|updated)-.+"
)
_SAYING_NOTHING = (("class", "Marker"), ("class", "Shape"), ("type", "user"))  # from CalTopo and Garmin
_keyword = lru_cache(maxsize=1000)(keyword)


def attributes_of(feature: Feature, symbol: Symbol, wanted: Collection[str], told: Remarks) -> dict[str, str]:
    """The note gets descriptions, values that their attribute cannot have, and the properties that are `wanted`."""
    own = is_own(feature.properties)
    attributes: dict[str, str] = {}
    loose = {key: value for key, value in feature.properties.items() if not (own and key.lower() in OWN_KEYS)}
    for key, value in attributes_in(feature.properties).items() if own else ():
        if symbol.attribute(key) is None:  # from a station whose catalogue has more
            attributes[tidy(key, feature, told)] = tidy(value, feature, told)
        else:
            loose[key] = value
    descriptions, others = [], []
    for key, value in loose.items():
        attribute = _attribute_named(symbol, key)
        if _keyword(key) in _FREE_TEXT:
            descriptions.append(value if own else plain_text(value))
        elif key == SCENARIO or (not own and _repeats(key, value, feature, symbol)):
            continue
        elif attribute and attribute.key not in attributes and (checked := _checked(symbol, attribute, value)):
            attributes[attribute.key] = tidy(checked, feature, told)
        elif attribute or _keyword(key) in ("symbol", *wanted):
            others.append(f"{key}: {plain_text(value)}")
        elif _STYLE_OR_BOOKKEEPING.fullmatch(key.lower()) or (key, value) in _SAYING_NOTHING:
            told.add(remarks.LEFT_OUT, key)
        else:
            told.add(remarks.OFF_THE_MAP, key)
    texts = dict.fromkeys(filter(None, descriptions + others))
    return attributes | ({NOTE: tidy("; ".join(texts), feature, told)} if texts else {})


def tidy(text: str, feature: Feature, told: Remarks) -> str:
    """The text as an incident accepts it."""
    text = storable(text)
    if len(text) <= LONGEST_NAME:
        return text
    told.add(remarks.SHORTENED, feature.title)
    return text[: LONGEST_NAME - 1] + "…"


def _repeats(key: str, value: str, feature: Feature, symbol: Symbol) -> bool:
    """The property that gave the label or the symbol."""
    if _keyword(key) == "symbol":
        return _keyword(value) in (symbol.id, _keyword(symbol.name))
    return value == feature.name and symbol.attribute(_keyword(key)) is None


def _attribute_named(symbol: Symbol, key: str) -> Attribute | None:
    return next((one for one in symbol.attributes if _keyword(key) in (one.key, _keyword(one.name))), None)


def _checked(symbol: Symbol, attribute: Attribute, value: str) -> str:
    """Empty if the attribute cannot have this value."""
    # Programs write no thousands with a point, though a user who types 1.250 may.
    if attribute.type == "number" and re.fullmatch(r"\d+\.\d{3}", value):
        value += "0"
    try:
        return check_attributes(symbol, {attribute.key: value})[attribute.key]
    except InputError:
        return ""
