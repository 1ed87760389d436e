from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from lagesplot.cli.options import PATH, details_options, json_option
from lagesplot.cli.session import report, running_script, stamp_for, stamp_options
from lagesplot.i18n import _


@click.command("new", help=_("Start an incident in a new file, FILE.lage. An existing file is never written over."))
@click.argument("file", type=PATH)
@click.option("--name", required=True, help=_("What the incident is called."))
@details_options
@stamp_options
@json_option
def command(file: Path, at: str | None, by: str | None, as_json: bool, **details: Any) -> None:
    from lagesplot.incident.operations.facts import Details
    from lagesplot.station.desk import create_incident

    script = running_script()
    with ExitStack() as this_command:
        # In a script the file must not appear until the last line has gone well.
        owner = script.transaction if script else this_command
        incident, outcome = owner.enter_context(create_incident(file, Details(**details), stamp_for(at, by)))
        if script:
            script.path, script.incident = file, incident
    report(outcome, as_json)
