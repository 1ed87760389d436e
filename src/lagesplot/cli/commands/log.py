from pathlib import Path

import click

from lagesplot.cli.options import PATH, completing
from lagesplot.cli.writing import writes
from lagesplot.errors import InputError
from lagesplot.files import read_bytes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.limits import LARGEST_FILE
from lagesplot.incident.operations.diary import log
from lagesplot.incident.operations.outcome import Outcome
from lagesplot.incident.situation import DIARY_KINDS


@click.command("log", help=_("Write a line in the diary."))
@click.argument("text")
@click.option(
    "--kind",
    default="handelse",
    metavar="KIND",
    shell_complete=completing(DIARY_KINDS.keys),
    help=_("One of: {kinds}.").format(kinds=", ".join(DIARY_KINDS)),
)
@click.option("--book", default="", metavar="FUNCTION", help=_("A function's own diary, instead of the main one."))
@click.option("--attach", type=PATH, multiple=True, metavar="FILE", help=_("Keep a copy of this file in the incident."))
@writes
def command(incident: Incident, stamp: Stamp, text: str, kind: str, book: str, attach: tuple[Path, ...]) -> Outcome:
    if any(path.exists() and path.samefile(incident.path) for path in attach):
        raise InputError(_("An incident cannot be attached to itself."))
    attachments = [(path.name, read_bytes(path, LARGEST_FILE)) for path in attach]
    return log(incident, text, kind, book, attachments, stamp)
