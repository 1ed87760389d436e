"""Writes Cursor-on-Target: all events in one file, or a TAK data package with a file for each."""

import uuid
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from xml.etree.ElementTree import Element

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.coords.geometry import anchor, from_geometry
from lagesplot.coords.shapes import Circle
from lagesplot.exchange.gis.archives import pack
from lagesplot.exchange.gis.exported import Exported
from lagesplot.exchange.gis.own import XML_TAG
from lagesplot.exchange.gis.xml_tree import child, figure, write_xml
from lagesplot.incident import clock

_UNKNOWN = "9999999.0"  # for a height or an error
_STAYS_FRESH = timedelta(hours=24)


def to_cot(objects: Sequence[Exported], title: str) -> bytes:
    root = Element("events", name=title)
    root.extend(_events(objects))
    return write_xml(root)


def to_data_package(objects: Sequence[Exported], title: str) -> bytes:
    manifest = Element("MissionPackageManifest", version="2")
    configuration, contents = child(manifest, "Configuration"), child(manifest, "Contents")
    child(configuration, "Parameter", attributes={"name": "uid", "value": str(uuid.uuid4())})
    child(configuration, "Parameter", attributes={"name": "name", "value": title})
    members = {}
    for event in _events(objects):
        name = "{uid}/{uid}.cot".format(uid=event.attrib["uid"])
        entry = child(contents, "Content", attributes={"ignore": "false", "zipEntry": name})
        child(entry, "Parameter", attributes={"name": "uid", "value": event.attrib["uid"]})
        members[name] = write_xml(event)
    return pack({"MANIFEST/manifest.xml": write_xml(manifest)} | members)


def has_holes(one: Exported) -> bool:
    return bool(shapely.get_num_interior_rings(shapely.get_parts(one.geometry)).any())


def _events(objects: Sequence[Exported]) -> Iterator[Element]:
    for one in objects:
        for index, part in enumerate(shapely.get_parts(one.geometry)):
            yield _event(one, part, index)


def _event(one: Exported, part: BaseGeometry, index: int) -> Element:
    # The same uid in every export, so that the receiver moves the object and does not double it.
    uid = uuid.uuid5(uuid.NAMESPACE_OID, f"{one.situation.facts.id}/{one.item.id}/{index}")
    shape, moment = one.item.shape, one.situation.at
    times = {"time": _time(moment), "start": _time(moment), "stale": _time(max(moment, clock.now()) + _STAYS_FRESH)}
    event = Element("event", {"version": "2.0", "uid": str(uid), "type": _type(one), **times, "how": "h-e"})
    at = anchor(shape if isinstance(shape, Circle) else from_geometry(part))
    place = {"lat": figure(at.lat), "lon": figure(at.lon), "hae": _UNKNOWN, "ce": _UNKNOWN, "le": _UNKNOWN}
    child(event, "point", attributes=place)
    detail = child(event, "detail")
    if isinstance(shape, Circle):
        radius = figure(shape.radius_m)
        child(child(detail, "shape"), "ellipse", attributes={"major": radius, "minor": radius, "angle": "360"})
    elif one.kind != "point":
        for lon, lat in (part.exterior if one.kind == "area" else part).coords:
            child(detail, "link", attributes={"point": f"{figure(lat)},{figure(lon)}"})
    if one.kind != "point":
        line, tint, opacity = one.colors
        for tag, value in (
            ("strokeColor", _argb(line, 1)),
            ("strokeWeight", "3.0"),
            ("fillColor", _argb(tint, opacity)),
        ):
            child(detail, tag, attributes={"value": value})
    child(detail, "contact", attributes={"callsign": one.name})
    child(detail, "remarks", one.description)
    child(detail, "archive")
    child(detail, XML_TAG, attributes=one.own_texts)
    return event


def _type(one: Exported) -> str:
    if one.kind != "point":
        return "u-d-c-c" if isinstance(one.item.shape, Circle) else "u-d-f"
    return "a-f-G" if one.item.symbol == "enhet" and not one.item.scenario else "b-m-p-s-m"


def _time(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")


def _argb(rgb: str, opacity: float) -> str:
    return str(int.from_bytes(bytes([round(255 * opacity)]) + bytes.fromhex(rgb), signed=True))
