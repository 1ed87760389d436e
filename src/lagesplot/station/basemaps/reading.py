"""Reads the layers of a vector file through GDAL, a batch at a time, in longitude and latitude."""

import warnings
from collections.abc import Iterator, Set
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nanoarrow
import numpy as np
import pyogrio
import shapely
from nanoarrow._utils import NanoarrowException

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.basemaps import osm, osm_files
from lagesplot.station.basemaps.job import Job
from lagesplot.station.basemaps.projections import system_of, to_degrees
from lagesplot.station.basemaps.store import Bounds
from lagesplot.station.basemaps.unpacking import shapefile_encoding
from lagesplot.text import quote

_BATCH = 5000
_OSM_BYTES_PER_FEATURE = {"pbf": 120, "xml": 2000}  # roughly, for the progress bar
_GPX_VERTICES = ("route_points", "track_points")  # layers that repeat the points of the lines
_ANY_POINT = np.array([[15.0, 60.0]])  # contradicts no coordinate system
_FAULTS = (pyogrio.errors.DataSourceError, pyogrio.errors.DataLayerError, NanoarrowException, UnicodeError)

Row = dict[str, Any]  # by column name in lower case, without the empty ones


@dataclass(frozen=True)
class SourceLayer:
    path: Path
    name: str
    columns: tuple[str, ...]
    crs: str | None
    count: int  # a guess, for OpenStreetMap
    osm_encoding: osm_files.Encoding | None = None
    stated_bounds: Bounds | None = None  # of an OpenStreetMap extract


@contextmanager
def gdal_reading(job: Job, scratch: Path) -> Iterator[None]:
    """Keep GDAL's working files in the scratch folder and off the network, and turn its faults into refusals."""
    options = {"CPL_TMPDIR": str(scratch), "GML_DOWNLOAD_SCHEMA": False, "GML_DOWNLOAD_WFS_SCHEMA": False}
    # A GeoJSON file can link to its coordinate system. A proxy of no known kind fails before anything is sent.
    options |= dict.fromkeys(("GDAL_HTTP_PROXY", "GDAL_HTTPS_PROXY"), "offline://offline")
    pyogrio.set_gdal_config_options(options)
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except _FAULTS as error:
        message = _(
            "{source} is not a map file that can be read, or it is damaged ({cause}). Give an OpenStreetMap extract "
            "(.osm.pbf), a GeoPackage, a shapefile, GeoJSON, a GeoTIFF or MBTiles."
        )
        cause = str(error).split("; It might")[0].rpartition("failed (5): ")[2]
        raise InputError(message.format(source=job.source, cause=quote(cause, 160))) from error
    finally:
        pyogrio.set_gdal_config_options(dict.fromkeys([*options, "OSM_USE_CUSTOM_INDEXING"]))


def layers_of(job: Job, path: Path) -> Iterator[SourceLayer]:
    if encoding := osm_files.encoding_of(path):
        if not osm_files.is_whole(path, encoding):
            raise _incomplete(job)
        count = path.stat().st_size // _OSM_BYTES_PER_FEATURE[encoding] // len(osm.LAYERS) + 1
        bounds = pyogrio.read_info(path, layer=osm.LAYERS[0])["total_bounds"]
        for name in osm.LAYERS:
            yield SourceLayer(path, name, tuple(osm.COLUMNS), "EPSG:4326", count, encoding, bounds)
        return
    for name, geometry_type in pyogrio.list_layers(path):
        if geometry_type is not None and name not in _GPX_VERTICES:
            info = pyogrio.read_info(path, layer=name, force_feature_count=True)
            if info["features"] > 0:
                yield SourceLayer(path, name, tuple(info["fields"]), info["crs"], info["features"])


def _incomplete(job: Job) -> InputError:
    return InputError(_("{source} is damaged or cut short. Fetch it again.").format(source=job.source))


def batches(job: Job, layer: SourceLayer, wanted: Set[str]) -> Iterator[tuple[list[Row], Any]]:
    """Rows and an array of their geometries. A geometry that is missing or beyond use is None."""
    # The quick index needs nodes in rising order, which a file saved from an editor does not have.
    pyogrio.set_gdal_config_options({"OSM_USE_CUSTOM_INDEXING": layer.osm_encoding == "pbf"})
    columns = [column for column in layer.columns if column.lower() in wanted]
    options = {"layer": layer.name, "encoding": shapefile_encoding(layer.path), "use_pyarrow": False}
    sample = _sample(layer)
    transformer = to_degrees(system_of(job, layer.crs, sample if len(sample) else _ANY_POINT))
    box = job.clip and transformer.transform_bounds(*job.clip, direction="INVERSE")
    read = 0
    with pyogrio.open_arrow(layer.path, columns=columns, bbox=box, batch_size=_BATCH, **options) as (meta, stream):
        for batch in nanoarrow.ArrayStream(stream):
            table = {column.schema.name: column.to_pylist() for column in batch.iter_children()}
            shapes = _shapes(table.pop(meta["geometry_name"] or "wkb_geometry"))
            shapes = shapely.transform(shapes, transformer.transform, interleaved=False)
            shapes[~(np.abs(shapely.bounds(shapes)) <= (180, 90, 180, 90)).all(axis=1)] = None
            read += len(shapes)
            yield _rows(table, len(shapes)), shapes
    # A shapefile counts its deleted rows too.
    if read < layer.count and not (layer.osm_encoding or box or layer.path.suffix.lower() == ".shp"):
        raise _incomplete(job)


def _rows(table: dict[str, list[Any]], count: int) -> list[Row]:
    rows: list[Row] = [{} for _row in range(count)]
    for column, values in table.items():
        key = column.lower()
        for row, value in zip(rows, values, strict=True):
            if value:
                row[key] = str(value)
    return rows


def _sample(layer: SourceLayer) -> Any:
    """Some of the layer's points, as they stand in the file."""
    if layer.osm_encoding:
        return _ANY_POINT
    blobs = pyogrio.raw.read(layer.path, layer=layer.name, columns=[], max_features=_BATCH)[2]
    points = shapely.get_coordinates(_shapes(blobs))
    return points[np.isfinite(points).all(axis=1)]


def _shapes(blobs: Any) -> Any:
    blobs = np.array(blobs, dtype=object)
    try:
        return shapely.from_wkb(blobs, on_invalid="fix")
    except NotImplementedError as error:
        message = _("The file has curves, which cannot be read. Save it with straight segments, for instance in QGIS.")
        raise InputError(message) from error
