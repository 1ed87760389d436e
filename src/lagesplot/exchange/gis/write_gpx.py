"""Writes GPX 1.1. It has no areas, so an area becomes a track with a closed segment for each ring."""

from collections.abc import Sequence
from xml.etree.ElementTree import Element

import shapely

from lagesplot.exchange.gis.exported import Exported
from lagesplot.exchange.gis.own import XML_TAG
from lagesplot.exchange.gis.xml_tree import child, figure, write_xml


def to_gpx(objects: Sequence[Exported], title: str) -> bytes:
    root = Element("gpx", version="1.1", creator="lagesplot", xmlns="http://www.topografix.com/GPX/1/1")
    child(child(root, "metadata"), "name", title)
    for one in sorted(objects, key=lambda one: one.kind != "point"):  # the schema wants waypoints first
        if one.kind == "point":
            _describe(child(root, "wpt", attributes=_place(one.geometry.x, one.geometry.y)), one)
            continue
        track = child(root, "trk")
        _describe(track, one)
        for line in shapely.get_parts(one.geometry.boundary if one.kind == "area" else one.geometry):
            segment = child(track, "trkseg")
            for lon, lat in line.coords:
                child(segment, "trkpt", attributes=_place(lon, lat))
    return write_xml(root)


def _place(lon: float, lat: float) -> dict[str, str]:
    return {"lat": figure(lat), "lon": figure(lon)}


def _describe(element: Element, one: Exported) -> None:
    child(element, "name", one.name)
    child(element, "desc", one.description)
    child(element, "type", one.symbol.name)
    child(child(element, "extensions"), XML_TAG, attributes={"xmlns": "urn:lagesplot:1", **one.own_texts})
