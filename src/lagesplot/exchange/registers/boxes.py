"""Imports the register of alarm boxes."""

import re
from dataclasses import replace
from pathlib import Path

from lagesplot.coords.shapes import Position
from lagesplot.exchange.registers.places import open_places
from lagesplot.exchange.registers.plans import Plans
from lagesplot.exchange.registers.source import Entry, Imported, Names, Source
from lagesplot.exchange.tables import column_key
from lagesplot.i18n import _
from lagesplot.station.alarms.units import unit_key
from lagesplot.station.boxes.box import LEVELS, ZONES, Box, read_code
from lagesplot.station.boxes.register import all_boxes, save_boxes
from lagesplot.text import quote


def _numbered(*names: str) -> list[str]:
    return [name + ending for name in names for ending in ("", " nr", " nummer", " no", " number", " id")]


def _of_units(*names: str) -> list[str]:
    return [form.format(name) for name in names for form in ("{}", "{} units", "{} enheter", "Enheter {}")]


_NAMES: Names = {
    "code": ("Kod", "Code", "Skåpkod", "Larmkod", "Box code", *_numbered("Skåp", "Larmskåp", "Box"), "Name"),
    "type": ("Typ", "Type", "Skåptyp", "Box type"),
    "building": (*_numbered("Byggnad", "Building"), "Byggnadsnummer", "Building name", "Objekt", "Objektnamn"),
    "address": ("Adress", "Address", "Gatuadress", "Street address", "Gata", "Street"),
    "intersection": ("Korsning", "Intersection", "Närmaste korsning", "Nearest intersection", "Cross street"),
    "control_unit": ("Centralapparat", "Control unit", "Control panel", "Panel", "Make and model"),
    "make": ("Fabrikat", "Make", "Control unit make", "Manufacturer"),
    "model": ("Modell", "Model", "Control unit model"),
    "zones": ("Zoner", "Zones", "Sektioner"),
    "alarm 1": _of_units("Larm 1", "Alarm 1", "Första larm", "First alarm", "1st alarm"),
    "alarm 2": _of_units("Larm 2", "Alarm 2", "Andra larm", "Second alarm", "2nd alarm"),
    "alarm 3": _of_units("Larm 3", "Alarm 3", "Tredje larm", "Third alarm", "3rd alarm"),
    "reserves": _of_units(
        "Reserv", "Reserve", "Reserver", "Reserves", "Ersättare", "Substitute", "Substitutes", "Backup"
    ),
    "hazards": (
        *("Farliga ämnen", "Farligt ämne", "Farligt gods", "Risker"),
        *("Hazardous materials", "Hazardous material", "Hazardous substances", "Dangerous goods", "Hazards", "Hazmat"),
    ),
    "plan": ("Insatsplan", "Pre-incident plan", "Plan", "Preplan", "Pre-fire plan"),
    "note": ("Anmärkning", "Note", "Notes", "Anteckning", "Kommentar", "Comment", "Beskrivning", "Description"),
}
_TYPES = {
    "sandare": ("sändare", "transmitter", "radiosändare", "larmsändare", "radio transmitter"),
    "huvudskap": ("huvudskåp", "master box", "master"),
    "gatuskap": ("gatuskåp", "street box", "street"),
    "manuell": ("manuell station", "manuell", "larmknapp", "tryckknapp", "manual station", "manual", "pull station"),
    "fantom": ("fantom", "fantomskåp", "phantom", "phantom box"),
}
_ZONE_HEADING = re.compile(r"(?:zone?|sektion)0*([0-9]{1,3})(?:beskrivning|description|text|namn|name)?")
_NO_HAZARDS = ("nej", "inga", "inget", "inga kända", "no", "none", "none known", "n/a")
# In a column for all zones, as `1: Packhall; 2: Maskinrum`.
_NUMBERED_ZONE = re.compile(r"(?:zone? ?)?([0-9]{1,3}) ?[:=.)] ?(?![0-9])(.+)", re.IGNORECASE)
_CALLSIGN = r"[0-9] ?[0-9]{2}-[0-9]{4}"
# A slash or a space parts only whole national call signs: other names may hold one.
_BETWEEN_UNITS = re.compile(rf"[,;+|&\n]| (?:/|och|and) |(?<=[0-9]-[0-9]{{4}})[ /]+(?={_CALLSIGN})")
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
        match = _ZONE_HEADING.fullmatch(column_key(heading))
        if match and int(match[1]) in ZONES and int(match[1]) not in zones:
            zones.append(int(match[1]))
            source.columns[f"zone {zones[-1]}"] = index
    return zones


def _updated(box: Box, entry: Entry, zone_columns: list[int], plans: Plans) -> Box:
    texts = {field: " ".join(entry.text(field).split()) for field in _SHORT_TEXTS if entry.has(field)}
    texts |= {field: entry.text(field, _LONGEST_TEXT) for field in _LONG_TEXTS if entry.has(field)}
    if entry.has("make") or entry.has("model"):
        texts["control_unit"] = " ".join(" ".join(map(entry.text, ("control_unit", "make", "model"))).split())
    if entry.has("building"):  # a spreadsheet makes a number of it
        texts["building"] = re.sub(r"^([0-9]+)[.,]0$", r"\1", texts["building"])
    zones = _listed_zones(entry) if entry.has("zones") else box.zones
    zones = zones | {zone: entry.text(f"zone {zone}") for zone in zone_columns}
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
    if box.hazards.casefold().rstrip(".") in _NO_HAZARDS:
        box = replace(box, hazards="")
    if box.type == "gatuskap" and box.zones:
        entry.fault(_("A street box has no zones. Empty the zone columns, or give the box another type."))
    return plans.with_plan(box, entry) if entry.has("plan") else box


def _listed_zones(entry: Entry) -> dict[int, str]:
    """Each zone must state its number: one counted by its place could send a crew to the wrong floor."""
    parts = [part.strip() for part in re.split(r"[;|\n]", entry.text("zones", _LONGEST_TEXT)) if part.strip()]
    zones = {int(match[1]): match[2] for match in map(_NUMBERED_ZONE.fullmatch, parts) if match and int(match[1])}
    if len(zones) < len(parts):
        message = _('{text} does not give each zone a number of its own. Write as in "1: Packhall; 2: Kontor".')
        entry.fault(message.format(text=quote(entry.cell("zones"))))
    return zones


def _units(entry: Entry, field: str) -> tuple[str, ...]:
    callsigns = (" ".join(part.split()) for part in _BETWEEN_UNITS.split(entry.text(field)))
    return tuple({unit_key(callsign): callsign for callsign in callsigns if unit_key(callsign)}.values())
