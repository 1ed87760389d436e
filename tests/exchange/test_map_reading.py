import json
import sqlite3
from contextlib import closing, suppress
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from pyogrio import raw
from support.map_files import HOLE, SQUARE, feature, geojson, written, zipped

from lagesplot.coords.shapes import Circle
from lagesplot.errors import InputError
from lagesplot.exchange.gis import archives, limits
from lagesplot.exchange.gis.read import read_map_file

JULAS = pytest.approx((14.655936, 56.649118), abs=2e-5)
KML = """<?xml version="1.0" encoding="{encoding}"?>
<kml xmlns="http://www.opengis.net/kml/2.2" xsi:schemaLocation="never declared"><Document><Folder><Folder>
<Placemark><name>Åsen</name><Point><coordinates> 14.655936, 56.649118, 0 </coordinates></Point>
<description><![CDATA[<style>p{{}}</style><p>Brant &amp; hal</p><table><tr><th>Höjd</th><td>12</td></tr></table>]]>
</description></Placemark></Folder></Folder>{more}</Document></kml>"""


def kml(more="", encoding="UTF-8"):
    return KML.format(more=more, encoding=encoding)


def only(path, system=None):
    (found,) = read_map_file(path, system).features
    return found


def refusal(path, system=None):
    with pytest.raises(InputError) as caught:
        read_map_file(path, system)
    return str(caught.value)


def through_gdal(name, point, crs, **options):
    names = [np.array(["Ängsö"], dtype=object)]
    raw.write(
        name, shapely.to_wkb([shapely.Point(point)]), names, ["OrtNamn"], geometry_type="Point", crs=crs, **options
    )
    return Path(name)


@pytest.mark.parametrize(
    ("declared", "saved"),
    [("UTF-8", "utf-8"), ("UTF-8", "utf-8-sig"), ("UTF-8", "utf-16"), ("UTF-8", "cp1252"), ("ISO-8859-1", "latin-1")],
)
def test_kml_in_any_encoding_gives_its_html_as_text(declared, saved):
    found = only(written("a.kml", kml(encoding=declared), saved))
    assert (found.name, found.properties) == ("Åsen", {"description": "Brant & hal\nHöjd: 12"})
    assert found.geometry.coords[0] == JULAS


def test_kml_links_and_pictures_are_named_and_not_followed():
    written("other.kml", kml())
    more = "<NetworkLink><name>Mer</name><Link><href>other.kml</href></Link></NetworkLink><GroundOverlay/>"
    file = read_map_file(zipped("a.kmz", {"doc.kml": kml(more), "files/icon.png": b""}))
    assert len(file.features) == 1
    assert [(one.title, one.fault) for one in file.skipped] == [('"Mer"', False), ("number 3 in the file", False)]


def test_kml_tracks_holes_serial_names_and_decimal_commas():
    outer, inner = (" ".join(f"{lon},{lat}" for lon, lat in ring) for ring in (SQUARE, HOLE))
    more = f"""<Placemark><gx:Track><gx:coord>14.1 56.1 0</gx:coord><gx:coord>14.2 56.2 0</gx:coord>
    </gx:Track></Placemark>
    <Placemark><name>kml_7</name><ExtendedData><SchemaData><SimpleData name="OMR">U7</SimpleData></SchemaData>
    </ExtendedData><Polygon><outerBoundaryIs><LinearRing><coordinates>{outer}</coordinates></LinearRing>
    </outerBoundaryIs>
    <innerBoundaryIs><LinearRing><coordinates>{inner}</coordinates></LinearRing></innerBoundaryIs></Polygon></Placemark>
    <Placemark><name>Komma</name><Point><coordinates>14,65,56,64</coordinates></Point></Placemark>"""
    file = read_map_file(written("a.kml", kml(more)))
    assert list(file.features[1].geometry.coords) == [(14.1, 56.1), (14.2, 56.2)]
    assert (file.features[2].name, file.features[2].geometry) == ("U7", shapely.Polygon(SQUARE, [HOLE]))
    assert [one.title for one in file.skipped if one.fault] == ['"Komma"']


def test_gpx_waypoint_route_and_broken_track():
    text = """<gpx xmlns="http://www.topografix.com/GPX/1/0"><wpt lat="56.649118" lon="14.655936"><name>P</name></wpt>
    <rte><rtept lat="56" lon="14"><extensions><x:rpt lat="56.1" lon="14"/></extensions></rtept>
    <rtept lat="56.1" lon="14.1"/></rte>
    <trk><trkseg><trkpt lat="56" lon="14"/><trkpt lat="57" lon="14"/></trkseg>
    <trkseg><trkpt lat="57" lon="15"/></trkseg>
    <trkseg><trkpt lat="58" lon="14"/><trkpt lat="59" lon="14"/></trkseg></trk><trk><name>Tom</name></trk></gpx>"""
    file = read_map_file(written("a.gpx", text))
    assert [one.geometry.wkt for one in file.features] == [
        "POINT (14.655936 56.649118)",
        "LINESTRING (14 56, 14 56.1, 14.1 56.1)",
        "MULTILINESTRING ((14 56, 14 57), (14 58, 14 59))",
    ]
    assert [one.title for one in file.skipped] == ['"Tom"']


def test_a_stream_of_cot_events():
    def event(kind, detail, lat=56.6, lon=14.6):
        point = f"<point lat='{lat}' lon='{lon}'/>"
        return f"<?xml version='1.0'?><event uid='u' type='{kind}'>{point}<detail>{detail}</detail></event>\n"

    corners = "".join(f"<link point='{lat},{lon}'/>" for lon, lat in SQUARE[:-1])
    events = [
        event("u-d-c-c", "<shape><ellipse major='227' minor='227' angle='360'/></shape><contact callsign='Ring'/>"),
        event("u-d-r", corners),
        event("u-d-f", corners),
        event("u-d-c-e", "<shape><ellipse major='2000' minor='100' angle='90'/></shape>"),
        event("u-rb-a", "<range value='1113'/><bearing value='0'/>"),
        event("b-t-f", ""),
        event("a-f-G", "", 0, 0),
    ]
    file = read_map_file(written("a.cot", "".join(events)))
    circle, rectangle, line, ellipse, bearing = file.features
    assert (circle.name, circle.exact) == ("Ring", Circle((56.6, 14.6), 227))
    assert (rectangle.geometry, line.geometry) == (shapely.Polygon(SQUARE), shapely.LineString(SQUARE[:-1]))
    assert ellipse.geometry.bounds == pytest.approx((14.5674, 56.5991, 14.6326, 56.6009), abs=1e-4)
    assert bearing.geometry.coords[1] == pytest.approx((14.6, 56.61), abs=1e-4)
    assert len(file.skipped) == 2


def test_caltopo_with_folders_and_four_figures():
    folder = {"type": "Feature", "geometry": None, "properties": {"title": "Mapp", "class": "Folder"}}
    line = feature("LineString", [[14, 56, 0, 1700000000000], [15, 57, 0, 1700000001000]], title="Spår")
    file = read_map_file(geojson(folder, line, name="a.json"))
    assert [(one.name, one.geometry.wkt) for one in file.features] == [("Spår", "LINESTRING (14 56, 15 57)")]
    assert file.skipped == [('"Mapp"', "It is a folder.", False)]


def test_one_feature_a_line_and_a_bare_geometry():
    point = feature("Point", [14, 56])
    assert len(read_map_file(written("a.geojsonl", f"{json.dumps(point)}\n\x1e{json.dumps(point)}\n")).features) == 2
    assert only(written("b.json", json.dumps(point["geometry"]))).geometry == shapely.Point(14, 56)


@pytest.mark.parametrize(
    ("figures", "system"),
    [
        ([478903, 6278381], "SWEREF 99 TM"),
        ([6278381, 478903], "SWEREF 99 TM"),
        ([1429500, 6280800], "RT 90"),
        ([6280800, 1429500], "RT 90"),
    ],
)
def test_swedish_grids_are_recognised_by_their_figures(figures, system):
    file = read_map_file(geojson(feature("Point", figures)))
    assert file.features[0].geometry.coords[0] == JULAS
    assert system in file.notes[0]
    assert bool(file.warnings) == (figures[0] > figures[1])


def test_a_stated_system_that_cannot_be_right_gives_way_with_a_warning():
    file = read_map_file(geojson(feature("Point", [478903, 6278381]), crs={"properties": {"name": "EPSG:4326"}}))
    assert file.features[0].geometry.coords[0] == JULAS
    assert "does not fit" in file.warnings[0]


def test_a_wrong_swedish_grid_is_warned_of():
    assert "outside Sweden" in read_map_file(geojson(feature("Point", [1429500, 6280800])), "sweref").warnings[0]


def test_latitude_first_is_turned_with_a_warning_unless_the_user_insists():
    path = geojson(feature("Point", [56.649118, 14.655936]))
    assert only(path).geometry.coords[0] == JULAS
    assert "north first" in read_map_file(path).warnings[0]
    assert only(path, "dd").geometry.x == 56.649118


def test_figures_that_do_not_tell_their_system_need_it_named():
    local = geojson(feature("Point", [128895, 6280893]))
    assert "--from sweref1330" in refusal(local)
    assert only(local, "sweref1500").geometry.coords[0] == JULAS
    mercator = geojson(feature("Point", [1631491, 7688734]))
    assert "--from" in refusal(mercator)
    assert only(mercator, "EPSG:3857").geometry.coords[0] == pytest.approx((14.6559, 56.6491), abs=2e-3)
    assert "are not WGS 84" in refusal(mercator, "dd")
    assert "is not a system" in refusal(mercator, "+proj=utm")


@pytest.mark.parametrize("left_out", ["", ".cpg", ".prj", ".shx"])
@pytest.mark.parametrize("encoding", ["UTF-8", "CP1252", "CP850"])
def test_zipped_shapefile(left_out, encoding):
    through_gdal("a.shp", (1429500, 6280800), "EPSG:3021", encoding=encoding)
    parts = {f"Mapp/{part.name.upper()}": part.read_bytes() for part in Path().glob("a.*") if part.suffix != left_out}
    found = only(zipped("b.zip", parts | {"__MACOSX/._a.shp": b"x"}))
    assert (found.name, found.geometry.coords[0]) == ("Ängsö", JULAS)


def test_loose_shapefile_and_geopackage_with_layers_in_two_systems():
    assert only(through_gdal("a.shp", (478903, 6278381), "EPSG:3006")).geometry.coords[0] == JULAS
    through_gdal("a.gpkg", (478903, 6278381), "EPSG:3006", layer="one")
    path = through_gdal("a.gpkg", (128895, 6280893), "EPSG:3009", layer="two")
    assert [one.geometry.coords[0] for one in read_map_file(path).features] == [JULAS, JULAS]


def test_a_view_in_a_geopackage_is_named_and_never_run():
    path = through_gdal("a.gpkg", (14, 56), "EPSG:4326", layer="one")
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("CREATE VIEW vy AS SELECT * FROM one")
        database.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('vy', 'features')")
    file = read_map_file(path)
    assert (len(file.features), [one.title for one in file.skipped]) == (1, ['"vy"'])


def test_a_crossing_outline_is_repaired_and_keeps_both_halves():
    bow = [[14, 56], [15, 57], [15, 56], [14, 57], [14, 56]]
    file = read_map_file(geojson(feature("Polygon", [bow], name="Fluga")))
    assert file.features[0].geometry.area == pytest.approx(0.5)
    assert "Repaired" in file.notes[0] and "Fluga" in file.notes[0]


def test_faulty_objects_are_named_and_the_rest_is_read():
    file = read_map_file(
        geojson(
            feature("MultiPoint", [[14, 56], [15, 57]], name="Två"),
            feature("Point", [14, 56]),
            feature("Point", [14, 956], name="Utanför"),
            feature("Point", [float("nan"), 56], name="Ingen"),
            feature("Point", ["x"], name="Trasig"),
            feature("Polygon", [[[14, 56], [15, 56], [14, 56]]], name="Platt"),
        )
    )
    assert len(file.features) == 3
    assert {one.title for one in file.skipped if one.fault} == {'"Utanför"', '"Ingen"', '"Trasig"', '"Platt"'}


@pytest.mark.parametrize("declaration", ['<!ENTITY a "ha"><!ENTITY b "&a;&a;">', '<!ENTITY b SYSTEM "beside.txt">'])
def test_entities_are_refused(declaration):
    written("beside.txt", "text")
    assert "entities" in refusal(written("a.kml", f"<!DOCTYPE kml [\n{declaration}]><kml><name>&b;</name></kml>"))


@pytest.mark.parametrize("name", ["a.geojson", "a.gpkg", "a.shp", "a.kml"])
def test_a_file_that_points_to_another_is_refused_whatever_its_name(name):
    source = geojson(feature("Point", [14, 56])).resolve()
    layer = f'<OGRVRTLayer name="in"><SrcDataSource>{source}</SrcDataSource></OGRVRTLayer>'
    text = f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>"
    assert name in refusal(written(name, text))
    assert name in refusal(zipped("a.zip", {name: text}))


def test_limits(monkeypatch):
    with Path("big.kml").open("wb") as file:
        file.truncate(limits.LARGEST_FILE + 1)
    assert "50 MB" in refusal(Path("big.kml"))
    assert "nested" in refusal(written("deep.kml", "<kml>" * 200 + "</kml>" * 200))
    assert "nested" in refusal(written("deep.json", "[" * 100_000))
    star = [[14 + np.cos(step * 3.1), 57 + np.sin(step * 3.1)] for step in range(2000)]
    assert "too many times" in read_map_file(geojson(feature("Polygon", [star]))).skipped[0].reason
    monkeypatch.setattr(archives, "LARGEST_UNPACKED", 1_000_000)
    assert "unpacks to more" in refusal(zipped("a.kmz", {"doc.kml": kml(" " * 1_000_000)}))
    monkeypatch.setattr(limits, "MOST_VERTICES_IN_ALL", 9)
    assert "more than 9 points" in refusal(geojson(*[feature("Polygon", [SQUARE])] * 2))
    monkeypatch.setattr(limits, "MOST_OBJECTS", 2)
    assert "more than 2 objects" in refusal(geojson(feature("MultiPoint", SQUARE)))


@pytest.mark.parametrize("name", ["a.kml", "a.kmz", "a.gpkg", "a.shp", "in.geojson"])
def test_a_file_that_is_cut_off_is_refused(name):
    written("a.kml", kml()), zipped("a.kmz", {"doc.kml": kml()}), geojson(feature("Point", [14, 56]))
    through_gdal("a.gpkg", (14, 56), "EPSG:4326"), through_gdal("a.shp", (14, 56), "EPSG:4326")
    content = Path(name).read_bytes()
    Path(name).write_bytes(content[: len(content) * 7 // 8])
    assert "cut off" in refusal(Path(name))


FIGURES = st.recursive(st.floats(13, 58) | st.floats() | st.none() | st.text(max_size=2), st.lists, max_leaves=20)
RINGS = st.lists(st.lists(st.tuples(st.integers(14, 17), st.integers(56, 59)), max_size=8), max_size=3)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=150)
@given(st.sampled_from(["Point", "MultiPoint", "LineString", "MultiLineString", "Polygon"]), FIGURES | RINGS)
def test_any_coordinates_give_valid_geometry_or_a_reason(kind, coordinates):
    with suppress(InputError):
        file = read_map_file(geojson(feature(kind, coordinates)))
        assert file.features or file.skipped
        assert all(one.geometry.is_valid for one in file.features)
