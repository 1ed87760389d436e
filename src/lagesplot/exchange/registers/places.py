"""Opens a register in which each row has a position, whether it is a table or a GIS file."""

from collections.abc import Sequence
from pathlib import Path

from lagesplot.coords.context import Context
from lagesplot.coords.geometry import anchor, from_geometry
from lagesplot.coords.shapes import Position
from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Feature
from lagesplot.exchange.gis.read import is_map_file, read_map_file
from lagesplot.exchange.registers.source import Names, Source, open_rows
from lagesplot.exchange.tables import Row, Table, column_key, find_position_columns
from lagesplot.i18n import _
from lagesplot.station.gazetteer import find_place

_SHAPEFILE_NAME = range(7, 11)  # the letters that may be left of a field's name when it is cut to ten bytes


def open_places(path: Path, names: Names, most_rows: int, system: str | None = None) -> Source:
    if is_map_file(path):
        return _open_map_file(path, names, most_rows, system)
    source = open_rows(path, names, most_rows)
    context = Context(system=system, find_place=find_place)
    columns = find_position_columns(source.table, context)
    source.read_position = lambda row: columns.read(row, context)
    source.position_columns = columns.columns
    source.notes += columns.notes
    return source


def _open_map_file(path: Path, names: Names, most_rows: int, system: str | None) -> Source:
    """Its features are the rows, numbered from 1."""
    content = read_map_file(path, system)
    if not content.features:
        raise InputError(_("{file} has no points.").format(file=path))
    source = Source(_as_table(str(path), content.features, names), names, most_rows)
    source.read_position = lambda row: _position(content.features[row.number - 1])
    source.notes += [*content.notes, *content.warnings]
    source.faults += [f"{skipped.title}: {skipped.reason}" for skipped in content.skipped if skipped.fault]
    return source


def _as_table(file: str, features: Sequence[Feature], names: Names) -> Table:
    keys = list(dict.fromkeys(key for feature in features for key in feature.properties))
    header = [_in_full(key, names) for key in keys]
    rows = [[feature.properties.get(key, "") for key in keys] for feature in features]
    # In GPX and KML a point's name is not among its properties.
    naming = {column_key(name) for known in names.values() if "Name" in known for name in known}
    if not naming & set(map(column_key, header)):
        header.append("Name")
        rows = [[*cells, feature.name] for cells, feature in zip(rows, features, strict=True)]
    return Table(file, tuple(header), [Row(number, tuple(cells)) for number, cells in enumerate(rows, start=1)])


def _in_full(key: str, names: Names) -> str:
    known = {column_key(name): name for aliases in names.values() for name in aliases}
    if column_key(key) in known or len(key) not in _SHAPEFILE_NAME:
        return key
    return next((name for whole, name in known.items() if whole.startswith(column_key(key) or key)), key)


def _position(feature: Feature) -> Position:
    shape = from_geometry(feature.geometry)
    if isinstance(shape, Position):
        return shape
    warning = _("{title} is a line or an area, and its middle was taken.").format(title=feature.title)
    return Position(*anchor(shape).latlon, warnings=(warning,))
