from pathlib import Path

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import note, say, say_json
from lagesplot.cli.session import require_incident
from lagesplot.errors import InputError
from lagesplot.i18n import _


@click.command(
    "backup", help=_("Make a checked copy of the incident. Others may go on writing, and no file is replaced.")
)
@click.option(
    "-o",
    "--output",
    type=PATH,
    metavar="FILE|FOLDER",
    help=_("A new .lage file, or a folder for a dated copy. Default: the folder `backup` beside the incident."),
)
@incident_option
@json_option
def command(output: Path | None, incident_path: Path | None, as_json: bool) -> None:
    from lagesplot.incident.backup import back_up, dated_name
    from lagesplot.incident.journal import Journal
    from lagesplot.station.desk import new_journal

    path = require_incident(incident_path)
    Journal.open(path).close()  # so that a mistyped name leaves no folder behind
    if output is None:
        output = path.parent / "backup"
        output.mkdir(exist_ok=True)
    elif not output.suffix and not output.is_dir():
        message = _("There is no folder {path}. Is the memory stick in? For a file, write {path}.lage.")
        raise InputError(message.format(path=output))
    target = dated_name(path, output) if output.is_dir() else output
    with new_journal(target) as copy:
        verdict = back_up(path, copy)
    if as_json:
        say_json({"file": str(target), "events": verdict.events, "files": verdict.files, "seal": verdict.seal})
    else:
        say(str(target))
        message = _("The copy is whole. Entries: {events}. Stored files: {files}. Control code: {seal}")
        note(message.format(events=verdict.events, files=verdict.files, seal=verdict.seal))
