"""Reads a symbol's SVG file into drawing items. Only shapes and words are taken: the file itself is never passed on."""

import io
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, ParseError, tostring

import svgelements
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE, read_bytes
from lagesplot.i18n import _
from lagesplot.render.drawing import MM_PER_POINT, Text
from lagesplot.render.marks.mark import Ink, mark_of
from lagesplot.render.marks.svg_items import fitted, item_of, legible
from lagesplot.text import decode, quote

PARTS = ("point", "stroke", "edge", "tag", "start", "end", "fill", "emblem", "frame")
LARGEST_FILE = MEGABYTE
MOST_ELEMENTS = 500
MOST_POINTS = 10_000
MOST_REPEATED_POINTS = 500
FARTHEST = 30  # mm from the origin

_MOST_TERMS = 20
_REPEATED = {"edge", "tag", "fill", "frame"}
_POINTS_PER_LETTER = 10
_NOT_DRAWN = {"script", "image", "use", "symbol", "marker", "mask", "foreignObject", "textPath"}


@dataclass(frozen=True)
class Piece:
    """One element of a drawing, with its data- attributes."""

    item: Ink
    parts: tuple[str, ...]
    when: str = ""
    turn: str = ""
    step: float = 0
    room: float = 0
    inset: float = 0

    def without(self, parts: set[str]) -> "Piece":
        return replace(self, parts=tuple(part for part in self.parts if part not in parts))


def read_drawing(path: Path) -> tuple[Piece, ...]:
    return _parse(decode(read_bytes(path, LARGEST_FILE), path.name))


@lru_cache(maxsize=256)
def _parse(source: str) -> tuple[Piece, ...]:
    root = _checked_tree(source)
    _hand_down_conditions(root)
    in_parts = any("data-part" in element.attrib for element in root.iter())
    # With parts a unit is a millimetre, whatever view the file asks for. An icon is fitted, whatever its size.
    for name in ("width", "height", "viewBox") if in_parts else ("width", "height"):
        root.attrib.pop(name, None)
    try:
        document = svgelements.SVG.parse(io.BytesIO(tostring(root)), reify=False, on_error="raise")
        pieces = list(_pieces(document))
        if not in_parts:
            pieces = [Piece(item, ("point", "emblem")) for item in fitted([piece.item for piece in pieces])]
    except InputError:
        raise
    except Exception as error:  # svgelements has no error of its own for a malformed value
        raise InputError(_("It has a shape or a figure that cannot be read. Save it as plain SVG.")) from error
    pieces = [piece for piece in pieces if piece.parts]
    _check_extent(pieces)
    return tuple(replace(piece, item=legible(piece.item)) for piece in pieces)


def _checked_tree(source: str) -> Element:
    try:
        root: Element = fromstring(source.lstrip())
    except ParseError as error:
        raise InputError(_("It is not an SVG file: {cause}.").format(cause=error)) from error
    except DefusedXmlException as error:
        raise InputError(_("It declares XML entities. Save it as plain SVG.")) from error
    tags = [element.tag.rpartition("}")[2] for element in root.iter()]
    if tags[0] != "svg":
        raise InputError(_("It is not an SVG file: {cause}.").format(cause=f"<{tags[0][:40]}>"))
    if len(tags) > MOST_ELEMENTS:
        raise InputError(_("It has more than {limit} elements. Simplify the drawing.").format(limit=MOST_ELEMENTS))
    if unknown := _NOT_DRAWN.intersection(tags):
        message = _("It has a <{tag}> element. A symbol can only hold shapes, paths and text.")
        raise InputError(message.format(tag=min(unknown)))
    if sum(len(element.get("d", "") + element.get("points", "")) for element in root.iter()) > 10 * MOST_POINTS:
        raise _too_detailed()
    return root


def _hand_down_conditions(root: Element) -> None:
    """An element is drawn when its own condition holds, and those of its groups."""
    for parent in root.iter():
        for child in parent:
            terms = f"{parent.get('data-when', '')} {child.get('data-when', '')}".split()
            if len(terms) > _MOST_TERMS:
                raise _too_detailed()
            child.set("data-when", " ".join(terms))


def _too_detailed() -> InputError:
    return InputError(_("Its shapes are too detailed for a symbol. Simplify the drawing."))


def _pieces(document: Any) -> Iterator[Piece]:
    points = 0
    for element in document.elements():
        values = element.values
        if item := item_of(element):
            points += _detail(item)
            if points > MOST_POINTS:
                raise _too_detailed()
            sizes = [_size(values.get(f"data-{name}", "0")) for name in ("step", "room", "inset")]
            yield Piece(item, _parts(values), values.get("data-when", ""), values.get("data-turn", ""), *sizes)


def _detail(item: Ink) -> int:
    return _POINTS_PER_LETTER * len(item.text) if isinstance(item, Text) else sum(map(len, item.rings))


def _size(text: str) -> float:
    size = float(text)
    if not 0 <= size < math.inf:
        raise ValueError(text)
    return size


def _parts(values: Mapping[str, str]) -> tuple[str, ...]:
    parts = tuple(values.get("data-part", "").split())
    if not set(parts) <= set(PARTS):
        message = _("There is no data-part {part}. The parts are: {parts}.")
        raise InputError(message.format(part=quote(" ".join(parts)), parts=", ".join(PARTS)))
    return parts


def _check_extent(pieces: list[Piece]) -> None:
    if not pieces:
        raise InputError(_("It has nothing to draw."))
    repeated = [piece.item for piece in pieces if _REPEATED.intersection(piece.parts)]
    if sum(map(_detail, repeated)) > MOST_REPEATED_POINTS:
        raise _too_detailed()
    if not all(abs(edge) <= FARTHEST for piece in pieces for edge in _reach(piece.item)):
        message = _("It reaches more than {limit} mm from its origin. With data-part, a unit is a millimetre.")
        raise InputError(message.format(limit=FARTHEST))


def _reach(item: Ink) -> tuple[float, ...]:
    if isinstance(item, Text):
        return item.x, item.y, item.size * MM_PER_POINT
    return (*mark_of([item]).box, *(item.stroke.dash if item.stroke else ()))
