"""The `lagesplot` command: finds the subcommand, and turns errors into messages and exit codes."""

import atexit
import gc
import io
import os
import re
import sys
from importlib import import_module
from itertools import pairwise
from typing import Any

import click

from lagesplot.cli.output import complain
from lagesplot.errors import InputError, LagesplotError
from lagesplot.files import cause_of
from lagesplot.i18n import N_, _, translate_click
from lagesplot.text import nearest, quote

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
        if not ctx.resilient_parsing and not self.get_command(ctx, args[0]):
            for close in nearest(args[0], self.list_commands(ctx), 1):
                ctx.fail(_("There is no command {text}. Did you mean {name}?").format(text=quote(args[0]), name=close))
        name, command, rest = super().resolve_command(ctx, args)
        # A space in front keeps click from reading "-33.9" or "- hus i brand" as the options -3, -h and -i.
        end = rest.index("--") if "--" in rest else len(rest)
        if command and not ctx.resilient_parsing:
            _check_values(command, rest[:end])
        return name, command, [" " + word if _DASH_IS_TEXT.match(word) else word for word in rest[:end]] + rest[end:]

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except click.ClickException as error:
            raise with_hint(error) from None
        except (click.Abort, click.exceptions.Exit, BrokenPipeError):
            raise
        except Exception as error:
            if os.environ.get("LAGESPLOT_DEBUG") and not isinstance(error, LagesplotError):
                raise
            complain(_explain(error))
            ctx.exit(EXIT_REFUSED if isinstance(error, InputError) else EXIT_FAILED)


def _check_values(command: click.Command, words: list[str]) -> None:
    """Without a word, click would keep only B of `--task A --task B`, and take `--task --own` for a task."""
    options = {name: one for one in command.params if isinstance(one, click.Option) for name in one.opts}
    flags_off = {name for one in options.values() for name in one.secondary_opts}
    given: dict[str, str] = {}
    for word, following in pairwise([*words, ""]):
        name, sign, attached = word.partition("=")
        if name not in options or options[name].is_flag:
            continue
        value = attached if sign else following
        if not sign and (value in options or value in flags_off):
            raise click.UsageError(_("{option} has no value. For an empty one, write {option}=").format(option=name))
        if not options[name].multiple and given.setdefault(name, value) != value:
            message = _("{option} is given twice, as {first} and {second}. Give it once.")
            raise click.UsageError(message.format(option=name, first=quote(given[name]), second=quote(value)))


def with_hint(error: click.ClickException) -> click.ClickException:
    """Words that are left over, which click lists in brackets, are nearly always a text without its quotation marks."""
    if type(error) is click.UsageError and error.message.endswith(")"):
        hint = _('A text with spaces needs quotation marks: "Larm från SOS"')
        return click.UsageError(f"{error.message}. {hint}", error.ctx)
    return error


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
