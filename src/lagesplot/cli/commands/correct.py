import click

from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.diary import correct, find_line
from lagesplot.incident.operations.outcome import Outcome
from lagesplot.incident.times import read_nearest


@click.command("correct", help=_("Correct the text or time of diary line NO. What it said stays, struck through."))
@click.argument("no", type=int)
@click.argument("text", required=False)
@click.option("--time", metavar="TIME", help=_("When it really happened. A short time is the one nearest the line."))
@writes
def command(incident: Incident, stamp: Stamp, no: int, text: str | None, time: str | None) -> Outcome:
    moment = None if time is None else read_nearest(time, find_line(incident, no).time)
    return correct(incident, no, text, moment, stamp)
