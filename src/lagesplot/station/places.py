"""The station's own landmarks, such as lighthouses."""

import math
import sqlite3
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

from lagesplot.coords.shapes import Position
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.database import Store
from lagesplot.text import fold, nearest, quote

LONGEST_NAME = 100

_STORE = Store(
    "places.sqlite",
    version=1,
    schema=(
        """CREATE TABLE places (
            folded TEXT PRIMARY KEY, name TEXT NOT NULL, lat REAL NOT NULL, lon REAL NOT NULL,
            text TEXT NOT NULL, system TEXT NOT NULL, precision_m REAL
        )""",
    ),
)


class Place(NamedTuple):
    name: str
    position: Position


def new_place(name: str, position: Position) -> Place:
    """A place with a name that can be typed wherever a position can."""
    name = " ".join(name.split())
    if not 0 < len(name) <= LONGEST_NAME or ";" in name or not name.isprintable() or not any(map(str.isalpha, name)):
        message = _("{name} cannot name a place. A name has letters, no semicolon, and at most {limit} characters.")
        raise InputError(message.format(name=quote(name), limit=LONGEST_NAME))
    if _is_notation(name):
        message = _("{name} is itself a position. The name comes first, as in: lagesplot place add Ledfyren POSITION")
        raise InputError(message.format(name=quote(name)))
    return Place(name, position)


def save_places(places: Iterable[Place]) -> list[Place]:
    """Save all of them in one step. Gives the earlier places of the same names that lay elsewhere."""
    moved = []
    with _STORE.writing() as database:
        for name, at in places:
            if (earlier := _find(database, name)) and earlier.position.latlon != at.latlon:
                moved.append(earlier)
            values = (fold(name), name, at.lat, at.lon, _storable(at.text), at.system, at.precision_m)
            database.execute("INSERT OR REPLACE INTO places VALUES (?, ?, ?, ?, ?, ?, ?)", values)
    return moved


def remove_place(name: str) -> Place:
    if place := saved_place(name):
        with _STORE.writing() as database:
            database.execute("DELETE FROM places WHERE folded = ?", (fold(place.name),))
        return place
    if similar := nearest(name, (place.name for place in saved_places())):
        message = _("There is no saved place {name}. Did you mean {similar}?")
        raise InputError(message.format(name=quote(name), similar=", ".join(similar)))
    raise InputError(_("There is no saved place {name}. See them with: lagesplot place list").format(name=quote(name)))


def saved_place(name: str) -> Place | None:
    with _STORE.reading() as database:
        return _find(database, name)


def saved_places() -> list[Place]:
    with _STORE.reading() as database:
        return [_place(row) for row in database.execute("SELECT * FROM places ORDER BY folded")]


def nearest_saved_place(lat: float, lon: float) -> Place | None:
    query = "SELECT * FROM places ORDER BY (lat - :lat) * (lat - :lat) + (lon - :lon) * (lon - :lon) * :squeeze LIMIT 1"
    with _STORE.reading() as database:
        row = database.execute(query, {"lat": lat, "lon": lon, "squeeze": math.cos(math.radians(lat)) ** 2}).fetchone()
    return _place(row) if row else None


def _find(database: sqlite3.Connection, name: str) -> Place | None:
    row = database.execute("SELECT * FROM places WHERE folded = ?", (fold(_storable(name)),)).fetchone()
    return _place(row) if row else None


def _place(row: sqlite3.Row) -> Place:
    written = {key: row[key] for key in ("text", "system", "precision_m")}
    return Place(row["name"], Position(row["lat"], row["lon"], **written))


def _storable(text: str) -> str:
    """Bytes on a command line that are not UTF-8 arrive as lone surrogates, which SQLite refuses."""
    return text.encode(errors="replace").decode()


def _is_notation(name: str) -> bool:
    """Whether the name would be read as a position before any place is looked up."""
    from lagesplot.coords.context import Context
    from lagesplot.coords.read import read_position

    with suppress(InputError):
        return (
            read_position(
                name, Context(find_place=lambda found, _near: Position(0, 0) if found == name else None)
            ).system
            != "place"
        )
    return False
