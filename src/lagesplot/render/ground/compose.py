"""Puts the built-in map and the station's basemaps together for one view, and says what is missing from it."""

import math
from collections import defaultdict
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from lagesplot.i18n import _
from lagesplot.render import fonts
from lagesplot.render.drawing import BLACK, Stroke
from lagesplot.render.ground import style
from lagesplot.render.ground.fax_style import fax_layers, thinned
from lagesplot.render.ground.ground import Ground, Name, Spot
from lagesplot.render.ground.layers import Layer, dots, joined
from lagesplot.render.ground.naming import along, feature_names, place_names
from lagesplot.render.ground.pictures import Backdrop, backdrop
from lagesplot.render.ground.scene import BLEED_MM, Scene, area_on_paper, gather, shapes_of
from lagesplot.render.ground.view import View
from lagesplot.station.basemaps import store
from lagesplot.station.basemaps.features import mended, parts_of
from lagesplot.station.basemaps.kinds import AREA, LINE, PLAIN, WATER

COARSE_TO = 100_000  # at this scale the built-in coast is typically a millimetre off
_NOTICEABLE = 0.01  # of the frame's area
_LEAST_FAX_NAMES = 20
_FAX_LIFT_MM = 2.1
_EDGE_TEXT = "Kartan slutar här"
_EDGE_PRIORITY = 100


@dataclass
class Composition:
    layers: list[Layer | Backdrop]  # in drawing order
    ground: Ground  # all but its items


def compose(view: View, fax: bool) -> Composition:
    added, problems = store.added()
    basemaps = [basemap for basemap in added if basemap.reaches(view.bounds)]
    scene = gather(view, [basemap for basemap in basemaps if not basemap.is_picture])
    ground = Ground(credits=scene.credits, notes=problems + scene.problems)
    if ground.notes:
        ground.remarks.append("En bakgrundskarta gick inte att läsa och saknas på bladet.")
    picture = backdrop(view, [basemap for basemap in basemaps if basemap.is_picture], fax, ground)
    hidden = picture.coverage if picture else shapely.Polygon()

    layers: list[Layer | Backdrop] = []
    unmapped = _judge_coverage(scene, hidden, ground)
    if fax:
        scene, incomplete = thinned(scene)
        layers += fax_layers(scene)
        if incomplete:
            ground.remarks.append(f"Gallrad för fax, visar inte alla: {', '.join(incomplete)}.")
    else:
        layers.append(Layer(np.array([shapely.box(*view.frame)]), fill=style.LAND))
        layers += [Layer(parts_of(unmapped, AREA), fill=style.UNMAPPED), *style.colour_layers(scene)]

    exposed = _not_under(hidden, scene)
    places, points = place_names(exposed)
    layers.append(Layer(dots(points, 1.1), fill=BLACK if fax else "#6b6b70"))
    layers += [picture] if picture else []
    layers += style.plain_layers(scene, BLACK if fax else style.PLAIN_INK)
    edge = _edge(unmapped, view)
    layers.append(Layer(edge, Stroke(BLACK, 0.7, (0, 1.6), rounded=True) if fax else Stroke("#a8a6a0", 0.5)))

    ground.names = _edge_names(edge) + _ranked(places + feature_names(exposed), fax)
    ground.credits = list(dict.fromkeys(filter(None, ground.credits)))
    return Composition([layer for layer in layers if isinstance(layer, Backdrop) or len(layer.shapes)], ground)


def _not_under(picture: Any, scene: Scene) -> Scene:
    """The scene without the features that a picture hides. Plain features are drawn on top of it."""
    if picture.is_empty:
        return scene
    hiding = picture.buffer(2 * BLEED_MM)
    exposed = replace(scene, features=defaultdict(list))
    for kind, features in scene.features.items():
        exposed.features[kind] = [each for each in features if kind in PLAIN or not hiding.contains(each.geometry)]
    return exposed


def _ranked(names: list[Name], fax: bool) -> list[Name]:
    names = sorted(names, key=lambda name: -name.priority)
    if not fax:
        return names
    fewer = names[: max(_LEAST_FAX_NAMES, len(names) // 2)]
    return [replace(name, color=BLACK, spots=tuple(map(_beside, name.spots))) for name in fewer]


def _beside(spot: Spot) -> Spot:
    """A name that follows a line is moved off it, since a black line through the letters would hide them."""
    turn, lift = math.radians(spot.angle), _FAX_LIFT_MM if spot.angle else 0
    return Spot(spot.x - lift * math.sin(turn), spot.y + lift * math.cos(turn), spot.angle)


def _judge_coverage(scene: Scene, pictured: Any, ground: Ground) -> Any:
    """Say how good the map under the frame is. Gives the part beyond the detailed basemaps, if that should show."""
    frame = shapely.box(*scene.view.frame)
    least = frame.area * _NOTICEABLE
    covered = scene.coverage.union(pictured).intersection(frame)
    rest = frame.difference(covered)
    blank = rest.difference(area_on_paper(scene.view, shapely.box(*store.built_in().about.bounds)))
    if blank.area > least:
        ground.remarks.append("Bakgrundskarta saknas för hela eller en del av bladet.")
        ground.notes.append(_("The sheet reaches outside the maps. Add one with: lagesplot basemap add FILE"))
        return blank
    is_large_scale = scene.view.scale <= COARSE_TO
    if covered.area <= least:
        _say_coarse(
            ground,
            is_large_scale,
            "Grov bakgrundskarta: vägar saknas, kusten kan ligga hundratals meter fel och sjöar mer.",
        )
        return shapely.Polygon()
    # Open sea needs no detailed map.
    if rest.area > least and rest.area - _area_within(scene.shapes(*WATER), rest) > least:
        remark = "Detaljkartan täcker bara en del av bladet. Utanför dess kant är kartan grov och saknar vägar."
        ground.remarks += [] if is_large_scale else [remark]
        _say_coarse(ground, is_large_scale, remark)
        return rest
    if _area_within(shapes_of(scene.coarse_water), covered.difference(pictured)) > least:
        _say_coarse(ground, is_large_scale, "Grov strandlinje: kusten kan ligga hundratals meter fel och sjöar mer.")
    return shapely.Polygon()


def _area_within(shapes: Any, area: Any) -> float:
    return float(shapely.union_all(shapely.intersection(mended(shapes), area)).area)


def _say_coarse(ground: Ground, is_large_scale: bool, remark: str) -> None:
    if is_large_scale:
        ground.coarse = True
        ground.remarks.append(remark)
        ground.notes.append(
            _(
                "All or part of the sheet rests on the built-in map, which is coarse at this scale. For a better one, "
                "get an OpenStreetMap extract or Lantmäteriet's Topografi for the area, and run: "
                "lagesplot basemap add FILE"
            )
        )


def _edge(unmapped: Any, view: View) -> Any:
    inner = shapely.box(*view.frame).buffer(-0.1)
    return joined(parts_of(shapely.intersection(shapely.boundary(parts_of(unmapped, AREA)), inner), LINE))


def _edge_names(edge: Any) -> list[Name]:
    spots = along(edge, fonts.width(_EDGE_TEXT, 8, italic=True)) if len(edge) else ()  # a font is slow to load
    return [Name(_EDGE_TEXT, spots, _EDGE_PRIORITY, italic=True)] if spots else []
