"""What the situationsskiss is fitted to, and its lists of sectors and units."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

import shapely

from lagesplot.coords.geodesy import DEGREE_M
from lagesplot.coords.shapes import kind_of
from lagesplot.incident.situation import UNIT_STATUSES, MapObject, Situation, Unit
from lagesplot.render.map.extent import outline, without_strays
from lagesplot.render.map.margin import Section, text_section
from lagesplot.render.map.rect import Rect, around

CLOSEST_SCALE = 500
FARTHEST_SCALE = 5000
_SCENE = ("skadeomrade", "sektor", "skadeplats", "brand", "ras", "brand-ras", "skred", "oversvamning", "grundstott")
_CLOSE_BY_M = 150  # anything this near the scene belongs to it
_LARGEST_SCENE_M = 600  # what A4 holds at the farthest scale, whichever way it is turned


def scene(objects: Sequence[MapObject]) -> list[MapObject]:
    """The damage areas and sectors, or else the first site; and what lies close by, as long as it all fits."""
    present = [item for item in objects if not item.scenario]
    points = [item for item in present if kind_of(item.shape) == "point"]
    areas = [item for item in present if item.symbol in _SCENE and kind_of(item.shape) != "point"]
    core = areas or [item for item in points if item.symbol in _SCENE][:1] or points[:1]
    if not core:
        return list(objects)
    outlines = without_strays([outline(item.shape) for item in core], None)
    east = DEGREE_M * math.cos(math.radians(outlines[0].bounds[1]))

    def in_metres(geometry: object) -> Rect:
        return Rect(*(shapely.bounds(geometry) * [east, DEGREE_M, east, DEGREE_M]))

    heart = whole = around(map(in_metres, outlines))
    others = [(in_metres(outline(item.shape)), item) for item in objects]
    for rect, item in sorted(others, key=lambda other: around([heart, other[0]]).longest_side):
        wider = around([whole, rect])
        belongs = item.symbol in _SCENE or heart.gap(rect) <= _CLOSE_BY_M
        if belongs and wider.longest_side <= _LARGEST_SCENE_M:
            core.append(item)
            whole = wider
    return core


def sectors_and_units(objects: Sequence[MapObject], situation: Situation) -> tuple[Section, Section]:
    """The sketch doubles as the list of units, so those in no sector are listed too."""
    entries, headings = [], set()
    others = {unit.id: unit for unit in situation.units}
    for sector in (item for item in objects if item.symbol == "sektor"):
        area = outline(sector.shape)
        units = [others.pop(unit.id) for unit in list(others.values()) if _is_in(unit, sector, area)]
        task, chief = sector.attributes.get("uppgift"), sector.attributes.get("chef")
        name = (sector.label or f"Sektor [{sector.no}]") + " (om-fall)" * bool(sector.scenario)
        headings.add(heading := f"{name}: {task}" if task else name)
        entries += [heading, f"Sektorchef: {chief or 'ej angiven'}"]
        entries += [_unit_entry(unit, with_status=True) for unit in units]
    return text_section("Sektorer", entries, headings), _by_whereabouts(others.values(), bool(entries))


def _by_whereabouts(units: Iterable[Unit], after_sectors: bool) -> Section:
    groups: defaultdict[str, list[str]] = defaultdict(list)
    for unit in units:
        whereabouts = ", ".join(filter(None, [UNIT_STATUSES.get(unit.status, ""), unit.where]))
        groups[whereabouts or "Läge ej angivet"].append(_unit_entry(unit, with_status=False))
    entries = [entry for whereabouts, members in groups.items() for entry in (whereabouts, *members)]
    return text_section("Enheter utanför sektorerna" if after_sectors else "Enheter", entries, groups)


def _is_in(unit: Unit, sector: MapObject, area: object) -> bool:
    if unit.host_id == sector.id:
        return True
    return bool(not sector.scenario and unit.position and shapely.contains(area, outline(unit.position)))


def _unit_entry(unit: Unit, with_status: bool) -> str:
    status = UNIT_STATUSES.get(unit.status, "").lower() if with_status else ""
    entry = ", ".join(filter(None, [f"{unit.callsign} {unit.type}".strip(), status]))
    return f"{entry}: {unit.task}" if unit.task and unit.status != "klar" else entry
