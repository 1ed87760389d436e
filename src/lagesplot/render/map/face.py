"""All that is inside the frame: the ground, the grid, the overlays and the situation."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from lagesplot.incident.situation import MapObject
from lagesplot.render.drawing import WHITE, Group, Item, Outline, Stroke, box_ring
from lagesplot.render.ground.draw import draw_ground
from lagesplot.render.ground.ground import Ground
from lagesplot.render.ground.view import View
from lagesplot.render.map import omissions, squares
from lagesplot.render.map.frame import grid_lines, paths_of, true_north
from lagesplot.render.map.grids import Ruling, rule
from lagesplot.render.map.index import draw_index
from lagesplot.render.map.layer import Layer
from lagesplot.render.map.legend import legend
from lagesplot.render.map.located import Located, locate
from lagesplot.render.map.margin import Section
from lagesplot.render.map.names import place_names
from lagesplot.render.map.placer import Placer
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.subject import Subject
from lagesplot.render.map.targets import trace
from lagesplot.render.map.underlay import Underlay
from lagesplot.render.map.wind import emptiest_corner, wind_card
from lagesplot.render.marks.painter import Painter
from lagesplot.render.options import PrintOptions
from lagesplot.symbols.catalogue import Catalogue

_CLEARING = Stroke(WHITE, 3.4, rounded=True)


@dataclass
class Face:
    items: list[Item]
    ruling: Ruling
    shown: list[MapObject]
    outside: list[MapObject]
    off_the_sheet: Section
    remarks: list[str]
    legend: Section
    overlays: list[Section]
    lists: list[Section]
    credits: list[str]
    has_names: bool
    notes: list[str]


def draw_face(subject: Subject, view: View, options: PrintOptions, catalogue: Catalogue) -> Face:
    frame, north = Rect(*view.frame), true_north(view)
    painter, placer = Painter(catalogue, options.fax, north), Placer(frame, options.fax)
    located, outside = locate(subject.objects, view)
    situation = Layer(located, painter, placer)
    underlays = [Underlay(overlay, view, painter, placer) for overlay in options.map.overlays]

    rings = squares.squares(located, view)
    trace([shapely.LinearRing(ring) for ring in rings], placer.space)

    # In order of who gets the room.
    situation.draw_symbols()
    index = draw_index(subject.index, view, placer)
    situation.draw_shapes()
    remarks = _draw_wind(subject, placer, north)
    for underlay in underlays:
        underlay.draw_before_labels()
    situation.draw_labels()
    for underlay in underlays:
        underlay.draw_after_labels()

    ground, ruling = _ground(view, options), rule(options.map.grid, view)
    names = place_names(ground.names, placer.space, options.fax)
    items = [
        *ground.items,
        *([grid_lines(ruling, options.fax)] if options.map.basemap and not options.map.plan else []),
        *(item for underlay in underlays for item in underlay.items),
        *([_clearing(located)] if options.fax else []),
        *situation.shapes,
        *names,
        *index,
        squares.drawn(rings),
        *situation.emblems,
        *placer.items,
    ]
    shown = _objects(located)
    too_small = omissions.too_small(located, catalogue)
    return Face(
        items=[Group(items, clip=[box_ring(*frame)])],
        ruling=ruling,
        shown=shown,
        outside=outside,
        off_the_sheet=omissions.off_the_sheet(outside, located, view, catalogue, options.map.grid),
        remarks=remarks + too_small + ground.remarks,
        legend=legend(shown + [item for under in underlays for item in under.shown], painter, bool(rings)),
        overlays=[underlay.remarks for underlay in underlays],
        lists=omissions.without_room(situation, painter, options.map.grid),
        credits=ground.credits,
        has_names=bool(names),
        notes=ground.notes + painter.notes + omissions.notes(subject.title.sheet, situation, bool(too_small)),
    )


def _draw_wind(subject: Subject, placer: Placer, north: float) -> list[str]:
    """Gives the wind as a remark if no corner has room for it."""
    if subject.wind is None:
        return []
    card = wind_card(subject.wind, north)
    if corner := emptiest_corner(card, placer.space):
        placer.label_at(card, corner)
        return []
    return subject.wind.sentences


def _ground(view: View, options: PrintOptions) -> Ground:
    if options.map.plan:
        return options.map.plan.as_ground(view, options.fax)
    return draw_ground(view, options.fax) if options.map.basemap else Ground()


def _clearing(located: Sequence[Located]) -> Item:
    """In one bit the situation's lines stand out only if the ground gives way beside them."""
    return Outline(paths_of([one.lines for one in located if one.kind != "point"]), _CLEARING)


def _objects(located: Sequence[Located]) -> list[MapObject]:
    return [item for one in located for item in (one.item, *one.company)]
