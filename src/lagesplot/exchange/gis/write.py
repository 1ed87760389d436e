"""Writes objects in the format that a file's ending asks for."""

from collections.abc import Callable, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import shapely

from lagesplot.exchange.gis.exported import Exported
from lagesplot.exchange.gis.features import as_text
from lagesplot.exchange.gis.own import collection
from lagesplot.exchange.gis.write_cot import to_cot, to_data_package
from lagesplot.exchange.gis.write_gpx import to_gpx
from lagesplot.exchange.gis.write_kml import to_kml, to_kmz

_LAYERS = {"point": ("punkter", "Point"), "line": ("linjer", "MultiLineString"), "area": ("omraden", "MultiPolygon")}
_TEXT_COLUMNS = (
    *("name", "description", "id", "uid", "symbol", "label", "attributes", "scenario", "fact_no"),
    *("time", "text", "kind", "shape", "as_of"),
)


def to_geojson(objects: Sequence[Exported], title: str) -> bytes:
    return collection((one.feature for one in objects), title)


def to_geopackage(objects: Sequence[Exported], title: str) -> bytes:
    """A layer for each kind of shape, since most programs want one kind in a layer."""
    from pyogrio import raw

    with TemporaryDirectory() as folder:
        path = Path(folder) / "export.gpkg"
        for kind, (layer, geometry_type) in _LAYERS.items():
            members = [one for one in objects if one.kind == kind]
            if not members and (objects or kind != "point"):
                continue
            rows = [one.feature["properties"] for one in members]
            columns = [np.array([as_text(row[key]) or None for row in rows], dtype=object) for key in _TEXT_COLUMNS]
            raw.write(
                path,
                shapely.to_wkb(np.array([one.geometry for one in members], dtype=object)),
                columns,
                _TEXT_COLUMNS,
                layer=layer,
                driver="GPKG",
                geometry_type=geometry_type,
                crs="EPSG:4326",
                promote_to_multi=kind != "point",
                dataset_options={"VERSION": "1.2"},  # later versions make older programs complain
                layer_options={"DESCRIPTION": title},
            )
        return path.read_bytes()


MAP_WRITERS: dict[str, Callable[[Sequence[Exported], str], bytes]] = {
    "geojson": to_geojson,
    "json": to_geojson,
    "gpkg": to_geopackage,
    "kml": to_kml,
    "kmz": to_kmz,
    "gpx": to_gpx,
    "cot": to_cot,
    "dpk": to_data_package,
}
