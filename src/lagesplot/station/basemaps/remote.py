"""Fetches tiles from a map service into the basemap's own file, without ever keeping a sheet waiting for long."""

import base64
import http.client
import queue
import sqlite3
import threading
import time
import urllib.error
import urllib.request
from contextlib import closing, suppress
from typing import NamedTuple
from urllib.parse import quote

from lagesplot.files import MEGABYTE
from lagesplot.i18n import N_, _
from lagesplot.station.basemaps import addresses, store, tiles
from lagesplot.station.basemaps.store import About, Basemap

SILENCE_SECONDS = 5.0  # without any tile arriving
TOTAL_SECONDS = 30.0
REST_SECONDS = 60.0  # before a silent service is asked again, so that the staff view stays quick
FRESH_SECONDS = 30 * 24 * 3600
MOST_CACHED = 20_000
_CONNECTIONS = 4
_LARGEST_TILE = 4 * MEGABYTE
_NO_ANSWER = N_("the address does not answer")
_TOO_SLOW = N_("the address did not answer in time")
_NOT_A_PICTURE = N_("the answer is not a picture")
_NOT_KEPT = N_("the tiles could not be saved")

Tile = tuple[int, int]
Answer = bytes | int | str  # a picture, an HTTP status, or one of the causes above

_silent_since: dict[str, float] = {}


class Failure(NamedTuple):
    missing: int
    cause: str


def fetch_missing(basemap: Basemap, window: tiles.Window) -> Failure | None:
    """Bring the window's tiles into the cache. An old tile is kept if no new one can be had."""
    with store.reading(basemap.path) as database:
        rows = database.execute(f"SELECT x, y, fetched FROM tiles WHERE {tiles.INSIDE}", window).fetchall()
    ages = {(x, y): time.time() - fetched for x, y, fetched in rows}
    served = tiles.window_over(basemap.about.bounds, window.zoom, basemap.about.epsg)
    wanted = [tile for tile in window.tiles() if served.holds(*tile) and ages.get(tile, FRESH_SECONDS) >= FRESH_SECONDS]
    answers = fetch(basemap.about, window.zoom, wanted)
    pictures = {tile: answer for tile, answer in answers.items() if isinstance(answer, bytes)}
    if pictures and not _keep(basemap, window.zoom, pictures):
        answers |= dict.fromkeys(pictures, _NOT_KEPT)
    faults = [answer for tile, answer in answers.items() if tile not in ages and not isinstance(answer, bytes)]
    return Failure(len(faults), in_words(faults[0])) if faults else None


def in_words(fault: int | str) -> str:
    return _("the server answers with error {status}").format(status=fault) if isinstance(fault, int) else _(fault)


def fetch(about: About, zoom: int, wanted: list[Tile]) -> dict[Tile, Answer]:
    answers: dict[Tile, Answer] = dict.fromkeys(wanted, _TOO_SLOW)
    if time.monotonic() - _silent_since.get(about.source, -REST_SECONDS) < REST_SECONDS:
        return answers
    waiting = list(reversed(wanted))
    arrived: queue.SimpleQueue[tuple[Tile, Answer]] = queue.SimpleQueue()

    def work() -> None:
        with suppress(IndexError):
            while tile := waiting.pop():
                arrived.put((tile, _ask(about, zoom, tile)))

    # Daemons, so that a server that never finishes its answer cannot keep the program from ending.
    for _connection in range(min(_CONNECTIONS, len(wanted))):
        threading.Thread(target=work, daemon=True).start()
    deadline = time.monotonic() + TOTAL_SECONDS
    try:
        for _tile in wanted:
            tile, answers[tile] = arrived.get(timeout=max(0, min(SILENCE_SECONDS, deadline - time.monotonic())))
    except queue.Empty:
        waiting.clear()
        if time.monotonic() < deadline:
            _silent_since[about.source] = time.monotonic()
    return answers


def _ask(about: About, zoom: int, tile: Tile) -> Answer:
    address = quote(addresses.tile_address(about, zoom, *tile), safe="%/:=&?~+!$,;'@()*[]")
    try:
        request = urllib.request.Request(address, headers={"User-Agent": "lagesplot"})
        if login := addresses.login_of(about.source):
            request.add_unredirected_header("Authorization", "Basic " + base64.b64encode(login.encode()).decode())
        with urllib.request.urlopen(request, timeout=2 * SILENCE_SECONDS) as response:
            content: bytes = response.read(_LARGEST_TILE)
    except urllib.error.HTTPError as error:
        error.close()
        return error.code
    except (OSError, ValueError, http.client.HTTPException):
        return _NO_ANSWER
    return content if tiles.decode(content) else _NOT_A_PICTURE


def _keep(basemap: Basemap, zoom: int, pictures: dict[Tile, bytes]) -> bool:
    try:
        with closing(store.connect(basemap.path, "rw")) as database, database:
            for (x, y), content in pictures.items():
                tiles.put(database, zoom, x, y, content, int(time.time()))
            # A replaced row gets a new and higher number, so the lowest are the oldest.
            database.execute("DELETE FROM tiles WHERE rowid <= (SELECT max(rowid) FROM tiles) - ?", (MOST_CACHED,))
    except sqlite3.Error:
        return False
    return True
