"""The pager system's map and findings. This is the only sheet that shows where people live."""

from dataclasses import replace

import shapely

from lagesplot.coords.geometry import from_geometry
from lagesplot.incident import clock
from lagesplot.incident.situation import MapObject
from lagesplot.incident.wording import amount_in_words, reference_of
from lagesplot.render.drawing import Sheet
from lagesplot.render.map.sheet import Title, map_sheet
from lagesplot.render.options import MapOptions, PrintOptions
from lagesplot.render.registers.overlays import PLANNING_RADII, pager_objects
from lagesplot.station.pagers.areas import Gap, km2
from lagesplot.station.pagers.coverage import Clash, Coverage
from lagesplot.station.pagers.people import Standing
from lagesplot.station.pagers.sites import MOST_POWER_W, RINGS_M
from lagesplot.station.pagers.siting import Suggestion
from lagesplot.text import swedish_number

_SYMBOL_VALUES = {"covered": "tackt", "marginal": "marginell", "none": "ingen"}
_SHORTFALLS = {"marginal": "marginell täckning", "none": "ingen täckning"}


def coverage_sheet(coverage: Coverage, view: MapOptions, fax: bool, paper: str) -> Sheet:
    details = ("Visar var personal bor. Sprid inte bladet.",) if coverage.people else ()
    title = Title("Täckning för personsökning", details=details, at=clock.now())
    objects = [replace(item, no=no) for no, item in enumerate(_objects(coverage), start=1)]
    return map_sheet(title, objects, PrintOptions(paper=paper, fax=fax, map=view), _findings(coverage))


def _objects(coverage: Coverage) -> list[MapObject]:
    objects = pager_objects(coverage.sites, coverage.zones)
    if not (gaps := shapely.union_all([gap.area for gap in coverage.gaps])).is_empty:
        objects.append(MapObject("pager:gaps", 0, "lucka", from_geometry(gaps)))
    for index, standing in enumerate(coverage.people):
        label = standing.person.name if _falls_short(standing) else ""
        attributes = {"tackning": _SYMBOL_VALUES[standing.coverage]}
        objects.append(MapObject(f"home:{index}", 0, "bostad", standing.person.home, label, attributes))
    if coverage.suggestion:
        place = coverage.suggestion.position
        objects.append(MapObject("pager:suggestion", 0, "sandare", place, "Förslag", {"planerad": "ja"}))
    return objects


def _findings(coverage: Coverage) -> list[tuple[str, list[str]]]:
    area = f"Täckt: {_km2(km2(coverage.zones.covered))}. Marginellt: {_km2(km2(coverage.zones.marginal))}."
    power = [
        f"{site.name} sänder med {amount_in_words(site.power_w or 0, 'W')}; högst {MOST_POWER_W} W är tillåtet."
        for site in coverage.over_power
    ]
    return [
        ("Täckning", [area, PLANNING_RADII]),
        ("Luckor inom ringarna", [_gap(gap) for gap in coverage.gaps]),
        ("Personal", _people(coverage)),
        ("Förslag", [_suggestion(coverage.suggestion)] if coverage.suggestion else []),
        ("Tonkoder och effekt", [*map(_clash, coverage.clashes), *power] or ["Inget att anmärka."]),
    ]


def _gap(gap: Gap) -> str:
    missing = f"{_km2(gap.km2)} av {_km2(gap.ring_km2)}" if gap.km2 else "ingen lucka"
    return f"{gap.station.name}, {RINGS_M[gap.force] // 1000} km: {missing}."


def _people(coverage: Coverage) -> list[str]:
    if not coverage.people:
        return []
    covered = sum(standing.coverage == "covered" for standing in coverage.people)
    short = [_person(standing) for standing in coverage.people if _falls_short(standing)]
    return [f"{covered} av {len(coverage.people)} bor inom täckt område.", *short]


def _falls_short(standing: Standing) -> bool:
    return standing.coverage != "covered" or standing.too_far


def _person(standing: Standing) -> str:
    faults = [_SHORTFALLS[standing.coverage]] if standing.coverage in _SHORTFALLS else []
    if standing.too_far and standing.station_m:
        distance = swedish_number(standing.station_m / 1000, 2)
        faults.append(f"{distance} km från stationen (högst {standing.limit_m // 1000} km)")
    return f"{standing.person.name}: {'; '.join(faults)}."


def _suggestion(suggestion: Suggestion) -> str:
    reach = amount_in_words(suggestion.radius_m / 1000, "km")
    names = ", ".join(person.name for person in suggestion.reaches)
    where = reference_of(suggestion.position)
    return f"En ny sändare vid {where} med {reach} räckvidd når {len(suggestion.reaches)} till: {names}."


def _clash(clash: Clash) -> str:
    brigades = f"{clash.first.brigade} och {clash.second.brigade}"
    transmitters = f"{clash.first.name} och {clash.second.name}"
    return f"Kårerna {brigades} delar tonkod {clash.tone_code}. Täckningen från {transmitters} möts."


def _km2(area: float) -> str:
    return f"{swedish_number(area, 1 if area >= 0.1 else 3)}\N{NO-BREAK SPACE}km²"
