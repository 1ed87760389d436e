"""What the readers of map files give."""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from lagesplot.coords.shapes import Shape
from lagesplot.errors import InputError
from lagesplot.exchange.gis.limits import check_count
from lagesplot.i18n import _
from lagesplot.text import quote


@dataclass
class Feature:
    geometry: BaseGeometry  # from `read_map_file`: in lon/lat, valid, and one point, only lines or only areas
    name: str = ""
    properties: dict[str, str] = field(default_factory=dict)
    title: str = ""  # what messages call it
    exact: Shape | None = None  # the circle, or the typed position, that the geometry stands for
    may_be_area: bool = False  # a track, in a format that has no areas


class Skipped(NamedTuple):
    title: str
    reason: str
    fault: bool = True  # False for what was never meant to be an object, such as a folder


@dataclass
class MapFile:
    features: list[Feature] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)

    def extend(self, other: "MapFile") -> None:
        self.features += other.features
        self.notes += [note for note in other.notes if note not in self.notes]
        self.warnings += [warning for warning in other.warnings if warning not in self.warnings]
        self.skipped += other.skipped
        check_count(len(self.features) + len(self.skipped))


@dataclass
class Layer(MapFile):
    """Features that share a coordinate system, with their figures as the file has them."""

    crs: str | None = None  # as the file states it

    def add(self, geometry: BaseGeometry | None, name: str, properties: Mapping[str, Any], **more: Any) -> None:
        if geometry is None or geometry.is_empty:
            self.skip(name, _("It has no position."), fault=False)
            return
        texts = {key: text for key, value in properties.items() if (text := as_text(value))}
        self.features.append(Feature(geometry, name, texts, self._title(name), **more))

    def skip(self, name: str, reason: str, fault: bool = True) -> None:
        self.skipped.append(Skipped(self._title(name), reason, fault))

    @contextmanager
    def reading(self, name: str) -> Iterator[None]:
        """One faulty object does not stop the rest."""
        check_count(len(self.features) + len(self.skipped) + 1)
        try:
            yield
        except InputError as error:
            self.skip(name, str(error))
        except (ValueError, TypeError, LookupError, AttributeError, OverflowError, ShapelyError):
            self.skip(name, _("Its coordinates cannot be read."))

    def _title(self, name: str) -> str:
        place = len(self.features) + len(self.skipped) + 1
        return quote(name, 60) if name else _("number {no} in the file").format(no=place)


def as_text(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if value is None or value != value or isinstance(value, bytes):  # NaN is how GDAL gives an empty number
        return ""
    if isinstance(value, dict | list | bool):
        return json.dumps(value, ensure_ascii=False) if value not in ({}, []) else ""
    return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def listed(titles: list[str], most: int = 10) -> str:
    """The first few, for a message that also gives the count."""
    return ", ".join(titles[:most]) + (" …" if len(titles) > most else "")
