"""Writes the map, the diary and boards, or the journal, as the file's ending asks."""

import json
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.exchange.board_tables import TABLES
from lagesplot.exchange.formats import format_of
from lagesplot.exchange.gis.exported import Exported
from lagesplot.exchange.gis.features import listed
from lagesplot.exchange.gis.write import MAP_WRITERS
from lagesplot.exchange.gis.write_cot import has_holes
from lagesplot.exchange.tables import Content, write_table, write_workbook
from lagesplot.files import check_output, replacing, write_bytes
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import Row
from lagesplot.incident.incident import Incident
from lagesplot.incident.journal_errors import explained
from lagesplot.incident.situation import Situation
from lagesplot.incident.views import scenario_named, shown_objects
from lagesplot.render.marks.painter import Painter
from lagesplot.symbols.catalogue import Catalogue
from lagesplot.text import quote

FORMATS = (*MAP_WRITERS, "xlsx", "csv", "tsv", "jsonl")
_LINE_BREAKS = {sign: f"\\u{sign:04x}" for sign in (0x85, 0x2028, 0x2029)}


@dataclass
class Written:
    counts: dict[str, int]  # of objects, of events, or of each table's rows
    notes: list[str] = field(default_factory=list)


def export(
    incident: Incident, path: Path, at: datetime | None = None, scenario: str | None = None, table: str | None = None
) -> Written:
    check_output(path, [incident.path])
    format = format_of(path, FORMATS)
    if format == "jsonl":
        if at or scenario or table:
            raise InputError(_("A .jsonl file is the whole journal, so it takes no --at, --scenario or --table."))
        return _write_journal(incident, path)
    situation = incident.situation(at)
    scenario = scenario and scenario_named(situation, scenario)
    left_out = [name for name in situation.scenarios if name != scenario]
    situation = replace(situation, objects=tuple(shown_objects(situation, scenario)))
    if format not in MAP_WRITERS:
        written = _write_tables(situation, incident.catalogue, path, table or (None if format == "xlsx" else "diary"))
    elif table:
        raise InputError(_("--table is for .csv and .xlsx, and {path} is a map file.").format(path=path))
    else:
        written = _write_map(situation, incident.catalogue, path, format)
    if left_out and "map" in written.counts:
        message = _("These om-fall are not included: {names}. Add one with --scenario.")
        written.notes.append(message.format(names=listed([quote(name) for name in left_out])))
    return written


def _write_map(situation: Situation, catalogue: Catalogue, path: Path, format: str) -> Written:
    painter = Painter(catalogue)
    objects = [Exported(item, situation, catalogue, painter) for item in situation.objects]
    title = f"{situation.facts.name}, läget {clock.date_and_time(situation.at)}"
    write_bytes(path, MAP_WRITERS[format](objects, title))
    written = Written({"map": len(objects)}, list(painter.notes))
    if format in ("cot", "dpk") and (holed := [quote(one.name) for one in objects if has_holes(one)]):
        message = _("Cursor-on-Target has no holes in areas, so these are filled ({count}): {names}")
        written.notes.append(message.format(count=len(holed), names=listed(holed)))
    return written


def _write_tables(situation: Situation, catalogue: Catalogue, path: Path, only: str | None) -> Written:
    written, sheets = Written({}), {}
    for key in [only] if only else TABLES:
        title, rows_of = TABLES[key]
        header, *rows = rows_of(situation, catalogue)
        sheets[title], written.counts[key] = Content([str(name) for name in header], rows), len(rows)
    if path.suffix.lower() == ".xlsx":
        write_workbook(path, sheets)
    else:
        (content,) = sheets.values()
        write_table(path, content.header, content.rows)
    return written


def _write_journal(incident: Incident, path: Path) -> Written:
    """Each event as the file holds it, with its link of the hash chain."""
    with explained(incident.path):
        rows = incident.journal.connection.execute(
            f"SELECT {', '.join(Row._fields)}, hash FROM event ORDER BY no"
        ).fetchall()
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="\n") as file:
        for event, (*columns, chain_hash) in zip(incident.journal.events(), rows, strict=False):
            record = Row(*columns)._asdict() | {"payload": event.payload, "hash": chain_hash}
            # Some readers also end a line at these, which JSON leaves as they are.
            file.write(json.dumps(record, ensure_ascii=False).translate(_LINE_BREAKS) + "\n")
    return Written({"journal": len(rows)})
