"""Converts a GeoTIFF into a basemap. Needs the optional library rasterio."""

import math
import sqlite3
import warnings
from pathlib import Path
from typing import Any

import numpy as np
import rasterio
from PIL import Image
from rasterio.enums import ColorInterp, Resampling
from rasterio.vrt import WarpedVRT
from rasterio.warp import transform_bounds

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.basemaps import store, tiles
from lagesplot.station.basemaps.job import Job
from lagesplot.station.basemaps.projections import system_of
from lagesplot.station.basemaps.store import About

_CACHE_MEGABYTES = 64
_DEEPEST_ZOOM = 22
_CUTTING_SHARE = 0.8  # of the progress bar


def convert(job: Job, database: sqlite3.Connection) -> About:
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            rasterio.Env(GDAL_CACHEMAX=_CACHE_MEGABYTES * 2**20),
            rasterio.open(Path(job.source).absolute(), driver="GTiff") as source,
        ):
            return _convert(job, source, database)
    except rasterio.errors.RasterioError as error:
        message = _("{path} is not a GeoTIFF that can be read, or it is damaged. Fetch or export it again.")
        raise InputError(message.format(path=job.source)) from error


def _convert(job: Job, source: Any, database: sqlite3.Connection) -> About:
    if source.transform.is_identity:
        message = _(
            "{path} is a picture that does not say where it lies. Give a GeoTIFF, or put its .tfw file beside it."
        )
        raise InputError(message.format(path=job.source))
    middle = source.xy(source.height // 2, source.width // 2)
    crs = system_of(job, source.crs and source.crs.to_wkt(), [middle]).to_wkt()
    west, south, east, north = transform_bounds(crs, "EPSG:4326", *source.bounds)
    whole = (west, min(south, north), east, max(south, north))
    if not (bounds := store.overlap(whole, job.clip or whole)):
        raise job.nothing_found()
    world_per_pixel = (east - west) / 360 / source.width
    zoom = min(max(math.ceil(-math.log2(world_per_pixel * tiles.SIZE) - 0.25), 0), _DEEPEST_ZOOM)
    window = tiles.window_over(bounds, zoom)
    painter = _Painter(source)
    with _warped(source, crs, window, painter.resampling) as warped:
        for done, (x, y) in enumerate(window.tiles()):
            left, top = (x - window.left) * tiles.SIZE, (y - window.top) * tiles.SIZE
            part = ((top, top + tiles.SIZE), (left, left + tiles.SIZE))
            tiles.put_image(database, zoom, x, y, painter.picture(warped.read(window=part)))
            job.progress(_CUTTING_SHARE * done / window.size)
    [count] = database.execute("SELECT count(*) FROM tiles").fetchone()
    if not count:
        raise job.nothing_found()
    name = Path(job.source).name
    return About("geotiff", name, name, bounds, count=count, zooms=tiles.add_overviews(database))


def _warped(source: Any, crs: str, window: tiles.Window, resampling: Any) -> Any:
    """The source on the window's pixels, with an alpha band."""
    tile = tiles.WORLD / 2**window.zoom
    west, north = window.left * tile - tiles.WORLD / 2, tiles.WORLD / 2 - window.top * tile
    return WarpedVRT(
        source,
        src_crs=crs,
        crs=f"EPSG:{tiles.WEB_MERCATOR}",
        transform=rasterio.Affine(tile / tiles.SIZE, 0, west, 0, -tile / tiles.SIZE, north),
        width=(window.right - window.left + 1) * tiles.SIZE,
        height=(window.bottom - window.top + 1) * tiles.SIZE,
        add_alpha=ColorInterp.alpha not in source.colorinterp,
        resampling=resampling,
    )


class _Painter:
    """Turns bands into colours, whether they are red, green and blue, a palette, or measurements."""

    def __init__(self, source: Any) -> None:
        self.bands = [0, 1, 2] if source.count >= 3 else [0, 0, 0]
        self.alpha = source.colorinterp.index(ColorInterp.alpha) if ColorInterp.alpha in source.colorinterp else -1
        self.palette, self.range = None, (0.0, 255.0)
        if source.colorinterp[0] == ColorInterp.palette:
            self.palette = np.array([colour[:3] for _index, colour in sorted(source.colormap(1).items())])
        elif source.dtypes[0] != "uint8":
            sample = np.ma.masked_invalid(source.read(1, out_shape=(256, 256), masked=True)).compressed()
            low, high = np.percentile(sample, (1, 99)) if sample.size else (0, 1)
            self.range = (low, high) if high > low else (low - 1, low + 1)
        self.resampling = Resampling.bilinear if self.palette is None else Resampling.nearest

    def picture(self, bands: Any) -> Image.Image:
        if self.palette is None:
            colours = np.interp(np.nan_to_num(np.dstack(bands[self.bands])), self.range, (0, 255)).round()
        else:
            colours = self.palette.take(bands[0], axis=0, mode="clip")
        return Image.fromarray(np.dstack([colours, (bands[self.alpha] > 0) * 255]).astype(np.uint8))
