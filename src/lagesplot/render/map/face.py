"""All that is inside the frame: the ground, the grid, the overlays and the situation."""

from collections.abc import Sequence
from dataclasses import dataclass, field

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
from lagesplot.render.map.margin import Section, text_section
from lagesplot.render.map.names import place_names
from lagesplot.render.map.placer import NEAR, Placer
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.subject import Subject
from lagesplot.render.map.targets import trace
from lagesplot.render.map.wind import emptiest_corner, wind_card
from lagesplot.render.marks.painter import Painter
from lagesplot.render.options import Overlay, PrintOptions
from lagesplot.symbols.catalogue import Catalogue

_CLEARING = Stroke(WHITE, 3.4, rounded=True)
_FEW_IN_OVERLAY = 150  # more than these take only the room that the situation's labels leave


@dataclass
class Face:
    items: list[Item]
    ruling: Ruling
    shown: list[MapObject]
    outside: list[MapObject]
    off_the_sheet: Section
    remarks: list[str]
    legend: Section
    lists: list[Section]
    credits: list[str]
    notes: list[str] = field(default_factory=list)


@dataclass
class _Underlay:
    overlay: Overlay
    located: list[Located]
    layer: Layer

    @property
    def is_dense(self) -> bool:
        return len(self.located) > _FEW_IN_OVERLAY


def draw_face(subject: Subject, view: View, options: PrintOptions, catalogue: Catalogue) -> Face:
    frame, north = Rect(*view.frame), true_north(view)
    painter, placer = Painter(catalogue, options.fax, north), Placer(frame, options.fax)
    located, outside = locate(subject.objects, view)
    situation = Layer(located, painter, placer)
    underlays = [_underlay(overlay, view, painter, placer) for overlay in options.map.overlays]

    situation.draw_symbols()
    index = draw_index(subject.index, view, placer)
    for underlay in underlays:
        if not underlay.is_dense:
            underlay.layer.draw_symbols()
    situation.draw_shapes()
    rings = squares.squares(located, view)
    trace([shapely.LinearRing(ring) for ring in rings], placer.space)
    remarks = _draw_wind(subject, placer, north)
    situation.draw_labels()
    for underlay in underlays:
        if underlay.is_dense:
            underlay.layer.draw_symbols()
        underlay.layer.draw_shapes()
        underlay.layer.draw_labels()

    ground, ruling = _ground(view, options), rule(options.map.grid, view)
    layers = [*(underlay.layer for underlay in underlays), situation]
    items = [
        *ground.items,
        *([grid_lines(ruling, options.fax)] if options.map.basemap and not options.map.plan else []),
        *([_clearing(located)] if options.fax else []),
        *(item for layer in layers for item in layer.shapes),
        *place_names(ground.names, placer.space, options.fax),
        *index,
        squares.drawn(rings),
        *(item for layer in layers for item in layer.emblems),
        *placer.items,
    ]
    shown = _objects(located)
    too_small = omissions.too_small(located, catalogue)
    face = Face(
        items=[Group(items, clip=[box_ring(*frame)])],
        ruling=ruling,
        shown=shown,
        outside=outside,
        off_the_sheet=omissions.off_the_sheet(outside, located, view, catalogue, options.map.grid),
        remarks=remarks + too_small + ground.remarks,
        legend=legend(shown + [item for under in underlays for item in _objects(under.located)], painter, bool(rings)),
        lists=omissions.without_room(situation, painter, options.map.grid) + [_remarks(under) for under in underlays],
        credits=ground.credits,
    )
    face.notes = ground.notes + painter.notes
    if too_small:
        face.notes.append(omissions.smallness_note(subject.title.sheet))
    if crowded := len(situation.without_symbol) + len(situation.without_label):
        face.notes.append(omissions.crowding_note(subject.title.sheet, crowded))
    return face


def _underlay(overlay: Overlay, view: View, painter: Painter, placer: Placer) -> _Underlay:
    located, _outside = locate(overlay.objects, view)
    reach = NEAR if len(located) <= _FEW_IN_OVERLAY else 0
    return _Underlay(overlay, located, Layer(located, painter, placer, reach, numbers=False))


def _remarks(underlay: _Underlay) -> Section:
    overlay = underlay.overlay
    elsewhere = len(overlay.objects) - len(_objects(underlay.located))
    counted = [f"{elsewhere} av {len(overlay.objects)} ligger utanför bladet."] if elsewhere else []
    return text_section(overlay.name, [*overlay.remarks, *omissions.overlay_remarks(underlay.layer), *counted])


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
