"""Says in the margin, and to the user, what the map itself could not show."""

from collections import defaultdict
from collections.abc import Sequence

import shapely

from lagesplot.coords.geodesy import bearing_and_distance, compass_point
from lagesplot.coords.geometry import anchor
from lagesplot.i18n import _, ngettext
from lagesplot.incident.situation import MapObject
from lagesplot.render.ground.view import View
from lagesplot.render.map.foot import distance
from lagesplot.render.map.grids import in_margin
from lagesplot.render.map.layer import Layer, is_tiny, number_of
from lagesplot.render.map.located import Located
from lagesplot.render.map.margin import Section, text_section
from lagesplot.render.map.rect import Rect
from lagesplot.render.marks.painter import Painter
from lagesplot.symbols.catalogue import Catalogue
from lagesplot.text import fold, quote

_MOST_NAMED = 3
_FAR_OFF = 2  # widths of the map; farther away, a direction alone is too vague


def name_of(item: MapObject, catalogue: Catalogue) -> str:
    """`Brytpunkt ”Värnhem”`, but `Sektor 1` and `Enhet 1010`."""
    kind = catalogue.get(item.symbol).name
    if fold(kind) in fold(item.label):
        name = item.label
    elif item.symbol == "enhet" or not item.label:
        name = f"{kind} {item.label or item.fact_no or ''}".strip()
    else:
        name = f"{kind} ”{item.label}”"
    return f"{name} (om-fall)" if item.scenario else name


def off_the_sheet(
    outside: Sequence[MapObject], located: Sequence[Located], view: View, catalogue: Catalogue, grid: str
) -> Section:
    """Units are named after the object that they stand at. Distances are from the middle of the map."""
    middle = view.to_latlon(*Rect(*view.frame).middle)
    company: dict[str | None, list[str]] = {item.id: [] for item in outside}
    for item in outside:
        company.get(item.host_id, []).append(item.label)
    entries = []
    for item in outside:
        if item.host_id not in company:
            bearing, metres = bearing_and_distance(middle, anchor(item.shape).latlon)
            units = f" (med {', '.join(company[item.id])})" if company[item.id] else ""
            where = f"{distance(round(metres, -1))}\N{NO-BREAK SPACE}{compass_point(bearing)}"
            if metres > _FAR_OFF * Rect(*view.frame).longest_side * view.metres_per_mm:
                where += f", {in_margin(item.shape, grid)}"
            entries.append(f"{name_of(item, catalogue)}{units}: {where}")
    frame = shapely.box(*Rect(*view.frame).grown(-0.1))
    cut = [one for one in located if one.is_cut]
    for words, covers in (("Täcker hela bladet", True), ("Fortsätter utanför", False)):
        if names := [name_of(one.item, catalogue) for one in cut if one.visible.contains(frame) == covers]:
            entries.append(f"{words}: {', '.join(names)}")
    return text_section("Utanför bladet (från mitten)" if outside else "Utanför bladet", entries)


def without_room(layer: Layer, painter: Painter, grid: str) -> list[Section]:
    def described(item: MapObject) -> str:
        more = [line for line in painter.label(item) if line != item.label]
        return ", ".join([name_of(item, painter.catalogue), *more])

    def placed(items: Sequence[MapObject]) -> list[str]:
        by_place: defaultdict[str, list[str]] = defaultdict(list)
        for item in items:
            by_place[in_margin(item.shape, grid)].append(described(item))
        return [f"{'; '.join(names)}: {place}" for place, names in by_place.items()]

    numbered = sorted(layer.numbered, key=lambda item: item.no)
    return [
        text_section("Nummer på kartan", (f"{number_of(item)} {described(item)}" for item in numbered)),
        text_section("Tecknet fick inte plats", placed(layer.without_symbol)),
        text_section("Texten fick inte plats", placed(layer.without_label)),
    ]


def too_small(located: Sequence[Located], catalogue: Catalogue) -> list[str]:
    names = [name_of(one.item, catalogue) for one in located if one.kind != "point" and is_tiny(one)]
    return [f"För smått för att synas i denna skala: {', '.join(names)}."] if names else []


def outside_note(sheet: str, outside: Sequence[MapObject], catalogue: Catalogue) -> str:
    names = ", ".join(quote(item.label or name_of(item, catalogue), 40) for item in outside[:_MOST_NAMED])
    message = ngettext(
        "{sheet}: {count} object lies off the sheet, and is listed in the margin: {names}. "
        "--scale, --center and --split choose what the sheet shows.",
        "{sheet}: {count} objects lie off the sheet, and are listed in the margin: {names}. "
        "--scale, --center and --split choose what the sheet shows.",
        len(outside),
    )
    return message.format(sheet=sheet, count=len(outside), names=names + " …" * (len(outside) > _MOST_NAMED))


def notes(sheet: str, layer: Layer, has_too_small: bool) -> list[str]:
    crowded = _(
        "{sheet}: the map is too crowded for {count} of its symbols and labels. They are listed in the margin. "
        "A larger --paper or a closer --scale gives them room."
    )
    spread = _(
        "{sheet}: the objects lie so far apart that some are too small to see. "
        "Check for a misplaced one, or choose a part with --scale and --center."
    )
    count = len(layer.without_symbol) + len(layer.without_label)
    return [
        text.format(sheet=sheet, count=count) for text, holds in ((crowded, count), (spread, has_too_small)) if holds
    ]
