"""The map sheets that others ask for."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lagesplot.coords.shapes import Position
from lagesplot.i18n import _
from lagesplot.incident import findings
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.incident.views import scenario_named
from lagesplot.render.drawing import Sheet
from lagesplot.render.map import contents, sketch
from lagesplot.render.map.blank import blank_sheet
from lagesplot.render.map.compose import compose
from lagesplot.render.map.head import Title
from lagesplot.render.map.margin import text_section
from lagesplot.render.map.subject import Subject
from lagesplot.render.map.wind import wind_of
from lagesplot.render.options import PrintOptions
from lagesplot.station.symbols import station_catalogue
from lagesplot.symbols.catalogue import Catalogue

__all__ = ["Title", "lageskarta", "map_sheet", "situationsskiss"]


def lageskarta(situation: Situation, options: PrintOptions) -> Sheet:
    if options.blank:
        return blank_sheet("Lägeskarta", "Teckenförklaring", options.paper)
    catalogue = station_catalogue()
    subject = _subject("Lägeskarta", situation, options, catalogue)
    facts = text_section("Faktalista", contents.fact_entries(situation, catalogue, options.map.grid))
    sizes = text_section("Yta och längd", contents.size_entries(subject.objects, catalogue))
    without_plan = replace(options, map=replace(options.map, plan=None))
    sheet = _incident_sheet(replace(subject, lists=[facts], extras=[sizes]), without_plan, catalogue)
    if options.map.plan:
        sheet.notes.append(_("The plan is drawn on the situationsskiss, not on the lägeskarta."))
    return sheet


def situationsskiss(situation: Situation, options: PrintOptions) -> Sheet:
    if options.blank:
        return blank_sheet("Situationsskiss", "Sektor, uppgift, sektorchef, enheter", options.paper)
    catalogue = station_catalogue()
    subject = _subject("Situationsskiss", situation, options, catalogue)
    subject = replace(
        subject,
        focus=sketch.scene(subject.objects),
        closest_scale=sketch.CLOSEST_SCALE,
        warnings=[*sketch.sectors_and_units(subject.objects, situation), *subject.warnings],
        lists=[text_section("Faktalista", contents.fact_entries(situation, catalogue, options.map.grid))],
    )
    return _incident_sheet(subject, options, catalogue)


def map_sheet(
    title: Title,
    objects: Sequence[MapObject],
    options: PrintOptions = PrintOptions(),
    sections: Iterable[tuple[str, Iterable[str]]] = (),
    near: Position | None = None,
) -> Sheet:
    """A map of any objects. Each section is a heading and its entries, for the margin."""
    lists = [text_section(heading, entries) for heading, entries in sections]
    return compose(Subject(title, objects, objects, near=near, lists=lists), options, station_catalogue())


def _subject(name: str, situation: Situation, options: PrintOptions, catalogue: Catalogue) -> Subject:
    scenario = scenario_named(situation, options.map.scenario) if options.map.scenario else ""
    objects = contents.objects_of(situation, scenario)
    found = findings.summary(situation, catalogue, scenario) if objects else ["Inget är inritat."]
    return Subject(
        contents.title_of(name, situation, options, scenario),
        objects,
        focus=objects,
        near=situation.facts.near,
        warnings=[text_section("Läget", found)],
        wind=wind_of(situation),
    )


def _incident_sheet(subject: Subject, options: PrintOptions, catalogue: Catalogue) -> Sheet:
    sheet = compose(subject, options, catalogue)
    sheet.object_ids = [object_id for object_id in sheet.object_ids if object_id != contents.UNCOVERED]
    return sheet
