"""Results go to standard output; notes, warnings and errors to standard error."""

from collections.abc import Iterable

import click

from lagesplot.files import ON_WINDOWS
from lagesplot.i18n import _

# Users' text must not steer the terminal.
_CONTROLS = dict.fromkeys((*range(9), *range(11, 32), *range(127, 160)), "�")
_CHUNK = 1_000_000


def say(text: str = "") -> None:
    click.echo(text.translate(_CONTROLS))


def say_json(value: object) -> None:
    import json

    # PowerShell reads a pipe in the console's code page, which only ASCII survives.
    text = json.dumps(value, ensure_ascii=ON_WINDOWS, allow_nan=False)
    for start in range(0, len(text), _CHUNK):  # click copies what it writes, and a long diary is large
        click.echo(text[start : start + _CHUNK], nl=False)
    click.echo()


def say_table(rows: Iterable[Iterable[object]]) -> None:
    """Rows in aligned columns."""
    cells = [[" ".join(str(cell).split()) for cell in row] for row in rows]
    widths = [min(max(map(len, column)), 60) for column in zip(*cells, strict=True)]
    for row in cells:
        say("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def note(text: str) -> None:
    click.echo(text.translate(_CONTROLS), err=True)


def warn(text: str) -> None:
    note(_("Warning: {text}").format(text=text))


def complain(text: str) -> None:
    note(_("Error: {text}").format(text=text))
