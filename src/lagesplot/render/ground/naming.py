"""Chooses the names worth writing on the ground, and the spots where each could stand."""

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

import numpy as np
import shapely

from lagesplot.render import fonts
from lagesplot.render.drawing import MM_PER_POINT
from lagesplot.render.ground.ground import Name, Spot
from lagesplot.render.ground.layers import joined
from lagesplot.render.ground.scene import Scene
from lagesplot.station.basemaps.features import Feature

_PLACE_INK, _STREET_INK, _WATER_INK, _AREA_INK = "#333336", "#55555a", "#3f6a87", "#5a6652"
_SIZE = 8
_PAPER_PER_NAME_MM2 = 800
_PLACE_SPACING_MM = 13
_SAME_PLACE_M = 5000
_SYMBOL_MM = 4.8
_STRAIGHT = 0.97  # the distance between a name's ends, as a share of the way along the line


class _Place(NamedTuple):
    priority: int
    size: int = _SIZE
    italic: bool = False
    dotted: bool = False  # has a dot where no streets show it


_PLACES = {
    "city": _Place(90, 10, dotted=True),
    "sea-name": _Place(85, 9, italic=True),
    "town": _Place(80, 9, dotted=True),
    "village": _Place(70, dotted=True),
    "suburb": _Place(60, 9, dotted=True),
    "hamlet": _Place(45, dotted=True),
    "water-name": _Place(40, italic=True),
    "locality": _Place(25, italic=True),
    "landmark": _Place(24),
    "plain-point": _Place(23),
}
# The priority of each kind's names, and the smallest scale at which they are written.
_LINES = {
    "motorway": (55, 50_000),
    "primary": (54, 50_000),
    "secondary": (50, 30_000),
    "river": (42, 400_000),
    "minor": (36, 25_000),
    "street": (35, 15_000),
    "trail": (30, 100_000),
    "stream": (22, 25_000),
    "lane": (21, 5000),
    "plain-line": (20, 100_000),
}
_NUMBERED = ("motorway", "primary", "secondary")
_NUMBER_PRIORITY = 56
_AREAS = {"sea": 52, "lake": 52, "glacier": 38, "park": 38, "forest": 28, "marsh": 28, "building": 26, "plain-area": 19}


def place_names(scene: Scene) -> tuple[list[Name], Any]:
    """The names of places, kept apart from each other, and an array of the points that need a dot."""
    frame = shapely.box(*scene.view.frame)
    names: list[Name] = []
    taken: list[tuple[str, tuple[float, float]]] = []
    dotted = []
    same_mm = _SAME_PLACE_M / scene.view.metres_per_mm
    for kind, place in _PLACES.items():
        for feature in scene.features[kind]:
            if len(names) >= _most(scene) or not feature.name or not frame.contains(feature.geometry):
                continue
            at = feature.geometry.coords[0]
            if any(
                math.dist(at, to) < (same_mm if name == feature.name else 0) + _PLACE_SPACING_MM for name, to in taken
            ):
                continue
            taken.append((feature.name, at))
            has_dot = place.dotted and (scene.view.scale > 100_000 or not scene.coverage.contains(feature.geometry))
            dotted += [feature.geometry] * has_dot
            spots = _around(at, feature.name, place.size, beside=has_dot or kind == "plain-point")
            ink = _WATER_INK if kind.endswith("-name") else _PLACE_INK
            names.append(Name(feature.name, spots, place.priority, place.size, place.italic, ink))
    return names, np.array(dotted, dtype=object)


def feature_names(scene: Scene) -> list[Name]:
    """The names and numbers of lines and areas."""
    names = [*islice(_line_names(scene), _most(scene)), *islice(_area_names(scene), _most(scene) // 3)]
    return sorted(names, key=lambda name: -name.priority)[: _most(scene)]


def along(lines: Any, width: float) -> tuple[Spot, ...]:
    """Spots on the straight stretches of the longest lines, from their middles outwards."""
    spots = []
    for line in sorted(lines, key=lambda line: -line.length)[:3]:
        if (slack := line.length - width) < -0.1 * width:
            break
        shares = np.array([0.5, 0.3, 0.7, 0.1, 0.9, 0.4, 0.6, 0.2, 0.8][: 1 + 2 * int(slack > 0) + int(slack / 8)])
        stations = (shares[:, None] * slack + [0, width / 2, width]).clip(0, line.length)
        points = shapely.get_coordinates(shapely.line_interpolate_point(line, stations)).reshape(-1, 3, 2)
        for start, middle, end in points.tolist():
            if math.dist(start, end) >= _STRAIGHT * min(width, line.length):
                angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
                x, y = ((a + 2 * m + b) / 4 for a, m, b in zip(start, middle, end, strict=True))
                spots.append(Spot(x, y, (angle + 90) % 180 - 90))
    return tuple(spots)


def _most(scene: Scene) -> int:
    left, bottom, right, top = scene.view.frame
    return max(6, round((right - left) * (top - bottom) / _PAPER_PER_NAME_MM2))


def _around(at: tuple[float, ...], text: str, size: float, beside: bool) -> tuple[Spot, ...]:
    """The last spots clear a symbol at the place, since that is when its name matters most."""
    across, up = fonts.width(text, size) / 2 + 1.4, size * MM_PER_POINT / 2 + 1.2
    steps = [(across, 0), (-across, 0), (0, up), (0, -up), (across, up), (-across, up), (across, -up), (-across, -up)]
    steps += [(across + _SYMBOL_MM, 0), (-across - _SYMBOL_MM, 0), (0, -up - _SYMBOL_MM), (0, up + _SYMBOL_MM)]
    return tuple(Spot(at[0] + dx, at[1] + dy) for dx, dy in (steps if beside else [(0, 0), *steps]))


def _line_names(scene: Scene) -> Iterator[Name]:
    pieces: dict[tuple[str, bool], list[Any]] = defaultdict(list)
    priorities: dict[tuple[str, bool], int] = {}
    for kind, (priority, named_to) in _LINES.items():
        for feature in scene.features[kind]:
            name = feature.name if scene.view.scale <= named_to else ""
            number = feature.number if kind in _NUMBERED else ""
            for text, rank in ((name, priority), (number, _NUMBER_PRIORITY)):
                if text and feature.level >= 0:
                    key = text, kind in ("river", "stream")
                    pieces[key].append(feature.geometry)
                    priorities.setdefault(key, rank)
    lengths = {key: shapely.length(lines).sum() for key, lines in pieces.items()}
    for key in sorted(pieces, key=lambda key: (-priorities[key], -lengths[key])):
        text, is_water = key
        width = fonts.width(text, _SIZE, italic=is_water)
        if lengths[key] >= max(0.9 * width, 12) and (spots := along(_inside(scene, pieces[key]), width)):
            yield Name(text, spots, priorities[key], _SIZE, is_water, _WATER_INK if is_water else _STREET_INK)


def _inside(scene: Scene, lines: list[Any]) -> Any:
    return joined(shapely.get_parts(shapely.clip_by_rect(lines, *scene.view.frame)))


def _area_names(scene: Scene) -> Iterator[Name]:
    named = [feature for kind in _AREAS for feature in scene.features[kind] if feature.name]
    seen = set()
    for feature in sorted(named, key=lambda feature: (-_AREAS[feature.kind], -feature.geometry.area)):
        if feature.name not in seen and (name := _area_name(feature)):
            seen.add(feature.name)
            yield name


def _area_name(feature: Feature) -> Name | None:
    is_water, italic = feature.kind in ("sea", "lake"), feature.kind != "building"
    width = fonts.width(feature.name, _SIZE, italic=italic)
    if feature.geometry.area < width * (2 if is_water else 6):
        return None
    x, y = feature.geometry.point_on_surface().coords[0]
    spots = (Spot(x, y), Spot(x, y + 3), Spot(x, y - 3))
    ink = _WATER_INK if is_water else _AREA_INK if italic else _STREET_INK
    return Name(feature.name, spots, _AREAS[feature.kind], _SIZE, italic, ink)
