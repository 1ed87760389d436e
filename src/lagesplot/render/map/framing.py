"""Decides what piece of the ground a sheet shows, at what scale, and on which way of the paper."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import shapely

from lagesplot.coords.grids import Grid
from lagesplot.coords.shapes import Position
from lagesplot.coords.write import square_of
from lagesplot.render.ground.view import View
from lagesplot.render.map import grids
from lagesplot.render.map.extent import in_grid, middle_of, outline, without_strays
from lagesplot.render.map.layout import Layout
from lagesplot.render.map.rect import Rect, around, centred
from lagesplot.render.map.subject import Subject
from lagesplot.render.options import PAPERS, MapOptions

_STEPS = (500, 600, 750, 1000, 1500, 2000, 2500, 3000, 4000)
ROUND_SCALES: list[int] = [step * 10**power for power in range(6) for step in _STEPS]
_SCALE_WHEN_EMPTY = 5  # times the closest
_LEAST_SCENE = 85.0  # millimetres; a smaller scene gets a closer scale than usual, so that its symbols have room
_CLOSEST_FOR_SMALL_SCENE = 1000
_AIR = 6.0  # millimetres between the outermost object and the frame
_AIR_FOR_SYMBOLS = 0.045  # and more round a point, as a share of the scene
_SWEDEN = shapely.MultiPoint([(13.4, 55.3), (11.0, 58.9), (20.5, 69.1), (24.2, 65.8)])  # its outermost points


@dataclass(frozen=True)
class Scene:
    """What a sheet should show, in the metres of its grid with east as x."""

    grid_name: str
    grid: Grid
    extent: Rect
    roomy: Rect  # with room for the symbols at its edge
    heart: tuple[float, float]  # the middle of the map when the extent does not fit
    closest_scale: int


@dataclass(frozen=True)
class Framing:
    layout: Layout
    scale: int
    view: View


def scene_of(subject: Subject, options: MapOptions) -> Scene:
    geometries = _to_fit(subject, options)
    closest = subject.closest_scale * (1 if geometries else _SCALE_WHEN_EMPTY)
    if not geometries:
        place = options.center or subject.near
        geometries = [outline(place) if place else _SWEDEN]
    middle = options.center.latlon if options.center else middle_of(geometries)
    name = grids.grid_that_reaches(options.grid, middle)
    grid = grids.projection(name, middle)
    extent = in_grid(geometries, grid, middle)
    roomy = _with_room_for_symbols(extent, subject, grid)
    if extent.longest_side > 1:
        closest = min(closest, max(_CLOSEST_FOR_SMALL_SCENE, round(1000 * extent.longest_side / _LEAST_SCENE)))
    if options.center:
        north, east = grid.to_grid(*middle)
        return Scene(name, grid, _about((east, north), extent), _about((east, north), roomy), (east, north), closest)
    nearest = min(geometries, key=shapely.Point(middle[::-1]).distance)
    return Scene(name, grid, extent, roomy, in_grid([nearest], grid, middle).middle, closest)


def _with_room_for_symbols(extent: Rect, subject: Subject, grid: Grid) -> Rect:
    positions = [item.shape for item in subject.focus if isinstance(item.shape, Position)]
    points = [centred(grid.to_grid(*position.latlon)[::-1]) for position in positions]
    air = extent.longest_side * _AIR_FOR_SYMBOLS
    return around([extent, *(point.grown(air) for point in points if extent.grown(1).holds(point))])


def _about(middle: tuple[float, float], rect: Rect) -> Rect:
    """The smallest rectangle with this middle that holds the other."""
    x, y = middle
    return centred(middle, 2 * max(x - rect.left, rect.right - x), 2 * max(y - rect.bottom, rect.top - y))


def frame_scene(scene: Scene, layouts: Sequence[Layout], scale: int | None) -> Framing:
    """Of the layouts that show the scene at the best scale, the one whose margin holds the most, and most tidily."""

    def needed(layout: Layout) -> float:
        return needed_scale(scene.roomy, layout, _AIR)

    def rank(layout: Layout) -> tuple[bool, bool, tuple[float, bool], float]:
        is_tight = needed(layout) > chosen
        margin = (0, False) if is_tight or layout.overflows else (-layout.margin_length, not layout.keeps_whole)
        return is_tight, layout.overflows, margin, needed(layout)

    paper = layouts[0].paper
    closest = scene.closest_scale * min(PAPERS["A4"]) / (min(paper.width, paper.height) * paper.enlargement)
    chosen = scale or round_scale(max(min(map(needed, layouts)), closest))
    layout = min(layouts, key=rank)
    middles = (rect.middle for rect in (scene.roomy, scene.extent) if needed_scale(rect, layout) <= chosen)
    return framed(scene.grid, next(middles, scene.heart), layout, chosen)


def framed(grid: Grid, middle: tuple[float, float], layout: Layout, scale: int) -> Framing:
    east, north = middle
    return Framing(layout, scale, View(grid, north, east, scale * layout.paper.enlargement, layout.frame))


def needed_scale(extent: Rect, layout: Layout, air: float = 0) -> float:
    room = layout.frame.grown(-air)
    return 1000 * max(extent.width / room.width, extent.height / room.height) / layout.paper.enlargement


def round_scale(needed: float) -> int:
    return next((scale for scale in ROUND_SCALES if scale >= needed), ROUND_SCALES[-1])


def _to_fit(subject: Subject, options: MapOptions) -> list[Any]:
    shapes = [item.shape for item in subject.focus]
    geometries = [outline((isinstance(shape, Position) and square_of(shape)) or shape) for shape in shapes]
    if geometries and not options.split:
        geometries = without_strays(geometries, options.center or subject.near)
    return [*geometries, options.plan.outline] if options.plan else geometries
