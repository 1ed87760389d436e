import click

from lagesplot.cli.options import kind_option
from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome


@click.command("move", help=_("Give an object a new place or outline. OBJECT is its number or its label."))
@click.argument("reference", metavar="OBJECT")
@click.argument("where")
@kind_option
@writes
def command(incident: Incident, stamp: Stamp, reference: str, where: str, kind: str | None) -> Outcome:
    from lagesplot.incident.operations.plotting import move

    return move(incident, reference, where, kind, stamp)
