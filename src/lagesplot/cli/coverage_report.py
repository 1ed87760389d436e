"""The findings about pager coverage, as the terminal shows them."""

from collections.abc import Iterator

from lagesplot.cli.output import say, say_table
from lagesplot.i18n import N_, _, number
from lagesplot.incident.wording import reference_of
from lagesplot.station.pagers.areas import km2
from lagesplot.station.pagers.coverage import Coverage
from lagesplot.station.pagers.people import Standing
from lagesplot.station.pagers.sites import MOST_POWER_W, RINGS_M

_COVERAGES = {"covered": N_("covered"), "marginal": N_("MARGINAL"), "none": N_("NOT COVERED")}


def say_coverage(coverage: Coverage) -> None:
    text = _("Covered: {covered} km². Marginal: {marginal} km². These are planning radii, not a propagation model.")
    say(text.format(covered=number(km2(coverage.zones.covered), 2), marginal=number(km2(coverage.zones.marginal), 2)))
    for gap in coverage.gaps:
        text = _("Within {radius} m of {station} ({force}): {gap} km² without coverage, {marginal} km² marginal.")
        areas = {"gap": number(gap.km2, 2), "marginal": number(gap.marginal_km2, 2)}
        say(text.format(radius=number(RINGS_M[gap.force]), station=gap.station.name, force=gap.force, **areas))
    say_table(map(_person_cells, coverage.people))
    for text in _faults(coverage):
        say(text)
    if suggestion := coverage.suggestion:
        text = _("One more transmitter at {position}, with a reach of {radius} m, would cover: {names}.")
        names = ", ".join(person.name for person in suggestion.reaches)
        say(text.format(position=reference_of(suggestion.position), radius=number(suggestion.radius_m), names=names))


def _person_cells(standing: Standing) -> list[str]:
    cells = [f"  {standing.person.name}", _(_COVERAGES[standing.coverage]), "", ""]
    distance = _("{metres} m from {name}")
    if standing.transmitter:
        cells[2] = distance.format(metres=number(standing.transmitter_m or 0), name=standing.transmitter.name)
    if standing.station:
        text = _("TOO FAR: {metres} m from {name}, at most {limit} m") if standing.too_far else distance
        limit = number(standing.limit_m)
        cells[3] = text.format(metres=number(standing.station_m or 0), name=standing.station.name, limit=limit)
    return cells


def _faults(coverage: Coverage) -> Iterator[str]:
    for clash in coverage.clashes:
        text = _("The brigades {ours} and {theirs} share tone code {code}, and {first} and {second} touch in coverage.")
        brigades = {"ours": clash.first.brigade, "theirs": clash.second.brigade}
        yield text.format(code=clash.tone_code, first=clash.first.name, second=clash.second.name, **brigades)
    for site in coverage.over_power:
        text = _("{name} sends with {power} W, and the limit is {limit} W.")
        yield text.format(name=site.name, power=number(site.power_w or 0, 1), limit=MOST_POWER_W)
