"""Finds names on the basemaps. Needs nothing but SQLite, so that reading a position stays quick."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from lagesplot.station.basemaps import store
from lagesplot.text import fold

SETTLEMENTS = ("city", "town", "village", "suburb", "hamlet")

_METRES_PER_DEGREE = 111_200
_SEARCH_RADII_M = (5_000, 25_000, 150_000)
# Two entries of one name are one thing if no more than this lies between them.
_GAPS_M = {"city": 5000, "town": 3000, "village": 1500, "suburb": 1000, "hamlet": 500, "street": 300}
_OTHER_GAP_M = 100


class Named(NamedTuple):
    name: str
    lat: float
    lon: float
    kind: str  # one of SETTLEMENTS, or locality, street, water, area or landmark
    source: str  # the basemap's name


class _Piece(NamedTuple):
    entry: Named
    reach_m: float  # how far the feature extends from its entry


def named(name: str) -> list[Named]:
    """Everything with this name, whatever its case and accents. A street in many pieces is given once."""
    pieces = list(_pieces("folded = ?", (fold(name),)))
    found: list[Named] = []
    for family in dict.fromkeys(_family(piece.entry) for piece in pieces):
        found += map(_representative, _clusters([piece for piece in pieces if _family(piece.entry) == family]))
    return found


def nearest_place(lat: float, lon: float) -> Named | None:
    """The nearest settlement, if one lies within 150 km."""
    here = Named("", lat, lon, "", "")
    condition = f"kind IN ({', '.join('?' * len(SETTLEMENTS))}) AND lat BETWEEN ? AND ? AND lon BETWEEN ? AND ?"
    for radius in _SEARCH_RADII_M:
        north = radius / _METRES_PER_DEGREE
        east = north / max(math.cos(math.radians(lat)), 0.01)
        pieces = _pieces(condition, (*SETTLEMENTS, lat - north, lat + north, lon - east, lon + east))
        nearest = min((piece.entry for piece in pieces), key=lambda entry: _metres(here, entry), default=None)
        if nearest and _metres(here, nearest) <= radius:
            return nearest
    return None


def _pieces(condition: str, values: Sequence[object]) -> Iterator[_Piece]:
    """From the newest basemap first, and the built-in one last."""
    basemaps, _problems = store.added()
    for basemap in (*reversed(basemaps), store.built_in()):
        with suppress(store.UnreadableBasemapError), store.reading(basemap.path) as database:
            rows = database.execute(f"SELECT name, lat, lon, kind, reach_m FROM names WHERE {condition}", values)
            yield from (_Piece(Named(name, lat, lon, kind, basemap.name), m) for name, lat, lon, kind, m in rows)


def _family(entry: Named) -> tuple[str, str]:
    """Only entries of one family can be the same thing. Åby and Aby are two names."""
    kind = "settlement" if entry.kind in SETTLEMENTS else "site" if entry.kind in ("area", "landmark") else entry.kind
    return kind, entry.name.casefold()


def _clusters(pieces: list[_Piece]) -> list[list[_Piece]]:
    """Groups of pieces that touch, found in one sweep from south to north."""
    groups = {index: [index] for index in range(len(pieces))}
    group_of = list(range(len(pieces)))
    spans = sorted((piece.entry.lat * _METRES_PER_DEGREE - piece.reach_m, index) for index, piece in enumerate(pieces))
    open_pieces: list[tuple[float, int]] = []
    for south, index in spans:
        piece = pieces[index]
        gap = _GAPS_M.get(piece.entry.kind, _OTHER_GAP_M)
        open_pieces = [(north, other) for north, other in open_pieces if north + gap >= south]
        for _north, other in open_pieces:
            if group_of[other] != group_of[index] and _touch(piece, pieces[other]):
                small, large = sorted((group_of[index], group_of[other]), key=lambda group: len(groups[group]))
                for member in groups[small]:
                    group_of[member] = large
                groups[large] += groups.pop(small)
        open_pieces.append((south + 2 * piece.reach_m + gap, index))
    return [[pieces[index] for index in group] for group in sorted(map(sorted, groups.values()))]


def _touch(a: _Piece, b: _Piece) -> bool:
    gap = max(_GAPS_M.get(piece.entry.kind, _OTHER_GAP_M) for piece in (a, b))
    return _metres(a.entry, b.entry) <= a.reach_m + b.reach_m + gap


def _representative(cluster: list[_Piece]) -> Named:
    """The newest basemap's piece that is nearest to the middle of them all."""
    entries = [piece.entry for piece in cluster if piece.entry.source == cluster[0].entry.source]
    middle = entries[0]._replace(
        lat=sum(entry.lat for entry in entries) / len(entries), lon=sum(entry.lon for entry in entries) / len(entries)
    )
    return min(entries, key=lambda entry: _metres(middle, entry))


def _metres(a: Named, b: Named) -> float:
    east = (a.lon - b.lon) * math.cos(math.radians((a.lat + b.lat) / 2))
    return math.hypot(a.lat - b.lat, east) * _METRES_PER_DEGREE
