"""Everything that can be found out about the pager system from its register."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import Any

from lagesplot.coords.geodesy import distance_m
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.pagers.areas import Gap, Zones, gaps_of, km2, zones_of
from lagesplot.station.pagers.people import Person, Standing, standings_of
from lagesplot.station.pagers.sites import MOST_POWER_W, RINGS_M, TERRAINS, TRANSMITTER, Site, all_sites, of_type
from lagesplot.station.pagers.siting import Suggestion, suggest_site
from lagesplot.text import fold

SAFE_RADIUS_M = min(reach.covered_m for reach in TERRAINS.values())  # holds among any kind of buildings


@dataclass(frozen=True)
class Clash:
    """Two brigades that share a tone code, and a transmitter of each whose coverage touches."""

    tone_code: str
    first: Site
    second: Site


@dataclass(frozen=True)
class Coverage:
    sites: Sequence[Site]
    zones: Zones
    gaps: Sequence[Gap]
    people: Sequence[Standing]
    clashes: Sequence[Clash]
    over_power: Sequence[Site]
    suggestion: Suggestion | None

    def as_json(self) -> dict[str, Any]:
        clashes = [
            {
                "tone_code": clash.tone_code,
                "brigades": [clash.first.brigade, clash.second.brigade],
                "transmitters": [clash.first.name, clash.second.name],
            }
            for clash in self.clashes
        ]
        return {
            "covered_km2": round(km2(self.zones.covered), 3),
            "marginal_km2": round(km2(self.zones.marginal), 3),
            "gaps": [_gap_json(gap) for gap in self.gaps],
            "people": [standing.as_json() for standing in self.people],
            "tone_clashes": clashes,
            "over_power": [{"name": site.name, "power_w": site.power_w} for site in self.over_power],
            "suggestion": _suggestion_json(self.suggestion) if self.suggestion else None,
        }


def study_coverage(people: Sequence[Person] = (), new_radius_m: float = SAFE_RADIUS_M) -> Coverage:
    sites = _registered_sites()
    transmitters = of_type(sites, TRANSMITTER)
    standings = standings_of(people, sites)
    return Coverage(
        sites,
        zones_of(sites),
        gaps_of(sites),
        standings,
        _clashes(transmitters),
        [site for site in transmitters if (site.power_w or 0) > MOST_POWER_W],
        suggest_site(standings, new_radius_m),
    )


def _registered_sites() -> list[Site]:
    if sites := all_sites():
        return sites
    raise InputError(_("The station has no transmitters. Add them with: lagesplot pager import FILE"))


def _clashes(transmitters: Sequence[Site]) -> list[Clash]:
    brigades: dict[str, list[Site]] = defaultdict(list)
    for site in transmitters:
        if site.brigade:
            brigades[fold(site.brigade)].append(site)
    codes = {
        name: {_tone_key(code): code for site in own for code in site.tone_codes} for name, own in brigades.items()
    }
    clashes = []
    for ours, theirs in combinations(brigades, 2):
        if shared := sorted(codes[ours].keys() & codes[theirs].keys()):
            closest = min(product(brigades[ours], brigades[theirs]), key=_metres_between)
            if _metres_between(closest) <= 0:
                clashes += [Clash(codes[ours][code], *closest) for code in shared]
    return clashes


def _tone_key(code: str) -> str:
    """A spreadsheet drops the zero of 0123, and writes 88.5 as 88,5."""
    return re.sub(r"^0+(?=\d)|[ -]", "", fold(code).replace(",", "."))


def _metres_between(pair: tuple[Site, Site]) -> float:
    """From the edge of one's marginal coverage to the other's."""
    return distance_m(pair[0].position.latlon, pair[1].position.latlon) - sum(site.reach.marginal_m for site in pair)


def _gap_json(gap: Gap) -> dict[str, Any]:
    return {
        "station": gap.station.name,
        "force": gap.force,
        "radius_m": RINGS_M[gap.force],
        "gap_km2": round(gap.km2, 3),
        "marginal_km2": round(gap.marginal_km2, 3),
    }


def _suggestion_json(suggestion: Suggestion) -> dict[str, Any]:
    return {
        "lat": suggestion.position.lat,
        "lon": suggestion.position.lon,
        "radius_m": suggestion.radius_m,
        "reaches": [person.name for person in suggestion.reaches],
    }
