"""The same marks for a Leaflet map, as JSON. decoration.js lays out those of lines and areas."""

from pathlib import Path
from typing import Any

from lagesplot.coords.shapes import kind_of
from lagesplot.incident.situation import MapObject
from lagesplot.render.drawing import Stroke
from lagesplot.render.marks.design import Design, Part
from lagesplot.render.marks.mark import Mark, mark_of, with_white_edge
from lagesplot.render.marks.painter import Painter
from lagesplot.render.svg import PIXELS_PER_MM, to_elements, to_svg

SCRIPT = Path(__file__).with_name("decoration.js")


def look(painter: Painter, item: MapObject) -> dict[str, Any]:
    if kind_of(item.shape) == "point":
        return icon(painter.point(item))
    design = painter.design_of(item)
    strokes = [_stroke(outline.stroke) for outline in design.strokes() if outline.stroke]
    inset = design.inset() if kind_of(item.shape) == "area" else 0
    # Leaflet's own path takes the clicks and the tint. It draws the top line too, unless that is set in from the edge.
    path = (strokes[-1] if strokes and not inset else {"opacity": 0}) | _tint(design)
    decoration = {
        "scale": PIXELS_PER_MM,
        "strokes": strokes if inset or len(strokes) > 1 else [],
        "inset": inset,
        "parts": [_part(part) for part in design.parts if part.name != "stroke"],
    }
    return {"path": path, "decoration": decoration}


def icon(mark: Mark) -> dict[str, Any]:
    """What L.divIcon needs, in pixels."""
    left, bottom, right, top = (edge * PIXELS_PER_MM for edge in mark.box)
    size = [round(right - left, 1), round(top - bottom, 1)]
    return {"svg": to_svg(mark.items, mark.box), "size": size, "anchor": [round(-left, 1), round(top, 1)]}


def _tint(design: Design) -> dict[str, Any]:
    tint = next((outline for outline in design.strokes() if outline.fill), None)
    return {"fillColor": tint.fill, "fillOpacity": tint.fill_opacity} if tint else {"fillOpacity": 0}


def _stroke(stroke: Stroke) -> dict[str, Any]:
    return {
        "color": stroke.color,
        "weight": round(stroke.width * PIXELS_PER_MM, 2),
        "dashArray": " ".join(f"{length * PIXELS_PER_MM:g}" for length in stroke.dash) or None,
        "lineCap": "round" if stroke.rounded else "butt",
    }


def _part(part: Part) -> dict[str, Any]:
    items = with_white_edge(part.items) if part.name == "emblem" else part.items
    box = [round(edge, 2) for edge in mark_of(items).box]
    return {"name": part.name, "svg": to_elements(items), "step": part.step, "box": box}
