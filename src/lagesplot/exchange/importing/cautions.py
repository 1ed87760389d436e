"""The warnings that plotting gives, summed up for many objects."""

import numpy as np
import shapely

from lagesplot.coords.geodesy import ellipsoid
from lagesplot.coords.geometry import anchor, to_geometry
from lagesplot.coords.shapes import Line, Parts, Polygon, Position
from lagesplot.exchange.gis.features import listed
from lagesplot.exchange.importing.remarks import short_name
from lagesplot.i18n import _, number
from lagesplot.incident.dangers import exposures, in_words
from lagesplot.incident.incident import Incident
from lagesplot.incident.lookup import on_the_map
from lagesplot.incident.placing import FAR_M
from lagesplot.incident.situation import MapObject
from lagesplot.symbols.catalogue import Catalogue


def far_warnings(items: list[MapObject], near: Position | None, catalogue: Catalogue) -> list[str]:
    if near is None:
        return []
    far = [(metres, item) for item in items if (metres := _farthest_m(item, near)) > FAR_M]
    if not far:
        return []
    far.sort(key=lambda pair: -pair[0])
    names = [f"{short_name(item, catalogue)} ({number(metres / 1000)} km)" for metres, item in far[:6]]
    message = _("These are far from the incident ({count}): {names}. Check them, or take the import back with undo.")
    return [message.format(count=len(far), names=listed(names, 5))]


def _farthest_m(item: MapObject, near: Position) -> float:
    shape = item.shape if isinstance(item.shape, Line | Polygon | Parts) else anchor(item.shape)
    lons, lats = shapely.get_coordinates(to_geometry(shape)).T
    return float(ellipsoid().inv(np.full_like(lons, near.lon), np.full_like(lats, near.lat), lons, lats)[2].max())


def danger_warnings(incident: Incident, items: list[MapObject]) -> list[str]:
    catalogue, ids = incident.catalogue, {item.id for item in items}
    if not any(symbol.hazard or symbol.exposed for symbol in (catalogue.get(item.symbol) for item in items)):
        return []
    history = incident.history()
    everything = on_the_map(history, [*history.subjects("object"), *history.subjects("unit")])
    found = [pair for pair in exposures(everything, catalogue) if pair[0].id in ids or pair[1].id in ids]
    rest = [_("{count} more lie inside a dangerous area. See: lagesplot show map").format(count=len(found) - 20)]
    return [in_words(pair, catalogue) for pair in found[:20]] + (rest if len(found) > 20 else [])
