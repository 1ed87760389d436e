import bz2
import json
import math
from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.basemaps import LAND, UNMAPPED, WATER, Look, ring, write_osm
from support.commands import run, run_json

from lagesplot.render.drawing import leaves
from lagesplot.render.ground import style
from lagesplot.render.ground.browser import ground_layers
from lagesplot.station.basemaps.names import named, nearest_place

# Dry land on the built-in map, so that any sea here comes from the extract.
LAT, LON = 57.2, 14.6
BOUNDS = (LAT - 0.01, LON - 0.02, LAT + 0.01, LON + 0.02)
COAST = {"natural": "coastline"}
EAST, WEST = (LAT + 0.003, LON + 0.01), (LAT + 0.003, LON - 0.01)


def add(ways=(), nodes=(), bounds=BOUNDS, *options):
    return run("basemap", "add", write_osm("ort.osm", ways, nodes, bounds), *options)


def northwards(start, end):
    return [(LAT + start, LON), (LAT + (start + end) / 2, LON + 0.001), (LAT + end, LON)]


def across(north, **tags):
    return tags, [(LAT + north, LON - 0.018), (LAT + north, LON + 0.018)]


@pytest.mark.parametrize(
    "stretches",
    [
        pytest.param([(-0.02, 0.02)], id="whole"),
        pytest.param([(0, 0.02), (-0.02, 0)], id="in pieces"),
        pytest.param([(-0.008, 0.007)], id="cut short of the edges"),
        pytest.param([(-0.02, -0.001), (0.001, 0.02)], id="with a gap"),
        pytest.param([(-0.009, -0.004), (-0.003, 0.002), (0.0021, 0.009)], id="cut and with gaps"),
    ],
)
def test_the_sea_is_to_the_right_of_the_coastline(stretches):
    add([(COAST, northwards(*stretch)) for stretch in stretches])
    look = Look(LAT, LON, 12_000, dpi=50)
    assert (look.colour(*WEST), look.colour(*EAST)) == (LAND, WATER)
    assert not look.ground.coarse


@settings(max_examples=6, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.floats(0, 2 * math.pi), st.sets(st.sampled_from([3, 6, 9, 12, 15]), max_size=3))
def test_the_sea_is_right_whichever_way_the_coast_runs(angle, gaps):
    def at(forward, right):
        north = forward * math.cos(angle) - right * math.sin(angle)
        return LAT + north, LON + 1.85 * (forward * math.sin(angle) + right * math.cos(angle))

    points = [at(step / 500, step % 2 / 2000) for step in range(-10, 11)]
    add([(COAST, list(pair)) for index, pair in enumerate(pairwise(points)) if index not in gaps])
    look = Look(LAT, LON, 12_000, dpi=50)
    assert (look.colour(*at(0, -0.005)), look.colour(*at(0, 0.005))) == (LAND, WATER)


@pytest.mark.parametrize("tags", [COAST, COAST | {"place": "islet", "name": "Kobben"}])
def test_a_closed_coastline_is_an_island(tags):
    add([(tags, ring(*EAST, 0.002))])
    look = Look(LAT, LON, 12_000, dpi=50)
    assert (look.colour(*WEST), look.colour(*EAST)) == (WATER, LAND)


def test_the_sea_runs_on_through_a_large_extract():
    coast = [(56.5 + step / 50, 19.0) for step in range(-2, 28)]  # in the open sea of the built-in map
    road = [(56.5, 18.92), (57.0, 18.92)]
    skerries = [(COAST, ring(56.5 + step / 20, 19.08, 0.002)) for step in range(11)]
    add([(COAST, coast), ({"highway": "primary"}, road), *skerries], bounds=(56.5, 18.9, 57.0, 19.1))
    look = Look(56.75, 19.0, 300_000)
    for lat in np.arange(56.57, 56.95, 0.01):
        assert (look.colour(lat, 18.97), look.colour(lat, 19.03)) == (LAND, WATER)


def test_the_built_in_sea_never_lies_over_streets():
    lat, lon = 56.0, 16.5
    ways = [({"highway": "residential"}, [(lat + n / 1000, lon - 0.004), (lat + n / 1000, lon)]) for n in range(3)]
    ways.append(({"highway": "primary", "bridge": "yes"}, [(lat, lon), (lat, lon + 0.01)]))
    add(ways, bounds=(lat - 0.01, lon - 0.02, lat + 0.01, lon + 0.02))
    look = Look(lat, lon, 10_000)
    assert look.colour(lat + 0.0005, lon - 0.002) == LAND
    assert look.colour(lat + 0.0002, lon + 0.007) == look.colour(lat - 0.005, lon) == WATER
    assert look.ground.coarse


def test_a_lake_that_the_extract_lost_is_not_turned_into_land():
    lat, lon = 58.9, 13.3  # Vänern
    add([({"building": "yes"}, ring(lat, lon, 0.0002))], bounds=(lat - 0.01, lon - 0.02, lat + 0.01, lon + 0.02))
    assert Look(lat, lon, 10_000).colour(lat + 0.004, lon) == WATER


def test_road_classes_and_railways_look_different():
    classes = ["motorway", "primary", "secondary", "residential", "track", "footway"]
    ways = [across(n / 1000, highway=kind) for n, kind in enumerate(classes)] + [across(0.006, railway="rail")]
    add([*ways, across(-0.001, highway="primary", tunnel="yes"), across(-0.002, highway="proposed")])
    look = Look(LAT, LON, 10_000, dpi=200)
    inks = []
    for n in range(-2, 7):
        x, y = look.pixel(LAT + n / 1000, LON)
        counts = look.image.crop((x - 60, y - 20, x + 60, y + 20)).getcolors(5000)
        inks.append(max((count for count in counts if count[1] != LAND), default=(0, None))[1])
    assert inks[0] is None and len(set(inks)) == len(inks)


def test_overlapping_areas_do_not_cancel_each_other():
    lakes = [({"natural": "water"}, ring(LAT + shift, LON - 0.01, 0.002)) for shift in (0.003, 0.0031)]
    houses = [({"building": "yes"}, ring(*EAST, size)) for size in (0.0005, 0.00051)]
    add(lakes + houses)
    look = Look(LAT, LON, 12_000)
    assert look.colour(*WEST) == WATER and look.colour(*EAST) != LAND


def test_detail_thins_out_as_the_scale_shrinks():
    add(
        [across(0, highway="primary"), across(0.002, highway="residential"), ({"building": "yes"}, ring(*EAST, 0.0003))]
    )
    road, street, house = (LAT, LON), (LAT + 0.002, LON), EAST
    for scale, shown in ((25_000, [road, street, house]), (50_000, [road, street]), (100_000, [road])):
        look = Look(LAT, LON, scale, dpi=200)
        assert [point for point in (road, street, house) if look.colour(*point) != LAND] == shown


def test_a_street_name_lies_along_its_street_and_is_upright():
    pieces = [[(LAT - n / 1000, LON - n / 543), (LAT - (n + 1) / 1000, LON - (n + 1) / 543)] for n in range(4)]
    add([({"highway": "residential", "name": "Ängsvägen <b>"}, piece) for piece in pieces])
    look = Look(LAT, LON, 10_000)
    [name] = look.ground.names
    assert (name.text, name.size) == ("Ängsvägen <b>", 8)
    assert name.spots[0].angle == pytest.approx(45, abs=2)
    assert name.spots[0][:2] == pytest.approx(look.view.to_paper(LAT - 0.002, LON - 2 / 543), abs=0.5)


def test_a_street_in_pieces_is_found_once_and_its_namesake_apart():
    street = {"highway": "residential", "name": "Storgatan"}
    pieces = [(street, [(LAT + n / 500, LON), (LAT + (n + 1) / 500, LON)]) for n in range(5)]
    add([*pieces, (street, [(LAT + 0.05, LON), (LAT + 0.051, LON)])], bounds=None)
    assert [(round(entry.lat - LAT, 4), entry.kind) for entry in named("STORGATAN")] == [
        (0.005, "street"),
        (0.0505, "street"),
    ]


def test_an_added_place_takes_over_from_the_built_in_one():
    add(
        nodes=[
            ({"place": "village", "name": "Urshult"}, (56.53, 14.8)),
            ({"place": "hamlet", "name": "Bo"}, (56.5, 14.8)),
        ]
    )
    assert [(place.lon, place.source) for place in named("Urshult")] == [(14.8, "ort")]
    assert nearest_place(56.49, 14.8).name == "Bo"
    assert Look(56.52, 14.8, 50_000).names.count("Urshult") == 1


def test_a_basemap_that_covers_half_the_sheet_shows_where_it_ends():
    add([across(0, highway="primary")])
    look = Look(LAT, LON + 0.02, 12_000)
    assert (look.colour(LAT + 0.003, LON + 0.015), look.colour(LAT + 0.003, LON + 0.025)) == (LAND, UNMAPPED)
    assert look.ground.coarse and "täcker bara en del" in look.ground.remarks[0]
    assert look.names[0] == "Kartan slutar här"
    assert look.ground.names[0].spots[0].x == pytest.approx(80, abs=1)
    assert "OpenStreetMap" in look.ground.credits[0]


def test_a_clip_keeps_only_its_area_and_the_sea_in_it():
    far = ({"place": "hamlet", "name": "Fjärran"}, (LAT + 0.009, LON))
    add([(COAST, northwards(-0.02, 0.02))], [far], BOUNDS, "--clip", f"{LAT} N {LON} E, R 500")
    [basemap] = run_json("basemap", "list")
    assert basemap["bounds"] == pytest.approx([LON - 0.0083, LAT - 0.0045, LON + 0.0083, LAT + 0.0045], abs=2e-4)
    assert named("Fjärran") == []
    look = Look(LAT, LON, 12_000)
    assert (look.colour(LAT, LON + 0.005), look.colour(*EAST)) == (WATER, UNMAPPED)


def test_a_packed_file_from_an_editor_is_read():
    text = Path(write_osm("a.osm", [across(0, highway="primary", name="Nya vägen")])).read_text(encoding="utf-8")
    Path("b.osm.bz2").write_bytes(bz2.compress(text.replace(' id="', ' id="-').replace(' ref="', ' ref="-').encode()))
    run("basemap", "add", "b.osm.bz2")
    assert [entry.source for entry in named("Nya vägen")] == ["b"]


def test_a_fax_of_a_dense_town_keeps_the_main_road_and_says_what_it_dropped():
    streets = [across(n / 5000, highway="residential") for n in range(-45, 45) if abs(n - 30) > 2]
    add([*streets, across(0.006, highway="primary")])
    look = Look(LAT, LON, 10_000, fax=True, dpi=200)
    lengths = [shapely.LineString(line).length for item in leaves(look.ground.items) for line in item.rings]
    assert 2500 < sum(lengths) < 4200
    assert look.colour(LAT + 0.006, LON) == (0, 0, 0)
    assert look.ground.remarks == ["Gallrad för fax, visar inte alla: gator och vägar."]


def test_the_browser_gets_the_same_ground_in_degrees():
    add([(COAST, northwards(-0.02, 0.02)), across(0, highway="residential", name="Kajgatan")])
    ground = json.loads(json.dumps(ground_layers((LON - 0.015, LAT - 0.005, LON + 0.015, LAT + 0.005), 10_000)))
    [sea] = [layer["geometry"] for layer in ground["layers"] if layer["style"].get("fillColor") == style.WATER_FILL]
    assert shapely.contains_xy(shapely.geometry.shape(sea), [EAST[1], WEST[1]], LAT).tolist() == [True, False]
    street = ground["layers"][-1]
    assert street["style"]["weight"] == pytest.approx(0.7 * 96 / 25.4, abs=0.01)
    assert {lat for _, lat in street["geometry"]["coordinates"][0]} == {LAT}
    [name] = ground["names"]
    assert (name["text"], name["spots"][0]) == ("Kajgatan", {"lat": LAT, "lon": LON, "angle": 0})


@pytest.mark.parametrize("bounds", [(-400, -90, 400, 90), (LON, LAT, LON, LAT), (100, -10, 101, -9)])
def test_the_browser_may_ask_for_any_bounds(bounds):
    assert 0 < len(json.dumps(ground_layers(bounds, 1000), allow_nan=False)) < 2_000_000


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16"])
def test_a_file_saved_in_another_encoding_reads_the_same(encoding):
    path = Path(write_osm("a.osm", [across(0, highway="primary", name="Åvägen")]))
    path.write_text(path.read_text(encoding="utf-8"), encoding=encoding)
    run("basemap", "add", path)
    assert [entry.name for entry in named("avagen")] == ["Åvägen"]
