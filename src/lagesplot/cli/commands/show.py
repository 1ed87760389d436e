from dataclasses import replace
from pathlib import Path

import click

from lagesplot.cli.options import incident_option, json_option, moment_option
from lagesplot.cli.output import note, say_json
from lagesplot.cli.session import opened
from lagesplot.i18n import _

PARTS = ("diary", "map", "units", "contacts")


@click.command("show", help=_("Show the situation, or one part of it, now or at an earlier time."))
@click.argument("part", type=click.Choice(PARTS, case_sensitive=False), required=False)
@moment_option
@click.option("--scenario", metavar="NAME", help=_("Also show the objects of this om-fall."))
@click.option("--book", metavar="FUNCTION", help=_("Only this function's diary."))
@incident_option
@json_option
def command(
    part: str | None, at: str | None, scenario: str | None, book: str | None, incident_path: Path | None, as_json: bool
) -> None:
    from lagesplot.cli.overview import say_situation
    from lagesplot.incident.as_json import situation_json
    from lagesplot.incident.views import book_lines, scenario_named

    parts = (part,) if part else PARTS
    with opened(incident_path) as incident:
        situation = incident.situation(incident.moment(at))
        scenario = scenario and scenario_named(situation, scenario)
        if book:
            situation = replace(situation, diary=book_lines(situation, book))
        if as_json:
            say_json(situation_json(situation, incident.catalogue, parts, scenario))
        else:
            say_situation(situation, incident.catalogue, parts, scenario)
    if situation.organisation_changed:
        note(_("The organisation has changed since its last edition. Issue it again: lagesplot send organisation"))
