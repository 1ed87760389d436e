"""The properties by which lagesplot knows its own objects again, in every format."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

from lagesplot.coords.shapes import Circle, Position, Rectangle, Wedge, kind_of
from lagesplot.exchange.gis.features import as_text
from lagesplot.incident import clock
from lagesplot.incident.as_json import Json, feature_json
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.incident.stored_shapes import store_shape
from lagesplot.incident.wording import attributes_in_words, object_name, quoted, sentences
from lagesplot.symbols.catalogue import Catalogue
from lagesplot.text import fold

XML_TAG = "lagesplot"
NOTE = "anteckning"
# All that an export writes. Any other property has been added since, in another program.
OWN_KEYS = frozenset(
    {"id", "uid", "symbol", "label", "attributes", "scenario", "fact_no", "kind", "shape", "as_of"}
    | {"name", "description", "descriptio", "time", "text", "precision_m", "length_m", "area_m2", "perimeter_m", "type"}
)
_PARAMETRIC = (Position, Circle, Rectangle, Wedge)


def own_feature(item: MapObject, situation: Situation) -> Json:
    """A GeoJSON feature as `show --json` gives it, with what an import needs besides."""
    feature = feature_json(item)
    parameters = store_shape(replace(item.shape, text="")) if isinstance(item.shape, _PARAMETRIC) else None
    feature["properties"] |= {"kind": kind_of(item.shape), "shape": parameters, "as_of": clock.iso(situation.at)}
    return feature


def name_of(item: MapObject, catalogue: Catalogue) -> str:
    """Other programs lack the symbols and their cues, so the name says what it is, and if it is not yet so."""
    kind = catalogue.get(item.symbol).name
    says_it = item.symbol in ("text", "enhet") or (not item.fact_no and fold(kind) in fold(item.label))
    name = item.label if says_it else object_name(item, catalogue)
    name = name.replace("”", "") if "”" not in item.label else name
    cue = "OM-FALL: " if item.scenario else "Planerad: " if item.attributes.get("planerad") == "ja" else ""
    return cue + (name or kind)


def description_of(item: MapObject, catalogue: Catalogue) -> list[str]:
    """As sentences."""
    scenario = [f"Om-fall {quoted(item.scenario)}"] if item.scenario else []
    return [sentences(part) for part in scenario + attributes_in_words(catalogue.get(item.symbol), item.attributes)]


def attributes_in(properties: Mapping[str, str]) -> dict[str, str]:
    """What is no longer JSON, as after a shapefile has cut it, is kept as a note."""
    text = properties.get("attributes", "{}")
    with suppress(ValueError, RecursionError):
        if isinstance(stored := json.loads(text), dict):
            return {key: as_text(value) for key, value in stored.items() if as_text(value)}
    return {NOTE: text}


def fact_no_in(properties: Mapping[str, str]) -> int | None:
    text = properties.get("fact_no", "")
    return int(text) if text.isdecimal() and len(text) < 7 else None


def is_own(properties: Mapping[str, str]) -> bool:
    return "symbol" in properties and properties.get("uid", "").startswith(("object:", "unit:"))


def collection(features: Iterable[Json], name: str) -> bytes:
    """GeoJSON, with one feature on each line."""
    lines = ",\n".join(_json(feature) for feature in features)
    return f'{{"type":"FeatureCollection","name":{_json(name)},"features":[\n{lines}\n]}}\n'.encode()


def properties_in(parent: Element | None) -> dict[str, str]:
    """Our properties in a GPX file's extensions or a Cursor-on-Target event's detail."""
    element = None if parent is None else parent.find(XML_TAG)
    return {} if element is None else {key: value for key, value in element.items() if key != "xmlns"}


def _json(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
