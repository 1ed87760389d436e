from functools import partial
from pathlib import Path
from typing import Any

import click

from lagesplot.cli.options import PATH, json_option
from lagesplot.cli.output import note, say, say_json, say_table, warn
from lagesplot.cli.registers import (
    paper_options,
    print_sheet,
    replace_option,
    report_import,
    system_option,
    view_options,
)
from lagesplot.i18n import _, number
from lagesplot.station.pagers.reliability import REQUIRED_PERCENT, Turnout, reliability_of
from lagesplot.station.pagers.sites import STATION, TRANSMITTER, Site, all_sites, remove_site
from lagesplot.text import quote


@click.group("pager", help=_("Pager transmitters: whom they reach, and how many of those paged turn out."))
def command() -> None:
    pass


@command.command("import", help=_("Add and update transmitters and stations from a CSV, xlsx or GIS file."))
@click.argument("file", type=PATH)
@system_option
@replace_option
@json_option
def import_(file: Path, system: str | None, replace_all: bool, as_json: bool) -> None:
    from lagesplot.exchange.registers.pagers import import_sites

    report_import(import_sites(file, system, replace_all), as_json)


@command.command("list", help=_("Show the transmitters and stations."))
@json_option
def list_(as_json: bool) -> None:
    sites = all_sites()
    if as_json:
        say_json([site.as_json() for site in sites])
    elif sites:
        say_table(map(_site_cells, sites))
    else:
        note(_("The station has no transmitters. Add them with: lagesplot pager import FILE"))


@command.command("remove", help=_("Take a transmitter out of the register."))
@click.argument("name", nargs=-1, required=True)
@click.option("--station", is_flag=True, help=_("Remove the fire station of that name instead."))
def remove(name: tuple[str, ...], station: bool) -> None:
    remove_site(" ".join(name), STATION if station else TRANSMITTER)
    say(_("Removed {name}.").format(name=quote(" ".join(name))))


@command.command("coverage", help=_("Report the covered area, its gaps, who is missed, and faults in the system."))
@click.option("--people", type=PATH, metavar="FILE", help=_("A table of who lives where. It is never stored."))
@click.option("--radius", metavar="METRES", help=_("The reach of the suggested transmitter. Default: 1500."))
@system_option
@paper_options
@view_options
@json_option
def coverage(
    people: Path | None,
    radius: str | None,
    system: str | None,
    output: Path | None,
    fax: bool,
    paper: str,
    as_json: bool,
    **view: Any,
) -> None:
    from lagesplot.cli.coverage_report import say_coverage
    from lagesplot.exchange.registers.pagers import read_people, read_radius
    from lagesplot.station.pagers.coverage import SAFE_RADIUS_M, study_coverage

    persons, warnings = read_people(people, system) if people else ([], [])
    found = study_coverage(persons, SAFE_RADIUS_M if radius is None else read_radius(radius))
    if output:
        from lagesplot.cli.map_options import read_view
        from lagesplot.render.registers.coverage_sheet import coverage_sheet

        sheet = partial(coverage_sheet, found, read_view(**view))
        print_sheet(sheet, output, fax, paper, as_json, [people] if people else [])
    if as_json:
        say_json(found.as_json())
    elif not output:
        say_coverage(found)
    for text in warnings:
        warn(text)


@command.command("reliability", help=_("From a table of call-outs: the share of those paged who turned out."))
@click.argument("file", type=PATH)
@json_option
def reliability(file: Path, as_json: bool) -> None:
    from lagesplot.exchange.registers.callouts import read_callouts

    turnouts, warnings = read_callouts(file)
    found = reliability_of(turnouts)
    if as_json:
        say_json(found.as_json())
    else:
        say_table(map(_turnout_cells, (found.overall._replace(name=_("Everyone")), *found.people)))
    for text in warnings:
        warn(text)


def _site_cells(site: Site) -> list[str]:
    from lagesplot.incident.wording import reference_of

    is_station = site.type == STATION
    reach = "" if is_station else "–".join(dict.fromkeys(map(number, site.reach))) + " m"
    power = "" if site.power_w is None else f"{number(site.power_w, 1 if site.power_w % 1 else 0)} W"
    kind = _("station") if is_station else _("transmitter")
    return [site.name, kind, reference_of(site.position), reach, power, ", ".join(site.tone_codes), site.brigade]


def _turnout_cells(turnout: Turnout) -> list[str]:
    verdict = _("reaches {limit} %") if turnout.passes else _("BELOW {limit} %")
    count = _("{turned_out} of {paged}").format(turned_out=turnout.turned_out, paged=turnout.paged)
    return [turnout.name, count, f"{number(turnout.percent, 1)} %", verdict.format(limit=REQUIRED_PERCENT)]
