"""Writes KML, and KMZ with the symbols as icons."""

import hashlib
import html
import io
from collections.abc import Sequence
from xml.etree.ElementTree import Element

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.exchange.gis.archives import pack
from lagesplot.exchange.gis.exported import Exported
from lagesplot.exchange.gis.xml_tree import child, figure, write_xml
from lagesplot.render.drawing import Group, Outline, Page
from lagesplot.render.marks.mark import Mark

_ICON_DPI = 200
_MM_AT_SCALE_ONE = 8  # a viewer draws an icon about 32 pixels high


def to_kml(objects: Sequence[Exported], title: str) -> bytes:
    return _document(objects, title, None)


def to_kmz(objects: Sequence[Exported], title: str) -> bytes:
    marks: dict[str, Mark] = {}
    document = _document(objects, title, marks)
    return pack({"doc.kml": document} | dict(zip(marks, _icons(list(marks.values())), strict=True)))


def _document(objects: Sequence[Exported], title: str, marks: dict[str, Mark] | None) -> bytes:
    """The marks that need icons are added to `marks`, under their file names."""
    root = Element("kml", xmlns="http://www.opengis.net/kml/2.2")
    document = child(root, "Document")
    child(document, "name", title)
    for one in objects:
        placemark = child(document, "Placemark")
        child(placemark, "name", one.name)
        child(placemark, "description", html.escape(one.description, quote=False))  # viewers read it as HTML
        if one.kind != "point":
            _add_line_style(child(placemark, "Style"), one)
        elif marks is not None:
            _add_icon_style(child(placemark, "Style"), one.painter.point(one.item), marks)
        data = child(placemark, "ExtendedData")
        for key, text in one.own_texts.items():
            child(child(data, "Data", attributes={"name": key}), "value", text)
        _add_geometry(placemark, one.geometry)
    return write_xml(root)


def _add_line_style(style: Element, one: Exported) -> None:
    line, tint, opacity = one.colors
    outline = child(style, "LineStyle")
    child(outline, "color", _color(line, 1))
    child(outline, "width", "3")
    child(child(style, "PolyStyle"), "color", _color(tint, opacity))


def _color(rgb: str, opacity: float) -> str:
    return f"{round(255 * opacity):02x}{rgb[4:]}{rgb[2:4]}{rgb[:2]}"


def _add_icon_style(style: Element, mark: Mark, marks: dict[str, Mark]) -> None:
    name = f"symbols/{hashlib.sha256(repr(mark).encode()).hexdigest()[:12]}.png"
    marks[name] = mark
    left, bottom, right, top = mark.box
    icon = child(style, "IconStyle")
    child(icon, "scale", f"{max(top - bottom, right - left) / _MM_AT_SCALE_ONE:.2f}")
    child(child(icon, "Icon"), "href", name)
    spot = {"x": f"{-left / (right - left):.3f}", "y": f"{-bottom / (top - bottom):.3f}"}
    child(icon, "hotSpot", attributes=spot | {"xunits": "fraction", "yunits": "fraction"})


def _icons(marks: list[Mark]) -> list[bytes]:
    """Each mark is drawn on white and on black; where the two differ, it is see-through."""
    from PIL import Image, ImageChops

    from lagesplot.render.pdf import to_pdf
    from lagesplot.render.raster import to_images

    if not marks:
        return []
    pictures = to_images(to_pdf(_page(mark, paper) for mark in marks for paper in ("#ffffff", "#000000")), _ICON_DPI)
    icons = []
    for on_white, on_black in zip(pictures, pictures, strict=True):
        opacity = ImageChops.invert(ImageChops.subtract(on_white, on_black).convert("L"))
        output = io.BytesIO()
        Image.merge("RGBa", (*on_black.convert("RGB").split(), opacity)).convert("RGBA").save(output, "PNG")
        icons.append(output.getvalue())
    return icons


def _page(mark: Mark, paper: str) -> Page:
    left, bottom, right, top = mark.box
    width, height = right - left, top - bottom
    ground = Outline([[(-1, -1), (width + 1, -1), (width + 1, height + 1), (-1, height + 1)]], closed=True, fill=paper)
    return Page(width, height, [ground, Group(mark.items, -left, -bottom)])


def _add_geometry(parent: Element, geometry: BaseGeometry) -> None:
    if isinstance(geometry, shapely.Point):
        _add_points(child(parent, "Point"), geometry)
    elif isinstance(geometry, shapely.LineString):
        line = child(parent, "LineString")
        child(line, "tessellate", "1")  # or it runs straight through the hills
        _add_points(line, geometry)
    elif isinstance(geometry, shapely.Polygon):
        polygon = child(parent, "Polygon")
        _add_points(child(child(polygon, "outerBoundaryIs"), "LinearRing"), geometry.exterior)
        for hole in geometry.interiors:
            _add_points(child(child(polygon, "innerBoundaryIs"), "LinearRing"), hole)
    else:
        several = child(parent, "MultiGeometry")
        for part in geometry.geoms:
            _add_geometry(several, part)


def _add_points(parent: Element, geometry: BaseGeometry) -> None:
    child(parent, "coordinates", " ".join(f"{figure(lon)},{figure(lat)}" for lon, lat in geometry.coords))
