"""One SQLite file for each basemap: where they lie, their format and what each says about itself."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path

from lagesplot.errors import InputError, OutsideError
from lagesplot.files import cause_of
from lagesplot.i18n import _
from lagesplot.resources import bundled
from lagesplot.station.home import home
from lagesplot.text import keyword, quote

Bounds = tuple[float, float, float, float]  # west, south, east, north, in degrees

VERSION = 1
_APPLICATION_ID = int.from_bytes(b"LAGM")
_SCHEMA = f"""
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {VERSION};
PRAGMA journal_mode = OFF;
PRAGMA synchronous = OFF;
CREATE TABLE about (description TEXT NOT NULL, coverage BLOB);
CREATE TABLE features (id INTEGER PRIMARY KEY, kind TEXT, name TEXT, number TEXT, level INTEGER, geometry BLOB);
CREATE VIRTUAL TABLE extents USING rtree(id, west, east, south, north, first_step, last_step);
CREATE TABLE names (folded TEXT, name TEXT, kind TEXT, lat REAL, lon REAL, reach_m INTEGER);
CREATE TABLE tiles (zoom INTEGER, x INTEGER, y INTEGER, picture BLOB, fetched INTEGER, PRIMARY KEY (zoom, x, y));
"""


@dataclass(frozen=True)
class About:
    format: str  # built-in, osm, lantmateriet, vector, geotiff, mbtiles, xyz or wms
    source: str  # the file's name, or the address
    credit: str
    bounds: Bounds
    added: str = ""  # ISO 8601, UTC
    count: int = 0  # features or tiles
    zooms: tuple[int, ...] = ()  # of a picture map's tiles
    epsg: int = 3857  # of a picture map's tiles


@dataclass(frozen=True)
class Basemap:
    path: Path
    about: About

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def is_picture(self) -> bool:
        return bool(self.about.zooms)

    @property
    def is_remote(self) -> bool:
        return self.about.format in ("xyz", "wms")

    def reaches(self, bounds: Bounds) -> bool:
        return overlap(self.about.bounds, bounds) is not None


class UnreadableBasemapError(OutsideError):
    """A stored basemap is damaged."""


class LaterBasemapError(UnreadableBasemapError):
    """A stored basemap comes from a later version, and must be left as it is."""


def overlap(a: Bounds, b: Bounds) -> Bounds | None:
    west, south, east, north = max(a[0], b[0]), max(a[1], b[1]), min(a[2], b[2]), min(a[3], b[3])
    return (west, south, east, north) if west <= east and south <= north else None


def folder() -> Path:
    return home() / "basemaps"


def stored_paths() -> list[Path]:
    return sorted(folder().glob("[!.]*.sqlite"))


def built_in() -> Basemap:
    return load(bundled("data") / "built-in.sqlite")


def added() -> tuple[list[Basemap], list[str]]:
    """The station's basemaps, oldest first, and a message for each that cannot be read."""
    basemaps, problems = [], []
    for path in stored_paths():
        try:
            basemaps.append(load(path))
        except UnreadableBasemapError as error:
            problems.append(str(error))
    return sorted(basemaps, key=lambda basemap: basemap.about.added), problems


def load(path: Path) -> Basemap:
    with reading(path) as database:
        if database.execute("PRAGMA user_version").fetchone()[0] > VERSION:
            message = _("The basemap {name} was made by a later version of lagesplot. Upgrade lagesplot to use it.")
            raise LaterBasemapError(message.format(name=path.stem))
        fields = json.loads(database.execute("SELECT description FROM about").fetchone()[0])
        return Basemap(path, About(**fields | {"bounds": tuple(fields["bounds"]), "zooms": tuple(fields["zooms"])}))


def connect(path: Path, mode: str = "ro") -> sqlite3.Connection:
    # Path.as_uri puts a Windows share's server where SQLite refuses one.
    address = (
        path.absolute().as_uri().replace("file://", "file:////" if path.drive.startswith("\\\\") else "file://", 1)
    )
    return sqlite3.connect(f"{address}?mode={mode}", uri=True)


@contextmanager
def reading(path: Path) -> Iterator[sqlite3.Connection]:
    try:
        with closing(connect(path)) as database:
            yield database
    except (sqlite3.Error, json.JSONDecodeError) as error:
        raise damaged(path) from error


def damaged(path: Path) -> UnreadableBasemapError:
    message = _("The basemap {name} is damaged and is not used. Remove it with: lagesplot basemap remove {name}")
    return UnreadableBasemapError(message.format(name=path.stem))


@contextmanager
def creating(draft: Path) -> Iterator[sqlite3.Connection]:
    """An empty basemap. It is written without a journal, so it must be a draft that is thrown away on failure."""
    try:
        with closing(sqlite3.connect(draft)) as database:
            database.executescript(_SCHEMA)
            yield database
            database.commit()
    except sqlite3.OperationalError as error:
        message = _("Cannot write the basemap in {folder}: {cause}. Nothing was added.")
        raise OutsideError(message.format(folder=draft.parent, cause=error)) from error


def describe(database: sqlite3.Connection, about: About, coverage: bytes | None = None) -> None:
    """Finish a basemap. `coverage` is the part of its bounds that it maps, as WKB."""
    database.execute("INSERT INTO about VALUES (?, ?)", (json.dumps(asdict(about)), coverage))
    database.execute("CREATE INDEX names_by_text ON names (folded)")
    database.execute("CREATE INDEX names_by_place ON names (kind, lat)")


def remove(name: str) -> str:
    """Remove a basemap, and give its name as it was stored."""
    paths = {keyword(path.stem): path for path in stored_paths()}
    if (path := paths.get(keyword(name))) is None:
        message = _("There is no added basemap called {name}. The station has: {names}.")
        raise InputError(message.format(name=quote(name), names=", ".join(p.stem for p in paths.values()) or "–"))
    refuse_later(path)
    try:
        path.unlink()
    except OSError as error:
        raise OutsideError(_("Cannot remove {path}: {cause}.").format(path=path, cause=cause_of(error))) from error
    return path.stem


def refuse_later(path: Path) -> None:
    try:
        load(path)
    except LaterBasemapError as error:
        raise InputError(str(error)) from error
    except UnreadableBasemapError:
        return
