from pathlib import Path

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import warn
from lagesplot.cli.session import Script, stamp_for
from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE, read_bytes
from lagesplot.i18n import _
from lagesplot.text import decode

LARGEST_SCRIPT = 50 * MEGABYTE


@click.command("run", help=_("Run a file of commands, one a line, or - for standard input. All are saved, or none."))
@click.argument("script", type=PATH)
@incident_option
@click.option("--at", metavar="TIME", help=_("The time of the lines that give none. Default: now."))
@click.option("--by", metavar="NAME", help=_("Who writes the lines that name nobody. Default: the keeper."))
@json_option
def command(script: Path, incident_path: Path | None, at: str | None, by: str | None, as_json: bool) -> None:
    from lagesplot.cli.script_text import read_script
    from lagesplot.cli.scripts import run_script

    content = _standard_input() if str(script) == "-" else read_bytes(script, LARGEST_SCRIPT)
    lines = read_script(decode(content, str(script)))
    start = stamp_for(at, by).at
    run_script(lines, Script(incident_path, at=start, by=by, previous_time=start), as_json)
    if not lines:
        warn(_("{path} holds no commands.").format(path=script))


def _standard_input() -> bytes:
    with click.open_file("-", "rb") as stream:
        content: bytes = stream.read(LARGEST_SCRIPT + 1)
    if len(content) > LARGEST_SCRIPT:
        message = _("{path} is larger than the limit of {limit} MB.")
        raise InputError(message.format(path="-", limit=LARGEST_SCRIPT // MEGABYTE))
    return content
