"""Lays a design out as the mark of a point, or along a line or an area in paper millimetres."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.render.drawing import Outline
from lagesplot.render.marks import spots
from lagesplot.render.marks.design import Design
from lagesplot.render.marks.mark import Box, Ink, Mark, grown, mark_of, moved, stamped, with_white_edge

_BLEED = 5  # how far outside the clip box a line is still drawn, so that its cut end never shows
_FRAME_GAP = 0.6
_FRAME_CORNER = 2


class ShapeMark(NamedTuple):
    items: Sequence[Ink]
    emblem: Sequence[Ink] = ()  # goes above every line and area
    taken: Sequence[Box] = ()  # what a label must not cover


def point_mark(design: Design) -> Mark:
    mark = mark_of(design.items("point"))
    for tag in design.named("tag"):
        _, _, tag_right, tag_top = mark_of(tag.items).box
        mark = mark_of([*mark.items, *moved(tag.items, mark.box[0] - tag_right + 0.3, mark.box[3] - tag_top)])
    for frame in design.named("frame"):
        core = shapely.box(*grown(mark.box, _FRAME_GAP - _FRAME_CORNER / 2))
        ring = shapely.orient_polygons(core.buffer(_FRAME_CORNER, quad_segs=4), exterior_cw=True).exterior
        mark = mark_of([*stamped(frame.items, spots.along(ring, frame.step)), *mark.items])
    return mark_of(with_white_edge(mark.items))


def shape_mark(design: Design, geometry: BaseGeometry, clip: Box, avoid: Sequence[Box]) -> ShapeMark:
    is_area = shapely.get_dimensions(geometry) == 2
    if is_area and not geometry.is_valid:
        geometry = shapely.make_valid(geometry, method="structure")
    visible = shapely.clip_by_rect(geometry, *clip)
    if visible.is_empty:
        return ShapeMark([])
    emblem = _emblem(design, visible, avoid)
    taken = [mark_of(emblem).box] if emblem else []
    items = _interior(design, visible, taken) if is_area else _ends(design, geometry)
    lines = _lines(_edges(design, geometry) if is_area else geometry, grown(clip, _BLEED))
    rings = [list(line.coords) for line in lines]
    closed = all(line.is_closed for line in lines)
    items += [Outline(rings, look.stroke, closed=closed) for look in design.strokes() if look.stroke and rings]
    for part in design.named("edge"):
        items += stamped(part.items, [spot for line in lines for spot in spots.along(line, part.step)])
    for part in design.named("tag"):
        tags = [moved(part.items, x, y) for line in lines for x, y, _ in spots.along(line, part.step)]
        taken += [mark_of(tag).box for tag in tags]
        emblem = [*(item for tag in tags for item in tag), *emblem]
    return ShapeMark(items, emblem, taken)


def _edges(design: Design, area: BaseGeometry) -> BaseGeometry:
    """The area's rings, with its inside on their right. An inset keeps the edges of two neighbours apart."""
    inset = max((part.inset for part in design.named("stroke")), default=0)
    if inset and (inner := area.buffer(-inset, join_style="mitre")).area > area.area / 2:
        area = inner
    return shapely.orient_polygons(area, exterior_cw=True).boundary if area.area else area


def _lines(geometry: BaseGeometry, clip: Box) -> list[BaseGeometry]:
    return [line for line in shapely.get_parts(shapely.clip_by_rect(geometry, *clip)) if line.length]


def _interior(design: Design, visible: BaseGeometry, taken: Sequence[Box]) -> list[Ink]:
    rings = [list(ring.coords) for ring in shapely.get_rings(shapely.get_parts(visible))]
    items: list[Ink] = [replace(look, rings=rings, stroke=None, closed=True) for look in design.strokes() if look.fill]
    free = visible.difference(shapely.box(*taken[0])) if taken else visible
    for part in design.named("fill"):
        reach = max(map(abs, mark_of(part.items).box)) + 0.3
        items += stamped(part.items, spots.inside(free, part.step, reach))
    return items


def _ends(design: Design, geometry: BaseGeometry) -> list[Ink]:
    ends = [spots.ends(line) for line in shapely.get_parts(geometry) if line.length]
    starts = stamped(design.items("start"), [start for start, _ in ends])
    return starts + stamped(design.items("end"), [end for _, end in ends])


def _emblem(design: Design, visible: BaseGeometry, avoid: Sequence[Box]) -> list[Ink]:
    emblem = mark_of(with_white_edge(design.items("emblem")))
    return moved(emblem.items, *spots.emblem_spot(visible, emblem.box, avoid)) if emblem.items else []
