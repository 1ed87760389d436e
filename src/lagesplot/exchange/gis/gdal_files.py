"""Reads GeoPackage and shapefiles through GDAL.

GDAL picks its reader by content, and some of its formats point to other files or to the network. So it only ever gets
a copy, alone in a folder, of a file whose first bytes have been checked.
"""

import sqlite3
import warnings
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import shapely

from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Layer
from lagesplot.exchange.gis.limits import MOST_OBJECTS, check_count
from lagesplot.exchange.gis.texts import name_in
from lagesplot.i18n import _
from lagesplot.text import guess_encoding

SQLITE_MARK = b"SQLite format 3\0"
SHAPEFILE_MARK = b"\0\0\x27\x0a"
SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj", ".cpg")


def read_geopackage(content: bytes, name: str) -> list[Layer]:
    if not content.startswith(SQLITE_MARK) or content[68:70] != b"GP":
        raise InputError(_("{name} is a database, but not a GeoPackage.").format(name=name))
    with _own_folder(name) as folder:
        path = folder / "copy.gpkg"
        path.write_bytes(content)
        tables, others = _contents(path, name)
        layers = [_read_layer(path, layer=table) for table in tables]
    rest = Layer()
    for other in others:
        rest.skip(other, _("It is a picture, a view or a table without positions."), fault=False)
    return [*layers, rest]


def read_shapefile(parts: Mapping[str, bytes], name: str) -> Layer:
    """`parts` holds the files by their endings."""
    import pyogrio

    if not parts[".shp"].startswith(SHAPEFILE_MARK) or 2 * int.from_bytes(parts[".shp"][24:28]) > len(parts[".shp"]):
        raise _damaged(name)
    with _own_folder(name) as folder:
        for ending, content in parts.items():
            (folder / f"copy{ending}").write_bytes(content)
        pyogrio.set_gdal_config_options({"SHAPE_RESTORE_SHX": ".shx" not in parts})
        layer = _read_layer(folder / "copy.shp", encoding=_encoding_of(parts))
    if ".dbf" not in parts:
        layer.notes.append(_("{name} has no .dbf file beside it, so its objects have no names.").format(name=name))
    return layer


@contextmanager
def _own_folder(name: str) -> Iterator[Path]:
    from pyogrio.errors import DataLayerError, DataSourceError

    with TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        try:
            yield Path(folder)
        except (DataSourceError, DataLayerError, sqlite3.DatabaseError, UnicodeError, LookupError) as error:
            raise _damaged(name) from error


def _damaged(name: str) -> InputError:
    return InputError(_("{name} is cut off or damaged. Export it again.").format(name=name))


def _contents(path: Path, name: str) -> tuple[list[str], list[str]]:
    """The plain tables of features, and the names of the rest. A view could run for ever."""
    with closing(sqlite3.connect(path)) as database:
        schema = database.execute("SELECT lower(name), type, rootpage, sql FROM sqlite_master").fetchall()
        tables = {table for table, kind, page, _sql in schema if kind == "table" and page}
        virtual = (sql for _table, kind, page, sql in schema if kind == "table" and not page)
        catalogue_views = [table for table, kind, *_rest in schema if kind == "view" and table.startswith("gpkg_")]
        if catalogue_views or not all("using rtree(" in sql.lower().replace("rtree (", "rtree(") for sql in virtual):
            raise InputError(_("{name} takes data from elsewhere, which is never followed.").format(name=name))
        listed = database.execute("SELECT CAST(table_name AS TEXT), data_type FROM gpkg_contents").fetchall()
    readable = [table for table, kind in listed if kind == "features" and str(table).lower() in tables]
    return readable, [str(table) for table, _kind in listed if table not in readable]


def _encoding_of(parts: Mapping[str, bytes]) -> str | None:
    """Without a .cpg file the text itself tells, since the mark in a .dbf file's head is often wrong."""
    if ".cpg" in parts or ".dbf" not in parts:
        return None
    table = parts[".dbf"]
    encoding = guess_encoding(table[int.from_bytes(table[8:10], "little") :].replace(b"\0", b" "))
    return {"mac-roman": "MACINTOSH"}.get(encoding, encoding.upper())


def _read_layer(path: Path, **options: str | None) -> Layer:
    from pyogrio import raw

    about, _ids, geometries, columns = raw.read(
        path, force_2d=True, max_features=MOST_OBJECTS + 1, datetime_as_string=True, **options
    )
    check_count(len(geometries))
    layer = Layer(crs=about["crs"])
    for geometry, *values in zip(geometries, *(column.tolist() for column in columns), strict=True):
        properties = dict(zip(about["fields"], values, strict=True))
        name = name_in(properties)
        with layer.reading(name):
            layer.add(shapely.from_wkb(geometry, on_invalid="fix"), name, properties)
    return layer
