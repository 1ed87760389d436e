"""What the catalogue says about a symbol."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

YES, NO = "ja", "nej"


@dataclass(frozen=True)
class Attribute:
    key: str
    name: str
    type: str = "text"  # text, number, bearing, time, choice or flag
    meanings: Mapping[str, str] = field(default_factory=dict)  # each choice, and its Swedish words
    unit: str = ""
    whole: bool = False
    label: str = ""  # its line in a label, with {} for the value

    @property
    def choices(self) -> tuple[str, ...]:
        return tuple(self.meanings)

    def allows(self, value: str) -> bool:
        """False for a choice that is not in the list, as one from another station's catalogue may be."""
        return not self.meanings or value in self.meanings

    def written(self, value: str) -> str:
        """A stored value as a Swedish sheet writes it: `2,5 m³`, `045°`."""
        if self.type == "number":
            return f"{value.replace('.', ',')} {self.unit}".strip()
        if self.type == "bearing":
            degrees, point, decimals = value.partition(".")
            return degrees.zfill(3) + ("," if point else "") + decimals + "°"
        return value

    def in_words(self, value: str) -> str:
        """A line for a label or the diary: `Antal: 7`. A flag that is not set gives none."""
        if self.type == "flag" and value in (YES, NO):
            return self.name if value == YES else ""
        meaning = self.meanings.get(value, "")
        if not self.label and meaning.lower().startswith(self.name.lower()):
            return meaning
        return (self.label or self.name + ": {}").replace("{}", meaning or self.written(value))


@dataclass(frozen=True)
class Symbol:
    id: str
    name: str
    geometry: tuple[str, ...] = ("point",)  # point, line, area; the usual one first
    attributes: tuple[Attribute, ...] = ()
    group: str = ""
    origin: str = "station"  # whose the shape is: handbook, project or station; unknown for a placeholder
    follows: str = ""  # the handbook's description
    hazard: bool = False
    exposed: bool = False  # it should not stand inside a hazard
    series: str = ""  # the faktalista that numbers it
    capitals: bool = False  # its label is written in capitals
    states: str = ""  # what its label works out from its shape: position or bearing
    explains: Mapping[str, str] = field(default_factory=dict)  # conditions, and what the legend then adds
    drawings: tuple[Path, ...] = ()  # the station's own file before the built-in one

    def attribute(self, key: str) -> Attribute | None:
        return next((attribute for attribute in self.attributes if attribute.key == key), None)

    def as_json(self) -> dict[str, object]:
        attributes = [
            {"key": each.key, "name": each.name, "type": each.type, "choices": list(each.choices)}
            for each in self.attributes
        ]
        return {
            "id": self.id,
            "name": self.name,
            "geometry": list(self.geometry),
            "group": self.group,
            "origin": self.origin,
            "attributes": attributes,
        }


def holds(condition: str, values: Mapping[str, str]) -> bool:
    """Whether every term is true: `typ` is set, `!typ` is not, `grad=1,2` is one of those, `!grad=1` is not that."""
    for term in condition.split():
        key, _, wanted = term.removeprefix("!").partition("=")
        value = values.get(key, "")
        if (value in wanted.split(",") if wanted else bool(value)) == term.startswith("!"):
            return False
    return True
