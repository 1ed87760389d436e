"""What the interactive map shows, as JSON for web/page.js."""

import base64
import io
import json
import math
from collections import defaultdict
from collections.abc import Sequence

import shapely
from pyproj import CRS

from lagesplot.coords.geodesy import DEGREE_M
from lagesplot.coords.grids import RT90, SWEREF, Grid
from lagesplot.incident import clock
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.render.drawing import WHITE
from lagesplot.render.ground.browser import PIXELS_PER_MM, ground_layers
from lagesplot.render.map import omissions, squares
from lagesplot.render.map.browser import Json, coarse_square, details, object_layer
from lagesplot.render.map.contents import map_subject, sketch_subject
from lagesplot.render.map.framing import frame_scene, scene_of
from lagesplot.render.map.head import Title, banner_words
from lagesplot.render.map.layout import both_ways, lay_out
from lagesplot.render.map.located import locate
from lagesplot.render.map.plan import Plan
from lagesplot.render.map.rect import Rect, centred
from lagesplot.render.marks.painter import Painter
from lagesplot.render.options import MapOptions, PrintOptions
from lagesplot.render.svg import to_svg
from lagesplot.station.symbols import station_catalogue

# The ground at three levels: the width that each covers and its scale, as multiples of the paper map's.
_LEVELS = ((16, 8), (3, 1), (1.2, 0.35))
_PIXELS_AT_ZOOM_0 = 256
_PROJECTION_PARAMETERS = {"meridian": "8802", "factor": "8805", "east": "8806", "north": "8807"}  # EPSG's codes


def page_content(situation: Situation, options: PrintOptions, sketch: bool) -> tuple[Json, list[str]]:
    """The JSON, and notes for the user. The page opens on what an A4 sheet would show."""
    painter, chosen = Painter(station_catalogue()), options.map
    subject = (sketch_subject if sketch else map_subject)(situation, options, painter.catalogue)
    landscape, _portrait = both_ways("A4")
    scene = scene_of(subject, chosen)
    view = frame_scene(scene, [lay_out(landscape, 0)], chosen.scale).view
    bounds = Rect(*view.bounds)
    grounds = _grounds(bounds, view.scale, chosen)
    nearest = grounds[-1] if grounds else {}
    outside = locate(subject.objects, view)[1]
    sections = [
        *((section.heading, section.entries) for section in subject.warnings),
        ("Vind", subject.wind.sentences if subject.wind else []),
        ("Observera", nearest.get("remarks", [])),
        (
            "Utanför första bilden",
            omissions.off_the_sheet(outside, [], view, painter.catalogue, scene.grid_name).entries,
        ),
        *((section.heading, section.entries) for section in subject.lists),
        *((overlay.name, overlay.remarks) for overlay in chosen.overlays),
    ]
    credits = list(dict.fromkeys(credit for ground in grounds for credit in ground["credits"]))
    content = {
        "title": _title(subject.title),
        "bounds": [[bounds.bottom, bounds.left], [bounds.top, bounds.right]],
        "background": nearest.get("background", WHITE),
        "grounds": grounds,
        **_objects(subject.objects, chosen, painter, scene.grid_name),
        "sections": [{"heading": heading, "entries": entries} for heading, entries in sections if entries],
        "legend": _legend(
            [*subject.objects, *(item for overlay in chosen.overlays for item in overlay.objects)], painter
        ),
        "grids": [_projection(RT90, "RT 90", "XY"), _projection(SWEREF, SWEREF.title, "NE")],
        "credits": "Norr är uppåt. " + (f"Underlag: {'; '.join(credits)}. " if credits else "") + "Visas med Leaflet.",
    }
    return content, nearest.get("notes", []) + painter.notes


def _title(title: Title) -> Json:
    at = title.at or clock.now()
    return {
        "sheet": title.sheet,
        "name": title.name,
        "moment": f"Läget kl {clock.clock_time(at)}",
        "details": [clock.date(at), f"Tidsnummer {clock.tidsnummer(at)}", *title.details],
        "banner": banner_words(title.scenario) if title.scenario else "",
    }


def _objects(objects: Sequence[MapObject], options: MapOptions, painter: Painter, grid: str) -> Json:
    """A group for each layer switch. Objects that look alike share one entry in `looks`."""
    groups: defaultdict[str, list[MapObject]] = defaultdict(list)
    for item in objects:
        group = painter.catalogue.get(item.symbol).group or "Övrigt"
        groups[f"Om-fall: {item.scenario}" if item.scenario else group].append(item)
    for overlay in options.overlays:
        groups[overlay.name] += overlay.objects
    looks: dict[str, int] = {}

    def described(item: MapObject) -> Json:
        layer = object_layer(painter, item)
        look = looks.setdefault(json.dumps(layer["look"]), len(looks))
        return layer | {"look": look, "details": details(painter, item, grid)}

    described_groups = [{"name": name, "objects": list(map(described, items))} for name, items in groups.items()]
    return {"groups": described_groups, "looks": list(map(json.loads, looks))}


def _legend(objects: Sequence[MapObject], painter: Painter) -> list[Json]:
    return [
        {"svg": to_svg(row.sample.items, row.sample.box), "caption": row.caption, "detail": row.detail}
        for row in painter.legend(objects) + [squares.LEGEND_ROW] * any(map(coarse_square, objects))
    ]


def _grounds(bounds: Rect, scale: float, options: MapOptions) -> list[Json]:
    if options.plan:
        return [_plan(options.plan)]
    if not options.basemap:
        return []
    grounds: list[Json] = []
    for reach, factor in _LEVELS:
        covered = centred(bounds.middle, bounds.width * reach, bounds.height * reach)
        ground = ground_layers(covered, scale * factor)
        # The sheet of paper that hides the level below.
        style = {"stroke": False, "fillColor": ground["background"], "fillOpacity": 1}
        ground["layers"].insert(0, {"geometry": shapely.box(*covered).__geo_interface__, "style": style})
        grounds.append(ground | {"zoom": _zoom(scale * factor, bounds.middle[1]) - 1 if grounds else 0})
    return grounds


def _zoom(scale: float, lat: float) -> float:
    """Leaflet's zoom level at which a screen shows this scale."""
    pixels_round_the_earth = 360 * DEGREE_M * math.cos(math.radians(lat)) * 1000 / scale * PIXELS_PER_MM
    return math.log2(pixels_round_the_earth / _PIXELS_AT_ZOOM_0)


def _plan(plan: Plan) -> Json:
    image, (west, south, east, north) = plan.north_up()
    content = io.BytesIO()
    image.save(content, "WEBP", quality=85, method=1)
    address = "data:image/webp;base64," + base64.b64encode(content.getvalue()).decode()
    picture = {"picture": address, "bounds": [[south, west], [north, east]]}
    return {"layers": [picture], "names": [], "credits": [plan.credit], "zoom": 0}


def _projection(grid: Grid, title: str, axes: str) -> Json:
    operation = CRS.from_epsg(grid.computed_as or grid.epsg).coordinate_operation
    values = {parameter.code: parameter.value for parameter in (operation.params if operation else [])}
    return {"title": title, "axes": axes} | {name: values[code] for name, code in _PROJECTION_PARAMETERS.items()}
