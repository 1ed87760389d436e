"""What the map works out by itself. The texts are Swedish, for the sheet's margin."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.coords.geometry import area_m2, from_geometry, length_m, to_geometry
from lagesplot.coords.shapes import Shape, kind_of
from lagesplot.incident.dangers import exposures
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.incident.views import shown_objects
from lagesplot.incident.wording import object_name
from lagesplot.symbols.catalogue import Catalogue
from lagesplot.text import swedish_number

_SEARCH_AREAS = ("sokomrade", "fjall-sokomrade")


class Search(NamedTuple):
    """How well the sökområden cover the insatsområden."""

    area_m2: float
    uncovered_m2: float
    uncovered: BaseGeometry | None  # in longitude and latitude


def summary(situation: Situation, catalogue: Catalogue, scenario: str | None = None) -> list[str]:
    """Dangers first. Only the dangers take an om-fall into account."""
    present = shown_objects(situation)
    return [
        *_danger_lines(shown_objects(situation, scenario), catalogue),
        *_oil_lines(present),
        *_search_lines(search(situation)),
        *_air_search_lines(present),
    ]


def facts_list(situation: Situation) -> list[MapObject]:
    """The numbered observations and reports, by number."""
    return sorted((item for item in shown_objects(situation) if item.fact_no), key=lambda item: item.fact_no or 0)


def uncovered(situation: Situation) -> BaseGeometry | None:
    found = search(situation)
    return found.uncovered if found else None


def search(situation: Situation) -> Search | None:
    present = shown_objects(situation)
    whole = _union(item for item in present if item.symbol == "insatsomrade")
    if whole.is_empty:
        return None
    rest = whole.difference(_union(item for item in present if item.symbol in _SEARCH_AREAS))
    gaps = [part for part in shapely.get_parts(rest) if not part.buffer(-_sliver(whole)).is_empty]
    left = shapely.union_all(gaps) if gaps else None
    return Search(_area_of(whole), _area_of(left) if left else 0, left)


def size_in_words(shape: Shape) -> str:
    """`4,5 ha` or `1,2 km`; empty for a point."""
    kind = kind_of(shape)
    if kind == "point":
        return ""
    return area_in_words(area_m2(shape)) if kind == "area" else length_in_words(length_m(shape))


def area_in_words(square_metres: float) -> str:
    if square_metres < 10_000:
        return f"{swedish_number(square_metres)} m²"
    # Fires are reckoned in hectares, searches in square kilometres.
    if square_metres < 10_000_000:
        return f"{swedish_number(square_metres / 10_000, 1 if square_metres < 1_000_000 else 0)} ha"
    return f"{swedish_number(square_metres / 1_000_000, 1 if square_metres < 100_000_000 else 0)} km²"


def length_in_words(metres: float) -> str:
    return f"{swedish_number(metres)} m" if round(metres) < 1000 else f"{swedish_number(metres / 1000, 1)} km"


def _union(objects: Iterable[MapObject]) -> BaseGeometry:
    return shapely.union_all([to_geometry(item.shape) for item in objects if kind_of(item.shape) == "area"])


def _sliver(whole: BaseGeometry) -> float:
    """Half the width of a gap that is only an effect of rounding: about a metre for every ten kilometres."""
    west, south, east, north = whole.bounds
    return float(max(east - west, north - south)) * 5e-5


def _area_of(geometry: BaseGeometry) -> float:
    return area_m2(from_geometry(geometry))


def _danger_lines(objects: Sequence[MapObject], catalogue: Catalogue) -> list[str]:
    inside: defaultdict[str, list[str]] = defaultdict(list)
    for who, where in exposures(objects, catalogue):
        prefix = "I om-fallet inom" if who.scenario or where.scenario else "Inom"
        inside[f"{prefix} {object_name(where, catalogue)}"].append(who.label or object_name(who, catalogue))
    return [f"{where}: {', '.join(names)}." for where, names in inside.items()]


def _oil_lines(objects: Sequence[MapObject]) -> list[str]:
    groups: defaultdict[tuple[str, str], list[Shape]] = defaultdict(list)
    for item in objects:
        if item.symbol == "olja":
            groups[item.attributes.get("zon", "zon ej angiven"), item.attributes.get("grad", "ej angiven")].append(
                item.shape
            )
    return [f"Olja, {zone}, grad {grade}: {_oil_extent(shapes)}." for (zone, grade), shapes in sorted(groups.items())]


def _oil_extent(shapes: Sequence[Shape]) -> str:
    lines, areas, points = ([s for s in shapes if kind_of(s) == kind] for kind in ("line", "area", "point"))
    kilometres = sum(map(length_m, lines)) / 1000
    parts = [
        f"{swedish_number(kilometres, 1 if kilometres >= 1 else 2)} km" if lines else "",
        area_in_words(sum(map(area_m2, areas))) if areas else "",
        f"{len(points)} {'plats' if len(points) == 1 else 'platser'}" if points else "",
    ]
    return ", ".join(filter(None, parts))


def _search_lines(found: Search | None) -> list[str]:
    if found is None:
        return []
    if not found.uncovered:
        return [f"Sökområdena täcker hela insatsområdet ({area_in_words(found.area_m2)})."]
    share = _percent(found.uncovered_m2, found.area_m2)
    return [f"Utan sökområde: {area_in_words(found.uncovered_m2)}, {share} av insatsområdet."]


def _air_search_lines(objects: Sequence[MapObject]) -> list[str]:
    areas = [item for item in objects if item.symbol == "spaningsomrade"]
    if not areas:
        return []
    done = [item for item in areas if item.attributes.get("status") == "genomford"]
    share = _percent(_area_of(_union(done)) if done else 0, _area_of(_union(areas)))
    noun = "område" if len(areas) == 1 else "områden"
    return [f"Spaning genomförd i {len(done)} av {len(areas)} {noun}, {share} av ytan."]


def _percent(part: float, whole: float) -> str:
    """Never rounded to all or nothing."""
    share = 100 * part / whole
    if 0 < share < 1:
        return "under 1 %"
    return "över 99 %" if 99 < share < 100 - 1e-6 else f"{share:.0f} %"
