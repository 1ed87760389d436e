import click

from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome


@click.command("supply", help=_("Count a limiting resource, such as foam or air, and see when it runs out."))
@click.argument("name")
@click.option("--add", metavar="N", help=_("How much has come in."))
@click.option("--use", metavar="N", help=_("How much has been used since the last entry."))
@click.option("--unit", help=_("What it is counted in, such as l or st."))
@writes
def command(incident: Incident, stamp: Stamp, name: str, add: str | None, use: str | None, unit: str | None) -> Outcome:
    from lagesplot.incident.operations.supplies import update_supply

    return update_supply(incident, name, add, use, unit, stamp)
