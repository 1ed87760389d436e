"""The `lagesplot` command: finds the subcommand, and turns errors into messages and exit codes."""

import atexit
import gc
import io
import os
import re
import sys
from importlib import import_module
from typing import Any

import click

from lagesplot.cli.output import complain
from lagesplot.errors import InputError, LagesplotError
from lagesplot.files import cause_of
from lagesplot.i18n import N_, _, translate_click

EXIT_REFUSED = 1
EXIT_FAILED = 3
_DASH_IS_TEXT = re.compile(r"-[^-A-Za-z]|-[^=\s]*\s")
_TOPICS = {
    N_("To begin with"): "demo serve",
    N_("Positions"): "coord area measure convert place",
    N_("The incident and its diary"): "new set log correct transfer undo attachment show run",
    N_("The map"): "plot move edit remove symbols basemap",
    N_("The boards"): "unit weather supply contact",
    N_("Paper, fax and mail"): "print send edition settings",
    N_("Handing over"): "import export merge backup verify salvage",
    N_("Alarms, pagers and distress"): "box alarm pager distress",
}


class Commands(click.Group):
    """Loads only the command that is asked for, so that a quick one never waits for a heavy library."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for names in _TOPICS.values() for name in names.split()]

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for topic, names in _TOPICS.items():
            commands = filter(None, (self.get_command(ctx, name) for name in names.split()))
            with formatter.section(_(topic)):
                formatter.write_dl([(f"{one.name:10}", one.get_short_help_str(200)) for one in commands])

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = cmd_name.lower()
        if name not in self.list_commands(ctx):
            return None
        module = import_module("lagesplot.cli.commands." + ("import_" if name == "import" else name))
        command: click.Command = module.command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, rest = super().resolve_command(ctx, args)
        # A space in front keeps click from reading "-33.9" or "- hus i brand" as the options -3, -h and -i.
        end = rest.index("--") if "--" in rest else len(rest)
        return name, command, [" " + word if _DASH_IS_TEXT.match(word) else word for word in rest[:end]] + rest[end:]

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (click.ClickException, click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            if os.environ.get("LAGESPLOT_DEBUG") and not isinstance(error, LagesplotError):
                raise
            complain(_explain(error))
            ctx.exit(EXIT_REFUSED if isinstance(error, InputError) else EXIT_FAILED)


def _explain(error: Exception) -> str:
    if isinstance(error, LagesplotError):
        return str(error)
    if isinstance(error, OSError):
        return f"{error.filename}: {cause_of(error)}" if error.filename else cause_of(error)
    message = _("lagesplot itself failed ({fault}). What was saved before is kept. LAGESPLOT_DEBUG=1 shows where.")
    return message.format(fault=f"{type(error).__name__}: {error}")


@click.group(
    "lagesplot",
    cls=Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    help=_("Situation map, diary and boards for the staff of a rescue operation. Start with: lagesplot demo"),
)
@click.version_option(package_name="lagesplot", help=_("Show the version."))
def lagesplot() -> None:
    pass


def main() -> None:
    # A short command spends a fifth of its time looking for garbage among freshly imported modules.
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)
    # On Windows a pipe or a file gets the local code page, which cannot hold every name.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    translate_click()
    # A diary text may hold * or %, which click would otherwise expand on Windows.
    lagesplot(prog_name="lagesplot", windows_expand_args=False)
