"""Finds the map files in a folder or an archive, and gives them in a form that GDAL reads."""

import bz2
import gzip
import re
import shutil
import zipfile
import zlib
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE, cause_of, read_bytes
from lagesplot.i18n import _
from lagesplot.text import decode, guess_encoding

_MAP_ENDINGS = (".gpkg", ".shp", ".geojson", ".fgb", ".gml", ".kml", ".gpx", ".tab", ".osm", ".pbf")
_STREAMS = {".gz": gzip.open, ".bz2": bz2.open}
_LARGEST_RECODED = 200 * MEGABYTE
_SAMPLE = MEGABYTE
# With these, GDAL would go on to read other files or addresses.
_POINTERS = (b"<ogrvrtdatasource", b"<ogrwfsdatasource", b"wfs_capabilities", b"gdal_streamed_alg")


def head(path: Path, size: int = _SAMPLE) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(size)
    except OSError as error:
        raise InputError(_("Cannot read {path}: {cause}.").format(path=path, cause=cause_of(error))) from error


def vector_files(path: Path, scratch: Path) -> list[Path]:
    if path.suffix.lower() in (".zip", ".kmz", *_STREAMS) and path.is_file():
        path = _unpacked(path, scratch)
    if path.is_dir():
        files = [file for file in sorted(path.rglob("[!.]*")) if file.suffix.lower() in _MAP_ENDINGS]
    else:
        files = [path]
    return [_readable(file, scratch / f"{number}{file.suffix}") for number, file in enumerate(files)]


def shapefile_encoding(path: Path) -> str | None:
    """The encoding of a shapefile that does not state one."""
    beside = _beside(path)
    if path.suffix.lower() != ".shp" or ".cpg" in beside or ".dbf" not in beside:
        return None
    table = head(beside[".dbf"], 20 * _SAMPLE)
    records = table[int.from_bytes(table[8:10], "little") :].replace(b"\0", b" ")
    return {"mac-roman": "MACINTOSH"}.get(encoding := guess_encoding(records), encoding.upper())


def _unpacked(archive: Path, scratch: Path) -> Path:
    target = scratch / archive.stem
    try:
        if opener := _STREAMS.get(archive.suffix.lower()):
            with opener(archive) as packed, target.open("wb") as plain:  # type: ignore[operator]
                shutil.copyfileobj(packed, plain)
            return target
        with zipfile.ZipFile(archive) as packed:
            if sum(member.file_size for member in packed.infolist()) > shutil.disk_usage(scratch).free:
                raise InputError(
                    _("There is no room to unpack {path} in {folder}.").format(path=archive, folder=scratch.parent)
                )
            packed.extractall(target)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, OSError) as error:
        if getattr(error, "errno", None):  # the disk's fault, not the archive's
            raise
        message = _("{path} is damaged, incomplete or locked. Fetch it again, or unpack it and add what it holds.")
        raise InputError(message.format(path=archive)) from error
    return target


def _is_cut_short(shapefile: Path) -> bool:
    """By the lengths that the headers of its geometries and its table state."""
    if shapefile.stat().st_size < 2 * int.from_bytes(head(shapefile, 28)[24:]):
        return True
    if (table := _beside(shapefile).get(".dbf")) is None:
        return False
    header = head(table, 12)
    rows, start, width = (int.from_bytes(header[a:b], "little") for a, b in ((4, 8), (8, 10), (10, 12)))
    return table.stat().st_size < start + rows * width


def _beside(path: Path) -> dict[str, Path]:
    return {file.suffix.lower(): file for file in path.parent.iterdir() if file.stem == path.stem}


def _readable(path: Path, spare: Path) -> Path:
    start = head(path)
    if any(pointer in start[:4096].lower() for pointer in _POINTERS):
        raise InputError(_("{path} only points to other data. Add the file with the data itself.").format(path=path))
    if path.suffix.lower() == ".shp" and _is_cut_short(path):
        raise InputError(_("{source} is damaged or cut short. Fetch it again.").format(source=path.name))
    if path.suffix.lower() in (".geojson", ".json", ".osm") and guess_encoding(start) != "utf-8":
        text = decode(read_bytes(path, _LARGEST_RECODED), str(path))
        spare.write_text(re.sub(r"\A<\?xml[^>]*>", "", text), encoding="utf-8")  # it may name the old encoding
        return spare
    return path
