"""Runs a script's commands in one transaction: all of them, or none."""

import io
from collections.abc import Sequence
from contextlib import redirect_stderr, redirect_stdout
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

import click

from lagesplot.cli.main import lagesplot
from lagesplot.cli.output import note, say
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


def run_script(lines: Sequence[ScriptLine], incident_path: Path | None) -> None:
    entries, afterwards = split_script(lines)
    script = Script(incident_path)
    for said in save_entries(entries, script):
        if said.results:
            say(said.results)
        for text in said.notes.splitlines():
            note(_("Line {no}: {text}").format(no=said.no, text=text))
    for line in afterwards:
        try:
            run_line(line, script)
        except LagesplotError as error:
            message = _("The script's entries are saved, but line {no} failed, and the script stopped there: {cause}")
            raise OutsideError(message.format(no=line.no, cause=error)) from error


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
    root = click.Context(lagesplot, info_name="lagesplot", obj=script, help_option_names=[])
    try:
        name, command, arguments = lagesplot.resolve_command(root, line.words)
        assert command is not None
        with command.make_context(name, arguments, parent=root) as context:
            command.invoke(context)
    except click.ClickException as error:
        raise InputError(error.format_message()) from error


def _run_entry(line: ScriptLine, script: Script) -> Said:
    try:
        return run_quietly(line, script)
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
