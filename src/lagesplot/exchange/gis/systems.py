"""Brings a layer's figures to longitude and latitude: by what the user says, the file says, or the figures show."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from pyproj import CRS, Transformer, network
from pyproj.exceptions import ProjError

from lagesplot.coords.grids import GRIDS, NORTH_RANGE, RT90, SWEREF, Grid
from lagesplot.coords.sweden import by_sweden
from lagesplot.errors import InputError
from lagesplot.exchange.gis.features import Layer
from lagesplot.i18n import _
from lagesplot.text import keyword, quote

Points = NDArray[Any]  # rows of east and north

_SAMPLE = 200
_DEGREES = ("dd", "wgs84", "wgs-84", "latlon")
_CODE = re.compile(r"(?:epsg:+|urn:ogc:def:crs:epsg:[\d.]*:|https?://www.opengis.net/def/crs/epsg/0/)(\d{4,6})", re.I)


class System(NamedTuple):
    title: str
    to_lonlat: Callable[[Points], Points]
    in_degrees: bool = False
    swedish: bool = False


_WGS84 = System("WGS 84", lambda points: points, in_degrees=True)


def named_system(text: str) -> System:
    if keyword(text) in _DEGREES:
        return _WGS84
    if grid := GRIDS.get(keyword(text)):
        return _of_grid(grid)
    if _CODE.fullmatch(text.strip()) and (system := _stated_system(text.strip())):
        return system
    message = _("{text} is not a system for a map file. Use rt90, sweref, sweref1200 … sweref2315, dd or EPSG:n.")
    raise InputError(message.format(text=quote(text)))


def bring_to_lonlat(layer: Layer, name: str, chosen: System | None) -> None:
    geometries = [feature.geometry for feature in layer.features]
    sample = _sample(geometries)
    if not len(sample):
        return
    system = _system_of(layer, sample, name, chosen)
    # The user who says that the figures are degrees is believed, also outside Sweden.
    swapped = not (chosen and chosen.in_degrees) and _is_north_first(system, sample)
    if swapped:
        message = _("{name} seems to have north first, against the rule of its format, and was read that way.")
        layer.warnings.append(message.format(name=name))
    elif system.swedish and not _share_by_sweden(system, sample):
        message = _("Read as {system}, {name} lies outside Sweden. If that system is wrong, undo and use --from.")
        layer.warnings.append(message.format(name=name, system=system.title))
    moved = shapely.transform(geometries, lambda points: system.to_lonlat(points[:, ::-1] if swapped else points))
    for feature, geometry in zip(layer.features, moved, strict=True):
        feature.geometry = geometry
        if swapped or system is not _WGS84:
            feature.exact = None


def _sample(geometries: list[Any]) -> Points:
    """A point from each of some objects, so that one stray object does not decide."""
    some = geometries[:: len(geometries) // _SAMPLE + 1]
    points = np.array([shapely.get_coordinates(geometry)[0] for geometry in some]).reshape(-1, 2)
    finite: Points = points[np.isfinite(points).all(axis=1)]
    return finite


def _system_of(layer: Layer, sample: Points, name: str, chosen: System | None) -> System:
    stated = _stated_system(layer.crs) if layer.crs else None
    in_degrees = bool((np.abs(sample) <= 360).all(axis=1).mean() >= 0.5)
    if chosen:
        if chosen.in_degrees != in_degrees:
            message = _("The figures in {name}, such as {figures}, are not {system}. Try without --from.")
            raise InputError(message.format(name=name, figures=_example(sample), system=chosen.title))
        if stated and stated.title != chosen.title:
            message = _("{name} says that it is in {stated}, but was read as {system}.")
            layer.warnings.append(message.format(name=name, stated=stated.title, system=chosen.title))
        return chosen
    if stated and stated.in_degrees == in_degrees:
        return stated
    system = _WGS84 if in_degrees else _recognised(sample, name)
    if layer.crs:
        message = _("The coordinate system that {name} states does not fit. By its figures it was read as {system}.")
        layer.warnings.append(message.format(name=name, system=system.title))
    elif not in_degrees:
        message = _("{name} states no coordinate system. By its figures it was read as {system}; if not, use --from.")
        layer.notes.append(message.format(name=name, system=system.title))
    return system


def _recognised(sample: Points, name: str) -> System:
    for system in map(_of_grid, (SWEREF, RT90)):
        if max(_share_by_sweden(system, sample), _share_by_sweden(system, sample[:, ::-1])) >= 0.5:
            return system
    east, north = sorted(np.median(sample, axis=0))
    message = _("{name} states no coordinate system that fits figures such as {figures}. Name it: --from EPSG:3857")
    if NORTH_RANGE[0] < north < NORTH_RANGE[1] and 0 < east < 400_000:
        message = _(
            "{name} states no coordinate system, and figures such as {figures} fit all twelve local zones of "
            "SWEREF 99. Name the zone, as in: --from sweref1330"
        )
    raise InputError(message.format(name=name, figures=_example(sample)))


def _is_north_first(system: System, sample: Points) -> bool:
    return not _share_by_sweden(system, sample) and _share_by_sweden(system, sample[:, ::-1]) >= 0.5


def _share_by_sweden(system: System, sample: Points) -> float:
    return sum(by_sweden(lat, lon) for lon, lat in system.to_lonlat(sample)) / len(sample)


def _example(sample: Points) -> str:
    return ", ".join(f"{figure:.9g}" for figure in sample[len(sample) // 2])


def _of_grid(grid: Grid) -> System:
    return System(
        grid.title, lambda points: np.column_stack(grid.to_latlon(points[:, 1], points[:, 0])[::-1]), swedish=True
    )


@lru_cache
def _stated_system(text: str) -> System | None:
    """Only codes and WKT are given to PROJ, since its own notation can name files."""
    if text.upper().endswith("CRS84"):
        return _WGS84
    code = _CODE.fullmatch(text)
    network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        crs = (CRS.from_epsg(code[1]) if code else CRS.from_wkt(text)).to_2d()
        crs = crs.source_crs if crs.is_bound and crs.source_crs and crs.source_crs.to_epsg() else crs
        epsg = crs.to_epsg()
        if grid := next((grid for grid in GRIDS.values() if epsg and epsg in (grid.epsg, grid.computed_as)), None):
            return _of_grid(grid)
        if epsg in (4326, 4619):
            return _WGS84
        if not (crs.is_projected or crs.is_geographic) or re.search("PARAMETERFILE|grids", crs.to_wkt()):
            return None
        transformer = Transformer.from_crs(crs, 4326, always_xy=True)
    except (ProjError, UnicodeError):
        return None
    return System(crs.name, lambda points: np.column_stack(transformer.transform(*points.T)), crs.is_geographic)
