"""What an incident puts on its maps, on paper and in a browser alike."""

from collections.abc import Sequence
from dataclasses import replace

from lagesplot.coords.geometry import from_geometry
from lagesplot.incident import clock, findings
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.incident.views import scenario_named, shown_objects
from lagesplot.render.map import sketch
from lagesplot.render.map.grids import in_margin
from lagesplot.render.map.head import Title
from lagesplot.render.map.margin import Section, text_section
from lagesplot.render.map.omissions import name_of
from lagesplot.render.map.subject import Subject
from lagesplot.render.map.wind import wind_of
from lagesplot.render.options import PrintOptions
from lagesplot.symbols.catalogue import Catalogue

UNCOVERED = "ej-avsokt"  # the symbol, and the id, of the part of the insatsområde that no sökområde covers


def map_subject(situation: Situation, options: PrintOptions, catalogue: Catalogue) -> Subject:
    scenario = scenario_named(situation, options.map.scenario) if options.map.scenario else ""
    objects = _objects(situation, scenario)
    found = findings.summary(situation, catalogue, scenario) if objects else ["Inget är inritat."]
    return Subject(
        _title(situation, options, scenario),
        objects,
        focus=objects,
        near=situation.facts.near,
        warnings=[text_section("Läget", found)],
        lists=[text_section("Faktalista", _facts(situation, catalogue, options.map.grid))],
        extras=_sizes(objects, catalogue),
        wind=wind_of(situation),
    )


def sketch_subject(situation: Situation, options: PrintOptions, catalogue: Catalogue) -> Subject:
    whole = map_subject(situation, options, catalogue)
    sectors, other_units = sketch.sectors_and_units(whole.objects, situation)
    return replace(
        whole,
        title=replace(whole.title, sheet="Situationsskiss"),
        focus=sketch.scene(whole.objects),
        closest_scale=sketch.CLOSEST_SCALE,
        close_up_to=sketch.FARTHEST_SCALE,
        warnings=[*whole.warnings, sectors],
        lists=[other_units, *whole.lists],
        extras=(),
    )


def _objects(situation: Situation, scenario: str) -> list[MapObject]:
    """The present and the om-fall that was asked for, and what the map works out from them."""
    objects = shown_objects(situation, scenario)
    searching = any(item.symbol in ("sokomrade", "fjall-sokomrade") for item in objects)
    if searching and (gap := findings.uncovered(situation)):
        objects.append(MapObject(UNCOVERED, 0, UNCOVERED, from_geometry(gap)))
    return objects


def _title(situation: Situation, options: PrintOptions, scenario: str) -> Title:
    facts = situation.facts
    details = {
        "Larm nr": facts.alarm_no,
        "Utfärdare:": ", ".join(filter(None, [facts.org, facts.keeper])),
        "Räddningsledare:": facts.leader,
    }
    stated = tuple(f"{caption} {value}" for caption, value in details.items() if value)
    return Title("Lägeskarta", facts.name, stated, situation.at, options.edition, scenario)


def _facts(situation: Situation, catalogue: Catalogue, grid: str) -> list[str]:
    entries = []
    for item in findings.facts_list(situation):
        time = item.attributes.get("tid") or (clock.time_seen_from(item.time, situation.at) if item.time else "")
        parts = [catalogue.get(item.symbol).name + (f" kl {time}" if time else ""), item.label.rstrip(".")]
        entries.append(f"{item.fact_no}. {': '.join(filter(None, parts))}. {in_margin(item.shape, grid)}")
    return entries


def _sizes(objects: Sequence[MapObject], catalogue: Catalogue) -> list[Section]:
    """As a list and, to take less room, as running text. Oil and gaps are summed up among the findings."""
    measured = [item for item in objects if item.symbol not in ("olja", "text", "baring", UNCOVERED)]
    sizes = [(item, findings.size_in_words(item.shape)) for item in measured]
    parts = [f"{name_of(item, catalogue)}:\N{NO-BREAK SPACE}{size}" for item, size in sizes if size]
    return [text_section("Yta och längd", entries) for entries in (parts, ["; ".join(parts)]) if parts]
