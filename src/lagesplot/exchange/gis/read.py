"""Reads any map file, whatever its ending says, into features in longitude and latitude."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import shapely

from lagesplot.coords.geometry import MOST_VERTICES
from lagesplot.errors import InputError
from lagesplot.exchange import sheet_data
from lagesplot.exchange.gis.archives import ZIP_MARK, ending_of, unpack
from lagesplot.exchange.gis.cot import read_cot
from lagesplot.exchange.gis.features import Feature, Layer, MapFile, Skipped, listed
from lagesplot.exchange.gis.gdal_files import SHAPEFILE_PARTS, SQLITE_MARK, read_geopackage, read_shapefile
from lagesplot.exchange.gis.geojson import read_geojson
from lagesplot.exchange.gis.gpx import read_gpx
from lagesplot.exchange.gis.kml import read_kml
from lagesplot.exchange.gis.limits import LARGEST_FILE, check_vertices
from lagesplot.exchange.gis.outlines import by_kind, repaired
from lagesplot.exchange.gis.systems import bring_to_lonlat, named_system
from lagesplot.exchange.gis.xml_tree import read_xml
from lagesplot.files import MEGABYTE, looks_like_incident, read_bytes
from lagesplot.i18n import _, number
from lagesplot.text import guess_encoding, quote

_SINGLE_FILES = (".geojson", ".json", ".geojsonl", ".kml", ".gpx", ".cot", ".gpkg")
MAP_ENDINGS = (*_SINGLE_FILES, ".kmz", ".zip", ".dpk", ".shp", ".xml", ".pdf")
# What lies beside the data in an archive without being data.
_COMPANIONS = (".xml", ".sbn", ".sbx", ".qix", ".qmd", ".qpj", ".qml", ".lyr", ".png", ".gif", ".xsl")


def is_map_file(path: Path) -> bool:
    """As opposed to a table."""
    if path.suffix.lower() in (*MAP_ENDINGS, ".lage"):
        return True
    return path.suffix.lower() not in (".csv", ".xlsx") and _first_sign(read_bytes(path, LARGEST_FILE)) in ("{", "<")


def read_map_file(path: Path, system: str | None = None) -> MapFile:
    """`system` is what the user says that the figures are in."""
    return gathered(_layers_at(path), path.name, system)


def gathered(layers: Iterable[Layer], name: str, system: str | None) -> MapFile:
    chosen = named_system(system) if system else None
    result, vertices = MapFile(), 0
    for layer in layers:
        vertices += int(shapely.get_num_coordinates([feature.geometry for feature in layer.features]).sum())
        check_vertices(vertices)
        with np.errstate(all="ignore"):
            bring_to_lonlat(layer, name, chosen)
        result.extend(layer)
    _tidy(result)
    return result


def shapefile_parts(path: Path) -> dict[str, Path]:
    """A .shp file and those that belong to it, by their endings."""
    beside = (other for other in sorted(path.parent.iterdir()) if other.stem.lower() == path.stem.lower())
    return {other.suffix.lower(): other for other in beside if other.suffix.lower() in SHAPEFILE_PARTS}


def _layers_at(path: Path) -> Iterator[Layer]:
    if path.suffix.lower() == ".lage" and looks_like_incident(path):
        raise InputError(_("{path} is an incident. Take it in with: lagesplot merge {path}").format(path=path))
    content = read_bytes(path, LARGEST_FILE)
    if path.suffix.lower() == ".shp":
        parts = shapefile_parts(path).items()
        yield read_shapefile({ending: read_bytes(part, LARGEST_FILE) for ending, part in parts}, path.name)
    elif content.startswith(ZIP_MARK):
        yield from _layers_in_archive(content, path.name)
    elif content.lstrip().startswith(b"%PDF-"):
        yield read_geojson(sheet_data.extract(content, path.name), path.name)
    else:
        yield from _layers_in(content, path.name)


def _layers_in_archive(content: bytes, name: str) -> Iterator[Layer]:
    members, others = unpack(content, name, (*_SINGLE_FILES, *SHAPEFILE_PARTS))
    by_lower_name = {member.lower(): content for member, content in members.items()}
    readable = [member for member in members if ending_of(member) in (*_SINGLE_FILES, ".shp")]
    if not readable:
        message = _("{name} holds no shapefile, KML, GPX, GeoJSON, GeoPackage or Cursor-on-Target. Unpack it first.")
        raise InputError(message.format(name=name))
    for member in readable:
        title = f"{name}: {quote(member)}"
        if ending_of(member) == ".shp":
            parts = {ending: by_lower_name.get(member.lower()[:-4] + ending) for ending in SHAPEFILE_PARTS}
            yield read_shapefile({ending: part for ending, part in parts.items() if part is not None}, title)
        elif len(members[member]) > LARGEST_FILE:
            message = _("{path} is larger than the limit of {limit} MB.")
            raise InputError(message.format(path=title, limit=LARGEST_FILE // MEGABYTE))
        else:
            yield from _layers_in(members[member], title)
    unread = (other for other in others if ending_of(other) not in _COMPANIONS)
    yield Layer(skipped=[Skipped(quote(other), _("It is another kind of file."), fault=False) for other in unread])


def _layers_in(content: bytes, name: str) -> list[Layer]:
    if not content.strip():
        raise InputError(_("{name} is empty.").format(name=name))
    if content.startswith(SQLITE_MARK):
        return read_geopackage(content, name)
    sign = _first_sign(content)
    if sign in ("{", "["):
        return [read_geojson(content, name)]
    if sign == "<":
        file = read_xml(content, name)
        if file.find("gpx") is not None:
            return [read_gpx(root) for root in file.iterfind("gpx")]
        if any(root.tag in ("kml", "Document", "Folder", "Placemark") for root in file):
            return [read_kml(file)]
        if file.find(".//event") is not None or file.find("events") is not None:
            return [read_cot(file)]
    message = _(
        "{name} is not a map file that can be read. These can: GeoJSON, GeoPackage, KML, KMZ, GPX, Cursor-on-Target, "
        "a shapefile, lagesplot's own map as PDF, and a table as .csv or .xlsx."
    )
    raise InputError(message.format(name=name))


def _first_sign(content: bytes) -> str:
    start = content[:4096]
    return start.decode(guess_encoding(start), "ignore").lstrip()[:1]


def _tidy(file: MapFile) -> None:
    """Leave only features that can each be one object."""
    features, file.features = file.features, []
    split, mended = [], []
    for feature in features:
        try:
            _check_figures(feature)
            parts = by_kind(feature.geometry)
            sound = [part if part.is_valid else repaired(part) for part in parts]
        except InputError as error:
            file.skipped.append(Skipped(feature.title, str(error)))
            continue
        split += [feature.title] * (len(parts) > 1)
        mended += [feature.title] * (sound[0] is not parts[0])
        file.extend(MapFile([replace(feature, geometry=part) for part in sound]))
    if split:
        message = _("Split into one object for each point, and for each kind of shape ({count}): {names}")
        file.notes.append(message.format(count=len(split), names=listed(split)))
    if mended:
        message = _("Repaired, since the outline crossed or touched itself ({count}): {names}")
        file.notes.append(message.format(count=len(mended), names=listed(mended)))


def _check_figures(feature: Feature) -> None:
    points = shapely.get_coordinates(feature.geometry)
    if len(points) > MOST_VERTICES:
        message = _("The shape has {count} points, and the limit is {limit}. Simplify it first.")
        raise InputError(message.format(count=number(len(points)), limit=number(MOST_VERTICES)))
    if not (np.abs(points) <= (180, 90)).all():
        raise InputError(_("Its figures are not a position in the file's coordinate system."))
