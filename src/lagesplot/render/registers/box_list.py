"""The register of alarm boxes on paper: a map, then the list, which is always A4."""

from collections.abc import Sequence
from dataclasses import replace

from lagesplot.incident import clock
from lagesplot.incident.wording import reference_of
from lagesplot.render.drawing import Sheet
from lagesplot.render.forms.cells import Words
from lagesplot.render.forms.form import Form, form_pages
from lagesplot.render.forms.table import Column, Row, Table
from lagesplot.render.map.sheet import Title, map_sheet
from lagesplot.render.options import MapOptions, Overlay, PrintOptions
from lagesplot.render.registers.overlays import box_objects
from lagesplot.station.boxes.box import BOX_TYPES, Box
from lagesplot.text import swedish_number

_COLUMNS = (
    Column("Kod och typ", 11),
    Column("Plats", 24),
    Column("Zoner", 23),
    Column("Larmplan", 21),
    Column("Farliga ämnen, insatsplan", 23),
)


def box_list(boxes: Sequence[Box], view: MapOptions, fax: bool, paper: str) -> Sheet:
    now, count = clock.now(), f"{swedish_number(len(boxes))} skåp"
    objects = box_objects(boxes, {})
    # As an overlay, boxes that have no room become dots and are counted; the list has them all.
    options = PrintOptions(paper=paper, fax=fax, map=replace(view, overlays=(Overlay("Larmskåp", objects),)))
    sheet = map_sheet(Title("Karta över larmskåp", count, at=now), [], options)
    form = Form("Förteckning över larmskåp", imprint=f"{count}. Utskriven {clock.date_and_time(now)}", landscape=True)
    first, *rest = sheet.pages
    pages = form_pages(form, [Table(_COLUMNS, [_row(box) for box in boxes])])
    return Sheet([replace(first, bookmark="Karta över larmskåp"), *rest, *pages], sheet.notes)


def _row(box: Box) -> Row:
    place = [
        Words(box.address, bold=True),
        Words(box.building and f"Byggnad {box.building}"),
        Words(box.intersection),
        Words(reference_of(box.position)),
    ]
    zones = [Words(text, label=str(zone)) for zone, text in sorted(box.zones.items())]
    zones.append(Words(box.control_unit and f"Centralapparat: {box.control_unit}"))
    units = [Words(_listed(callsigns), label=f"Larm {level}:") for level, callsigns in sorted(box.run_card.items())]
    units.append(Words(_listed(box.reserves), label="Reserv:"))
    notes = [Words(box.hazards, bold=True), Words(box.plan and f"Insatsplan: {box.plan}"), Words(box.note)]
    code = [Words(box.code, bold=True), Words(BOX_TYPES.get(box.type, ""))]
    return Row([[words for words in cell if words.text] for cell in (code, place, zones, units, notes)])


def _listed(callsigns: Sequence[str]) -> str:
    """A call sign is never broken between two lines."""
    return ", ".join(callsign.replace(" ", "\N{NO-BREAK SPACE}") for callsign in callsigns)
