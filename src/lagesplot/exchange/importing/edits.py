"""Finds what someone has written, in another program, in the name or description of one of our own objects."""

import html
import re

from lagesplot.coords.shapes import Shape
from lagesplot.exchange.gis.features import Feature
from lagesplot.exchange.gis.own import attributes_in, description_of, fact_no_in, name_of
from lagesplot.exchange.gis.texts import plain_text
from lagesplot.incident.situation import MapObject
from lagesplot.incident.storable import storable
from lagesplot.symbols.catalogue import Catalogue

_MOMENT = re.compile(r"Läget \d{4}-\d\d-\d\d \d\d:\d\d[^.]{0,20}\.")
_CUT_BYTES = range(250, 255)  # what a shapefile leaves of a longer text


def edited_texts(feature: Feature, shape: Shape, catalogue: Catalogue) -> list[str]:
    """What the name and the description say beyond what an export of these properties would."""
    own = {key.lower(): value for key, value in feature.properties.items()}
    label, scenario = own.get("label", ""), own.get("scenario", "")
    sent = MapObject("", 0, own["symbol"], shape, label, attributes_in(own), scenario, fact_no=fact_no_in(own))
    if catalogue.get(sent.symbol).origin == "unknown":  # only its own station knows how it is put in words
        return []
    name = _plain(own.get("name", feature.name))
    is_renamed = name not in ("", _plain(label), _plain(name_of(sent, catalogue)))
    cut = own.get("descriptio", "")
    added = _plain(own.get("description", "" if len(cut.encode(errors="replace")) in _CUT_BYTES else cut))
    for sentence in description_of(sent, catalogue):
        added = added.replace(_plain(sentence), "", 1)
    return [text for text in (f"Namn i filen: {name}" * is_renamed, _plain(_MOMENT.sub("", added))) if text]


def _plain(text: str) -> str:
    """Formats differ in how they hold line breaks and signs such as `&`."""
    return " ".join(storable(plain_text(html.unescape(html.unescape(text)))).split())
