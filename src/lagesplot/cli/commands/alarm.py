import click

from lagesplot.cli.alarms import incidents, intake, queue
from lagesplot.i18n import _

command = click.Group(
    "alarm",
    commands=[*intake.COMMANDS, *queue.COMMANDS, *incidents.COMMANDS],
    help=_("The receiving desk for alarm boxes. It is a record-keeping aid, not a certified alarm receiver."),
)
