"""Options that several commands share."""

from pathlib import Path

import click

from lagesplot.i18n import _

# Files are checked where they are read, so that a missing one is a refusal (exit 1) and not wrong usage.
PATH = click.Path(path_type=Path, readable=False)

json_option = click.option("--json", "as_json", is_flag=True, help=_("Write the result as JSON."))

incident_option = click.option(
    "-i",
    "--incident",
    "incident_path",
    type=PATH,
    metavar="FILE",
    help=_("The incident. Default: $LAGESPLOT_INCIDENT, else the only .lage file in this folder."),
)

moment_option = click.option("--at", metavar="TIME", help=_("The situation as it was at this time."))
