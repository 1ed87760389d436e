from typing import Any

import click

from lagesplot.cli.options import check_remove_is_alone, completing
from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome
from lagesplot.incident.situation import UNIT_STATUSES


@click.command("unit", help=_("Enter or change a unit: on the map, on the activity board and in the diary at once."))
@click.argument("callsign")
@click.option("--type", help=_("What kind of unit it is."))
@click.option(
    "--status",
    metavar="STATUS",
    shell_complete=completing(UNIT_STATUSES.keys),
    help=_("One of: {kinds}.").format(kinds=", ".join(UNIT_STATUSES)),
)
@click.option("--where", metavar="WHERE", help=_("A position, or a plotted object that the unit then follows."))
@click.option("--task", help=_("Its order or task."))
@click.option("--due", metavar="TIME", help=_("When the task should be done."))
@click.option("--crew", type=int, metavar="N", help=_("How many people it has."))
@click.option("--cooperating/--own", default=None, help=_("Whether it belongs to a cooperating organisation."))
@click.option("--note", help=_("A remark for the board."))
@click.option("--remove", is_flag=True, help=_("Take it off the board and the map."))
@writes
def command(incident: Incident, stamp: Stamp, callsign: str, remove: bool, **change: Any) -> Outcome:
    from lagesplot.incident.operations.units import UnitChange, remove_unit, update_unit

    if remove:
        check_remove_is_alone(change)
        return remove_unit(incident, callsign, stamp)
    return update_unit(incident, callsign, UnitChange(**change), stamp)
