"""Reads KML. Links to other files and to the network are named, never followed."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.exchange.gis.features import Layer
from lagesplot.exchange.gis.outlines import Points, joined, line_of, polygon_of
from lagesplot.exchange.gis.texts import name_in, plain_text
from lagesplot.exchange.gis.xml_tree import text_in
from lagesplot.i18n import _

# Converters give every placemark such a name, and put the real one in the first field.
_SERIAL_NAME = re.compile(r"kml_\d+")


def read_kml(root: Element) -> Layer:
    layer = Layer()
    for element in root.iter():
        if element.tag == "Placemark":
            _add(layer, element)
        elif element.tag == "NetworkLink":
            layer.skip(text_in(element, "name"), _("It is a link, and links are never followed."), fault=False)
        elif element.tag in ("GroundOverlay", "ScreenOverlay", "PhotoOverlay"):
            layer.skip(text_in(element, "name"), _("It is a picture."), fault=False)
    return layer


def _add(layer: Layer, placemark: Element) -> None:
    data = {item.get("name", ""): text_in(item, "value") for item in placemark.iterfind("ExtendedData/Data")}
    data |= {item.get("name", ""): item.text or "" for item in placemark.iterfind("ExtendedData/*/SimpleData")}
    name = text_in(placemark, "name") or name_in(data)
    if _SERIAL_NAME.fullmatch(name):
        name = name_in(data) or next(iter(data.values()), "") or name
    texts = {"description": _description(placemark, data), "address": text_in(placemark, "address")}
    with layer.reading(name):
        layer.add(joined(list(_geometries(placemark))), name, data | {key: text for key, text in texts.items() if text})


def _description(placemark: Element, data: dict[str, str]) -> str:
    """Without the table that only repeats the placemark's data."""
    repeated = {"Attributes", *data, *(f"{key}: {value}" for key, value in data.items())} if data else set()
    lines = plain_text(text_in(placemark, "description")).split("\n")
    return "\n".join(line for line in lines if line not in repeated)


def _geometries(parent: Element) -> Iterator[BaseGeometry]:
    for element in parent:
        match element.tag:
            case "Point":
                yield shapely.MultiPoint(_points(element))
            case "LineString":
                yield line_of(_points(element))
            case "LinearRing":
                yield polygon_of([_points(element)])
            case "Polygon":
                rings = [*element.iterfind("outerBoundaryIs/LinearRing"), *element.iterfind("innerBoundaryIs/*")]
                yield polygon_of([_points(ring) for ring in rings])
            case "Track":
                figures = (coord.text.split() for coord in element.iterfind("coord") if coord.text)
                yield line_of([(float(point[0]), float(point[1])) for point in figures if point])
            case "MultiGeometry" | "MultiTrack":
                yield from _geometries(element)


def _points(element: Element) -> Points:
    text = ",".join(part.strip() for part in text_in(element, "coordinates").split(","))
    points = [point.rstrip(",").split(",") for point in text.split()]
    # With decimal commas, 13,05,55,6 would otherwise be read as 13° east and 5° north.
    if any(len(point) > 3 for point in points):
        raise ValueError("more than three figures in a position")
    return [(float(point[0]), float(point[1])) for point in points]
