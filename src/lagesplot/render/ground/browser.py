"""The ground for Leaflet: the paper map's own layers, drawn in Web Mercator and given back in degrees."""

import base64
import io
import math
from typing import Any

import numpy as np
import shapely

from lagesplot.coords.grids import Grid
from lagesplot.render.ground import style
from lagesplot.render.ground.compose import compose
from lagesplot.render.ground.ground import Name
from lagesplot.render.ground.layers import Layer
from lagesplot.render.ground.pictures import Backdrop
from lagesplot.render.ground.view import Box, View
from lagesplot.station.basemaps.kinds import AREA
from lagesplot.station.basemaps.tiles import MERCATOR_LIMIT

PIXELS_PER_MM = 96 / 25.4
_LONGEST_SIDE_MM = 1200  # beyond it the detail is thinned, as for a smaller scale
_RADIUS = 6_378_137


class _Mercator(Grid):
    """Web Mercator, shrunk so that its metres are true at one latitude."""

    def __init__(self, true_at: float) -> None:
        super().__init__("mercator", "Web Mercator", 3857, (0, 0))
        self.radius = _RADIUS * math.cos(math.radians(true_at))

    def to_grid(self, lat: Any, lon: Any) -> tuple[Any, Any]:
        return self.radius * np.arcsinh(np.tan(np.radians(lat))), self.radius * np.radians(lon)

    def to_latlon(self, north: Any, east: Any) -> tuple[Any, Any]:
        return np.degrees(np.arctan(np.sinh(north / self.radius))), np.degrees(east / self.radius)


def ground_layers(bounds: Box, scale: float) -> dict[str, Any]:
    """The ground within west, south, east and north, with the detail and the line widths of a map at 1:scale."""
    view = _view(bounds, scale)
    composition = compose(view, fax=False)
    ground = composition.ground
    layers = [
        _vectors(view, layer) if isinstance(layer, Layer) else _picture(view, layer) for layer in composition.layers
    ]
    return {
        "layers": layers,
        "names": [_name(view, name) for name in ground.names],
        "background": style.LAND,
        "credits": ground.credits,
        "coarse": ground.coarse,
        "remarks": ground.remarks,
        "notes": ground.notes,
    }


def _view(bounds: Box, scale: float) -> View:
    west, east = np.clip(bounds[::2], -180, 180).tolist()
    south, north = np.clip(bounds[1::2], -MERCATOR_LIMIT, MERCATOR_LIMIT).tolist()
    grid = _Mercator((south + north) / 2)
    (bottom, left), (top, right) = grid.to_grid(south, west), grid.to_grid(north, east)
    width, height = max(float(right - left), 1), max(float(top - bottom), 1)
    scale = max(scale, max(width, height) * 1000 / _LONGEST_SIDE_MM)
    frame = (0, 0, width * 1000 / scale, height * 1000 / scale)
    return View(grid, (bottom + top) / 2, (left + right) / 2, scale, frame)


def _vectors(view: View, layer: Layer) -> dict[str, Any]:
    if shapely.get_dimensions(layer.shapes[0]) == AREA:
        # With every ring turned the same way, the nonzero rule fills overlaps and keeps holes.
        geometry = shapely.multipolygons(shapely.orient_polygons(layer.shapes))
    else:
        geometry = shapely.multilinestrings(layer.shapes)
    decimals = 6 if view.scale < 50_000 else 5 if view.scale < 500_000 else 4
    in_degrees = shapely.transform(geometry, lambda xy: np.column_stack(view.to_latlon(*xy.T)[::-1]).round(decimals))
    kind, points, offsets = shapely.to_ragged_array([in_degrees])
    nested = points.tolist()
    for ends in offsets:
        nested = [nested[start:end] for start, end in zip(ends.tolist(), ends[1:].tolist(), strict=False)]
    name = "MultiPolygon" if kind == shapely.GeometryType.MULTIPOLYGON else "MultiLineString"
    return {"geometry": {"type": name, "coordinates": nested[0]}, "style": _style(layer)}


def _style(layer: Layer) -> dict[str, Any]:
    options: dict[str, Any] = {"stroke": layer.stroke is not None, "fill": layer.fill is not None}
    if layer.fill:
        options |= {"fillColor": layer.fill, "fillOpacity": 1, "fillRule": "nonzero"}
    if stroke := layer.stroke:
        options |= {
            "color": stroke.color,
            "weight": round(stroke.width * PIXELS_PER_MM, 2),
            "lineCap": "round" if stroke.rounded else "butt",
            "dashArray": " ".join(f"{length * PIXELS_PER_MM:.1f}" for length in stroke.dash) or None,
        }
    return options


def _picture(view: View, backdrop: Backdrop) -> dict[str, Any]:
    content = io.BytesIO()
    backdrop.image.save(content, "WEBP", quality=85, method=1)
    west, south, east, north = view.bounds
    address = "data:image/webp;base64," + base64.b64encode(content.getvalue()).decode()
    return {"picture": address, "bounds": [[south, west], [north, east]]}


def _name(view: View, name: Name) -> dict[str, Any]:
    spots = []
    for spot in name.spots:
        lat, lon = view.to_latlon(spot.x, spot.y)
        spots.append({"lat": round(float(lat), 6), "lon": round(float(lon), 6), "angle": round(spot.angle, 1)})
    return {"text": name.text, "size": name.size, "italic": name.italic, "color": name.color, "spots": spots}
