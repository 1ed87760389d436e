"""The options of a printed map, for every command that prints one."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from lagesplot.cli.output import note, warn
from lagesplot.coords.context import Context
from lagesplot.coords.shapes import Position
from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE, read_bytes
from lagesplot.i18n import _, number
from lagesplot.incident.situation import Situation
from lagesplot.render.options import GRID_NOTATIONS, MapOptions, Overlay
from lagesplot.text import fold, quote

if TYPE_CHECKING:
    from lagesplot.incident.incident import Incident
    from lagesplot.render.map.plan import Plan

Command = TypeVar("Command", bound=Callable[..., Any])

SCALES = (50, 20_000_000)
LARGEST_PLAN = 100 * MEGABYTE

_OPTIONS = (
    click.option("--scale", metavar="N", help=_("The map's scale, 1:N. Default: a round one that fits the situation.")),
    click.option("--center", metavar="POSITION", help=_("The middle of the map.")),
    click.option(
        "--grid",
        type=click.Choice(list(GRID_NOTATIONS), case_sensitive=False),
        default="rt90",
        help=_("The map's grid. Default: rt90."),
    ),
    click.option("--scenario", metavar="NAME", help=_("Show this om-fall too, under a banner.")),
    click.option(
        "--overlay",
        type=click.Choice(["boxes", "pagers"], case_sensitive=False),
        multiple=True,
        help=_("Show the station's alarm boxes or pager coverage. May be repeated."),
    ),
    click.option("--split", is_flag=True, help=_("Several sheets and an index, if --scale does not fit on one.")),
    click.option("--no-basemap", is_flag=True, help=_("Draw the map on blank paper.")),
    click.option(
        "--plan", metavar="FILE", help=_("A picture or PDF to draw the situationsskiss on: a file, or an attachment.")
    ),
    click.option("--plan-page", type=click.IntRange(1), metavar="N", help=_("The page of the plan. Default: 1.")),
    click.option(
        "--pin",
        metavar="X,Y=POSITION",
        multiple=True,
        help=_("Ties a point of the plan to the ground; give two. Pixels, a PDF's mm, or %, from the upper left."),
    ),
)


def map_options(command: Command) -> Command:
    """The command passes the values on to `read_map_options`."""
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


def read_map_options(incident: "Incident | None", situation: Situation | None, **values: Any) -> MapOptions:
    """Without an incident, as for a blank form, positions must be whole and a plan must be a file."""
    return replace(
        read_view(values["scale"], values["center"], values["split"], incident),
        grid=values["grid"],
        scenario=values["scenario"],
        overlays=_overlays(values["overlay"], situation, values["scenario"]),
        basemap=not values["no_basemap"],
        plan=_read_plan(values["plan"], values["plan_page"], values["pin"], incident, situation),
    )


def read_view(scale: str | None, center: str | None, split: bool, incident: "Incident | None" = None) -> MapOptions:
    """What part of the ground a map shows. The station's own sheets take only these options."""
    ratio = None if scale is None else _read_scale(scale)
    if split and (ratio is None or center is not None):
        raise InputError(_("--split needs --scale, and covers the whole situation, so it takes no --center."))
    middle = None if center is None else _read_center(center, _context(incident))
    return MapOptions(scale=ratio, center=middle, split=split)


def _context(incident: "Incident | None") -> Context:
    return incident.context() if incident else Context()


def _read_scale(text: str) -> int:
    match = re.fullmatch(r"(?:1\s*:\s*)?([0-9]{1,9}|[0-9]{1,3}(?:[\s.,][0-9]{3}){1,2})", text.strip())
    scale = int(re.sub(r"\D", "", match[1])) if match else 0
    if not SCALES[0] <= scale <= SCALES[1]:
        message = _("{text} is not a scale between 1:{closest} and 1:{farthest}. Write 10000 for 1:10 000.")
        raise InputError(message.format(text=quote(text), closest=SCALES[0], farthest=number(SCALES[1])))
    return scale


def _read_center(text: str, context: Context) -> Position:
    from lagesplot.coords.read import read_position

    position = read_position(text, context)
    for warning in position.warnings:
        warn(warning)
    return position


def _overlays(names: Sequence[str], situation: Situation | None, scenario: str | None) -> tuple[Overlay, ...]:
    if not names or situation is None:
        return ()
    from lagesplot.render.registers.overlays import overlay

    return tuple(overlay(name, situation, scenario) for name in dict.fromkeys(names))


def _read_plan(
    name: str | None, page: int | None, pins: Sequence[str], incident: "Incident | None", situation: Situation | None
) -> "Plan | None":
    if name is None and page is None and not pins:
        return None
    if name is None or len(pins) != 2:
        example = '--plan plan.png --pin "10%,90%=X 6168200 Y 1324850" --pin "90%,10%=X 6168290 Y 1324960"'
        raise InputError(_("A plan needs its file and exactly two pins: {example}").format(example=example))
    from lagesplot.render.map.plan import pinned, read_drawing

    drawing = read_drawing(Path(name).name, _plan_content(name, incident, situation), page or 1)
    plan = pinned(drawing, pins[0], pins[1], _context(incident))
    for warning in (warning for pin in plan.pins for warning in pin.position.warnings):
        warn(warning)
    width, height = (number(side * plan.metres_per_unit) for side in (drawing.width, drawing.height))
    note(_("The pins make the plan {width} m wide and {height} m high.").format(width=width, height=height))
    return plan


def _plan_content(name: str, incident: "Incident | None", situation: Situation | None) -> bytes:
    """A file on the disk, or else the latest attachment of that name."""
    if incident and situation and not Path(name).exists():
        for attachment in (file for line in reversed(situation.diary) if not line.undone for file in line.attachments):
            if fold(attachment.name) == fold(name):
                return incident.file(attachment.sha256)
    return read_bytes(Path(name), LARGEST_PLAN)
