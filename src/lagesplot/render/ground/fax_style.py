"""The ground in black and white, with no more lines than a fax sends in about half a minute."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import shapely

from lagesplot.render.drawing import WHITE, Stroke
from lagesplot.render.ground.fax_water import shore_length, thinned_water, waves
from lagesplot.render.ground.layers import Layer, joined, squares
from lagesplot.render.ground.scene import Scene, shapes_of
from lagesplot.render.ground.style import water_layers
from lagesplot.station.basemaps.features import Feature
from lagesplot.station.basemaps.kinds import KINDS, LINE, PLAIN, POINT, ROADS, WATER

_LINE_PER_AREA = 0.15  # millimetres of line for each square millimetre of the frame
_SHORE_SHARE = 0.7
_CELL_MM = 0.8  # lines in neighbouring cells would run together
_SHORTEST_TWIN_MM = 5
_TWIN_SHARE = 0.8
_CROSSTIES = Stroke(width=1.3, dash=(0.3, 3.7))
_CROSSTIES_COST = 1.3
_BOLDER_MM = 0.25  # tells a street from the outline of a house


class _Detail(NamedTuple):
    name: str  # in the remark that says it was left out
    kinds: tuple[str, ...]
    strokes: tuple[Stroke, ...] = (Stroke(),)
    shown_to: float = math.inf


# The most important first. Plain dashes are avoided, since they would be taken for sector borders.
_DETAILS = (
    _Detail("gränser", ("border",), (Stroke(dash=(3, 1, 0.4, 1)),)),
    _Detail("stora vägar", ("motorway", "primary"), (Stroke(width=0.55),)),
    _Detail("järnvägar", ("railway",), (Stroke(), _CROSSTIES)),
    _Detail("gator och vägar", ("secondary", "runway"), (Stroke(width=0.4),)),
    _Detail("egna kartlager", PLAIN, ()),  # drawn later, over any picture
    _Detail("gator och vägar", ("minor", "street")),
    _Detail("vattendrag", ("river", "stream"), (Stroke(width=0.35, dash=(0, 0.9), rounded=True),), 250_000),
    _Detail("byggnader", ("building", "house"), shown_to=10_000),
    _Detail("spår", ("siding",), (Stroke(), _CROSSTIES), 7500),
    _Detail("småvägar", ("lane", "track", "trail")),
)


def thinned(scene: Scene) -> tuple[Scene, list[str]]:
    """The scene with as much as a fax can take, and in Swedish the sorts of detail that are no longer complete."""
    thin = replace(scene, features=defaultdict(list))
    for kind, features in scene.features.items():
        if KINDS[kind].dimension == POINT and KINDS[kind].found_as != "landmark" and kind != "house":
            thin.features[kind] = features
    frame = shapely.box(*scene.view.frame)
    room = frame.area * _LINE_PER_AREA
    water, is_complete = thinned_water(scene, room * _SHORE_SHARE)
    for feature in water:
        thin.features[feature.kind].append(feature)
    # However long the shore is, the main roads must have room.
    room = max(room - shore_length(water, scene) - shapely.length(waves(thin)).sum(), room / 4)
    incomplete = [] if is_complete else ["små öar och sjöar"]
    for detail in _DETAILS:
        features = [feature for kind in detail.kinds for feature in scene.features[kind] if feature.level >= 0]
        if features and (scene.view.scale > detail.shown_to or room <= 0):
            incomplete.append(detail.name)
            continue
        for group in _by_importance(features, frame):
            room -= shapely.length(_drawn(group)).sum() * (_CROSSTIES_COST if _CROSSTIES in detail.strokes else 1)
            if room <= 0:
                incomplete.append(detail.name)
                break
            for feature in group:
                thin.features[feature.kind].append(feature)
    return thin, list(dict.fromkeys(incomplete))


def fax_layers(scene: Scene) -> Iterator[Layer]:
    for detail in _DETAILS:
        if "river" in detail.kinds:  # under the lakes that they run through
            yield from _lines(scene, detail)
    yield from water_layers(scene.shapes(*WATER), WHITE, Stroke(width=0.32))
    yield Layer(waves(scene), Stroke())
    for detail in _DETAILS:
        if "river" not in detail.kinds:
            yield from _lines(scene, detail)


def _lines(scene: Scene, detail: _Detail) -> Iterator[Layer]:
    for kind in detail.kinds:
        if features := scene.features[kind]:
            shapes = joined(_drawn(features)) if KINDS[kind].dimension == LINE else _drawn(features)
            is_among_houses = kind in ROADS and scene.features["building"]
            for stroke in detail.strokes:
                yield Layer(shapes, replace(stroke, width=stroke.width + _BOLDER_MM) if is_among_houses else stroke)


def _drawn(features: list[Feature]) -> Any:
    shapes = shapes_of(features)
    return squares(shapes, 0.6) if KINDS[features[0].kind].dimension == POINT else shapes


def _by_importance(features: list[Feature], frame: Any) -> Iterator[list[Feature]]:
    """Whole streets and single buildings, the large and central first, without lines that only double another."""
    streets: dict[tuple[str, str, str], list[Feature]] = defaultdict(list)
    groups = []
    for feature in features:
        if KINDS[feature.kind].dimension == LINE:
            streets[feature.kind, feature.name, feature.number].append(feature)
        else:
            groups.append([feature])
    for (_kind, name, number), pieces in streets.items():
        lines = [pieces[0]._replace(geometry=line) for line in joined(shapes_of(pieces))]
        groups += (
            [sorted(lines, key=lambda line: -line.geometry.length)] if name or number else [[line] for line in lines]
        )
    middle, margin = frame.centroid, frame.length / 40

    def worth(group: list[Feature]) -> float:
        shapes = shapes_of(group)
        return float((math.sqrt(shapely.length(shapes).sum()) + 1) / (shapely.distance(shapes, middle).min() + margin))

    taken: set[tuple[int, int]] = set()
    for group in sorted(groups, key=worth, reverse=True):
        if single := [feature for feature in group if _claim(feature, taken)]:
            yield single


def _claim(feature: Feature, taken: set[tuple[int, int]]) -> bool:
    """Take the cells along a line, unless it runs beside one that is drawn, as a second track or carriageway does."""
    if KINDS[feature.kind].dimension != LINE or feature.geometry.length < _SHORTEST_TWIN_MM:
        return True
    cells = (shapely.get_coordinates(feature.geometry.segmentize(_CELL_MM)) // _CELL_MM).astype(int).tolist()
    if sum((x, y) in taken for x, y in cells) > _TWIN_SHARE * len(cells):
        return False
    taken.update((x + dx, y + dy) for x, y in cells for dx in (-1, 0, 1) for dy in (-1, 0, 1))
    return True
