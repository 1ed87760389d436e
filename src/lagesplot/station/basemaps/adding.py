"""Adds a basemap to the station: whole, or not at all."""

import os
import sqlite3
import tempfile
from dataclasses import replace
from datetime import UTC, datetime
from importlib.util import find_spec
from itertools import count
from pathlib import Path

from lagesplot.errors import InputError, OutsideError
from lagesplot.files import cause_of
from lagesplot.i18n import _
from lagesplot.station.basemaps import addresses, mbtiles, remote, store, tiles
from lagesplot.station.basemaps.job import Job
from lagesplot.station.basemaps.store import About, Basemap, Bounds
from lagesplot.station.basemaps.unpacking import head
from lagesplot.text import keyword, quote

_TIFF_MARKS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_LONGEST_NAME = 60
_RESERVED = {"built-in", "con", "prn", "aux", "nul", *(f"{port}{n}" for port in ("com", "lpt") for n in range(10))}
_SAME_AREA_SHARE = 0.95
_PROBE_ZOOM = 10
_MIDDLE_OF_SWEDEN = (15.0, 60.0, 15.0, 60.0)
_NOT_FOUND = 404


def add(job: Job) -> Basemap:
    name = _checked_name(job.name) if job.name is not None else _name_for(job.source)
    try:
        store.folder().mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".adding-", dir=store.folder(), ignore_cleanup_errors=True) as scratch:
            draft = Path(scratch) / "draft.sqlite"
            with store.creating(draft) as database:
                about, coverage = _convert(job, database, Path(scratch))
                about = replace(about, added=datetime.now(UTC).isoformat(), credit=job.credit or about.credit)
                store.describe(database, about, coverage)
            with draft.open("r+b") as file:
                os.fsync(file.fileno())
            target = _place_for(job, name, about)
            draft.replace(target)
    except OSError as error:
        message = _("Cannot write the basemap in {folder}: {cause}. Nothing was added.")
        raise OutsideError(message.format(folder=store.folder(), cause=cause_of(error))) from error
    job.progress(1)
    if not store.built_in().reaches(about.bounds):
        job.note(_("The basemap lies outside Sweden. If it should not, state its coordinate system with --from."))
    return Basemap(target, about)


def _convert(job: Job, database: sqlite3.Connection, scratch: Path) -> tuple[About, bytes | None]:
    if addresses.is_address(job.source):
        about = addresses.describe(job.source, job.clip)
        _probe(job, about)
        return about, None
    path = Path(job.source)
    start = b"" if path.is_dir() else head(path, 4)
    if path.suffix.lower() == ".mbtiles":
        return mbtiles.convert(job, database), None
    if start in _TIFF_MARKS:
        if not find_spec("rasterio"):
            raise InputError(_("A GeoTIFF needs the library rasterio. Install it with: python -m pip install rasterio"))
        from lagesplot.station.basemaps import geotiff

        return geotiff.convert(job, database), None
    from lagesplot.station.basemaps import vectors

    return vectors.convert(job, database, scratch)


def _probe(job: Job, about: About) -> None:
    """Ask for one tile, so that a mistyped address is noticed before it is needed."""
    window = tiles.window_over(job.clip or _MIDDLE_OF_SWEDEN, _PROBE_ZOOM, about.epsg)
    middle = (window.left + window.right) // 2, (window.top + window.bottom) // 2
    answer = remote.fetch(about, _PROBE_ZOOM, [middle])[middle]
    if not isinstance(answer, bytes) and answer != _NOT_FOUND:
        message = _(
            "A trial tile could not be fetched: {cause}. The address is kept, and is tried when a map is drawn."
        )
        job.note(message.format(cause=remote.in_words(answer)))


def _name_for(source: str) -> str:
    if addresses.is_address(source):
        stem = addresses.describe(source, None).credit
    else:
        stem = Path(Path(source).absolute().name).stem.removesuffix(".osm").removesuffix(".shp")
    name = "".join(sign if sign.isalnum() or sign == "_" else "-" for sign in stem).strip("-")[:_LONGEST_NAME]
    return name if name and name.lower() not in _RESERVED else "karta"


def _checked_name(name: str) -> str:
    is_plain = name[:1].isalnum() and all(sign.isalnum() or sign in "-_ " for sign in name)
    if not is_plain or len(name) > _LONGEST_NAME or name.strip().lower() in _RESERVED:
        message = _("{name} cannot be a basemap's name. Use up to 60 letters, digits and hyphens, as in skane-2026.")
        raise InputError(message.format(name=quote(name)))
    return name.strip()


def _place_for(job: Job, name: str, about: About) -> Path:
    """A basemap is replaced if it is named, or comes from a source of the same name that maps the same area."""
    taken = {keyword(path.stem): path for path in store.stored_paths()}
    for candidate in (name if n == 1 else f"{name}-{n}" for n in count(1)):
        if (path := taken.get(keyword(candidate))) is None:
            break
        if job.name is not None or _is_earlier_edition(path, about):
            store.refuse_later(path)
            job.note(_("It replaces the earlier basemap {name}.").format(name=path.stem))
            return path
    return store.folder() / f"{candidate}.sqlite"


def _is_earlier_edition(path: Path, about: About) -> bool:
    try:
        earlier = store.load(path).about
    except store.UnreadableBasemapError:
        return False
    shared = store.overlap(earlier.bounds, about.bounds)
    return (
        earlier.source == about.source
        and shared is not None
        and _area(shared) >= _SAME_AREA_SHARE * _area(earlier.bounds)
    )


def _area(bounds: Bounds) -> float:
    return (bounds[2] - bounds[0]) * (bounds[3] - bounds[1])
