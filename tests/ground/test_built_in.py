import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.basemaps import LAND, UNMAPPED, WATER, Look

from lagesplot.coords.grids import SWEREF
from lagesplot.render.drawing import BLACK, THINNEST_LINE, WHITE, leaves
from lagesplot.render.ground.draw import draw_ground
from lagesplot.render.ground.view import View
from lagesplot.resources import bundled
from lagesplot.station.basemaps.names import named, nearest_place


@pytest.mark.parametrize(
    ("lat", "lon", "colour"),
    [
        pytest.param(58.9, 13.3, WATER, id="Vänern"),
        pytest.param(58.3, 14.52, WATER, id="Vättern"),
        pytest.param(57.45, 18.5, LAND, id="Gotland"),
        pytest.param(57.0, 18.0, WATER, id="where four tiles of sea meet"),
        pytest.param(65.2, 23.0, WATER, id="Bottenviken"),
        pytest.param(55.13, 14.9, LAND, id="Bornholm"),
        pytest.param(67.9, 19.0, LAND, id="the mountains"),
    ],
)
@pytest.mark.parametrize("scale", [10_000, 500_000])
def test_water_and_land_are_where_they_belong(lat, lon, colour, scale):
    assert Look(lat, lon, scale, dpi=50).colour(lat, lon) == colour


def test_open_sea_has_no_seams():
    inside = Look(57.0, 20.0, 200_000).image.crop((2, 2, 600, 600))
    assert {colour for _, colour in inside.getcolors()} == {WATER}


def test_a_large_scale_is_called_coarse_and_the_user_is_told_what_to_do():
    close, far = Look(56.16, 15.59, 25_000).ground, Look(56.16, 15.59, 500_000).ground
    assert close.coarse and "Grov" in close.remarks[0] and "lagesplot basemap add" in close.notes[0]
    assert (far.coarse, far.remarks, far.notes) == (False, [], [])
    assert "GSHHG" in far.credits[0]


def test_beyond_the_built_in_map_nothing_passes_for_land():
    look = Look(50.0, 15.0, 50_000)
    assert look.colour(50.0, 15.0) == UNMAPPED
    assert "saknas" in look.ground.remarks[0]


def test_names_thin_out_with_the_scale():
    assert {"Karlskrona", "Nättraby"} <= set(Look(56.16, 15.59, 100_000).names)
    country = Look(59, 16, 5_000_000).names
    assert {"Stockholm", "Göteborg", "Östersjön"} <= set(country)
    assert "Nättraby" not in country


@pytest.mark.parametrize("typed", ["Göteborg", "goteborg", "Gothenburg"])
def test_places_have_their_swedish_names(typed):
    [place] = named(typed)
    assert (place.name, place.kind, round(place.lat, 1), round(place.lon, 1)) == ("Göteborg", "city", 57.7, 12.0)


def test_namesakes_are_all_found_and_a_sea_is_not_a_position():
    assert len(named("Södra Sandby")) == 2
    assert named("Östersjön") == named("' OR 1 --") == []


def test_the_nearest_place_is_found_within_reach():
    assert nearest_place(56.54, 14.8).name == "Urshult"
    assert nearest_place(67.9, 19.0).name == "Kiruna"
    assert nearest_place(40, -100) is None


def test_finding_a_name_loads_no_heavy_library():
    code = "import sys; from lagesplot.station.basemaps.names import named; named('Lund'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert "sqlite3" in loaded and not {"numpy", "shapely", "pyproj"} & set(loaded)


def test_the_built_in_data_is_under_three_megabytes():
    assert sum(path.stat().st_size for path in bundled("data").iterdir() if path.is_file()) < 3_000_000


@settings(max_examples=15)
@given(st.floats(55, 69), st.floats(10, 25), st.sampled_from([500, 20_000, 300_000]))
def test_a_fax_is_black_and_white_with_lines_that_survive(lat, lon, scale):
    ground = draw_ground(View(SWEREF, *SWEREF.to_grid(lat, lon), scale, (10, 10, 200, 200)), fax=True)
    for item in leaves(ground.items):
        assert item.fill in (None, BLACK, WHITE)
        assert not item.stroke or item.stroke.color in (WHITE, BLACK)
        assert not item.stroke or item.stroke.color == WHITE or item.stroke.width >= THINNEST_LINE
    assert all(name.color == BLACK and name.size >= 8 for name in ground.names)


def test_a_fax_tells_water_from_land():
    sea, land = (Look(lat, lon, 10_000, fax=True).image.convert("L") for lat, lon in ((57, 20), (67.9, 19)))
    assert sea.getextrema()[0] < 100 and land.getextrema()[0] == 255


def test_a_fax_of_an_archipelago_drops_the_smallest_islands_and_says_so():
    full, fax = (Look(59.4, 18.7, 250_000, fax=fax, dpi=10).ground for fax in (False, True))
    rings = [sum(len(item.rings) for item in leaves(ground.items) if item.fill) for ground in (full, fax)]
    assert 50 < rings[1] < rings[0] / 2
    assert "små öar" in fax.remarks[0]
