"""The Swedish phrases of the lines that the map writes in the diary."""

import re
from collections.abc import Mapping

from lagesplot.coords.shapes import Circle, Position, Shape, Wedge, kind_of
from lagesplot.errors import InputError
from lagesplot.incident.situation import MapObject
from lagesplot.symbols.catalogue import Catalogue, Symbol
from lagesplot.text import fold, swedish_number

_KINDS = {"line": "linje", "area": "område"}


def quoted(text: str) -> str:
    return f"”{text}”"


def object_name(item: MapObject, catalogue: Catalogue) -> str:
    """`Brytpunkt ”Värnhem”`."""
    name = catalogue.get(item.symbol).name + (f" {item.fact_no}" if item.fact_no else "")
    return name if fold(item.label) in ("", fold(name)) else f"{name} {quoted(item.label)}"


def place_in_words(shape: Shape) -> str:
    """The text as typed and, where that depends on something else, the position that it came to."""
    from lagesplot.coords.geometry import anchor

    if not shape.text:
        reference = reference_of(anchor(shape))
        return reference if isinstance(shape, Position) else f"{_KINDS[kind_of(shape)]} vid {reference}"
    if isinstance(shape, Position | Circle | Wedge):
        reference = reference_of(anchor(shape))
        if _digits(reference) not in _digits(shape.text):
            return f"{quoted(shape.text)} ({'' if isinstance(shape, Position) else 'från '}{reference})"
    return quoted(shape.text)


def reference_of(position: Position) -> str:
    """RT 90, or degrees and minutes where that grid does not reach."""
    from lagesplot.coords.write import write_position

    try:
        return write_position(position, "rt90", 1)
    except InputError:
        return write_position(position, "dm")


def attributes_in_words(symbol: Symbol, attributes: Mapping[str, str]) -> list[str]:
    phrases = []
    for key, value in attributes.items():
        attribute = symbol.attribute(key)
        words = attribute.in_words(value) if attribute and value else value
        # On the map a task stands bare. In a diary it needs its name.
        phrases.append(words if words != value else f"{attribute.name if attribute else key}: {value or '–'}")
    return phrases


def sentences(*parts: str) -> str:
    return " ".join(part[0].upper() + part[1:] + ("" if part[-1] in ".!?" else ".") for part in parts if part)


def amount_in_words(amount: float, unit: str = "") -> str:
    figure = swedish_number(amount, 3).rstrip("0").rstrip(",")
    return f"{figure} {unit}".strip()


def _digits(text: str) -> str:
    return re.sub(r"\D", "", text)
