"""Converts vector files into a basemap."""

import sqlite3
from collections.abc import Callable, Iterator, Set
from pathlib import Path
from typing import Any, NamedTuple

import shapely

from lagesplot.errors import InputError
from lagesplot.i18n import _, number
from lagesplot.station.basemaps import lantmateriet, osm, sea
from lagesplot.station.basemaps.coverage import Coverage
from lagesplot.station.basemaps.features import Feature, mended, parts_of, tidy_name, write_features
from lagesplot.station.basemaps.job import Job
from lagesplot.station.basemaps.kinds import KINDS, PLAIN
from lagesplot.station.basemaps.reading import Row, SourceLayer, batches, gdal_reading, layers_of
from lagesplot.station.basemaps.store import About, Bounds, overlap
from lagesplot.station.basemaps.unpacking import vector_files

_NAME_COLUMNS = ("namn", "name", "label", "text", "title", "titel")
_CLIP_MARGIN = 0.002  # degrees, so that the coastline runs past the edge
_READING_SHARE = 0.9  # of the progress bar


class _Schema(NamedTuple):
    format: str
    credit: str
    columns: Set[str]
    classify: Callable[[Row, Any], Iterator[Feature]]


def _plainly(row: Row, geometry: Any) -> Iterator[Feature]:
    name = tidy_name(next((row[column] for column in _NAME_COLUMNS if column in row), ""))
    for part in shapely.get_parts(geometry) if geometry.geom_type == "GeometryCollection" else [geometry]:
        yield Feature(PLAIN[shapely.get_dimensions(part)], part, name)


_OSM = _Schema("osm", osm.CREDIT, osm.COLUMNS, osm.classify)
_LANTMATERIET = _Schema("lantmateriet", lantmateriet.CREDIT, lantmateriet.COLUMNS, lantmateriet.classify)
_PLAIN = _Schema("vector", "", set(_NAME_COLUMNS), _plainly)


def convert(job: Job, database: sqlite3.Connection, scratch: Path) -> tuple[About, bytes]:
    """Fill the database. Gives the basemap's description and its coverage as WKB."""
    conversion = _Conversion(job, database)
    with gdal_reading(job, scratch):
        layers = [layer for path in vector_files(Path(job.source), scratch) for layer in layers_of(job, path)]
        conversion.read([(layer, _schema_of(layer)) for layer in layers])
        if not conversion.count:  # a theme that has no style of its own
            conversion.read([(layer, _PLAIN) for layer in layers if _schema_of(layer) is _LANTMATERIET])
    if not conversion.count and conversion.broken:
        message = _("No feature in {source} has a geometry that can be read. Export the file again, or check --from.")
        raise InputError(message.format(source=job.source))
    if not conversion.count:
        raise job.nothing_found()
    if conversion.unstyled and _LANTMATERIET in conversion.schemas:
        message = _("Features left out because the map has no style for their object type: {count}.")
        job.note(message.format(count=number(conversion.unstyled)))
    if conversion.broken:
        message = _("Features left out because their geometry is missing or out of range: {count}.")
        job.note(message.format(count=number(conversion.broken)))

    coverage = conversion.covered_area(_stated_bounds(job, layers))
    schemas = [schema for schema in (_OSM, _LANTMATERIET, _PLAIN) if schema in conversion.schemas]
    if _OSM in schemas:
        conversion.add_sea(coverage)
    source = Path(job.source).absolute().name
    credit = ", ".join(schema.credit or source for schema in schemas)
    return About(schemas[0].format, source, credit, coverage.bounds, count=conversion.count), coverage.wkb


def _schema_of(layer: SourceLayer) -> _Schema:
    if layer.osm_encoding:
        return _OSM
    return _LANTMATERIET if lantmateriet.recognises({column.lower() for column in layer.columns}) else _PLAIN


def _stated_bounds(job: Job, layers: list[SourceLayer]) -> Bounds | None:
    own = {layer.stated_bounds for layer in layers}
    stated = own.pop() if len(own) == 1 else None
    return overlap(stated, job.clip) if stated and job.clip else stated


class _Conversion:
    def __init__(self, job: Job, database: sqlite3.Connection) -> None:
        self.job, self.database = job, database
        self.count = self.broken = self.unstyled = 0
        self.schemas: list[_Schema] = []
        self.coverage, self.loose_ends = Coverage(), sea.LooseEnds()

    def read(self, layers: list[tuple[SourceLayer, _Schema]]) -> None:
        total, done = sum(layer.count for layer, _schema in layers), 0
        for layer, schema in layers:
            rows_read = 0
            for rows, shapes in batches(self.job, layer, schema.columns):
                self._store(rows, shapes, schema)
                rows_read += len(rows)
                self.job.progress(_READING_SHARE * (done + min(rows_read, layer.count)) / total)
            done += layer.count

    def covered_area(self, stated: Bounds | None) -> Any:
        """Stated bounds that hold none of the features are wrong, and are ignored."""
        area = self.coverage.area(None)
        if stated and area.intersection(shapely.box(*stated)).area:
            return self.coverage.area(stated)
        clipped = area.intersection(shapely.box(*self.job.clip)) if self.job.clip else area
        return clipped if clipped.area else area

    def add_sea(self, coverage: Any) -> None:
        joints, regions = self.loose_ends.joints(coverage), sea.regions(coverage)
        for done, region in enumerate(regions):
            self.job.progress(_READING_SHARE + (1 - _READING_SHARE) * done / len(regions))
            write_features(self.database, list(sea.survey(self.database, region, joints, self.loose_ends.has_coast)))

    def _store(self, rows: list[Row], shapes: Any, schema: _Schema) -> None:
        self.broken += int(shapely.is_missing(shapes).sum())
        classified = [list(schema.classify(row, shape)) for row, shape in zip(rows, shapes, strict=True) if shape]
        self.unstyled += classified.count([]) if schema is _LANTMATERIET else 0
        found = [feature for features in classified for feature in features]
        if features := _fitted(found, self.job.clip):
            write_features(self.database, features)
            self.coverage.add(features)
            self.loose_ends.add(features)
            self.count += len(features)
            self.schemas += [schema] * (schema not in self.schemas)


def _fitted(features: list[Feature], clip: Bounds | None) -> list[Feature]:
    """The features made valid, cut to the clip, and without those whose geometry is wrong for their kind."""
    shapes = mended([feature.geometry for feature in features])
    if clip:
        box = shapely.box(*clip).buffer(_CLIP_MARGIN, join_style="mitre")
        crossing = ~shapely.contains(box, shapes)
        shapes[crossing] = shapely.intersection(shapes[crossing], box)
    fitted = []
    for feature, shape, shape_type in zip(features, shapes, shapely.get_type_id(shapes).tolist(), strict=True):
        dimension = KINDS[feature.kind].dimension
        is_mixed = shape_type == shapely.GeometryType.GEOMETRYCOLLECTION
        for part in parts_of(shape, dimension) if is_mixed else [shape]:
            if shapely.get_dimensions(part) == dimension and not part.is_empty:
                fitted.append(feature._replace(geometry=part))
    return fitted
