import click

from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome


@click.command("remove", help=_("Take an object off the map. Earlier moments still show it."))
@click.argument("reference", metavar="OBJECT")
@writes
def command(incident: Incident, stamp: Stamp, reference: str) -> Outcome:
    from lagesplot.incident.operations.plotting import remove

    return remove(incident, reference, stamp)
