"""Picture basemaps as square tiles. The world is a unit square, counted from its north-west corner."""

import io
import math
import sqlite3
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

from lagesplot.coords.grids import transformer
from lagesplot.station.basemaps.store import Bounds

if TYPE_CHECKING:
    from PIL.Image import Image

SIZE = 256  # pixels
WEB_MERCATOR = 3857
MERCATOR_LIMIT = 85.05  # degrees north and south
# In metres. Other projections use Web Mercator's square too, which holds any national grid.
WORLD = 2 * math.pi * 6_378_137
_LARGEST_TILE = 2048  # pixels


class Window(NamedTuple):
    """A block of tiles. `right` and `bottom` are the last ones in it."""

    zoom: int
    left: int
    top: int
    right: int
    bottom: int

    @property
    def size(self) -> int:
        return (self.right - self.left + 1) * (self.bottom - self.top + 1)

    def holds(self, x: int, y: int) -> bool:
        return self.left <= x <= self.right and self.top <= y <= self.bottom

    def tiles(self) -> Iterator[tuple[int, int]]:
        return ((x, y) for y in range(self.top, self.bottom + 1) for x in range(self.left, self.right + 1))


INSIDE = "zoom = ? AND x >= ? AND y >= ? AND x <= ? AND y <= ?"  # takes a Window


def north_first(epsg: int) -> bool:
    target = transformer(4326, epsg).target_crs
    return target is not None and target.axis_info[0].direction == "north"


def to_world(epsg: int, lat: Any, lon: Any) -> tuple[Any, Any]:
    first, second = transformer(4326, epsg).transform(lat, lon)
    east, north = (second, first) if north_first(epsg) else (first, second)
    return 0.5 + east / WORLD, 0.5 - north / WORLD


def window_of(reach: tuple[float, float, float, float], zoom: int) -> Window:
    """The tiles that hold a part of the world: left, top, right and bottom."""
    return Window(zoom, *(min(max(math.floor(edge * 2**zoom), 0), 2**zoom - 1) for edge in reach))


def window_over(bounds: Bounds, zoom: int, epsg: int = WEB_MERCATOR) -> Window:
    west, south, east, north = bounds
    south, north = max(south, -MERCATOR_LIMIT), min(north, MERCATOR_LIMIT)
    u, v = zip(*(to_world(epsg, lat, lon) for lat in (south, north) for lon in (west, east)), strict=True)
    return window_of((min(u), min(v), max(u), max(v)), zoom)


def bounds_of(window: Window) -> Bounds:
    """Of tiles in Web Mercator."""
    side = 2**window.zoom
    west, east = (x / side * 360 - 180 for x in (window.left, window.right + 1))
    south, north = (
        math.degrees(math.atan(math.sinh(math.pi * (1 - 2 * y / side)))) for y in (window.bottom + 1, window.top)
    )
    return west, south, east, north


def decode(content: bytes) -> "Image | None":
    """A tile as a picture of the standard size, or None if it is not a picture."""
    from PIL import Image

    try:
        picture = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "WEBP", "GIF"))
        if max(picture.size) > _LARGEST_TILE:
            return None
        return picture.convert("RGBA").resize((SIZE, SIZE), Image.Resampling.LANCZOS)
    except (OSError, ValueError, TypeError, SyntaxError, Image.DecompressionBombError):
        return None


def mosaic(database: sqlite3.Connection, window: Window) -> "Image":
    """The window's tiles side by side, transparent where one is missing."""
    from PIL import Image

    image = Image.new("RGBA", ((window.right - window.left + 1) * SIZE, (window.bottom - window.top + 1) * SIZE))
    for x, y, content in database.execute(f"SELECT x, y, picture FROM tiles WHERE {INSIDE}", window):
        if tile := decode(content):
            image.paste(tile, ((x - window.left) * SIZE, (y - window.top) * SIZE))
    return image


def patched_mosaic(database: sqlite3.Connection, window: Window, levels: int = 3) -> "Image":
    """A mosaic with its holes filled from the shallower zooms, as far as a number of levels up."""
    from PIL import Image

    image = mosaic(database, window)
    present = database.execute(f"SELECT count(*) FROM tiles WHERE {INSIDE}", window).fetchone()[0]
    if present == window.size or not levels or not window.zoom:
        return image
    parent = patched_mosaic(database, Window(window.zoom - 1, *(edge // 2 for edge in window[1:])), levels - 1)
    left, top = window.left % 2 * SIZE // 2, window.top % 2 * SIZE // 2
    patched = parent.resize(
        image.size, Image.Resampling.BILINEAR, (left, top, left + image.width // 2, top + image.height // 2)
    )
    patched.alpha_composite(image)
    return patched


def put(database: sqlite3.Connection, zoom: int, x: int, y: int, content: bytes, fetched: int | None = None) -> None:
    database.execute("INSERT OR REPLACE INTO tiles VALUES (?, ?, ?, ?, ?)", (zoom, x, y, content, fetched))


def put_image(database: sqlite3.Connection, zoom: int, x: int, y: int, image: "Image") -> None:
    if image.getbbox():
        content = io.BytesIO()
        image.save(content, "WEBP", quality=92, method=1)
        put(database, zoom, x, y, content.getvalue())


def add_overviews(database: sqlite3.Connection) -> tuple[int, ...]:
    """Make the zooms that are missing below the deepest, until all fits in four tiles. Gives all the zooms."""
    zooms = {zoom for (zoom,) in database.execute("SELECT DISTINCT zoom FROM tiles")}
    for zoom in range(max(zooms, default=0) - 1, -1, -1):
        if zoom in zooms:
            continue
        parents = database.execute("SELECT DISTINCT x / 2, y / 2 FROM tiles WHERE zoom = ?", (zoom + 1,)).fetchall()
        for x, y in parents:
            children = mosaic(database, Window(zoom + 1, 2 * x, 2 * y, 2 * x + 1, 2 * y + 1))
            put_image(database, zoom, x, y, children.reduce(2))
        zooms.add(zoom)
        if len(parents) <= 4:
            break
    return tuple(sorted(zooms))
