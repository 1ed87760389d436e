"""One map as pages: the page with the frame, and those that its margin continues on."""

from collections.abc import Sequence
from dataclasses import dataclass

from pyproj import CRS

from lagesplot.coords.grids import RT90
from lagesplot.coords.shapes import Position
from lagesplot.coords.sheets import sheet_name
from lagesplot.errors import LagesplotError
from lagesplot.render.drawing import Georeference, Group, Item, Page, Text
from lagesplot.render.ground.view import View
from lagesplot.render.map import foot
from lagesplot.render.map.face import Face
from lagesplot.render.map.frame import border, true_north
from lagesplot.render.map.framing import Framing
from lagesplot.render.map.head import Head
from lagesplot.render.map.layout import Paper, columns_in
from lagesplot.render.map.margin import SIZE, Margin, Section, set_margin, text_section
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.subject import Subject
from lagesplot.station.gazetteer import describe
from lagesplot.text import swedish_number

_POINTER = 4.5
_QUARTER_SIDE_M = 25_000


@dataclass(frozen=True)
class Draft:
    """A page that still lacks its number."""

    paper: Paper
    head: Head
    items: Sequence[Item]
    georeference: Georeference | None = None


def numbered(drafts: Sequence[Draft]) -> list[Page]:
    pages = []
    for number, draft in enumerate(drafts, 1):
        paper, factor = draft.paper, draft.paper.enlargement
        items = [*draft.head.items(number, len(drafts)), *draft.items]
        items = items if factor == 1 else [Group(items, scale=factor)]
        pages.append(Page(paper.width * factor, paper.height * factor, items, georeference=draft.georeference))
    return pages


def map_pages(subject: Subject, framing: Framing, face: Face, fax: bool) -> list[Draft]:
    layout, view = framing.layout, framing.view
    head = Head(subject.title, layout.paper.inside, fax)
    small_print, left_over = foot.small_print(layout.foot, _small_print(view, face))
    sections = [
        *margin_sections(subject, face),
        text_section("Om kartan", left_over),
        text_section("Hela rubriken", head.cut),
    ]
    margin_items, margin = _fill_margin(sections, subject.extras, layout.columns)
    items = [
        *face.items,
        *border(face.ruling, layout.frame),
        foot.north_arrow(layout.foot),
        foot.scale_bar(layout.foot, framing.scale, view.metres_per_mm),
        *small_print,
        *margin_items,
        *foot.signature(layout.signature),
    ]
    drafts = [Draft(layout.paper, head, items, _georeference(view, layout.paper.enlargement))]
    room = layout.paper.inside
    while not margin.is_done:
        drafts.append(Draft(layout.paper, head, margin.fill(columns_in(room._replace(top=room.top - head.height - 2)))))
    return drafts


def margin_sections(subject: Subject, face: Face) -> list[Section]:
    remarks = text_section("Observera", face.remarks)
    return [*subject.warnings, *face.overlays, remarks, face.off_the_sheet, face.legend, *subject.lists, *face.lists]


def _fill_margin(
    sections: Sequence[Section], extras: Sequence[Section], columns: Sequence[Rect]
) -> tuple[list[Item], Margin]:
    for attempt in (*([*sections, extra] for extra in extras), sections):
        for whole in (True, False):
            if (items := set_margin(attempt, columns, whole)) is not None:
                return items, Margin([])
    margin = Margin([*sections, *extras[:1]])
    *others, last = columns
    items = margin.fill([*others, last._replace(bottom=last.bottom + _POINTER)])
    return [*items, Text(last.left, last.bottom + 1, "Fortsätter på nästa sida.", SIZE, bold=True)], margin


def _small_print(view: View, face: Face) -> list[str]:
    north = true_north(view)
    turn = f"{swedish_number(abs(north), 1)}° åt {'höger' if north > 0 else 'vänster'}"
    paragraphs = [
        " ".join(filter(None, [f"Rutnät: {face.ruling.caption}.", _sheet_names(view)])),
        f"Pilen visar nätnorr. Geografisk norr: {turn if abs(north) >= 0.05 else 'densamma'}.",
    ]
    if not face.has_names and (place := _middle_in_words(view)):
        paragraphs.append(f"Kartans mitt: {place}.")
    return [*paragraphs, f"Underlag: {'; '.join(face.credits)}"] if face.credits else paragraphs


def _middle_in_words(view: View) -> str | None:
    """For a map with no name on it, which would otherwise not say where it is."""
    try:
        return describe(Position(*view.to_latlon(*Rect(*view.frame).middle)))
    except LagesplotError:  # a fault in the station's files must not stop the sheet
        return None


def _sheet_names(view: View) -> str:
    """The rescue-map sheets under the map, the one at its middle first."""
    frame = Rect(*view.frame)
    corners = [(x, y) for y in (frame.top, frame.bottom) for x in (frame.left, frame.right)]
    names = [_sheet_at(view, x, y) for x, y in (frame.middle, *corners)]
    if frame.longest_side * view.metres_per_mm > _QUARTER_SIDE_M:
        return f"Kartblad i mitten: {names[0]}." if names[0] else ""
    found = list(dict.fromkeys(filter(None, names)))
    if len(found) > 2 and len({name[:-2] for name in found}) == 1:
        found[1:] = [name[-2:] for name in found[1:]]
    return f"Kartblad: {', '.join(found)}." if found else ""


def _sheet_at(view: View, x: float, y: float) -> str | None:
    north, east = RT90.to_grid(*view.to_latlon(x, y))
    return sheet_name(north, east) if RT90.reaches(north, east) else None


def _georeference(view: View, enlargement: float) -> Georeference:
    left, bottom, right, top = view.frame
    corners = tuple(view.to_latlon(x, y) for x, y in ((left, bottom), (left, top), (right, top), (right, bottom)))
    # RT 90 is given as its direct projection from SWEREF 99, so that no reader has to shift the datum.
    wkt = CRS.from_epsg(view.grid.computed_as or view.grid.epsg).to_wkt("WKT1_GDAL")
    frame = left * enlargement, bottom * enlargement, right * enlargement, top * enlargement
    return Georeference(frame, corners, wkt)
