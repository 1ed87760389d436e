"""The properties by which lagesplot knows its own objects again, in every format."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any
from xml.etree.ElementTree import Element

from lagesplot.coords.shapes import Circle, Position, Rectangle, Wedge, kind_of
from lagesplot.incident import clock
from lagesplot.incident.as_json import Json, feature_json
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.incident.stored_shapes import store_shape

XML_TAG = "lagesplot"
# All that an export writes. Any other property has been added since, in another program.
OWN_KEYS = frozenset(
    {"id", "uid", "symbol", "label", "attributes", "scenario", "fact_no", "kind", "shape", "as_of"}
    | {"name", "description", "time", "text", "precision_m", "length_m", "area_m2", "perimeter_m", "type"}
)
_PARAMETRIC = (Position, Circle, Rectangle, Wedge)


def own_feature(item: MapObject, situation: Situation) -> Json:
    """A GeoJSON feature as `show --json` gives it, with what an import needs besides."""
    feature = feature_json(item)
    parameters = store_shape(replace(item.shape, text="")) if isinstance(item.shape, _PARAMETRIC) else None
    feature["properties"] |= {"kind": kind_of(item.shape), "shape": parameters, "as_of": clock.iso(situation.at)}
    return feature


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
