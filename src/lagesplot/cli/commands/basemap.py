"""`lagesplot basemap`: the maps under the situation."""

import sys
import time
from contextlib import ExitStack
from typing import Any

import click

from lagesplot.cli.options import json_option
from lagesplot.cli.output import note, say, say_json, say_table, warn
from lagesplot.files import MEGABYTE
from lagesplot.i18n import _, number
from lagesplot.station.basemaps import addresses, store

_BAR_STEPS = 200
_SECONDS_BETWEEN_LINES = 5


@click.group("basemap", help=_("Add, list and remove the maps that are drawn under the situation."))
def command() -> None:
    pass


@command.command(
    "add",
    help=_(
        "Add a map: an OpenStreetMap extract, Lantmäteriet's files, any other vector file, a zip or folder of such "
        "files, a GeoTIFF, MBTiles, or an XYZ or WMS address. A file is converted once, and is not needed afterwards."
    ),
)
@click.argument("source", metavar="FILE|URL")
@click.option("--name", help=_("Its name. A basemap of that name is replaced. Default: the name of the file."))
@click.option("--clip", metavar="AREA", help=_('Keep only the box around this area, as in "Lund, R 20 000".'))
@click.option("--from", "system", metavar="SYSTEM", help=_("The file's coordinate system, as in rt90 or EPSG:3008."))
@click.option("--credit", metavar="TEXT", help=_("Whom the sheets credit for the map."))
@json_option
def add(source: str, name: str | None, clip: str | None, system: str | None, credit: str | None, as_json: bool) -> None:
    from lagesplot.station.basemaps import adding
    from lagesplot.station.basemaps.job import Job

    with ExitStack() as stack:
        job = Job(source, name, None if clip is None else _bounds_of(clip), system, credit, _Progress(stack))
        basemap = adding.add(job)
    if as_json:
        say_json(_as_json(basemap))
    else:
        message = _("Added the basemap {name} ({format}), which covers {area}.")
        say(message.format(name=basemap.name, format=basemap.about.format, area=_area(basemap)))
    for text in job.notes:
        note(text)


@command.command("list", help=_("List the added basemaps, oldest first."))
@json_option
def list_(as_json: bool) -> None:
    basemaps, problems = store.added()
    if as_json:
        say_json([_as_json(basemap) for basemap in basemaps])
    elif basemaps:
        rows = [
            (b.name, b.about.format, _area(b), number(b.path.stat().st_size / MEGABYTE, 1), _source(b))
            for b in basemaps
        ]
        say_table([(_("Name"), _("Format"), _("Area"), "MB", _("Source")), *rows])
    else:
        say(_("Only the coarse built-in map is in use. Add a better one with: lagesplot basemap add FILE"))
    for problem in problems:
        warn(problem)


@command.command("remove", help=_("Remove a basemap. The file that it was made from is not touched."))
@click.argument("name")
def remove(name: str) -> None:
    say(_("Removed the basemap {name}.").format(name=store.remove(name)))


def _bounds_of(text: str) -> store.Bounds:
    from lagesplot.coords.context import Context
    from lagesplot.coords.geometry import to_geometry
    from lagesplot.coords.read import read_area
    from lagesplot.station.gazetteer import find_place

    area = read_area(text, Context(find_place=find_place))
    for warning in area.warnings:
        warn(warning)
    bounds: store.Bounds = to_geometry(area).bounds
    return bounds


class _Progress:
    """A bar on a terminal. Elsewhere a line now and then, if the work takes long."""

    def __init__(self, stack: ExitStack) -> None:
        self.stack = stack
        self.bar: Any = None
        self.last_line = time.monotonic()

    def __call__(self, share: float) -> None:
        if not sys.stderr.isatty():
            if share < 1 and time.monotonic() - self.last_line > _SECONDS_BETWEEN_LINES:
                self.last_line = time.monotonic()
                note(_("Converting: {percent} %").format(percent=int(share * 100)))
        elif self.bar or share < 1:
            self.bar = self.bar or self.stack.enter_context(
                click.progressbar(length=_BAR_STEPS, label=_("Converting"), file=sys.stderr)
            )
            if (steps := int(share * _BAR_STEPS) - self.bar.pos) > 0:
                self.bar.update(steps)


def _area(basemap: store.Basemap) -> str:
    if basemap.about.bounds[2] - basemap.about.bounds[0] >= 360:
        return _("the whole world")
    west, south, east, north = (number(degrees, 2) for degrees in basemap.about.bounds)
    return f"{south}–{north}° N, {west}–{east}° E"


def _source(basemap: store.Basemap) -> str:
    return addresses.without_secrets(basemap.about.source) if basemap.is_remote else basemap.about.source


def _as_json(basemap: store.Basemap) -> dict[str, object]:
    return {
        "name": basemap.name,
        "format": basemap.about.format,
        "source": _source(basemap),
        "credit": basemap.about.credit,
        "bounds": [round(degrees, 6) for degrees in basemap.about.bounds],
        "bytes": basemap.path.stat().st_size,
    }
