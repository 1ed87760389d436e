"""Map objects as JSON for a Leaflet map. The scripts in web/ draw them, in the HTML file and in the staff view."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from lagesplot.coords.geometry import anchor
from lagesplot.coords.shapes import LatLon, Position, kind_of
from lagesplot.coords.write import square_of
from lagesplot.incident import clock
from lagesplot.incident.findings import size_in_words
from lagesplot.incident.situation import MapObject
from lagesplot.incident.wording import attributes_in_words
from lagesplot.render.map.extent import outline
from lagesplot.render.map.grids import written
from lagesplot.render.map.omissions import name_of
from lagesplot.render.marks.browser import look
from lagesplot.render.marks.painter import Painter

Json = dict[str, Any]

SCRIPTS = Path(__file__).with_name("web")
_DECIMALS = 7
_COARSE_M = 100
_SHARES_ALONG = (0.53, 0.28, 0.78, 0.03, 0.4, 0.65, 0.15, 0.9)


def object_layer(painter: Painter, item: MapObject) -> Json:
    """What `objectLayer` in web/layers.js takes. All but `look` is plain text and figures."""
    geometry = shapely.transform(outline(item.shape), lambda points: points.round(_DECIMALS))
    layer = {
        "id": item.id,
        "host": item.host_id,
        "geometry": geometry.__geo_interface__,
        "look": look(painter, item),
        "label": painter.label(item),
        "name": name_of(item, painter.catalogue),
    }
    if isinstance(item.shape, Position):
        return layer | {"square": coarse_square(item)}
    return layer | _label_spots(geometry, kind_of(item.shape) == "area")


def coarse_square(item: MapObject) -> Sequence[LatLon] | None:
    """The corners of the square that the object's position stands for, if it is large enough to matter."""
    if not isinstance(item.shape, Position) or item.host_id or (item.shape.precision_m or 0) < _COARSE_M:
        return None
    square = square_of(item.shape)
    return square.corners if square else None


def details(painter: Painter, item: MapObject, grid: str) -> list[str]:
    """The lines of an object's pop-up."""
    position = anchor(item.shape)
    return [
        text
        for text in dict.fromkeys(
            [
                f"Om-fall: {item.scenario}" if item.scenario else "",
                *attributes_in_words(painter.catalogue.get(item.symbol), item.attributes),
                size_in_words(item.shape),
                written(position, grid),
                written(position, "latlon"),
                f"Angivet som: {item.shape.text}" if item.shape.text else "",
                f"Nr {item.no}, {clock.date_and_time(item.time)}" if item.time else "",
            ]
        )
        if text
    ]


def _label_spots(geometry: Any, is_area: bool) -> Json:
    """Where a label may go, best first: inside an area, and on its edge or on a line."""
    largest = max(shapely.get_parts(geometry), key=lambda part: (part.area, part.length))
    line = largest.exterior if is_area else largest
    edge = shapely.get_coordinates(shapely.line_interpolate_point(line, _SHARES_ALONG, normalized=True))
    inside = np.empty((0, 2))
    if is_area:
        middle = shapely.get_coordinates(shapely.maximum_inscribed_circle(largest))[:1]
        inside = np.concatenate([middle, *(middle + (edge - middle) * share for share in (0.35, 0.7))])
        inside = inside[shapely.contains_xy(largest, inside[:, 0], inside[:, 1])]
    return {"inside": inside[:, ::-1].round(_DECIMALS).tolist(), "edge": edge[:, ::-1].round(_DECIMALS).tolist()}
