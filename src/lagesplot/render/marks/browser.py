"""The same marks for a Leaflet map, as JSON. decoration.js lays out those of lines and areas."""

from pathlib import Path
from typing import Any

from lagesplot.coords.shapes import kind_of
from lagesplot.incident.situation import MapObject
from lagesplot.render.drawing import Outline
from lagesplot.render.marks.design import Design, Part
from lagesplot.render.marks.mark import Mark, mark_of, with_white_edge
from lagesplot.render.marks.painter import Painter
from lagesplot.render.svg import PIXELS_PER_MM, to_elements, to_svg

SCRIPT = Path(__file__).with_name("decoration.js")


def look(painter: Painter, item: MapObject) -> dict[str, Any]:
    if kind_of(item.shape) == "point":
        return icon(painter.point(item))
    design = painter.design_of(item)
    decoration = {
        "scale": PIXELS_PER_MM,
        "strokes": [_stroke(outline) for outline in design.strokes() if outline.stroke],
        "parts": [_part(part) for part in design.parts if part.name != "stroke"],
    }
    return {"path": _path_options(design), "decoration": decoration}


def icon(mark: Mark) -> dict[str, Any]:
    """What L.divIcon needs, in pixels."""
    left, bottom, right, top = (edge * PIXELS_PER_MM for edge in mark.box)
    size = [round(right - left, 1), round(top - bottom, 1)]
    return {"svg": to_svg(mark.items, mark.box), "size": size, "anchor": [round(-left, 1), round(top, 1)]}


def _path_options(design: Design) -> dict[str, Any]:
    """The top line and the tint: the part of the look that Leaflet can draw itself, and that takes the clicks."""
    top = _stroke(design.strokes()[-1]) if design.strokes() else {"stroke": False}
    tint = next((outline for outline in design.strokes() if outline.fill), None)
    return top | ({"fillColor": tint.fill, "fillOpacity": tint.fill_opacity} if tint else {"fillOpacity": 0})


def _stroke(outline: Outline) -> dict[str, Any]:
    if not outline.stroke:
        return {"stroke": False}
    return {
        "color": outline.stroke.color,
        "weight": round(outline.stroke.width * PIXELS_PER_MM, 2),
        "dashArray": " ".join(f"{length * PIXELS_PER_MM:g}" for length in outline.stroke.dash) or None,
        "lineCap": "round" if outline.stroke.rounded else "butt",
    }


def _part(part: Part) -> dict[str, Any]:
    items = with_white_edge(part.items) if part.name == "emblem" else part.items
    reach = max(map(abs, mark_of(items).box))
    return {"name": part.name, "svg": to_elements(items), "step": part.step, "reach": round(reach, 2)}
