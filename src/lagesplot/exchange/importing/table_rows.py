"""A table's rows as features."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import shapely

from lagesplot.coords.context import Context
from lagesplot.coords.geometry import to_geometry
from lagesplot.coords.read import read_shape
from lagesplot.coords.shapes import Shape
from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Feature, Layer, MapFile, Skipped, listed
from lagesplot.exchange.gis.limits import check_count
from lagesplot.exchange.gis.read import gathered
from lagesplot.exchange.gis.texts import NAME_KEYS, name_in
from lagesplot.exchange.tables import PositionColumns, Row, Table, find_position_columns, read_table
from lagesplot.i18n import _
from lagesplot.text import quote

_MOST_DOUBTS = 20


def read_rows(path: Path, context: Context, columns: Sequence[str]) -> MapFile:
    table = read_table(path, (*NAME_KEYS, "symbol", "wkt"))
    check_count(len(table.rows))
    if not columns and (wkt := table.column("wkt")) is not None:
        return gathered([_wkt_layer(table, wkt)], path.name, context.system)
    where = find_position_columns(table, context, columns)
    file = MapFile(notes=[*table.notes, *where.notes])
    doubts: dict[str, list[str]] = {}
    for row in table.rows:
        properties = _properties(table, row, where.columns)
        name = name_in(properties)
        title = _("row {no}").format(no=row.number) + (f" {quote(name, 60)}" if name else "")
        try:
            shape = _shape(where, row, context)
        except InputError as error:
            file.skipped.append(Skipped(title, str(error)))
            continue
        for warning in shape.warnings:
            doubts.setdefault(warning, []).append(title)
        file.features.append(Feature(to_geometry(shape), name, properties, title, replace(shape, warnings=())))
    # What holds for every row is said once, so that it does not drown the rest.
    message = _("Check how these positions were read ({count}): {names}. {doubt}")
    for doubt, titles in list(doubts.items())[:_MOST_DOUBTS]:
        file.warnings.append(message.format(count=len(titles), names=listed(titles), doubt=doubt))
    if len(doubts) > _MOST_DOUBTS:
        file.warnings.append(_("Further warnings about rows: {count}.").format(count=len(doubts) - _MOST_DOUBTS))
    return file


def _shape(where: PositionColumns, row: Row, context: Context) -> Shape:
    """One column may also hold a line or an area."""
    if len(where.columns) == 1:
        return replace(read_shape(where.required_text(row), context), text=row.get(where.columns[0]))
    return where.read(row, context)


def _properties(table: Table, row: Row, taken: Sequence[int]) -> dict[str, str]:
    properties: dict[str, str] = {}
    for index, heading in enumerate(table.header):
        if index not in taken and (cell := row.get(index)):
            key = heading.strip()
            properties[key if key and key not in properties else f"{key or 'Kolumn'} {index + 1}"] = cell
    return properties


def _wkt_layer(table: Table, column: int) -> Layer:
    """As a GIS saves a layer as CSV."""
    layer = Layer(notes=list(table.notes))
    for row in table.rows:
        properties = _properties(table, row, [column])
        name = name_in(properties)
        with layer.reading(name):
            table.check_fits(row)
            if row.get(column).upper().count("COLLECTION") > 1:  # GEOS has no bound on their nesting
                raise ValueError("nested collections")
            layer.add(shapely.from_wkt(row.get(column) or None, on_invalid="fix"), name, properties)
    return layer
