"""Transmitters and fire stations, and the register that holds them.

The figures are the planning rules of Statens brandinspektion, meddelande 1966:12.
"""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from lagesplot.coords.shapes import Position
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.stored_shapes import load_position, store_shape
from lagesplot.station.changes import Changes
from lagesplot.station.database import Store
from lagesplot.text import fold, quote


class Reach(NamedTuple):
    covered_m: float
    marginal_m: float


TRANSMITTER, STATION = "sandare", "station"
TERRAINS = {"flerfamiljshus": Reach(1500, 1500), "smahus": Reach(2000, 2500)}
RINGS_M = {"vaktstyrka": 2000, "beredskapsstyrka": 3000}  # how far from the station each force may live
MOST_POWER_W = 50

_STORE = Store("pagers.sqlite", version=1, schema=("CREATE TABLE sites (key TEXT PRIMARY KEY, site TEXT NOT NULL)",))


@dataclass(frozen=True)
class Site:
    name: str
    type: str  # TRANSMITTER or STATION
    position: Position
    terrain: str = ""  # a key of TERRAINS; a transmitter has this or a measured radius
    radius_m: float | None = None
    power_w: float | None = None
    tone_codes: tuple[str, ...] = ()
    brigade: str = ""

    @property
    def key(self) -> str:
        return site_key(self.type, self.name)

    @property
    def reach(self) -> Reach:
        return Reach(self.radius_m, self.radius_m) if self.radius_m else TERRAINS[self.terrain]

    def serves(self, brigade: str) -> bool:
        """A neighbour's transmitter does not page our crew. Where either names no brigade, it counts."""
        return not brigade or not self.brigade or fold(brigade) == fold(self.brigade)

    def as_json(self) -> dict[str, Any]:
        place = {"lat": self.position.lat, "lon": self.position.lon, "position": self.position.text}
        reach = self.reach._asdict() if self.type == TRANSMITTER else dict.fromkeys(Reach._fields)
        return vars(self) | place | reach


def site_key(site_type: str, name: str) -> str:
    return f"{site_type}:{' '.join(name.casefold().split())}"


def of_type(sites: Iterable[Site], site_type: str) -> list[Site]:
    return [site for site in sites if site.type == site_type]


def all_sites() -> list[Site]:
    with _STORE.reading() as database:
        stored = [json.loads(text) for (text,) in database.execute("SELECT site FROM sites ORDER BY rowid")]
    return [
        Site(**site | {"position": load_position(site["position"]), "tone_codes": tuple(site["tone_codes"])})
        for site in stored
    ]


def save_sites(sites: Iterable[Site], replace: bool = False) -> Changes:
    """Add or update these sites. With `replace`, remove all others."""
    new = {site.key: json.dumps(vars(site) | {"position": store_shape(site.position)}) for site in sites}
    with _STORE.writing() as database:
        old = dict(database.execute("SELECT key, site FROM sites").fetchall())
        removed = [(key,) for key in old if replace and key not in new]
        database.executemany("DELETE FROM sites WHERE key = ?", removed)
        database.executemany(
            "INSERT INTO sites VALUES (?, ?) ON CONFLICT (key) DO UPDATE SET site = excluded.site", new.items()
        )
    return Changes.between(old, new, len(removed))


def remove_site(name: str, site_type: str = TRANSMITTER) -> None:
    with _STORE.writing() as database:
        if not database.execute("DELETE FROM sites WHERE key = ?", (site_key(site_type, name),)).rowcount:
            if site_type == STATION:
                message = _("There is no station {name}. See: lagesplot pager list")
            else:
                message = _("There is no transmitter {name}. See: lagesplot pager list")
            raise InputError(message.format(name=quote(name)))
