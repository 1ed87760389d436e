import click

from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.diary import transfer
from lagesplot.incident.operations.outcome import Outcome


@click.command("transfer", help=_("Show lines of a function's diary in the main diary too."))
@click.argument("numbers", metavar="NO...", type=int, nargs=-1, required=True)
@writes
def command(incident: Incident, stamp: Stamp, numbers: tuple[int, ...]) -> list[Outcome]:
    return transfer(incident, numbers, stamp)
