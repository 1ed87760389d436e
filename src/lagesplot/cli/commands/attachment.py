from dataclasses import asdict
from pathlib import Path

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import note, say, say_json, say_table
from lagesplot.cli.session import opened
from lagesplot.errors import InputError
from lagesplot.files import write_bytes
from lagesplot.i18n import _, number
from lagesplot.incident import clock
from lagesplot.text import fold, quote


@click.group("attachment", help=_("List the files that are attached to the diary, or take one out."))
def command() -> None:
    pass


@command.command("list", help=_("List the attached files, each with its diary line's number."))
@incident_option
@json_option
def list_attachments(incident_path: Path | None, as_json: bool) -> None:
    with opened(incident_path) as incident:
        lines = [line for line in incident.situation().diary if not line.transferred_from]
    found = [(line, file) for line in lines for file in line.attachments]
    if as_json:
        say_json([{"no": line.no, "time": clock.iso(line.time), **asdict(file)} for line, file in found])
    elif found:
        say_table(
            (line.no, clock.date_and_time(line.time), file.name, f"{number(file.size)} B") for line, file in found
        )
    else:
        note(_("Nothing is attached. Use: lagesplot log TEXT --attach FILE"))


@command.command("get", help=_("Take out a copy of the file at diary line NO. Give its NAME if the line has several."))
@click.argument("no", type=int)
@click.argument("name", required=False)
@click.option("-o", "--output", type=PATH, required=True, metavar="FILE", help=_("Where to write it."))
@incident_option
def get_attachment(no: int, name: str | None, output: Path, incident_path: Path | None) -> None:
    with opened(incident_path) as incident:
        files = [file for line in incident.situation().diary if line.no == no for file in line.attachments]
        if not files:
            raise InputError(_("Line {no} has no attachment. See them with: lagesplot attachment list").format(no=no))
        chosen = [file for file in files if name is None or fold(file.name) == fold(name)]
        if len(chosen) != 1:
            names = ", ".join(quote(file.name) for file in files)
            raise InputError(_("Line {no} has {names}. Give the name of one.").format(no=no, names=names))
        write_bytes(output, incident.file(chosen[0].sha256))
    say(str(output))
