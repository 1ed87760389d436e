import zipfile
from pathlib import Path

import pytest
import shapely
from support.basemaps import LAND, WATER, Look, map_server, write_geojson, write_vectors
from support.commands import run

from lagesplot.coords.grids import GRIDS, SWEREF
from lagesplot.station.basemaps import store
from lagesplot.station.basemaps.features import read_features
from lagesplot.station.basemaps.kinds import KINDS
from lagesplot.station.basemaps.names import named

LAT, LON = 56.0, 16.5  # open sea on the built-in map
NORTH, EAST = SWEREF.to_grid(LAT, LON)


def at(north, east):
    return SWEREF.to_latlon(NORTH + north, EAST + east)


def strip(west, east):
    return shapely.box(EAST + west, NORTH - 1000, EAST + east, NORTH + 1000)


def road(north):
    return shapely.LineString([(EAST - 900, NORTH + north), (EAST - 300, NORTH + north)])


def stored_kinds():
    [basemap], _ = store.added()
    return [feature.kind for feature in read_features(basemap, basemap.about.bounds, 1000, list(KINDS))]


def test_topografi_is_styled_by_object_type():
    Path("topo").mkdir()
    ground = [(2640, -1000, -200), (2645, -200, 0), (2631, 0, 400), (2631, 400, 1000)]
    write_vectors("topo/mark.gpkg", [({"objekttypnr": code}, strip(*edges)) for code, *edges in ground], layer="mark")
    roads = [
        ({"objekttypnr": 1801, "vardvagnummer": "E22"}, road(0)),
        ({"objekttypnr": 1810, "gatunamn": "Ågatan"}, road(300)),
    ]
    write_vectors("topo/kommunikation.gpkg", roads, layer="vaglinje")
    write_vectors(
        "topo/text.gpkg", [({"textstrang": "Holmen"}, shapely.Point(EAST - 500, NORTH - 500))], layer="textpunkt"
    )
    write_vectors("topo/naturvard.gpkg", [({"objekttypnr": 5604}, strip(0, 100))], layer="skyddadnatur")
    assert "no style for their object type: 1." in run("basemap", "add", "topo").stderr

    look = Look(LAT, LON, 10_000)
    red, green, blue = look.colour(*at(500, -100))
    assert look.colour(*at(500, -500)) == LAND and green > max(red, blue)
    for east in range(380, 420):  # no line where the sea is cut
        assert look.colour(*at(0, east)) == pytest.approx(WATER, abs=2)
    assert set(look.names) == {"E22", "Ågatan", "Holmen"}
    assert (look.ground.credits, look.ground.coarse) == (["© Lantmäteriet"], False)


@pytest.mark.parametrize(
    ("columns", "shape", "kind"),
    [
        ({"KKOD": 5011, "KATEGORI": "Motorväg, riksväg"}, road(0), "motorway"),
        ({"KKOD": 5021, "KATEGORI": "Allmän väg > 7 m, riksväg"}, road(0), "primary"),
        ({"KKOD": 5022, "KATEGORI": "Allmän väg > 7 m, ej riksväg"}, road(0), "secondary"),
        ({"KKOD": 5082, "KATEGORI": "Sämre bilväg"}, road(0), "track"),
        ({"DETALJTYP": "VÄGKV.M"}, road(0), "street"),
        ({"DETALJTYP": "HUSÖVR"}, strip(0, 10), "building"),
        ({"DETALJTYP": "VATTEN"}, strip(0, 100), "lake"),
        ({"DETALJTYP": "NATRES"}, strip(0, 100), "plain-area"),
    ],
)
def test_older_shapefiles_are_styled_by_class(columns, shape, kind):
    write_vectors("äldre.shp", [(columns, shape)], encoding="cp1252")
    Path("äldre.cpg").unlink(missing_ok=True)
    with zipfile.ZipFile("leverans.zip", "w") as archive:
        for part in Path().glob("äldre.*"):
            archive.write(part, f"mapp/{part}")
    run("basemap", "add", "leverans.zip")
    assert stored_kinds() == [kind]


@pytest.mark.parametrize("ending", ["gpkg", "geojson", "fgb", "kml", "gml"])
def test_any_other_vector_file_is_drawn_plainly(ending):
    write_vectors(f"egen.{ending}", [({"name": "Depån"}, strip(-300, 300))])
    run("basemap", "add", f"egen.{ending}")
    look = Look(LAT, LON, 10_000, dpi=200)
    assert look.colour(*at(0, 300)) != WATER == look.colour(*at(0, 200))
    assert "Depån" in look.names and f"egen.{ending}" in look.ground.credits


@pytest.mark.parametrize("grid", ["sweref", "rt90"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16"])
def test_a_national_grid_is_recognised_and_reported(grid, encoding):
    north, east = GRIDS[grid].to_grid(LAT, LON)
    result = run("basemap", "add", write_geojson("p.geojson", shapely.Point(east, north), encoding, namn="Bojö"))
    assert f"read as {GRIDS[grid].title}" in result.stderr
    [point] = named("Bojö")
    assert (point.name, point.lat, point.lon) == ("Bojö", LAT, LON)


def test_a_local_zone_must_be_stated():
    north, east = GRIDS["sweref1630"].to_grid(LAT, LON)
    write_geojson("p.geojson", shapely.Point(east, north), namn="Boj")
    assert "--from sweref1330" in run("basemap", "add", "p.geojson", code=1).stderr
    assert '"zon 3"' in run("basemap", "add", "p.geojson", "--from", "zon 3", code=1).stderr
    run("basemap", "add", "p.geojson", "--from", "sweref1630")
    assert named("Boj")[0][1:3] == (LAT, LON)


def test_broken_geometries_are_mended_or_counted():
    bow_tie = shapely.Polygon([(EAST, NORTH), (EAST + 90, NORTH + 90), (EAST + 90, NORTH), (EAST, NORTH + 90)])
    mixed = shapely.GeometryCollection([road(0), shapely.Point(EAST, NORTH, 12)])
    result = run("basemap", "add", write_vectors("x.gpkg", [({"a": 1}, shape) for shape in (bow_tie, None, mixed)]))
    assert "out of range: 1." in result.stderr
    assert stored_kinds() == ["plain-area", "plain-line", "plain-point"]


@pytest.mark.parametrize("part", ["shp", "dbf"])
def test_a_shapefile_that_is_cut_short_is_refused(part):
    write_vectors("v.shp", [({"KKOD": 5040, "KATEGORI": "Gata"}, road(north)) for north in range(20)])
    Path(f"v.{part}").write_bytes(Path(f"v.{part}").read_bytes()[:-200])
    assert "cut short" in run("basemap", "add", "v.shp", code=1).stderr


def test_a_file_cannot_make_the_reader_fetch_anything(monkeypatch):
    for name in ("no_proxy", "NO_PROXY"):
        monkeypatch.delenv(name, raising=False)
    write_geojson("other.geojson", shapely.Point(LON, LAT))
    Path("a.gml").write_text(
        '<OGRVRTDataSource><OGRVRTLayer name="other"><SrcDataSource>other.geojson</SrcDataSource></OGRVRTLayer>'
        "</OGRVRTDataSource>"
    )
    assert "points to other data" in run("basemap", "add", "a.gml", code=1).stderr
    with map_server(lambda path: 404) as (address, requests):
        link = {"type": "link", "properties": {"href": f"{address}/crs"}}
        run("basemap", "add", write_geojson("b.geojson", shapely.Point(LON, LAT), crs=link))
    assert requests == []
