"""Reads GPX 1.0 and 1.1: waypoints, routes and tracks."""

from collections.abc import Iterable
from xml.etree.ElementTree import Element

import shapely

from lagesplot.exchange.gis.features import Layer
from lagesplot.exchange.gis.outlines import Points, joined, line_of
from lagesplot.exchange.gis.own import properties_in
from lagesplot.exchange.gis.xml_tree import text_in

_PROPERTIES = {"desc": "description", "cmt": "comment", "time": "time", "sym": "sym", "type": "type", "ele": "ele"}


def read_gpx(root: Element) -> Layer:
    layer = Layer()
    for element in (element for element in root if element.tag in ("wpt", "rte", "trk")):
        name = text_in(element, "name")
        properties = {key: text_in(element, tag) for tag, key in _PROPERTIES.items()}
        properties |= properties_in(element.find("extensions"))
        with layer.reading(name):
            if element.tag == "wpt":
                layer.add(shapely.Point(_points([element])[0]), name, properties)
            else:
                segments = [_route(element)] if element.tag == "rte" else _segments(element)
                layer.add(joined([line_of(points) for points in segments]), name, properties, may_be_area=True)
    return layer


def _route(route: Element) -> Points:
    """Garmin keeps the road between two route points in an extension."""
    return _points(element for element in route.iter() if element.tag in ("rtept", "rpt"))


def _segments(track: Element) -> list[Points]:
    segments = [_points(segment.iterfind("trkpt")) for segment in track.iterfind("trkseg")]
    # A receiver that loses its fix leaves segments of one point, which are no objects of their own.
    return [points for points in segments if len(set(points)) > 1] or [[point for one in segments for point in one]]


def _points(elements: Iterable[Element]) -> Points:
    return [(_degrees(element.attrib["lon"]), _degrees(element.attrib["lat"])) for element in elements]


def _degrees(text: str) -> float:
    return float(text.replace(",", "."))
