from typing import Any

import click

from lagesplot.cli.options import attributes_option, completing, symbol_ids
from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome


@click.command("edit", help=_("Change an object's label, attributes or symbol. KEY= with no value takes one away."))
@click.argument("reference", metavar="OBJECT")
@click.option("--label", help=_("Its name on the map. The name can then be used as a position."))
@attributes_option
@click.option(
    "--symbol",
    "symbol_name",
    metavar="SYMBOL",
    shell_complete=completing(symbol_ids),
    help=_("Another symbol for the same shape."),
)
@click.option("--scenario", metavar="NAME", help=_('The om-fall that it belongs to, or "" for the present.'))
@writes
def command(incident: Incident, stamp: Stamp, **values: Any) -> Outcome:
    from lagesplot.incident.operations.plotting import edit

    return edit(incident, stamp=stamp, **values)
