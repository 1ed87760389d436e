"""What the commands that read positions share. They use the incident at hand, and need none."""

import math
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path

import click

from lagesplot.cli.options import Callback, incident_option
from lagesplot.cli.output import warn
from lagesplot.cli.session import find_incident, opened
from lagesplot.coords.context import Context
from lagesplot.coords.shapes import Position, Written
from lagesplot.coords.systems import find_system
from lagesplot.errors import InputError
from lagesplot.i18n import _

SYSTEM_HELP = _(
    "rt90, sheet, georef, mgrs, sweref, sweref1200 … sweref2315, utm, dd, dm, dms, compact, distress, rubin, "
    "rt90-7.5v … rt90-5o, bessel or EPSG:n."
)
_LARGEST_SCALE = 10_000_000


def _check_precision(ctx: click.Context, param: click.Parameter, metres: float | None) -> float | None:
    if metres is not None and not 0 < metres < math.inf:
        raise InputError(_("The precision is a number of metres above 0, as in --precision 100."))
    return metres


precision_option = click.option(
    "--precision",
    type=float,
    metavar="METRES",
    callback=_check_precision,
    help=_("The largest square to write, for rt90, sheet, georef, mgrs and rubin. Default: as precise as the input."),
)


def reading_options(callback: Callback) -> Callback:
    """The options that `reading` takes."""
    options = [
        click.option("--from", "system", metavar="SYSTEM", help=_("The notation of the input. Default: worked out.")),
        click.option("--near", metavar="POSITION", help=_("Completes shortened references. Default: the incident.")),
        click.option(
            "--map-scale", type=int, metavar="N", help=_("The scale 1:N of the map that millimetres refer to.")
        ),
        incident_option,
    ]
    for option in reversed(options):
        callback = option(callback)
    return callback


@contextmanager
def reading(
    system: str | None, near: str | None, map_scale: int | None, incident_path: Path | None
) -> Iterator[Context]:
    from lagesplot.station.gazetteer import find_place

    if map_scale is not None and not 0 < map_scale <= _LARGEST_SCALE:
        raise InputError(_("The map scale is the N of 1:N, as in --map-scale 50000."))
    with ExitStack() as stack:
        path = find_incident(incident_path)
        context = stack.enter_context(opened(path)).context() if path else Context(find_place=find_place)
        context = replace(context, map_scale=map_scale or context.map_scale)
        if near is not None:
            context = replace(context, near=read_aloud(near, context))
        yield replace(context, system=find_system(system) if system else None)


def read_aloud(text: str, context: Context) -> Position:
    """Read a position, and tell what had to be settled."""
    from lagesplot.coords.read import read_position

    position = read_position(text.strip(), context)
    show_warnings(position)
    return position


def show_warnings(shape: Written) -> None:
    for warning in shape.warnings:
        warn(warning)


def joined(words: tuple[str, ...]) -> str:
    """The words of a text that was typed without quotation marks."""
    return " ".join(word.strip() for word in words)
