"""Imports the register of alarm boxes."""

import re
from dataclasses import replace
from pathlib import Path

from lagesplot.coords.shapes import Position
from lagesplot.exchange.registers.places import open_places
from lagesplot.exchange.registers.plans import Plans
from lagesplot.exchange.registers.source import Entry, Imported, Source
from lagesplot.exchange.tables import column_key
from lagesplot.i18n import _
from lagesplot.station.alarms.units import unit_key
from lagesplot.station.boxes.box import LEVELS, ZONES, Box, read_code
from lagesplot.station.boxes.register import all_boxes, save_boxes

_NAMES = {
    "code": ("Kod", "Code", "Skåpkod", "Box code", "Skåp", "Larmskåp", "Box", "Skåpnummer", "Box number", "Name"),
    "type": ("Typ", "Type", "Skåptyp", "Box type"),
    "building": ("Byggnad", "Building", "Byggnadsnummer", "Building number", "Objekt"),
    "address": ("Adress", "Address", "Gatuadress", "Street address"),
    "intersection": ("Korsning", "Intersection", "Närmaste korsning", "Nearest intersection", "Cross street"),
    "control_unit": ("Centralapparat", "Control unit", "Control panel", "Panel"),
    "alarm 1": ("Larm 1", "Alarm 1", "Första larm", "First alarm", "1st alarm"),
    "alarm 2": ("Larm 2", "Alarm 2", "Andra larm", "Second alarm", "2nd alarm"),
    "alarm 3": ("Larm 3", "Alarm 3", "Tredje larm", "Third alarm", "3rd alarm"),
    "reserves": ("Reserv", "Reserve", "Reserver", "Reserves", "Ersättare", "Substitute", "Substitutes", "Backup"),
    "hazards": ("Farliga ämnen", "Hazardous materials", "Hazards", "Hazmat", "Farligt gods"),
    "plan": ("Insatsplan", "Pre-incident plan", "Plan", "Preplan", "Pre-fire plan"),
    "note": ("Anmärkning", "Note", "Notes", "Anteckning", "Kommentar", "Comment", "Beskrivning", "Description"),
}
_TYPES = {
    "sandare": ("sändare", "transmitter", "radiosändare"),
    "huvudskap": ("huvudskåp", "master box", "master"),
    "gatuskap": ("gatuskåp", "street box", "street"),
    "manuell": ("manuell station", "manuell", "manual station", "manual", "larmknapp", "tryckknapp"),
    "fantom": ("fantom", "fantomskåp", "phantom", "phantom box"),
}
_SHORT_TEXTS = ("building", "address", "intersection", "control_unit")
_LONG_TEXTS = ("hazards", "note")
_LONGEST_TEXT = 5000
_NOWHERE = Position(0, 0)  # lets a row whose position is faulty be searched for more faults
_MOST_ROWS = 20_000  # there are 9,999 codes; a file with more gets to hear which recur


def import_boxes(path: Path, system: str | None = None, replace_all: bool = False, read_plans: bool = True) -> Imported:
    """Add and update boxes: every row, or none. A column that the file lacks keeps its values.

    A file that comes from another computer must be imported without `read_plans`: its paths would lead into this one.
    """
    source = open_places(path, _NAMES, _MOST_ROWS, system)
    source.require("code")
    zones = _add_zone_columns(source)
    source.warn_of_unused_columns()
    earlier = {box.code: box for box in all_boxes()}
    plans = Plans(path.parent if read_plans else None)
    boxes, seen = [], dict[str, int]()
    for entry in source.entries():
        code, position = entry.attempt(read_code, entry.text("code")), entry.position()
        if code:
            entry.once(code, code, seen)
        box = _updated(earlier.get(code or "") or Box(code or "", position or _NOWHERE), entry, zones, plans)
        if position:
            boxes.append(replace(box, position=position))
    warnings = source.finish()
    return Imported(save_boxes(boxes, plans.contents, replace_all), warnings)


def _add_zone_columns(source: Source) -> list[int]:
    zones = []
    for index, heading in enumerate(source.table.header):
        match = re.fullmatch(r"(?:zone?|sektion)0*([0-9]{1,3})", column_key(heading))
        if match and int(match[1]) in ZONES and int(match[1]) not in zones:
            zones.append(int(match[1]))
            source.columns[f"zone {zones[-1]}"] = index
    return zones


def _updated(box: Box, entry: Entry, zone_columns: list[int], plans: Plans) -> Box:
    texts = {field: " ".join(entry.text(field).split()) for field in _SHORT_TEXTS if entry.has(field)}
    texts |= {field: entry.text(field, _LONGEST_TEXT) for field in _LONG_TEXTS if entry.has(field)}
    zones = box.zones | {zone: entry.text(f"zone {zone}") for zone in zone_columns}
    run_card = box.run_card | {
        level: _units(entry, f"alarm {level}") for level in LEVELS if entry.has(f"alarm {level}")
    }
    box = replace(
        box,
        type=entry.choice("type", _TYPES) if entry.has("type") else box.type,
        zones={zone: text for zone, text in zones.items() if text},
        run_card={level: units for level, units in run_card.items() if units},
        reserves=_units(entry, "reserves") if entry.has("reserves") else box.reserves,
        **texts,  # type: ignore[arg-type]
    )
    if box.hazards.casefold().rstrip(".") in ("nej", "inga", "inget", "no", "none"):
        box = replace(box, hazards="")
    if box.type == "gatuskap" and box.zones:
        entry.fault(_("A street box has no zones. Empty the zone columns, or give the box another type."))
    return plans.with_plan(box, entry) if entry.has("plan") else box


def _units(entry: Entry, field: str) -> tuple[str, ...]:
    callsigns = (" ".join(part.split()) for part in re.split(r"[,;+|\n]", entry.text(field)))
    return tuple({unit_key(callsign): callsign for callsign in callsigns if unit_key(callsign)}.values())
