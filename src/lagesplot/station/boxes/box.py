"""What the register knows of one alarm box."""

import re
from dataclasses import dataclass, field
from typing import Any

from lagesplot.coords.shapes import Position
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.situation import Attachment
from lagesplot.text import quote

BOX_TYPES = {
    "sandare": "Sändare",
    "huvudskap": "Huvudskåp",
    "gatuskap": "Gatuskåp",
    "manuell": "Manuell station",
    "fantom": "Fantomskåp",
}
ZONES = range(1, 1000)
LEVELS = (1, 2, 3)


@dataclass(frozen=True)
class Box:
    code: str  # four digits
    position: Position
    type: str = ""  # a key of BOX_TYPES, or empty
    building: str = ""
    address: str = ""
    intersection: str = ""
    control_unit: str = ""
    zones: dict[int, str] = field(default_factory=dict)
    run_card: dict[int, tuple[str, ...]] = field(default_factory=dict)  # the call signs for each of LEVELS
    reserves: tuple[str, ...] = ()
    hazards: str = ""
    plan: str = ""  # as the register has it: the name of a file, or where the plan is kept
    plan_file: Attachment | None = None  # the station's own copy
    note: str = ""

    @property
    def has_hardware(self) -> bool:
        return self.type != "fantom"

    @property
    def place(self) -> str:
        """Where it is, in few words."""
        return self.address or self.intersection or (f"byggnad {self.building}" if self.building else "")

    def zone_in_words(self, zone: int | None) -> str:
        if zone is None:
            return ""
        return f"zon {zone} ({self.zones.get(zone) or 'finns inte i registret'})"

    def details(self) -> list[tuple[str, str]]:
        """What a crew needs to know, under the Swedish names that the diary and the printed list use."""
        pairs = (
            ("Typ", BOX_TYPES.get(self.type, "")),
            ("Byggnad", self.building),
            ("Adress", self.address),
            ("Korsning", self.intersection),
            ("Centralapparat", self.control_unit),
            ("Anmärkning", self.note),
        )
        return [(name, value) for name, value in pairs if value]

    def as_json(self) -> dict[str, Any]:
        return {
            "code": self.code,
            "type": self.type,
            "lat": self.position.lat,
            "lon": self.position.lon,
            "position": self.position.text,
            "building": self.building,
            "address": self.address,
            "intersection": self.intersection,
            "control_unit": self.control_unit,
            "zones": {str(zone): text for zone, text in sorted(self.zones.items())},
            "run_card": {str(level): list(self.run_card.get(level, ())) for level in LEVELS},
            "reserves": list(self.reserves),
            "hazards": self.hazards,
            "plan": self.plan,
            "plan_file": self.plan_file.name if self.plan_file else None,
            "note": self.note,
        }


def code_in(text: str) -> str | None:
    """The code with its four digits, also where a spreadsheet has made a number of it."""
    match = re.fullmatch(r"'?(\d{1,4})(?:[.,]00?)?", text.strip(), re.ASCII)
    return match[1].zfill(4) if match and int(match[1]) else None


def read_code(text: str) -> str:
    if code := code_in(text):
        return code
    raise InputError(_("{text} is not a box code. A code is a number from 0001 to 9999.").format(text=quote(text)))


def check_zone(zone: int) -> int:
    if zone not in ZONES:
        raise InputError(_("{zone} is not a zone. Zones are numbered from 1 to 999.").format(zone=zone))
    return zone
