"""Converts an MBTiles file of pictures into a basemap."""

import html
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import Any

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.basemaps import store, tiles
from lagesplot.station.basemaps.job import Job
from lagesplot.station.basemaps.store import About, Bounds

_DEEPEST_ZOOM = 24
_WHOLE_WORLD = (-180, -90, 180, 90)
_COARSER_ZOOMS_IN_BOUNDS = 2


def convert(job: Job, database: sqlite3.Connection) -> About:
    path = Path(job.source)
    metadata = {name: str(value) for name, value in _rows(path, "SELECT name, value FROM metadata")}
    [(total,)] = _rows(path, "SELECT count(*) FROM tiles")
    windows = [tiles.window_over(job.clip or _WHOLE_WORLD, zoom) for zoom in range(_DEEPEST_ZOOM + 1)]
    count = 0
    for done, (zoom, x, row, content) in enumerate(_tiles(path)):
        y = row if metadata.get("scheme") == "xyz" else 2**zoom - 1 - row  # MBTiles counts rows from the south
        if not done and tiles.decode(content) is None:
            message = _("The tiles in {path} are not pictures. Vector tiles cannot be used: export PNG or JPEG tiles.")
            raise InputError(message.format(path=path))
        if windows[zoom].holds(x, y):
            tiles.put(database, zoom, x, y, content)
            count += 1
        job.progress(done / total)
    if not count or not (bounds := store.overlap(_bounds(database), job.clip or _WHOLE_WORLD)):
        raise job.nothing_found()
    credit = " ".join(html.unescape(re.sub(r"<[^<>]*>", "", metadata.get("attribution", "")[:1000])).split())
    return About(
        "mbtiles", path.name, credit[:200] or path.name, bounds, count=count, zooms=tiles.add_overviews(database)
    )


def _tiles(path: Path) -> Iterator[Any]:
    columns = (
        "CAST(zoom_level AS INT) AS zoom, CAST(tile_column AS INT), CAST(tile_row AS INT), CAST(tile_data AS BLOB)"
    )
    usable = f"zoom BETWEEN 0 AND {_DEEPEST_ZOOM} AND tile_column + tile_row + length(tile_data) IS NOT NULL"
    return _rows(path, f"SELECT {columns} FROM tiles WHERE {usable}")


def _rows(path: Path, query: str) -> Iterator[Any]:
    try:
        with closing(store.connect(path)) as source:
            yield from source.execute(query)
    except sqlite3.Error as error:
        message = _("{path} is not an MBTiles file, or it is damaged ({cause}).")
        raise InputError(message.format(path=path, cause=error)) from error


def _bounds(database: sqlite3.Connection) -> Bounds:
    """Of the deepest zooms. The shallow ones reach far beyond what the file was made for."""
    query = "SELECT zoom, min(x), min(y), max(x), max(y) FROM tiles GROUP BY zoom ORDER BY zoom DESC LIMIT ?"
    boxes = [tiles.bounds_of(tiles.Window(*row)) for row in database.execute(query, (1 + _COARSER_ZOOMS_IN_BOUNDS,))]
    west, south, east, north = zip(*boxes, strict=True)
    return min(west), min(south), max(east), max(north)
