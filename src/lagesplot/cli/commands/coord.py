from dataclasses import replace
from typing import Any

import click

from lagesplot.cli.options import json_option
from lagesplot.cli.output import say, say_json, say_table, warn
from lagesplot.cli.position_options import SYSTEM_HELP, joined, precision_option, read_aloud, reading, reading_options
from lagesplot.coords.context import Context
from lagesplot.coords.shapes import Position
from lagesplot.coords.systems import SHOWN, find_system, system_name
from lagesplot.errors import InputError, LagesplotError
from lagesplot.i18n import _, number

_POLAR = "polar"


@click.command(
    "coord", help=_("Read a position in any notation, and write it in the others."), epilog="SYSTEM: " + SYSTEM_HELP
)
@click.argument("text", nargs=-1, required=True)
@click.option(
    "--to", "target", metavar="SYSTEM", help=_("Write only this notation. `polar` is a bearing and distance.")
)
@click.option("--origin", metavar="PLACE", help=_("The fixed point for --to polar."))
@precision_option
@reading_options
@json_option
def command(
    text: tuple[str, ...], target: str | None, origin: str | None, precision: float | None, as_json: bool, **how: Any
) -> None:
    from lagesplot.coords.write import notations, write_position

    if origin is not None or (target or "").lower() == _POLAR:
        target = _polar_target(target, origin)
    elif target is not None:
        target = find_system(target)
    with reading(**how) as context:
        position = read_aloud(joined(text), context)
        if origin is not None:
            asked = {_POLAR: _polar(position, origin, context)}
        else:
            asked = {target: write_position(position, target, precision)} if target else {}
    if target and not as_json:
        say(asked[target])
        return
    written = notations(position, precision, SHOWN) | asked
    place = _nearest_place(position)
    if as_json:
        figures = {"lat": position.lat, "lon": position.lon, "precision_m": position.precision_m}
        say_json(
            {
                "system": position.system,
                **figures,
                "notations": written,
                "nearest": place,
                "warnings": position.warnings,
            }
        )
        return
    say(_how_read(position))
    say_table([*written.items(), *([(_("nearest"), place)] if place else [])])


def _polar_target(target: str | None, origin: str | None) -> str:
    if origin is None or (target or _POLAR).lower() != _POLAR:
        raise InputError(_("A bearing and distance is written with both options, as in --to polar --origin Ledfyren."))
    return _POLAR


def _polar(position: Position, origin: str, context: Context) -> str:
    from lagesplot.coords import polar

    start = read_aloud(origin, replace(context, system=None, near=position))
    return polar.write(position.latlon, start.latlon, origin.strip())


def _nearest_place(position: Position) -> str | None:
    from lagesplot.station.gazetteer import describe

    try:
        return describe(position)
    except LagesplotError as error:  # a fault in the station's files must not stop a conversion
        warn(str(error))
        return None


def _how_read(position: Position) -> str:
    from lagesplot.coords.write import square_of

    system, step = system_name(position.system), position.precision_m or 0
    if square_of(position):
        message = _("Read as {system}: a square of {metres} m. The points below are its south-west corner.")
    else:
        message = _("Read as {system}, to about {metres} m.") if step >= 2 else _("Read as {system}.")
    return message.format(system=system, metres=number(step))
