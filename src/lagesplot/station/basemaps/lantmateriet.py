"""Sorts Lantmäteriet's object types into the kinds of a basemap: Topografi's, and those of the older shapefiles."""

from collections.abc import Iterator, Set
from functools import cache
from typing import Any

import shapely

from lagesplot.station.basemaps.features import Feature, tidy_name
from lagesplot.station.basemaps.kinds import KINDS, POINT
from lagesplot.text import fold

CREDIT = "© Lantmäteriet"
COLUMNS = {
    "objekttypnr", "objekttyp", "gatunamn", "vardvagnummer", "bro_och_tunnel", "textstrang", "textkategori",
    "kkod", "kategori", "detaljtyp", "vagnr1", "namn1", "text",
}  # fmt: skip

_NUMBERS = {
    "sea": (2631,),
    "lake": (2632, 2633, 2634),
    "glacier": (2635,),
    "built": (2636, 2637, 2638),
    "industry": (2639,),
    "land": (2640, 2644),
    "field": (2642, 2643),
    "forest": (2645, 2646, 2647),
    "marsh": (2651, 2652),
    "motorway": (1801,),
    "primary": (1802, 1803, 1808),
    "secondary": (1804, 1809),
    "minor": (1805, 1806),
    "street": (1810, 1811),
    "track": (1807, 1628),
    "path": (1623, 1624, 1625, 1842),
    "trail": (1846, 1847, 1848),
    "railway": (1861, 1862),
    "ferry": (1891,),
    "stream": (1581,),
    "building": tuple(range(2061, 2068)),
    "house": (1042, 1046, 1051, 2045, 2046, 2047),
    "contour": (2401, 2402, 2404, 2405),
    "power": (1702, 1703),
    "border": (1562,),
}
_BY_NUMBER = {str(number): kind for kind, numbers in _NUMBERS.items() for number in numbers}

# How a type's name or its DETALJTYP code begins, folded. The first that fits the geometry wins.
_BEGINNINGS = {
    "motorway": "motorvag|vagmo",
    "primary": "motortrafikled|motesfri|vagas|vaga1",
    "secondary": "allman vag > 7|allman vag 5|landsvag|huvudgata|gata, storre|genomfart|pa- och avfart|vaga2|vaggg",
    "minor": "allman vag|battre bilvag|bilvag|smavag|vaga3|vagbn",
    "street": "gata|lokalgata|kvartersvag|vagkv",
    "track": "samre bilvag|traktorvag|vagbs",
    "trail": "vandringsled",
    "path": "gangstig|cykelvag|parkvag|elljusspar",
    "railway": "jarnvag|jvg",
    "ferry": "farjeled",
    "stream": "vattendrag",
    "contour": "hojdkurva",
    "power": "kraftledning",
    "border": "riksgrans",
    "sea": "hav",
    "lake": "vatten|sjo|anlagt vatten",
    "marsh": "sankmark",
    "glacier": "glaciar|opglac",
    "industry": "industriomrade|industri- och|bebind",
    "built": "sluten bebyggelse|hog bebyggelse|lag bebyggelse|fritidsbebyggelse|beb",
    "forest": "skog|barr|lovskog|fjallbjorkskog",
    "field": "aker|fruktodling|odl",
    "land": "oppen mark|annan oppen mark|kalfjall|opmark|opkfjall|optorg",
    "building": "hus|byggnad|storre byggnad|kyrka",
    "house": "hus|gard|byggnad|kyrka",
}
_TEXTS = {"village": "tatort|bebtattx", "hamlet": "bebyggelse|bebtx", "water-name": "hydro|vatten|vatt"}


def recognises(columns: Set[str]) -> bool:
    return bool(columns & {"objekttypnr", "textstrang", "kkod", "detaljtyp"})


def classify(row: dict[str, Any], geometry: Any) -> Iterator[Feature]:
    dimension = shapely.get_dimensions(geometry)
    label = row.get("textkategori") or row.get("objekttyp") or row.get("kategori") or row.get("detaljtyp") or ""
    if dimension == POINT and (text := tidy_name(row.get("textstrang") or row.get("text"))):
        kinds = (kind for kind, beginnings in _TEXTS.items() if fold(label).startswith(tuple(beginnings.split("|"))))
        yield Feature(next(kinds, "locality"), geometry, text)
        return
    kind = _BY_NUMBER.get(str(row.get("objekttypnr")).removesuffix(".0")) or _by_label(label, dimension)
    if kind:
        name, number = row.get("gatunamn") or row.get("namn1"), row.get("vardvagnummer") or row.get("vagnr1")
        yield Feature(kind, geometry, tidy_name(name), tidy_name(number), _level(row.get("bro_och_tunnel", "")))


@cache
def _by_label(label: str, dimension: int) -> str | None:
    folded = fold(label)
    if "riksvag" in folded and "ej riksvag" not in folded and folded.startswith("allman vag"):
        return "primary"
    fitting = (kind for kind in _BEGINNINGS if KINDS[kind].dimension == dimension)
    return next((kind for kind in fitting if folded.startswith(tuple(_BEGINNINGS[kind].split("|")))), None)


@cache
def _level(passage: str) -> int:
    folded = fold(passage)
    return -1 if "tunnel" in folded else int("overfart" in folded or folded.startswith("bro"))
