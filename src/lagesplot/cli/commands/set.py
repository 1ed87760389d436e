from typing import Any

import click

from lagesplot.cli.options import details_options
from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.facts import Details, set_facts
from lagesplot.incident.operations.outcome import Outcome


@click.command("set", help=_("Change the incident's name, leader or position, or who keeps the diary."))
@click.option("--name", help=_("What the incident is called."))
@details_options
@writes
def command(incident: Incident, stamp: Stamp, **details: Any) -> Outcome:
    return set_facts(incident, Details(**details), stamp)
