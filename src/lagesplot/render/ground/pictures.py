"""Bends the picture basemaps' tiles into the view's own projection."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import shapely

from lagesplot.i18n import _
from lagesplot.render.ground.ground import Ground
from lagesplot.render.ground.view import View
from lagesplot.station.basemaps import store, tiles
from lagesplot.station.basemaps.store import Basemap

if TYPE_CHECKING:
    from PIL.Image import Image

_PIXELS_PER_MM = 200 / 25.4
_MOST_PIXELS = 12_000_000
_TILE_PIXELS_PER_MM = 5.5  # a tile's lettering is made for a screen, and would be too small at the printer's 200 dpi
_MOST_TILES = 300
_MESH = 16  # cells each way, within which the projection is taken to be linear
_COVERAGE_CELL_MM = 1
_VEIL = 0.25  # how far colours are faded towards white
_FAX_PIXELS_PER_MM = 3  # so that no black is thinner than a third of a millimetre
_FAX_EDGES_PER_PIXEL = 0.05
_BLURRED_MM = 1.5  # the size on paper from which a source's pixels are a fault


class Backdrop(NamedTuple):
    image: "Image"  # fills the frame; transparent where the basemaps have nothing
    coverage: Any  # its opaque part, in paper millimetres


def backdrop(view: View, basemaps: Sequence[Basemap], fax: bool, ground: Ground) -> Backdrop | None:
    """The basemaps on top of each other. Their credits, and what is wrong with them, are added to `ground`."""
    image = None
    for basemap in basemaps:
        try:
            layer = _warped(view, basemap, ground)
        except store.UnreadableBasemapError as error:
            ground.notes.append(str(error))
            ground.remarks.append(f"Bakgrundskartan {basemap.name} gick inte att läsa och saknas på bladet.")
            continue
        if layer and layer.getbbox():
            ground.credits.append(basemap.about.credit)
            if image:
                image.alpha_composite(layer)
            image = image or layer
    if image is None:
        return None
    if fax:
        ground.remarks.append("Bakgrundsbilden är förenklad för fax och visar bara de starkaste linjerna.")
    return Backdrop(_in_black_and_white(image, view) if fax else _faded(image), _coverage(image, view))


def _size(view: View, pixels_per_mm: float) -> tuple[int, int]:
    left, bottom, right, top = view.frame
    density = min(pixels_per_mm, math.sqrt(_MOST_PIXELS / ((right - left) * (top - bottom))))
    return max(_MESH, round((right - left) * density)), max(_MESH, round((top - bottom) * density))


def _warped(view: View, basemap: Basemap, ground: Ground) -> "Image | None":
    from PIL import Image

    left, bottom, right, top = view.frame
    width, height = _size(view, _PIXELS_PER_MM)
    columns, rows = (np.linspace(0, side, _MESH + 1).round().astype(int) for side in (width, height))
    paper = np.meshgrid(left + columns / width * (right - left), top - rows / height * (top - bottom))
    u, v = tiles.to_world(basemap.about.epsg, *view.to_latlon(*paper))
    if not (np.isfinite(u).all() and np.isfinite(v).all()):
        return None
    world_per_mm = math.hypot(u[0, -1] - u[0, 0], v[0, -1] - v[0, 0]) / (right - left)
    window = _window(basemap, world_per_mm, (u.min(), v.min(), u.max(), v.max()))
    if window is None:
        return None
    mosaic = _mosaic(basemap, window, ground)
    if mosaic.getbbox() and 1 / (world_per_mm * 2**window.zoom * tiles.SIZE) > _BLURRED_MM:
        ground.remarks.append(f"Bakgrundskartan {basemap.name} är för grov för skalan.")
    x, y = (u * 2**window.zoom - window.left) * tiles.SIZE, (v * 2**window.zoom - window.top) * tiles.SIZE
    mesh = [
        (
            (columns[i], rows[j], columns[i + 1], rows[j + 1]),
            [figure for at in ((j, i), (j + 1, i), (j + 1, i + 1), (j, i + 1)) for figure in (x[at], y[at])],
        )
        for j in range(_MESH)
        for i in range(_MESH)
    ]
    return mosaic.transform((width, height), Image.Transform.MESH, mesh, Image.Resampling.BILINEAR)


def _window(basemap: Basemap, world_per_mm: float, reach: tuple[float, float, float, float]) -> tiles.Window | None:
    """The tiles at the zoom that suits the scale best, unless they are too many."""
    density = _PIXELS_PER_MM if basemap.about.format == "geotiff" else _TILE_PIXELS_PER_MM
    wanted = math.log2(density / world_per_mm / tiles.SIZE)
    for zoom in sorted(basemap.about.zooms, key=lambda zoom: abs(zoom - wanted)):
        window = tiles.window_of(reach, zoom)
        if window.size <= _MOST_TILES:
            return window
    return None


def _mosaic(basemap: Basemap, window: tiles.Window, ground: Ground) -> "Image":
    if basemap.is_remote:
        from lagesplot.station.basemaps.remote import fetch_missing

        if failure := fetch_missing(basemap, window):
            ground.remarks.append(f"Bakgrundskartan {basemap.name} svarade inte och saknas helt eller delvis.")
            message = _("The basemap {name} lacks {missing} of {count} tiles: {cause}. The sheet shows what there is.")
            ground.notes.append(
                message.format(name=basemap.name, missing=failure.missing, count=window.size, cause=failure.cause)
            )
    with store.reading(basemap.path) as database:
        return tiles.patched_mosaic(database, window)


def _faded(image: "Image") -> "Image":
    fade = [round(value + (255 - value) * _VEIL) for value in range(256)]
    return image.point(fade * 3 + list(range(256)))


def _in_black_and_white(image: "Image", view: View) -> "Image":
    """Black where the picture is darker than its surroundings: its lines and lettering, as many as a fax can take."""
    from PIL import Image, ImageFilter

    small = image.resize(_size(view, _FAX_PIXELS_PER_MM), Image.Resampling.BOX)
    opaque = np.asarray(small.getchannel("A")) > 127
    grey = small.convert("L")
    darkness = np.asarray(grey.filter(ImageFilter.BoxBlur(4)), dtype=int) - np.asarray(grey, dtype=int)
    for threshold in range(6, 256, 3):
        black = (darkness > threshold) & opaque
        if max(np.diff(black, axis=axis).mean() for axis in (0, 1)) <= _FAX_EDGES_PER_PIXEL:
            break
    ink = np.where(black, 0, 255)
    result = Image.fromarray(np.dstack([ink, ink, ink, opaque * 255]).astype(np.uint8))
    # Enlarged here, since a PDF reader would smooth it into greys.
    return result.resize((result.width * 3, result.height * 3), Image.Resampling.NEAREST)


def _coverage(image: "Image", view: View) -> Any:
    from PIL import Image

    left, bottom, right, top = view.frame
    opaque = np.asarray(image.getchannel("A").resize(_size(view, 1 / _COVERAGE_CELL_MM), Image.Resampling.BOX)) > 200
    rows, changes = np.nonzero(np.diff(opaque, axis=1, prepend=False, append=False))
    cells = shapely.union_all(shapely.box(changes[::2], rows[::2], changes[1::2], rows[::2] + 1)).simplify(1.2)
    cell = np.array([(right - left) / opaque.shape[1], (bottom - top) / opaque.shape[0]])
    return shapely.transform(cells, lambda points: points * cell + (left, top))
