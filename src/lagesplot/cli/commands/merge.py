from dataclasses import asdict
from pathlib import Path

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.cli.session import opened
from lagesplot.i18n import _


@click.command(
    "merge",
    help=_("Take in another copy of this incident. Its entries, attachments and issued sheets are added here."),
)
@click.argument("other", type=PATH, metavar="OTHER.lage")
@incident_option
@json_option
def command(other: Path, incident_path: Path | None, as_json: bool) -> None:
    from lagesplot.incident.merging import merge

    with opened(incident_path) as incident:
        merged = merge(incident, other)
    if as_json:
        counts = {"events": len(merged.events), "files": merged.files, "only_here": merged.only_here}
        say_json(counts | {"conflicts": list(map(asdict, merged.conflicts)), "warnings": merged.warnings})
    elif merged.events:
        message = _("Merged {path}. New entries: {count}, here numbered {first} to {last}. Stored files: {files}.")
        first, last = merged.events[0].no, merged.events[-1].no
        say(message.format(path=other, count=len(merged.events), first=first, last=last, files=merged.files))
        for conflict in merged.conflicts:
            say(_("Conflict: {text}").format(text=conflict.text))
    else:
        say(_("Nothing new in {path}.").format(path=other))
    if merged.only_here:
        message = _("Entries that {path} lacks: {count}. Give the other post a copy of this file to merge.")
        note(message.format(path=other, count=merged.only_here))
    for text in merged.warnings:
        warn(text)
