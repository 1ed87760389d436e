"""Reads Cursor-on-Target events, as ATAK and its kin write them."""

import math
import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element

import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from lagesplot.coords.geodesy import destination
from lagesplot.coords.geometry import check_shape, to_geometry
from lagesplot.coords.shapes import Circle, LatLon
from lagesplot.exchange.gis.features import Layer
from lagesplot.exchange.gis.outlines import joined, line_of, polygon_of
from lagesplot.exchange.gis.own import properties_in
from lagesplot.exchange.gis.xml_tree import text_in
from lagesplot.i18n import _

_MESSAGES = ("t-", "b-t-f", "b-f-t")  # tasks and pings, chat, file transfers
_RECTANGLE = "u-d-r"
_ROUTE = "b-m-r"
_STROKE_POINT = re.compile(r"""\bpoint=["']([^"']*)""")


def read_cot(root: Element) -> Layer:
    layer = Layer()
    events = list(root.iter("event"))
    latest = {event.get("uid"): event.get("time", "") for event in sorted(events, key=lambda one: one.get("time", ""))}
    for event in events:
        contact = event.find("detail/contact")
        name = "" if contact is None else contact.get("callsign", "")
        own = properties_in(event.find("detail"))
        with layer.reading(name):
            if event.get("type", "").startswith(_MESSAGES):
                layer.skip(name, _("It is a message, not a map object."), fault=False)
                continue
            if event.get("uid") and latest[event.get("uid")] != event.get("time", ""):
                layer.skip(name, _("The file has a later report of it."), fault=False)
                continue
            geometry, circle = _geometry(event, closed_is_area=own.get("kind") != "line")
            properties = {"description": text_in(event, "detail/remarks"), **own}
            layer.add(geometry, name or event.get("uid", ""), properties, exact=circle)
    return layer


def _geometry(event: Element, closed_is_area: bool) -> tuple[BaseGeometry | None, Circle | None]:
    # In a freehand drawing each stroke is an event of its own, as text.
    if strokes := [_STROKE_POINT.findall(link.attrib["line"]) for link in event.iterfind("detail/link[@line]")]:
        return joined([line_of(_points(stroke)) for stroke in strokes]), None
    points = _points(link.attrib["point"] for link in event.iterfind("detail/link[@point]"))
    points = points or [_latlon(vertex)[::-1] for vertex in event.iterfind("detail/shape/polyline/vertex")]
    if points:
        closed = event.find("detail/shape/polyline[@closed='true']") is not None or points[0] == points[-1]
        is_area = event.get("type") == _RECTANGLE or (closed and closed_is_area and event.get("type") != _ROUTE)
        return polygon_of([points]) if is_area and len(set(points)) > 2 else line_of(points), None
    center = _latlon(event.findall("point")[0])
    if center == (0, 0):  # what a device sends before it has a fix
        return None, None
    if ellipses := event.findall("detail/shape/ellipse"):
        return _ellipse(center, max(ellipses, key=lambda ring: float(ring.attrib["major"])))
    if event.get("type") == "u-rb-a":
        metres, bearing = (float(event.findall(f"detail/{tag}")[0].attrib["value"]) for tag in ("range", "bearing"))
        return line_of([center[::-1], destination(center, bearing, metres)[::-1]]), None
    return shapely.Point(center[::-1]), None


def _ellipse(center: LatLon, ellipse: Element) -> tuple[BaseGeometry, Circle | None]:
    major, minor = float(ellipse.attrib["major"]), float(ellipse.get("minor") or ellipse.attrib["major"])
    if not major:
        return shapely.Point(center[::-1]), None
    check_shape(circle := Circle(center, major))
    if math.isclose(major, minor, rel_tol=1e-3):
        return to_geometry(circle), circle
    flat = affinity.scale(shapely.Point(0, 0).buffer(1), minor, major)
    outline = affinity.rotate(flat, -float(ellipse.get("angle", 0))).exterior.coords
    corners = (destination(center, math.degrees(math.atan2(*offset)), math.hypot(*offset)) for offset in outline)
    return polygon_of([[corner[::-1] for corner in corners]]), None


def _points(texts: Iterable[str]) -> list[tuple[float, float]]:
    return [(float(figures[1]), float(figures[0])) for figures in (text.split(",") for text in texts)]


def _latlon(element: Element) -> LatLon:
    return float(element.attrib["lat"]), float(element.attrib["lon"])
