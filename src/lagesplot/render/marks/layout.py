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
_PATTERN_GAP = 0.3
_MOST_SIGNED_PIECES = 20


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


def shape_mark(
    design: Design, geometry: BaseGeometry, clip: Box, avoid: Sequence[Box], labels: Sequence[Box] = ()
) -> ShapeMark:
    """The emblem keeps off the boxes to `avoid`, and the pattern off the `labels`."""
    is_area = shapely.get_dimensions(geometry) == 2
    if is_area and not geometry.is_valid:
        geometry = shapely.make_valid(geometry, method="structure", keep_collapsed=False)
    if geometry.is_empty:
        return ShapeMark([])
    edges = _edges(design, geometry) if is_area else geometry
    signs = _signs(design, geometry, edges, clip, avoid)
    taken = [sign.box for sign in signs]
    items = _interior(design, _within(geometry, clip), [*taken, *labels]) if is_area else []
    items += _lines(design, _within(edges, grown(clip, _BLEED)))
    if not is_area:
        items += _ends(design, geometry, grown(clip, _BLEED))
    return ShapeMark(items, [item for sign in signs for item in sign.items], taken)


def _within(geometry: BaseGeometry, clip: Box) -> list[BaseGeometry]:
    """The polygons or the lines that are left of it. A line keeps its direction."""
    if geometry.area:
        return [part for part in shapely.get_parts(geometry.intersection(shapely.box(*clip))) if part.area]
    return [part for part in shapely.get_parts(shapely.clip_by_rect(geometry, *clip)) if part.length]


def _edges(design: Design, area: BaseGeometry) -> BaseGeometry:
    """The area's rings, with its inside on their right. An inset keeps the edges of two neighbours apart."""
    inset = design.inset()
    if inset and (inner := area.buffer(-inset, join_style="mitre")).area > area.area / 2:
        whole = shapely.get_num_geometries(inner) == shapely.get_num_geometries(area)
        area = inner if whole else area
    return shapely.orient_polygons(area, exterior_cw=True).boundary


def _interior(design: Design, polygons: Sequence[BaseGeometry], taken: Sequence[Box]) -> list[Ink]:
    if not polygons:
        return []
    rings = [list(ring.coords) for ring in shapely.get_rings(polygons)]
    items: list[Ink] = [replace(look, rings=rings, stroke=None, closed=True) for look in design.strokes() if look.fill]
    for part in design.named("fill"):
        free = shapely.MultiPolygon(polygons).difference(shapely.union_all([shapely.box(*box) for box in taken]))
        reach = max(map(abs, mark_of(part.items).box)) + _PATTERN_GAP
        items += stamped(part.items, spots.inside(free, part.step, reach))
    return items


def _lines(design: Design, lines: Sequence[BaseGeometry]) -> list[Ink]:
    if not lines:
        return []
    rings, closed = [list(line.coords) for line in lines], all(line.is_closed for line in lines)
    items: list[Ink] = [Outline(rings, look.stroke, closed=closed) for look in design.strokes() if look.stroke]
    for part in design.named("edge"):
        items += stamped(part.items, [spot for line in lines for spot in spots.along(line, part.step)])
    return items


def _ends(design: Design, geometry: BaseGeometry, clip: Box) -> list[Ink]:
    items: list[Ink] = []
    for part in design.named("start", "end"):
        ends = [spots.ends(line)[part.name == "end"] for line in shapely.get_parts(geometry) if line.length]
        items += stamped(part.items, [end for end in ends if clip[0] < end[0] < clip[2] and clip[1] < end[1] < clip[3]])
    return items


def _signs(design: Design, geometry: BaseGeometry, edges: BaseGeometry, clip: Box, avoid: Sequence[Box]) -> list[Mark]:
    """The upright parts: an emblem in each visible piece, and tags along the edges."""
    signs: list[Mark] = []
    for part in design.named("emblem", "tag"):
        sign = mark_of(with_white_edge(part.items))
        carrier = geometry if part.name == "emblem" else edges
        whole_in_view = (clip[0] - sign.box[0], clip[1] - sign.box[1], clip[2] - sign.box[2], clip[3] - sign.box[3])
        has_room = whole_in_view[0] < whole_in_view[2] and whole_in_view[1] < whole_in_view[3]
        pieces = (has_room and _within(carrier, whole_in_view)) or _within(carrier, clip)
        pieces = sorted(pieces, key=lambda piece: -piece.length)[:_MOST_SIGNED_PIECES]
        if part.name == "tag":
            pieces = [stretch for line in pieces for stretch in spots.stretches(line, part.step)]
        for piece in pieces:
            x, y = spots.clear_spot(piece, sign.box, [*avoid, *(placed.box for placed in signs)])
            signs.append(mark_of(moved(sign.items, x, y)))
    return signs
