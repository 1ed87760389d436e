from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.cli.session import opened, stamp_for, stamp_options
from lagesplot.errors import OutsideError
from lagesplot.i18n import _

if TYPE_CHECKING:
    from lagesplot.exchange.importing.operation import Imported


@click.command(
    "import",
    help=_(
        "Plot what a file holds. It may be GeoJSON, CalTopo's JSON, GeoPackage, KML, KMZ, GPX, Cursor-on-Target, "
        "a shapefile, a table with positions, or lagesplot's own map as PDF. One `undo` takes it all back."
    ),
)
@click.argument("file", type=PATH)
@click.option("--symbol", help=_("The symbol for the objects that name none. Default: text."))
@click.option("--from", "system", metavar="SYSTEM", help=_("The file's coordinate system. Default: worked out."))
@click.option("--scenario", default="", metavar="NAME", help=_("The om-fall (forecast) that they belong to."))
@click.option(
    "--column", "columns", multiple=True, metavar="NAME", help=_("The position's column. Give it twice for two.")
)
@click.option(
    "--property",
    "properties",
    multiple=True,
    metavar="NAME",
    help=_("A property or column to print on the map. May be repeated."),
)
@click.option("--no-notes", is_flag=True, help=_("Keep descriptions off the map."))
@incident_option
@stamp_options
@json_option
def command(
    file: Path, incident_path: Path | None, at: str | None, by: str | None, as_json: bool, **options: Any
) -> None:
    from lagesplot.exchange.importing.operation import import_file, skipped_in_words
    from lagesplot.exchange.importing.options import ImportOptions

    with opened(incident_path) as incident:
        result = import_file(incident, file, ImportOptions(**options), stamp_for(at, by))
    if as_json:
        say_json(_as_json(result))
    else:
        say(_summary(result, file))
    for text in result.notes + skipped_in_words([one for one in result.skipped if not one.fault]):
        note(text)
    for text in result.warnings:
        warn(text)
    if faults := [one for one in result.skipped if one.fault]:
        message = _("Not all of {path} was imported.").format(path=file)
        raise OutsideError("\n".join([message, *skipped_in_words(faults)]))


def _summary(result: "Imported", file: Path) -> str:
    if not result.events:
        return _("Nothing new in {path}, so no entry was made.").format(path=file)
    message = _("{no}  Imported {path}. New objects: {new}. Updated: {updated}. Skipped: {skipped}.")
    counts = {"new": result.count("plot"), "updated": result.count("edit"), "skipped": len(result.skipped)}
    return message.format(no=result.events[0].no, path=file, **counts)


def _as_json(result: "Imported") -> dict[str, Any]:
    return {
        "no": result.events[0].no if result.events else None,
        "imported": result.count("plot"),
        "updated": result.count("edit"),
        "skipped": [{"name": one.title, "reason": one.reason} for one in result.skipped],
        "notes": result.notes,
        "warnings": result.warnings,
    }
