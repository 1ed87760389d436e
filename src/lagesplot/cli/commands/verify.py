from dataclasses import asdict
from pathlib import Path

import click

from lagesplot.cli.options import incident_option, json_option
from lagesplot.cli.output import say, say_json
from lagesplot.cli.session import require_incident
from lagesplot.errors import OutsideError
from lagesplot.i18n import _


@click.command("verify", help=_("Check that the incident's file is whole and that no entry has been altered."))
@incident_option
@click.option("--seal", metavar="CODE", help=_("Also check it against the control code of a printed diary."))
@json_option
def command(incident_path: Path | None, seal: str | None, as_json: bool) -> None:
    from lagesplot.incident.verification import verify

    path = require_incident(incident_path)
    verdict = verify(path, seal)
    if as_json:
        say_json({"ok": not verdict.faults, **asdict(verdict)})
    elif not verdict.faults:
        message = _("{path} is whole. Entries: {events}. Stored files: {files}. Control code: {seal}")
        say(message.format(path=path, events=verdict.events, files=verdict.files, seal=verdict.seal))
    if verdict.faults:
        message = _(
            "{path} is damaged, and was left untouched.\n{faults}\n"
            'To save the rest: lagesplot salvage -i "{path}" -o NEW.lage'
        )
        raise OutsideError(message.format(path=path, faults="\n".join(verdict.faults[:20])))
