"""How many of those paged turned out."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

REQUIRED_PERCENT = 95


class Turnout(NamedTuple):
    name: str  # empty where a row counts a whole call-out
    paged: int
    turned_out: int

    @property
    def percent(self) -> float:
        """Cut, not rounded, to one decimal: 94.96 must not look like a pass."""
        return 1000 * self.turned_out // self.paged / 10

    @property
    def passes(self) -> bool:
        return 100 * self.turned_out >= REQUIRED_PERCENT * self.paged

    def as_json(self) -> dict[str, Any]:
        return {"paged": self.paged, "turned_out": self.turned_out, "percent": self.percent, "passes": self.passes}


@dataclass(frozen=True)
class Reliability:
    overall: Turnout
    people: list[Turnout]  # the least reliable first

    def as_json(self) -> dict[str, Any]:
        people = [{"name": person.name, **person.as_json()} for person in self.people]
        return {**self.overall.as_json(), "required_percent": REQUIRED_PERCENT, "people": people}


def reliability_of(turnouts: Iterable[Turnout]) -> Reliability:
    """At least one person must have been paged."""
    totals: dict[str, Turnout] = {}
    for name, paged, turned_out in turnouts:
        key = " ".join(name.casefold().split())
        earlier = totals.get(key, Turnout(name, 0, 0))
        totals[key] = Turnout(earlier.name, earlier.paged + paged, earlier.turned_out + turned_out)
    overall = Turnout("", sum(one.paged for one in totals.values()), sum(one.turned_out for one in totals.values()))
    people = [person for person in totals.values() if person.name and person.paged]
    return Reliability(overall, sorted(people, key=lambda person: person.percent))
