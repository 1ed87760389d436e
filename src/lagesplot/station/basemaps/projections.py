"""Which coordinate system a map file is in."""

from typing import Any

import numpy as np
import pyproj

from lagesplot.coords.grids import GRIDS, RT90, SWEREF
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.basemaps.job import Job
from lagesplot.text import quote

_NORTH_IN_SWEDEN = (6_100_000, 7_700_000)
# The local zones lie east of 0 and west of 260 000, and cannot be told from each other.
_EAST_IN_SWEDEN = ((SWEREF, 260_000, 930_000), (RT90, 1_200_000, 1_900_000))


def stated_system(text: str) -> pyproj.CRS:
    grid = GRIDS.get(text.lower())
    try:
        if grid or text.upper().startswith("EPSG:"):
            return pyproj.CRS.from_epsg(grid.computed_as or grid.epsg if grid else text[5:])
    except pyproj.exceptions.CRSError:
        pass
    message = _("{text} is not a coordinate system. Write sweref, rt90, sweref1330 or EPSG:3006, for example.")
    raise InputError(message.format(text=quote(text)))


def system_of(job: Job, declared: str | None, sample: Any) -> pyproj.CRS:
    """The user's system, else the file's own if the sample of its east and north figures bears it out."""
    if job.system:
        return stated_system(job.system)
    east, north = np.median(sample, axis=0)
    crs = pyproj.CRS(declared) if declared else None
    is_degrees = abs(east) <= 360 and abs(north) <= 90
    if crs and (crs.is_projected or (crs.is_geographic and is_degrees)):
        return crs
    if 10 <= east <= 25 and 54 <= north <= 70:
        return _assumed(job, "WGS 84", 4326)
    for grid, least, most in _EAST_IN_SWEDEN:
        if least <= east <= most and _NORTH_IN_SWEDEN[0] <= north <= _NORTH_IN_SWEDEN[1]:
            return _assumed(job, grid.title, grid.computed_as or grid.epsg)
    message = _(
        "{source} does not say which coordinate system it is in, and its figures (east {east}, north {north}) "
        "do not tell. State it, as in --from sweref1330 or --from EPSG:3006."
    )
    raise InputError(message.format(source=job.source, east=round(east), north=round(north)))


def _assumed(job: Job, title: str, epsg: int) -> pyproj.CRS:
    message = _("{source} does not state its coordinate system. It was read as {system}; if that is wrong, use --from.")
    job.note(message.format(source=job.source, system=title))
    return pyproj.CRS.from_epsg(epsg)


def to_degrees(crs: pyproj.CRS) -> pyproj.Transformer:
    pyproj.network.set_network_enabled(False)  # type: ignore[attr-defined]
    return pyproj.Transformer.from_crs(crs, 4326, always_xy=True)
