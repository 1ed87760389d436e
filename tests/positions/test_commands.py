import doctest
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from support.commands import run, run_installed, run_json

import lagesplot
from lagesplot.coords.shapes import Position
from lagesplot.errors import InputError
from lagesplot.station import gazetteer
from lagesplot.station.basemaps import names


@pytest.mark.parametrize(
    ("arguments", "line"),
    [
        ("4E Tingsryd NO 8029 --to rt90", "X 6280 Y 1429"),
        ("X 6280899 Y 1429599 --to sheet --precision 999", "4E Tingsryd NO 808 295"),
        ("X 6280 Y 1429 --to RT90 --precision 1", "X 6280000 Y 1429000"),
        ("60.25 14.5834 --to georef --precision 2000", "NLQA3515"),
        ("56.649118 14.655936 --to mgrs", "33V VC 78902 78381"),
        ("56.649118 14.655936 --to mgrs --precision 100000", "33V VC"),
        ("33V 478903 6278381 --to mgrs", "33V VC 78903 78381"),
        ("56.649118 14.655936 --to sweref", "N 6278381 E 478903"),
        ("56.649118 14.655936 --to utm", "33V 478903 6278381"),
        ("56.649118 14.655936 --to dm", "56°38,947' N 014°39,356' E"),
        ("56.649118 14.655936 --to dms", "56°38'56,8\" N 014°39'21,4\" E"),
        ("57°02,2' N 18° 02,7' E --to compact", "57022 N 018027 E"),
        ("57°02,2' N 18° 02,7' E --to distress", "5702 North 01803 East"),
        ("-33.9 -18.4 --to dd", "-33.900000, -18.400000"),
        ("6542911 193106 --from sweref1800 --to dm", "59°00,000' N 018°45,000' E"),
        ("83 05 --near 58.3,10.9 --to rt90", "X 6483 Y 1205"),
        ("4 mm N X 6280 Y 1429 --map-scale 50000 --to rt90", "X 6280200 Y 1429000"),
    ],
)
def test_coord_prints_one_line(arguments, line):
    assert run("coord", *arguments.split()).stdout == line + "\n"


def test_coord_shows_the_reading_every_notation_and_the_nearest_place():
    shown = run("coord", "2C Malmö SO 683 250").stdout
    assert "sheet reference: a square of 100 m" in shown
    assert "X 61683 Y 13250" in shown
    assert shown.rstrip().endswith("Malmö")


def test_coord_json_leaves_out_the_systems_that_do_not_reach():
    result = run("coord", "18.06, 59.33", "--json")
    answer = json.loads(result.stdout)
    assert (answer["system"], answer["lat"], answer["lon"], answer["nearest"]) == ("dd", 18.06, 59.33, None)
    assert set(answer["notations"]) == {"georef", "mgrs", "utm", "dd", "dm", "dms", "compact", "distress"}
    assert answer["warnings"][0] in result.stderr


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("48.85 2.35 --to rt90", "does not reach"),
        ("89.5 2.35 --to mgrs", "polar regions"),
        ("59.3 18.0 --to rt91", "no system called"),
        ("59.3 18.0 --to rt90 --precision nan", "above 0"),
        ("59.3 18.0 --map-scale 0", "map scale"),
        ("59.3 18.0 --to polar", "--origin"),
        ("83 05 --near Okändby", '"Okändby"'),
    ],
)
def test_coord_refuses(arguments, cause):
    result = run("coord", *arguments.split(), code=1)
    assert (cause in result.stderr, result.stdout) == (True, "")


def test_the_incident_at_hand_gives_near_scale_and_labels():
    run("new", "a.lage", "--name", "Prov", "--near", "X 6280 Y 1429", "--map-scale", 10_000)
    run("plot", "skadeplats", "X 6280800 Y 1429500", "--label", "UN 1005")
    assert run("coord", "81 30", "--to", "rt90").stdout == "X 6281 Y 1430\n"
    assert run("coord", "10 mm O UN 1005", "--to", "rt90").stdout == "X 6280800 Y 1429600\n"
    assert run("area", "UN 1005, R 50", "--to", "rt90").stdout == "X 6280800 Y 1429500, R 50\n"
    assert run_json("measure", "UN 1005", "818 295")["distance_m"] == pytest.approx(1000, abs=0.1)


def test_area_as_geojson():
    feature = run_json("area", "X 6471 Y 1222, S 15 000 x 27 000")
    assert (feature["type"], feature["geometry"]["type"]) == ("Feature", "Polygon")
    assert feature["properties"] == {
        "text": "X 6471 Y 1222, S 15 000 x 27 000",
        "area_m2": 405e6,
        "perimeter_m": 84e3,
        "warnings": [],
    }


def test_an_area_abroad_is_written_in_degrees():
    assert run("area", "48.85, 2.35, R 100").stdout.startswith("48.850000, 2.350000, R 100\nArea 0.031 km² (3.1 ha)")


def test_measure():
    assert (
        run("measure", "N 59 E 18", "Bäring 340° 3,2 M från N 59 E 18").stdout
        == "Bearing 340° (NNV), 5 926 m = 3.20 M\n"
    )
    answer = run_json("measure", "-1.0, 10.0", "0.0, 10.0")
    assert answer == pytest.approx({"bearing_deg": 0, "distance_m": 110_574.4, "distance_nm": 59.705}, abs=0.05)


def test_a_saved_place_is_a_position_until_it_is_removed():
    run("place", "add", "Ledfyren", "57022", "N", "018027", "E")
    bearing = "Bäring 340° 3,2 M från Ledfyren"
    assert run("coord", bearing, "--to", "dd").stdout == "57.086671, 18.011569\n"
    assert run("coord", "57.086671, 18.011569", "--to", "polar", "--origin", "Ledfyren").stdout == bearing + "\n"
    assert run_json("coord", "2,3 km NO LEDFYREN")["nearest"] == "2,3 km NO Ledfyren"
    assert "was moved" in run("place", "add", "ledfyren", "57.1, 18.1").stderr
    assert run_json("place", "list") == [{"name": "ledfyren", "lat": 57.1, "lon": 18.1, "text": "57.1, 18.1"}]
    assert "Did you mean ledfyren" in run("place", "remove", "Ledfyr", code=1).stderr
    run("place", "remove", "Ledfyren")
    assert 'place add "Ledfyren"' in run("coord", bearing, code=1).stderr


def test_a_letter_on_the_map_must_be_a_place_of_its_own():
    run("place", "add", "Stora Berg", "X 6280 Y 1429")
    text = "4 mm N S i Stora Berg"
    assert 'place add "S i Stora Berg"' in run("coord", text, "--map-scale", 50_000, code=1).stderr
    run("place", "add", "S i Stora Berg", "X 6281 Y 1429")
    assert run("coord", text, "--map-scale", 50_000, "--to", "rt90").stdout == "X 6281200 Y 1429000\n"


@pytest.mark.parametrize("name", ["", "12", "a; b", "X 6280 Y 1429", "x" * 101])
def test_a_name_that_could_not_be_used_is_refused(name):
    run("place", "add", name, "59.3, 18.0", code=1)
    assert run_json("place", "list") == []


def test_places_are_imported_all_or_none():
    Path("a.csv").write_text(
        "Fyrnamn;Lat;Lon\nEtt;57,1;18,1\nTvå;97,2;18,2\n;57,3;18,3\nett;57,4;18,4\n", encoding="cp1252"
    )
    refusal = run("place", "import", "a.csv", code=1).stderr
    assert [f"Row {row}:" in refusal for row in (2, 3, 4, 5)] == [False, True, True, True]
    assert run_json("place", "list") == []
    Path("a.csv").write_text("Fyrnamn;Lat;Lon\nEtt;57,1;18,1\nTvå;57,2;18,2\n", encoding="cp1252")
    for _again in range(2):
        assert run("place", "import", "a.csv").stderr == ""
    assert [(place["name"], place["lat"]) for place in run_json("place", "list")] == [("Ett", 57.1), ("Två", 57.2)]


def test_a_name_on_the_map_is_a_position_unless_the_station_has_its_own():
    assert run_json("coord", "goteborg")["lat"] == pytest.approx(57.7, abs=0.05)
    run("place", "add", "Göteborg", "57.0, 11.0")
    assert run_json("coord", "goteborg")["lat"] == 57


def test_of_several_places_the_clearly_nearest_is_taken(monkeypatch):
    twins = [names.Named("Berga", lat, 15.0, "village", "") for lat in (57.0, 59.0)]
    monkeypatch.setattr(names, "named", lambda name: list(twins))
    found = gazetteer.find_place("Berga", Position(58.9, 15.0))
    assert found.lat == 59
    assert "2 places are called Berga" in found.warnings[0]
    for near in (None, Position(58.2, 15.0), Position(66.0, 15.0)):
        with pytest.raises(InputError, match=r"57\.00000, 15\.00000 \(5F Åseda SV\)"):
            gazetteer.find_place("Berga", near)


def test_proj_is_never_allowed_to_fetch():
    script = "import lagesplot, pyproj; lagesplot.parse_position('6280 1429')\n"
    script += "print(pyproj.network.is_network_enabled())"
    done = subprocess.run([sys.executable, "-c", script], env={**os.environ, "PROJ_NETWORK": "ON"}, capture_output=True)
    assert done.stdout.split() == [b"False"]


def test_coord_loads_no_heavy_library():
    imports = run_installed("coord", "X 6280 Y 1429", env={**os.environ, "PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert [name for name in ("pyproj", "numpy", "shapely", "openpyxl", "reportlab") if f" {name}\n" in imports] == [
        "pyproj"
    ]


def test_the_librarys_examples_run():
    page = Path(__file__).parents[2] / "docs/library.md"
    text = page.read_text(encoding="utf-8").replace("```", "")
    in_page = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0))
    for result in (doctest.testmod(lagesplot), in_page):
        assert (result.failed, result.attempted > 5) == (0, True)


def test_half_of_an_unquoted_name_is_not_saved():
    assert '"Utö fyr"' in run("place", "add", "Utö", "fyr", "N", "58.9", "E", "18.2", code=1).stderr
    assert "No places" in run("place", "list").stderr
