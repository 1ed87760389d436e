"""Shapes as the journal stores them."""

from dataclasses import fields
from typing import Any

from lagesplot.coords.shapes import Circle, Line, Parts, Polygon, Position, Rectangle, Shape, Wedge
from lagesplot.incident.events import Payload

_TYPES: dict[str, type[Shape]] = {
    "point": Position,
    "line": Line,
    "polygon": Polygon,
    "circle": Circle,
    "rectangle": Rectangle,
    "wedge": Wedge,
    "parts": Parts,
}
_NAMES = {shape_type: name for name, shape_type in _TYPES.items()}


def store_shape(shape: Shape) -> Payload:
    stored = {field.name: getattr(shape, field.name) for field in fields(shape) if field.name != "warnings"}
    if isinstance(shape, Parts):
        stored["parts"] = [store_shape(part) for part in shape.parts]
    return {"type": _NAMES[type(shape)], **stored}


def load_shape(stored: Payload) -> Shape:
    return _TYPES[stored["type"]](**{key: _loaded(value) for key, value in stored.items() if key != "type"})


def load_position(stored: Payload) -> Position:
    return Position(**{key: value for key, value in stored.items() if key != "type"})


def _loaded(value: Any) -> Any:
    if isinstance(value, dict):
        return load_shape(value)
    return tuple(map(_loaded, value)) if isinstance(value, list | tuple) else value
