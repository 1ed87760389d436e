"""GeoJSON (RFC 7946), with the older `crs` member, one feature a line, and CalTopo's variety."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Layer
from lagesplot.exchange.gis.outlines import Points, joined, line_of, polygon_of
from lagesplot.exchange.gis.texts import name_in
from lagesplot.i18n import _
from lagesplot.text import decode


def read_geojson(content: bytes, name: str) -> Layer:
    layer = Layer()
    try:
        for feature in _features(_documents(decode(content, name), name), layer):
            _add(layer, feature)
    except RecursionError as error:
        raise InputError(_("{name} is nested too deeply to be GeoJSON.").format(name=name)) from error
    if not layer.features and not layer.skipped and b"FeatureCollection" not in content:
        raise InputError(_("{name} is JSON, but not GeoJSON. Export it as GeoJSON.").format(name=name))
    return layer


def _documents(text: str, name: str) -> list[Any]:
    try:
        try:
            return [json.loads(text, strict=False)]
        except json.JSONDecodeError as error:
            if error.msg != "Extra data" and not text.startswith("\x1e"):
                raise
            return [json.loads(line.strip()) for line in text.split("\n") if line.strip()]
    except ValueError as error:
        message = _("{name} is cut off or is not well-formed JSON, at line {line}. Export it again.")
        raise InputError(message.format(name=name, line=getattr(error, "lineno", 1))) from error


def _features(documents: Sequence[Any], layer: Layer) -> Iterator[Any]:
    for document in documents:
        if isinstance(document, list):
            yield from _features(document, layer)
        elif isinstance(document, dict):
            layer.crs = _crs_of(document) or layer.crs
            if isinstance(document.get("features"), list):
                yield from document["features"]
            elif "geometry" in document:
                yield document
            elif "coordinates" in document or "geometries" in document:
                yield {"geometry": document}
            else:  # CalTopo's own interface wraps the collection
                yield from _features([document.get("result"), document.get("state")], layer)


def _crs_of(document: dict[str, Any]) -> str | None:
    match document.get("crs"):
        case {"properties": {"name": str(name)}} | str(name):
            return name
        case {"properties": {"code": code}}:
            return f"EPSG:{code}"
    return None


def _add(layer: Layer, feature: Any) -> None:
    properties = feature.get("properties") if isinstance(feature, dict) else None
    properties = properties if isinstance(properties, dict) else {}
    name = name_in(properties)
    with layer.reading(name):
        geometry = feature.get("geometry")
        if properties.get("class") == "Folder" and not geometry:
            layer.skip(name, _("It is a folder."), fault=False)
        else:
            layer.add(_geometry(geometry) if geometry else None, name, properties)


def _geometry(geometry: dict[str, Any]) -> BaseGeometry:
    kind = geometry["type"].lower()
    if kind == "geometrycollection":
        return joined([_geometry(part) for part in geometry["geometries"]])
    parts = geometry["coordinates"] if kind.startswith("multi") else [geometry["coordinates"]]
    return joined([_part(kind.removeprefix("multi"), part) for part in parts if part])


def _part(kind: str, coordinates: Sequence[Any]) -> BaseGeometry:
    match kind:
        case "point":
            return shapely.Point(_points([coordinates])[0])
        case "linestring":
            return line_of(_points(coordinates))
        case "polygon":
            return polygon_of([_points(ring) for ring in coordinates])
    raise ValueError("not a kind of geometry")


def _points(positions: Sequence[Sequence[Any]]) -> Points:
    """Heights and times may follow the first two figures."""
    if not all(isinstance(position, list) for position in positions):
        raise ValueError("a position is not a list")
    return [(float(position[0]), float(position[1])) for position in positions]
