import csv
import email.policy
import io
import json
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import openpyxl
import pytest
from PIL import Image
from pypdf import PdfReader
from support.commands import run, run_json
from support.incidents import features, refused, script
from support.map_files import HOLE, SQUARE, feature, geojson, new_incident, plot_one_of_each

from lagesplot.coords.geometry import to_geometry
from lagesplot.incident.events import Row
from lagesplot.station.desk import open_incident

MAP_FORMATS = ("geojson", "gpkg", "kml", "kmz", "gpx", "cot", "dpk")


@pytest.fixture(autouse=True)
def fire():
    new_incident()
    plot_one_of_each()


def objects_in(path):
    with open_incident(Path(path)) as incident:
        return {item.label: item for item in incident.situation().objects}


def taken_in(path):
    new_incident("rear.lage")
    run("import", path, "-i", "rear.lage")
    return objects_in("rear.lage")


def mailed(*sheets):
    run("send", *sheets, "--eml", "out.eml")
    message = email.message_from_bytes(Path("out.eml").read_bytes(), policy=email.policy.default)
    Path("out.pdf").write_bytes(next(message.iter_attachments()).get_content())


def assert_same(ours, theirs):
    assert theirs.keys() == ours.keys()
    for label, item in ours.items():
        other = theirs[label]
        assert (other.symbol, other.attributes, other.fact_no) == (item.symbol, item.attributes, item.fact_no)
        assert type(other.shape) is type(item.shape)
        assert to_geometry(other.shape).equals(to_geometry(item.shape))


@pytest.mark.parametrize("ending", [*MAP_FORMATS, "pdf"])
def test_every_map_format_comes_back_intact(ending):
    run(*(["print", "lageskarta"] if ending == "pdf" else ["export"]), "-o", f"out.{ending}")
    assert run_json("import", f"out.{ending}")["imported"] == 0
    theirs = taken_in(f"out.{ending}")
    assert_same(objects_in("fire.lage"), theirs)
    assert (theirs["Ring"].shape.radius_m, theirs["Vägskäl <b>&"].shape.precision_m) == (500, 100)


@pytest.mark.parametrize("ending", ["geojson", "gpkg", "kml", "gpx"])
def test_holes_and_parts_come_back(ending):
    island = [[lon + 0.1, lat] for lon, lat in SQUARE]
    parts = feature("MultiPolygon", [[SQUARE, HOLE], [island]], name="Öar")
    run("import", geojson(parts, feature("MultiLineString", [SQUARE[:2], SQUARE[2:4]], name="Bitar")))
    run("export", "-o", f"out.{ending}")
    assert "filled (1)" in run("export", "-o", "out.cot").stderr
    assert_same(objects_in("fire.lage"), taken_in(f"out.{ending}"))


@pytest.mark.skipif(not shutil.which("ogr2ogr"), reason="needs GDAL's programs")
@pytest.mark.parametrize(
    ("ending", "layer"), [("geojson", []), ("gpkg", ["punkter"]), ("kml", []), ("gpx", ["waypoints"])]
)
def test_gdal_finds_a_point_where_it_was_plotted(ending, layer):
    run("export", "-o", f"out.{ending}")
    done = subprocess.run(["ogr2ogr", "-f", "GeoJSON", "/vsistdout/", f"out.{ending}", *layer], capture_output=True)
    assert done.stderr == b""
    first = json.loads(done.stdout)["features"][0]
    assert first["geometry"]["coordinates"][:2] == pytest.approx([14.655936, 56.649118], abs=1e-6)
    assert "Brytpunkt Vägskäl <b>&" in first["properties"].values()


def test_an_earlier_time_and_an_empty_map():
    assert run_json("export", "-o", "out.kml", "--at", "14:32")["counts"] == {"map": 3}
    for ending in MAP_FORMATS:
        assert run_json("export", "-o", f"out.{ending}", "--at", "14:25")["counts"] == {"map": 0}


def test_an_om_fall_is_left_out_or_marked():
    run("plot", "brand", "808 295, R 900", "--scenario", "Kväll")
    assert "Kväll" in run("export", "-o", "out.gpx").stderr
    assert "Kväll" not in Path("out.gpx").read_text(encoding="utf-8")
    run("export", "-o", "out.gpx", "--scenario", "kvall")
    assert "<name>OM-FALL: Brand</name>" in Path("out.gpx").read_text(encoding="utf-8")
    assert taken_in("out.gpx")[""].scenario == "Kväll"


def test_kmz_has_the_symbols_as_see_through_icons():
    run("export", "-o", "out.kmz")
    with ZipFile("out.kmz") as archive:
        links = ElementTree.fromstring(archive.read("doc.kml")).findall(".//{*}href")
        icons = [Image.open(io.BytesIO(archive.read(link.text))) for link in links]
    assert [icon.getchannel("A").getextrema() for icon in icons] == [(0, 255)] * 4


def test_cot_has_circles_units_and_lasting_ids():
    run("edit", "Ring", "--label", "Ring\x07")
    run("export", "-o", "a.cot"), run("export", "-o", "b.cot")
    first, second = (ElementTree.parse(name).findall("event") for name in ("a.cot", "b.cot"))
    assert [event.get("uid") for event in first] == [event.get("uid") for event in second]
    assert float(first[1].find("detail/shape/ellipse").get("major")) == 500
    assert (first[-1].get("type"), first[-1].find("detail/contact").get("callsign")) == ("a-f-G", "2 62-1010")


def test_text_never_becomes_a_formula():
    script('log "=1+1"\ncontact RL --phone "+46 70 123"\nsupply Skum --add 100 --unit l\nweather --wind "SV 8"')
    run("export", "-o", "out.csv"), run("export", "-o", "out.xlsx")
    with Path("out.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, delimiter=";"))
    assert (rows[0]["Tid"], rows[9]["Händelse"]) == ("2026-08-21 14:30", "'=1+1")
    book = openpyxl.load_workbook("out.xlsx")
    assert [sheet.max_row for sheet in book][1:] == [2, 2, 2, 2, 10]
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value in ("=1+1", "+46 70 123")} == {"s"}
    assert run_json("export", "-o", "out.csv", "--table", "units")["counts"] == {"units": 1}


def test_the_journal_can_be_checked_from_its_export():
    run("log", "Två\u2028rader")
    run("export", "-o", "out.jsonl")
    previous = ""
    for line in Path("out.jsonl").read_text(encoding="utf-8").splitlines():
        record = json.loads(line)
        stored = record.pop("hash")
        record["payload"] = json.dumps(record["payload"], ensure_ascii=False, separators=(",", ":"))
        assert (previous := Row(**record).hash_after(previous)) == stored
    assert run_json("verify")["seal"] == f"11-{previous[:16]}"


def test_refusals():
    assert ".geojson" in refused("export", "-o", "out.doc")
    assert "incident" in refused("export", "-o", "fire.lage")
    assert "whole journal" in refused("export", "-o", "out.jsonl", "--at", "14:30")
    assert "--table" in refused("export", "-o", "out.kml", "--table", "units")


def test_a_sheet_carries_what_it_shows_and_nothing_more():
    script(
        """plot depa "X 6400000 Y 1500000" --label Fjärran
        plot brand "808 295, R 900" --scenario Kväll --label Prognos
        plot vattentag "Fjärran"
        move 13 "100 m N Damm"
        remove Rök
        log Sekretess"""
    )
    mailed("lageskarta", "dagbok", "--center", "808 295", "--scale", "100000")
    reader = PdfReader("out.pdf")
    ((content,),) = reader.attachments.values()
    assert not [word for word in ("Fjärran", "Prognos", "Rök", "Sekretess", "100 m N") if word in content.decode()]
    assert len(reader.outline) >= 2 and any("/VP" in page for page in reader.pages)
    shown = set(features()) - {"Fjärran"}
    assert set(taken_in("out.pdf")) == shown
    run("print", "dagbok", "-o", "diary.pdf", "-i", "fire.lage")
    assert "carries no map objects" in refused("import", "diary.pdf", "-i", "fire.lage")
