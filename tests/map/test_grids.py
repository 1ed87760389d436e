import json
import math
import re
import shutil
import subprocess

import pytest
from pyproj import CRS, Proj, Transformer
from support.maps import PDF, incident, places_of, printed
from support.pdf import page_sizes

from lagesplot.coords.shapes import Position
from lagesplot.coords.write import write_position
from lagesplot.render.ground.view import View
from lagesplot.render.map.grids import projection, rule
from lagesplot.render.options import GRID_NOTATIONS

MALMO, KIRUNA, STOCKHOLM = (55.6, 13.0), (67.855, 20.225), (59.33, 18.0)


def ruled(name, middle, scale):
    grid = projection(name, middle)
    view = View(grid, *grid.to_grid(*middle), scale, (10, 10, 200, 160))
    return view, rule(name, view)


def figure_at(name, position, upright):
    """What the frame should say of a line through the position, taken from how the position is written."""
    text = write_position(position, GRID_NOTATIONS[name], 1)
    if name == "mgrs":
        _, square, east, north = text.split()
        return square[0] + east if upright else square[1] + north
    if name == "georef":
        return text[2] + text[4:9] if upright else text[3] + text[9:]
    return "".join(re.findall(r"\w", "".join(text.split()[2:] if upright else text.split()[:2]))).lstrip("0")


@pytest.mark.parametrize("name", GRID_NOTATIONS)
@pytest.mark.parametrize("middle", [MALMO, KIRUNA, STOCKHOLM])
@pytest.mark.parametrize("scale", [1000, 25_000, 300_000])
def test_each_line_runs_where_its_figure_says(name, middle, scale):
    view, ruling = ruled(name, middle, scale)
    lines = [line for line in ruling.lines if line.figure != "zongräns"]
    assert sum(line.upright for line in lines) >= 2
    assert sum(not line.upright for line in lines) >= 2
    for line in lines:
        # On a corner of the line, where it is exact, and a hand's breadth inside the square that it names.
        corners = list(line.path.coords)
        x, y = corners[len(corners) // 2] if len(corners) > 2 else line.path.centroid.coords[0]
        nudge = 0.2 / view.metres_per_mm
        expected = figure_at(name, Position(*view.to_latlon(x + nudge, y + nudge)), line.upright)
        figure = "".join(re.findall(r"\w", line.figure))
        if name == "latlon":
            figure, expected = figure[:-1], expected[:-1]
        assert figure.ljust(len(expected), "0") == expected


@pytest.mark.parametrize("name", ["latlon", "georef", "mgrs"])
def test_a_map_on_the_180th_meridian_has_only_its_own_lines(name):
    assert 4 <= len(ruled(name, (10, 179.999), 5000)[1].lines) < 30


def test_mgrs_changes_zone_at_the_border():
    view, ruling = ruled("mgrs", STOCKHOLM, 25_000)
    assert "33V, 34V" in ruling.caption
    (border,) = (line for line in ruling.lines if line.figure == "zongräns")
    assert view.to_latlon(*border.path.centroid.coords[0])[1] == pytest.approx(18)


@pytest.mark.parametrize(("place", "side"), [(MALMO, "höger"), (KIRUNA, "vänster")])
def test_the_sheet_says_how_far_grid_north_is_from_true_north(place, side):
    incident(f'plot brand "{place[0]}, {place[1]}"')
    degrees = f"{abs(Proj(3847).get_factors(place[1], place[0]).meridian_convergence):.1f}".replace(".", ",")
    assert f"Geografisk norr: {degrees}° åt {side}" in printed()[0]


@pytest.mark.skipif(not shutil.which("gdalinfo"), reason="GDAL's programs are not installed.")
@pytest.mark.parametrize(
    ("grid", "paper", "place"),
    [
        ("rt90", "A4", MALMO),
        ("rt90", "A0", KIRUNA),
        ("sweref", "A3", KIRUNA),
        ("mgrs", "A4", STOCKHOLM),
        ("latlon", "A2", MALMO),
    ],
)
def test_gdal_finds_the_symbols_where_they_were_plotted(grid, paper, place):
    other = place[0] + 0.01, place[1] + 0.02
    incident("\n".join(f'plot brytpunkt "{lat:.6f}, {lon:.6f}"' for lat, lon in (place, other)))
    printed("--grid", grid, "--paper", paper, "--scale", "10000")
    info = json.loads(subprocess.run(["gdalinfo", "-json", PDF], capture_output=True, check=True).stdout)
    to_map = Transformer.from_crs(4326, CRS.from_wkt(info["coordinateSystem"]["wkt"]), always_xy=True)
    east, east_per_dot, _, north, _, north_per_dot = info["geoTransform"]
    (width, height), (columns, rows) = page_sizes(PDF)[0], info["size"]
    for (x, y), (lat, lon) in zip(sorted(places_of("BP")[:2]), (place, other), strict=True):
        found = east + x / width * columns * east_per_dot, north + (1 - y / height) * rows * north_per_dot
        assert math.dist(found, to_map.transform(lon, lat)) < 5
