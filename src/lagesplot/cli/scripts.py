"""Runs a script's commands in one transaction: all of them, or none."""

import io
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from itertools import takewhile
from typing import NamedTuple

import click

from lagesplot.cli.main import lagesplot, with_hint
from lagesplot.cli.output import note, say, say_json
from lagesplot.cli.script_text import ScriptLine, fault_in
from lagesplot.cli.session import Script, opened, require_incident
from lagesplot.errors import InputError, LagesplotError, OutsideError
from lagesplot.i18n import _
from lagesplot.incident.journal_errors import JournalError
from lagesplot.text import quote

# These change nothing but the incident, so a fault further down can take them back.
_IN_TRANSACTION = (
    *("set", "log", "correct", "transfer", "plot", "move", "edit", "remove", "undo", "import", "distress"),
    *("unit", "weather", "supply", "contact", "show", "coord", "area", "measure"),
)
# These reach outside the incident. They may end a script, and run once the rest is saved.
AFTERWARDS = ("print", "send", "export", "backup", "verify")


class Said(NamedTuple):
    """What a line wrote. It is held back until the line is saved, so that nothing is confirmed and then lost."""

    no: int
    results: str
    notes: str


def run_script(lines: Sequence[ScriptLine], script: Script, as_json: bool = False) -> None:
    entries, afterwards = split_script(lines)
    for line in afterwards:  # so that a slip in one of these is found while nothing is saved
        with _blaming(line), _parsed(line, script):
            pass
    _report(save_entries(entries, script), as_json)
    for line in afterwards:
        try:
            with redirect_stdout(sys.stderr if as_json else sys.stdout):
                run_line(line, script)
        except LagesplotError as error:
            if line is lines[0] and isinstance(error, InputError):
                raise InputError(fault_in(line.no, line.text, str(error))) from error
            message = _("The script's entries are saved, but line {no} failed, and the script stopped there: {cause}")
            raise OutsideError(message.format(no=line.no, cause=error)) from error


def _report(said: Sequence[Said], as_json: bool) -> None:
    if as_json:
        say_json([{"line": one.no, "text": one.results, "notes": one.notes.splitlines()} for one in said])
    for one in said:
        if one.results and not as_json:
            say(one.results)
        for text in one.notes.splitlines():
            note(_("Line {no}: {text}").format(no=one.no, text=text))


def split_script(lines: Sequence[ScriptLine]) -> tuple[Sequence[ScriptLine], Sequence[ScriptLine]]:
    """The lines of the transaction, and the closing lines that print or send."""
    end = len(lines) - len(list(takewhile(lambda line: line.command in AFTERWARDS, reversed(lines))))
    for index, line in enumerate(lines[:end]):
        if line.command not in _IN_TRANSACTION and (line.command, index) != ("new", 0):
            raise InputError(fault_in(line.no, line.text, _why_not_here(line.command)))
    return lines[:end], lines[end:]


def save_entries(lines: Sequence[ScriptLine], script: Script) -> list[Said]:
    with script.transaction:
        if not lines or lines[0].command != "new":
            script.path = require_incident(script.path)
            script.incident = script.transaction.enter_context(opened(script.path))
            script.transaction.enter_context(script.incident.writing())
        said = [_run_entry(line, script) for line in lines]
    script.incident = None
    return said


def run_quietly(line: ScriptLine, script: Script) -> Said:
    with redirect_stdout(io.StringIO()) as results, redirect_stderr(io.StringIO()) as notes:
        run_line(line, script)
    return Said(line.no, results.getvalue().rstrip("\n"), notes.getvalue())


def run_line(line: ScriptLine, script: Script) -> None:
    with _parsed(line, script) as context:
        context.command.invoke(context)


@contextmanager
def _parsed(line: ScriptLine, script: Script) -> Iterator[click.Context]:
    root = click.Context(lagesplot, info_name="lagesplot", obj=script, help_option_names=[])
    try:
        name, command, arguments = lagesplot.resolve_command(root, line.words)
        assert command is not None
        with command.make_context(name, arguments, parent=root) as context:
            yield context
    except click.ClickException as error:
        raise InputError(with_hint(error).format_message()) from error


def _run_entry(line: ScriptLine, script: Script) -> Said:
    with _blaming(line):
        return run_quietly(line, script)


@contextmanager
def _blaming(line: ScriptLine) -> Iterator[None]:
    try:
        yield
    except LagesplotError as error:
        # A line that was only partly done is refused whole, since all of it is taken back.
        kind = OutsideError if isinstance(error, JournalError) else InputError
        raise kind(fault_in(line.no, line.text, str(error))) from error


def _why_not_here(command: str) -> str:
    if command == "new":
        return _("`new` can only be a script's first command.")
    if command in AFTERWARDS:
        return _("`{command}` can only stand at the end of a script.").format(command=command)
    message = _("{command} is not a command for a script. These are: {commands}.")
    return message.format(command=quote(command), commands=", ".join(("new", *_IN_TRANSACTION, *AFTERWARDS)))
