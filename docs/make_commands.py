"""Writes docs/commands.md from the commands' own help: python docs/make_commands.py"""

import os
from collections.abc import Iterator
from pathlib import Path

import click

INTRODUCTION = """# Commands

Generated from the code by `python docs/make_commands.py`. `lagesplot COMMAND --help` gives the same text.
"""


def reference() -> str:
    from lagesplot.cli.main import lagesplot

    return "\n".join([INTRODUCTION, *_sections(click.Context(lagesplot, info_name="lagesplot"))])


def _sections(parent: click.Context) -> Iterator[str]:
    assert isinstance(parent.command, click.Group)
    for name in parent.command.list_commands(parent):
        command = parent.command.get_command(parent, name)
        assert command is not None
        context = click.Context(command, parent, name, help_option_names=[])
        if isinstance(command, click.Group):
            yield from _sections(context)
        else:
            yield _section(context)


def _section(context: click.Context) -> str:
    command = context.command
    usage = " ".join([context.command_path, *command.collect_usage_pieces(context)])
    lines = [f"## {context.command_path.removeprefix('lagesplot ')}", "", f"    {usage}", "", command.help or "", ""]
    options = [record for param in command.params if (record := param.get_help_record(context))]
    rows = [(f"`{flags}`".replace("|", r"\|"), " ".join(text.split()).replace("|", r"\|")) for flags, text in options]
    if rows:
        lines += ["| option | |", "|---|---|", *(f"| {flags} | {text} |" for flags, text in rows), ""]
    return "\n".join(lines)


if __name__ == "__main__":
    os.environ["LAGESPLOT_LANGUAGE"] = "en"
    Path(__file__).with_name("commands.md").write_text(reference(), encoding="utf-8", newline="\n")
