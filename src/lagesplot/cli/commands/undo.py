import click

from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome


@click.command("undo", help=_("Take back entry NO, or the last one. Its diary line stays, struck through."))
@click.argument("no", type=int, required=False)
@writes
def command(incident: Incident, stamp: Stamp, no: int | None) -> Outcome:
    from lagesplot.incident.operations.undo import undo

    return undo(incident, no, stamp)
