import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
import shapely
from support.basemaps import Look, pbf_with_a_village, write_geojson, write_osm
from support.commands import run, run_json

from lagesplot.station.basemaps import adding, store
from lagesplot.station.basemaps.job import Job
from lagesplot.station.basemaps.names import named

PBF = pbf_with_a_village("Äspö", 57.2, 14.6)


def village(lat=57.2, street="Byvägen"):
    return write_osm("map.osm", [({"highway": "residential", "name": street}, [(lat, 14.6), (lat + 0.01, 14.61)])])


def listed():
    return [basemap["name"] for basemap in run_json("basemap", "list")]


def test_a_basemap_is_added_listed_and_removed():
    assert "built-in" in run("basemap", "list").stdout
    added = run("basemap", "add", village(), "--name", "Södra byn", "--credit", "Kommunen")
    assert "Södra byn" in added.stdout
    Path("map.osm").unlink()
    [basemap] = run_json("basemap", "list")
    assert (basemap["name"], basemap["format"], basemap["source"]) == ("Södra byn", "osm", "map.osm")
    assert Look(57.205, 14.605, 10_000).ground.credits == ["Kommunen"]
    assert "Södra byn" in run("basemap", "remove", "../nej", code=1).stderr
    run("basemap", "remove", "sodra byn")
    assert listed() == named("Byvägen") == list(store.folder().iterdir()) == []


def test_a_binary_extract_is_read():
    Path("ort.osm.pbf").write_bytes(PBF)
    run("basemap", "add", "ort.osm.pbf")
    assert named("aspo") == [("Äspö", 57.2, 14.6, "village", "ort")]


def test_a_new_edition_replaces_the_old_but_another_area_does_not():
    run("basemap", "add", village())
    assert "replaces" in run("basemap", "add", village(street="Nya vägen")).stderr
    run("basemap", "add", village(lat=58.2))
    assert listed() == ["map", "map-2"]
    assert [entry.source for entry in named("Nya vägen") + named("Byvägen")] == ["map", "map-2"]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("tom.osm", b"", "not a map file"),
        ("brev.pdf", b"%PDF-1.4 nothing", "not a map file"),
        ("halv.osm", b'<osm version="0.6"><node id="1" lat="57" lon="14"><tag k="place" v="town"/><ta', "damaged"),
        ("halv.osm.pbf", PBF[:-5], "cut short"),
        ("skadad.osm.pbf", PBF[:-9] + bytes(9), "damaged"),
        ("inget.osm", b'<osm version="0.6"></osm>', "nothing to draw"),
        ("inget.geojson", b'{"type": "FeatureCollection", "features": []}', "nothing to draw"),
        ("utan.geojson", b'{"type": "Feature", "properties": {}, "geometry": null}', "No feature"),
        ("trasig.zip", b"PK\3\4 nothing", "damaged"),
        ("trasig.osm.gz", b"nothing", "damaged"),
        ("trasig.gpkg", b"SQLite format 3\0" + bytes(200), "damaged"),
        ("trasig.mbtiles", b"nothing" * 100, "not an MBTiles"),
        ("trasig.tif", b"II*\0" + bytes(50), "not a GeoTIFF"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_file_is_refused_and_nothing_is_changed(name, content, cause):
    run("basemap", "add", write_geojson("map.geojson", shapely.Point(14.6, 57.2)))
    before = (store.folder() / "map.sqlite").read_bytes()
    Path(name).write_bytes(content)
    message = run("basemap", "add", name, "--name", "map", code=1).stderr
    assert name in message and cause in message
    assert [path.read_bytes() for path in store.folder().iterdir()] == [before]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["saknas.osm"], "no such file"),
        (["saknas.zip"], "no such file"),
        (["file:///{z}/{x}/{y}.png"], "not the address of a map service"),
        (["http://127.0.0.1:1/sweden.osm.pbf"], "must be downloaded"),
        (["map.osm", "--name", "../ute"], "cannot be a basemap's name"),
        (["map.osm", "--name", "NUL"], "cannot be a basemap's name"),
        (["map.osm", "--clip", "Kiruna, R 5000"], "--clip"),
        (["map.osm", "--clip", "någonstans"], "någonstans"),
    ],
)
def test_a_bad_request_is_refused(arguments, cause):
    village()
    assert cause in run("basemap", "add", *arguments, code=1).stderr
    assert listed() == []


def test_a_damaged_basemap_is_reported_and_the_sheet_still_drawn():
    run("basemap", "add", village())
    path = store.folder() / "map.sqlite"
    path.write_bytes(path.read_bytes()[:5000])
    ground = Look(57.2, 14.6, 10_000).ground
    assert "basemap remove map" in ground.notes[0] and "gick inte att läsa" in ground.remarks[0]
    assert "damaged" in run("basemap", "list").stderr
    assert len(named("Lund")) == 1
    run("basemap", "remove", "map")
    assert not path.exists()


def test_a_basemap_from_a_later_version_is_left_untouched():
    run("basemap", "add", village())
    path = store.folder() / "map.sqlite"
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 2")
    before = path.read_bytes()
    assert "later version" in Look(57.2, 14.6, 10_000).ground.notes[0]
    assert "later version" in run("basemap", "remove", "map", code=1).stderr
    assert "later version" in run("basemap", "add", "map.osm", "--name", "map", code=1).stderr
    assert path.read_bytes() == before


def test_progress_rises_to_the_end():
    shares = []
    adding.add(Job(village(), progress=shares.append))
    assert shares == sorted(shares) and shares[0] < shares[-1] == 1
