from pathlib import Path

import click

from lagesplot.cli.options import PATH, incident_option, json_option, moment_option
from lagesplot.cli.output import note, say, say_json
from lagesplot.cli.session import opened
from lagesplot.i18n import N_, _

_TABLES = ("diary", "units", "supplies", "weather", "contacts", "map")
_COUNTS = {
    "diary": N_("Diary lines: {count}."),
    "units": N_("Units: {count}."),
    "supplies": N_("Supplies: {count}."),
    "weather": N_("Weather reports: {count}."),
    "contacts": N_("Contacts: {count}."),
    "map": N_("Objects on the map: {count}."),
    "journal": N_("Entries: {count}."),
}


@click.command(
    "export",
    help=_(
        "Write the incident for another program. The file's ending picks what and how: the map as .geojson, .gpkg, "
        ".kml, .kmz, .gpx, .cot or .dpk (TAK); the diary and boards as .xlsx or .csv; the whole journal as .jsonl."
    ),
)
@click.option("-o", "--output", type=PATH, metavar="FILE", required=True, help=_("The file to write."))
@moment_option
@click.option("--scenario", metavar="NAME", help=_("Also write the objects of this om-fall."))
@click.option(
    "--table",
    type=click.Choice(_TABLES, case_sensitive=False),
    help=_("Only this table. Default: all of them in .xlsx, and the diary in .csv."),
)
@incident_option
@json_option
def command(
    output: Path, at: str | None, scenario: str | None, table: str | None, incident_path: Path | None, as_json: bool
) -> None:
    from lagesplot.exchange.exporting import export

    with opened(incident_path) as incident:
        written = export(incident, output, incident.moment(at), scenario, table)
    if as_json:
        say_json({"file": str(output), "counts": written.counts, "notes": written.notes})
    else:
        say(str(output))
        note(" ".join(_(_COUNTS[key]).format(count=count) for key, count in written.counts.items()))
    for text in written.notes:
        note(text)
