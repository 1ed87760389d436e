from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.cli.session import require_incident
from lagesplot.i18n import _

if TYPE_CHECKING:
    from lagesplot.incident.rebuilding import Salvaged


@click.command(
    "salvage",
    help=_("Save what can be read of a damaged incident. The new file's diary marks what was lost or altered."),
)
@click.option("-o", "--output", type=PATH, metavar="NEW.lage", required=True, help=_("The new file."))
@incident_option
@json_option
def command(output: Path, incident_path: Path | None, as_json: bool) -> None:
    from lagesplot.incident.salvage import salvage
    from lagesplot.station.desk import new_journal

    path = require_incident(incident_path)
    with new_journal(output) as journal:
        result = salvage(path, journal)
    if as_json:
        say_json({"file": str(output), **asdict(result)})
    else:
        message = _("Entries saved to {output}: {count}. {path} was left untouched.")
        say(message.format(output=output, count=result.saved, path=path))
    for text in _losses(result):
        warn(text)
    if result.was_whole:
        note(_("{path} was not damaged, so this is a plain copy.").format(path=path))
    elif result.same_incident:
        note(_("If there is a backup or another post's copy, merge the new file into that one to get the most back."))


def _losses(result: "Salvaged") -> list[str]:
    from lagesplot.incident.rebuilding import in_ranges

    parts = (
        (_("Lost entries: {which}."), in_ranges(result.lost)),
        (_("Altered entries, which the diary quotes but which no longer apply: {which}."), in_ranges(result.altered)),
        (_("Saved, but could not be checked: {which}."), in_ranges(result.unchecked)),
        (_("Lost attachments and issued sheets: {which}."), ", ".join(result.lost_files)),
    )
    losses = [message.format(which=which) for message, which in parts if which]
    if result.end_unknown:
        losses.append(_("More entries may be missing at the end."))
    if 1 in result.lost + result.altered:
        losses.append(_("The first entry was damaged. Check the incident's name and place: lagesplot set"))
    if not result.same_incident:
        losses.append(_("The incident's identity is lost, so the new file cannot be merged with older copies."))
    return losses
