"""Puts a subject on paper: one map, or an index and several."""

from collections.abc import Sequence
from dataclasses import replace

from lagesplot.i18n import _
from lagesplot.render.drawing import Sheet
from lagesplot.render.map import omissions, tiles
from lagesplot.render.map.face import Face, draw_face
from lagesplot.render.map.foot import ratio
from lagesplot.render.map.framing import Framing, Scene, frame_scene, framed, needed_scale, scene_of
from lagesplot.render.map.head import Head
from lagesplot.render.map.layout import Layout, both_ways, lay_out
from lagesplot.render.map.legend import legend
from lagesplot.render.map.located import locate
from lagesplot.render.map.margin import Row, Section, text_section
from lagesplot.render.map.pages import Draft, map_pages, margin_sections, numbered
from lagesplot.render.map.squares import squares
from lagesplot.render.map.subject import Subject
from lagesplot.render.marks.painter import Painter
from lagesplot.render.options import PrintOptions
from lagesplot.symbols.catalogue import Catalogue

_ROOM_FOR_REMARKS = Section("", [Row(12, ())])  # they are known only when the map is drawn


def compose(subject: Subject, options: PrintOptions, catalogue: Catalogue) -> Sheet:
    scene = scene_of(subject, options.map)
    notes = []
    if scene.grid_name != options.map.grid:
        message = _("The grid {grid} does not reach this place, so the sheet has latitude and longitude.")
        notes.append(message.format(grid=options.map.grid))
        options = replace(options, map=replace(options.map, grid=scene.grid_name))
    framing = _framing(subject, scene, options, catalogue)
    if options.map.split and needed_scale(scene.extent, framing.layout) > framing.scale:
        drafts, faces = _index_and_tiles(subject, scene, framing.scale, options, catalogue)
    else:
        drafts, faces = _single(subject, scene, framing, options, catalogue)
    if faces[0].outside and not subject.close_up_to:
        notes.append(omissions.outside_note(subject.title.sheet, faces[0].outside, catalogue))
    if subject.close_up_to and not options.map.scale and framing.scale > subject.close_up_to:
        message = _("{sheet}: the scene needs {scale}. --scale with --center or --split gives a closer view.")
        notes.append(message.format(sheet=subject.title.sheet, scale=ratio(framing.scale)))
    notes += [note for face in faces for note in face.notes]
    shown = [item.id for face in faces for item in face.shown]
    return Sheet(numbered(drafts), list(dict.fromkeys(notes)), list(dict.fromkeys(shown)))


def _framing(subject: Subject, scene: Scene, options: PrintOptions, catalogue: Catalogue) -> Framing:
    """The margin's length depends on what the frame shows, and the frame on the margin: so it is tried once first."""
    layouts = _layouts(replace(subject, extras=()), options, [*subject.warnings, *subject.lists])
    trial = frame_scene(scene, layouts, options.map.scale)
    located, outside = locate(subject.objects, trial.view)
    off_the_sheet = omissions.off_the_sheet(outside, located, trial.view, catalogue, options.map.grid)
    overlaid = [one.item for overlay in options.map.overlays for one in locate(overlay.objects, trial.view)[0]]
    shown = [item for one in located for item in (one.item, *one.company)]
    sections = [
        *subject.warnings,
        *(text_section(overlay.name, overlay.remarks) for overlay in options.map.overlays),
        _ROOM_FOR_REMARKS,
        off_the_sheet,
        legend(shown + overlaid, Painter(catalogue, options.fax), bool(squares(located, trial.view))),
        *subject.lists,
    ]
    return frame_scene(scene, _layouts(subject, options, sections), options.map.scale)


def _layouts(subject: Subject, options: PrintOptions, sections: Sequence[Section]) -> list[Layout]:
    heads = {paper: Head(subject.title, paper.inside, options.fax).height for paper in both_ways(options.paper)}
    return [
        lay_out(paper, head, wanted, whole)
        for paper, head in heads.items()
        for wanted in (sections, *([*sections, extra] for extra in subject.extras))
        for whole in (True, False)
    ]


def _single(
    subject: Subject, scene: Scene, framing: Framing, options: PrintOptions, catalogue: Catalogue
) -> tuple[list[Draft], list[Face]]:
    """If the margin turns out longer than expected, and another layout would hold it, the map is drawn again."""
    face = draw_face(subject, framing.view, options, catalogue)
    drafts = map_pages(subject, framing, face, options.fax)
    if len(drafts) > 1:
        layouts = _layouts(subject, options, margin_sections(subject, face))
        second = frame_scene(scene, layouts, framing.scale)
        before, after = (needed_scale(scene.roomy, tried.layout, air=2) for tried in (framing, second))
        loses_ground = before <= framing.scale < after
        if not (second.layout.overflows or loses_ground or second.layout.frame == framing.layout.frame):
            face = draw_face(subject, second.view, options, catalogue)
            drafts = map_pages(subject, second, face, options.fax)
    return drafts, [face]


def _index_and_tiles(
    subject: Subject, scene: Scene, scale: int, options: PrintOptions, catalogue: Catalogue
) -> tuple[list[Draft], list[Face]]:
    """The index has the whole situation and its lists. Each other sheet has its legend and names its neighbours."""
    bare = replace(subject, warnings=(), lists=(), extras=(), title=tiles.title(subject.title, tiles.MOST_TILES))
    layouts = _layouts(bare, options, [_ROOM_FOR_REMARKS, legend(subject.objects, Painter(catalogue, options.fax))])
    layout, pieces = tiles.cover(scene, subject.objects, layouts, scale)

    index = replace(subject, title=replace(subject.title, sheet=f"{subject.title.sheet}, översikt"), index=pieces)
    any_scale = replace(options, map=replace(options.map, scale=None))
    whole = tiles.extent(pieces)
    framing = _framing(index, replace(scene, extent=whole, roomy=whole), any_scale, catalogue)
    faces = [draw_face(index, framing.view, options, catalogue)]
    drafts = map_pages(index, framing, faces[0], options.fax)
    for piece in pieces:
        part = replace(bare, title=tiles.title(subject.title, piece.number))
        framing = framed(scene.grid, piece.extent.middle, layout, scale)
        face = draw_face(part, framing.view, options, catalogue)
        faces.append(replace(face, off_the_sheet=tiles.neighbours(piece, pieces)))
        drafts += map_pages(part, framing, faces[-1], options.fax)
    return drafts, faces
