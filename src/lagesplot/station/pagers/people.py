"""Whether those who carry a pager are reached at home, and live near enough. Their homes are never stored."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from lagesplot.coords.geodesy import distance_m
from lagesplot.coords.shapes import Position
from lagesplot.station.pagers.sites import RINGS_M, STATION, TRANSMITTER, Site

COVERAGES = ("covered", "marginal", "none")  # best first


@dataclass(frozen=True)
class Person:
    name: str
    home: Position
    force: str = ""  # a key of RINGS_M; one who has none is held to the widest ring
    brigade: str = ""


@dataclass(frozen=True)
class Standing:
    person: Person
    coverage: str
    transmitter: Site | None  # the one that comes closest to covering the home
    transmitter_m: float | None
    station: Site | None  # the nearest
    station_m: float | None

    @property
    def limit_m(self) -> int:
        return RINGS_M.get(self.person.force, max(RINGS_M.values()))

    @property
    def too_far(self) -> bool:
        return self.station_m is not None and self.station_m > self.limit_m

    def as_json(self) -> dict[str, Any]:
        return {
            "name": self.person.name,
            "force": self.person.force,
            "coverage": self.coverage,
            "transmitter": self.transmitter.name if self.transmitter else None,
            "transmitter_m": self.transmitter_m,
            "station": self.station.name if self.station else None,
            "station_m": self.station_m,
            "too_far": self.too_far,
        }


def standings_of(people: Sequence[Person], sites: Sequence[Site]) -> list[Standing]:
    brigades = {person.brigade for person in people}
    serving = {brigade: [site for site in sites if site.serves(brigade)] for brigade in brigades}
    return [_standing(person, serving[person.brigade]) for person in people]


def _standing(person: Person, sites: Sequence[Site]) -> Standing:
    distances = [(site, round(distance_m(person.home.latlon, site.position.latlon))) for site in sites]
    transmitters = [pair for pair in distances if pair[0].type == TRANSMITTER]
    stations = [pair for pair in distances if pair[0].type == STATION]
    best = min(transmitters, key=lambda pair: (_grade(*pair), pair[1] - pair[0].reach.covered_m), default=None)
    nearest = min(stations, key=lambda pair: pair[1], default=(None, None))
    coverage = COVERAGES[_grade(*best)] if best else "none"
    return Standing(person, coverage, *(best or (None, None)), *nearest)


def _grade(transmitter: Site, metres: float) -> int:
    return sum(metres > limit for limit in transmitter.reach)
