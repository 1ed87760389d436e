"""The map sheets that others ask for."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lagesplot.coords.shapes import Position
from lagesplot.i18n import _
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.render.drawing import Sheet
from lagesplot.render.map.blank import blank_sheet
from lagesplot.render.map.compose import compose
from lagesplot.render.map.contents import UNCOVERED, map_subject, sketch_subject
from lagesplot.render.map.head import Title
from lagesplot.render.map.margin import text_section
from lagesplot.render.map.subject import Subject
from lagesplot.render.options import PrintOptions
from lagesplot.station.symbols import station_catalogue
from lagesplot.symbols.catalogue import Catalogue

__all__ = ["Title", "lageskarta", "map_sheet", "situationsskiss"]


def lageskarta(situation: Situation, options: PrintOptions) -> Sheet:
    if options.blank:
        return blank_sheet("Lägeskarta", "Teckenförklaring", options.paper)
    catalogue = station_catalogue()
    without_plan = replace(options, map=replace(options.map, plan=None))
    sheet = _incident_sheet(map_subject(situation, options, catalogue), without_plan, catalogue)
    if options.map.plan:
        sheet.notes.append(_("The plan is drawn on the situationsskiss, not on the lägeskarta."))
    return sheet


def situationsskiss(situation: Situation, options: PrintOptions) -> Sheet:
    if options.blank:
        return blank_sheet("Situationsskiss", "Sektor, uppgift, sektorchef, enheter", options.paper)
    catalogue = station_catalogue()
    return _incident_sheet(sketch_subject(situation, options, catalogue), options, catalogue)


def map_sheet(
    title: Title,
    objects: Sequence[MapObject],
    options: PrintOptions,
    sections: Iterable[tuple[str, Iterable[str]]] = (),
    near: Position | None = None,
) -> Sheet:
    """A map of any objects. It is fitted to them or, if there are none, to the overlays.

    Each section is a heading and its entries, for the margin.
    """
    lists = [text_section(heading, entries) for heading, entries in sections]
    focus = objects or [item for overlay in options.map.overlays for item in overlay.objects]
    return compose(Subject(title, objects, focus, near=near, lists=lists), options, station_catalogue())


def _incident_sheet(subject: Subject, options: PrintOptions, catalogue: Catalogue) -> Sheet:
    sheet = compose(subject, options, catalogue)
    sheet.object_ids = [object_id for object_id in sheet.object_ids if object_id != UNCOVERED]
    return sheet
