from typing import Any

import click

from lagesplot.cli.options import attributes_option, completing, kind_option, symbol_ids
from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome


@click.command(
    "plot",
    help=_("Put a symbol on the map. WHERE is a position in any notation, a name, several with ; between, or an area."),
)
@click.argument("symbol_name", metavar="SYMBOL", shell_complete=completing(symbol_ids))
@click.argument("where")
@click.option("--label", default="", help=_("Its name on the map. The name can then be used as a position."))
@attributes_option
@kind_option
@click.option("--scenario", default="", metavar="NAME", help=_("The om-fall (forecast) that it belongs to."))
@writes
def command(incident: Incident, stamp: Stamp, **values: Any) -> Outcome:
    from lagesplot.incident.operations.plotting import plot

    return plot(incident, stamp=stamp, **values)
