import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import geopandas
import openpyxl
import pytest
from shapely import Point
from support.commands import run, run_json
from support.registers import TOWN, table

from lagesplot.exchange.registers.boxes import import_boxes
from lagesplot.station.boxes.store import STORE

HERE = "55.43 N 13.82 E"


def boxes():
    return {box["code"]: box for box in run_json("box", "list")}


def test_every_column_is_read(town):
    box = boxes()["0342"]
    assert (box["type"], box["building"], box["address"]) == ("huvudskap", "Fryshuset", "Exempelkajen 12")
    assert box["zones"] == {"1": "Packhall", "2": "Maskinrum", "3": "Sprinklerventil", "4": "Kontor"}
    assert box["run_card"] == {"1": ["2 68-1010", "2 68-1030"], "2": ["2 68-2010", "2 68-1040"], "3": ["2 68-3010"]}
    assert box["reserves"] == ["2 68-4010", "2 68-4030"]
    assert (box["hazards"], box["plan_file"]) == ("Ammoniak, 1 200 kg i maskinrummet", "insatsplan-0342.txt")
    expected = run_json("coord", "X 6146650 Y 1375350")
    assert (box["lat"], box["lon"]) == (expected["lat"], expected["lon"])


def test_a_workbook_in_english_gets_its_leading_zeros_back():
    book = openpyxl.Workbook()
    book.active.append(["Code", "Type", "Lat", "Lon", "Zone 12", "First alarm", "Hazardous materials"])
    book.active.append([7, "Master box", 55.43, 13.82, "Attic", "E1; L1", "None"])
    book.save("boxes.xlsx")
    run("box", "import", "boxes.xlsx")
    box = boxes()["0007"]
    assert (box["type"], box["lat"], box["lon"], box["zones"]) == ("huvudskap", 55.43, 13.82, {"12": "Attic"})
    assert (box["run_card"]["1"], box["hazards"]) == (["E1", "L1"], "")


def test_headings_as_other_stations_write_them():
    header = "Box No,Position,Building No,Make,Model,Zone 2 Description,First Alarm Units,Hazardous Material"
    run("box", "import", table(header, f"42,{HERE},17.0,Acme,X1,Attic,E1 and L1,N/A"))
    box = boxes()["0042"]
    assert (box["building"], box["control_unit"], box["zones"]) == ("17", "Acme X1", {"2": "Attic"})
    assert (box["run_card"]["1"], box["hazards"]) == (["E1", "L1"], "")


@pytest.mark.parametrize(
    ("cell", "units"),
    [
        ("2 62-1010 2 62-1030/262-1040", ["2 62-1010", "2 62-1030", "262-1040"]),
        ("Bil 1 / Bil 2 och Stege", ["Bil 1", "Bil 2", "Stege"]),
        ("M/S Brand 1", ["M/S Brand 1"]),
    ],
)
def test_what_parts_the_units_of_a_run_card(cell, units):
    run("box", "import", table("Kod;Position;Larm 1", f"1;{HERE};{cell}"))
    assert boxes()["0001"]["run_card"]["1"] == units


def test_zones_in_one_column_must_state_their_numbers():
    run("box", "import", table("Kod,Position,Zoner", f"1,{HERE},1: Kök; zon 4 = Plan 2"))
    assert boxes()["0001"]["zones"] == {"1": "Kök", "4": "Plan 2"}
    assert "Row 2" in run("box", "import", table("Kod,Position,Zoner", f"1,{HERE},Kök; Vind"), code=1).stderr


def test_a_warning_about_every_row_does_not_drown_one_about_a_single_row():
    rows = [f"{code};13.82;55.43;" for code in range(1, 31)]
    warnings = run_json("box", "import", table("Kod;X;Y;Insatsplan", *rows, "31;13.82;55.43;borta.pdf"))["warnings"]
    assert "borta.pdf" in warnings[-1]
    assert len(warnings) == 2


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", ["skap.geojson", "skap.gpkg", "skap.shp"])
def test_a_gis_file_is_a_register(name):
    columns = {"Kod": [12], "Centralapparat": ["P-1"], "Farliga_amnen": ["Klor"], "Larm 1": ["A, B"]}
    geopandas.GeoDataFrame(columns, geometry=[Point(13.82, 55.43)], crs=4326).to_crs(3006).to_file(name)
    run("box", "import", name)
    box = boxes()["0012"]
    assert (box["lat"], box["lon"]) == pytest.approx((55.43, 13.82))
    assert (box["control_unit"], box["hazards"], box["run_card"]["1"]) == ("P-1", "Klor", ["A", "B"])


def test_a_waypoints_name_is_its_code():
    point = '<wpt lat="55.43" lon="13.82"><name>591</name></wpt>'
    run("box", "import", table(f'<gpx xmlns="http://www.topografix.com/GPX/1/1">{point}</gpx>', name="skap.gpx"))
    assert list(boxes()) == ["0591"]


def test_every_fault_is_listed_and_nothing_is_changed(town):
    before = boxes()
    rows = ["Kod;Typ;Position;Zon 1", f"1;sändare;{HERE};", "10000;hiss;ingenstans;", f"0001;gatuskåp;{HERE};Kök"]
    faults = run("box", "import", table(*rows, f";sändare;{HERE};", f"5;sändare;{HERE};a;b"), code=1).stderr
    assert "7 faults" in faults
    for fault in ('3: "10000"', '3: "hiss"', '3: Cannot read "ingenstans"', '4: "0001" is also in row 2'):
        assert f"Row {fault}" in faults
    for fault in ("4: A street box has no zones", '5: "" is not a box code', "6: The row has more cells"):
        assert f"Row {fault}" in faults
    assert boxes() == before


def test_importing_again_updates_and_keeps_the_columns_that_the_file_lacks(town):
    changes = run_json("box", "import", table("Kod;Position;Adress;Zon 2", f"342;{HERE};Nya gatan 1;", f"1;{HERE};;"))
    assert (changes["added"], changes["updated"], changes["removed"]) == (1, 1, 0)
    box = boxes()["0342"]
    assert (box["address"], box["lat"], list(box["zones"])) == ("Nya gatan 1", 55.43, ["1", "3", "4"])
    assert box["hazards"].startswith("Ammoniak")
    assert box["plan_file"]


def test_the_same_file_again_changes_nothing(town):
    changes = run_json("box", "import", TOWN / "larmskap.csv")
    assert changes == {"added": 0, "updated": 0, "unchanged": 7, "removed": 0, "warnings": []}


def test_boxes_leave_by_replace_or_remove(town):
    run("box", "remove", "107")
    assert "0107" not in boxes()
    assert run_json("box", "import", table("Kod;Position", f"342;{HERE}"), "--replace")["removed"] == 5
    assert list(boxes()) == ["0342"]


def test_an_unknown_column_and_a_far_position_are_pointed_out():
    result = run("box", "import", table("Kod;Lat;Lon;Farlga ämnen", "1;55.43;13.82;Klor", "2;13.82;55.43;"))
    assert '"Farlga ämnen"' in result.stderr
    assert "Row 3" in result.stderr


def test_a_plan_outlives_its_folder():
    shutil.copytree(TOWN, "pinne")
    run("box", "import", "pinne/larmskap.csv")
    Path("pinne/insatsplan-0342.txt").unlink()
    assert "keeps its copy" in run("box", "import", "pinne/larmskap.csv").stderr
    run("box", "plan", "0342")
    assert Path("insatsplan-0342.txt").read_bytes() == (TOWN / "insatsplan-0342.txt").read_bytes()
    assert "already exists" in run("box", "plan", "0342", code=1).stderr


def test_a_plan_is_found_by_a_windows_path_and_a_missing_one_is_told():
    Path("planer").mkdir()
    Path("planer/a.pdf").write_bytes(b"%PDF")
    Path("nyckel.pem").write_bytes(b"secret")
    plans = ["planer\\a.pdf", "borta.pdf", "nyckel.pem", "Pärm 3, flik 1.2"]
    rows = [f"{code};{HERE};{plan}" for code, plan in enumerate(plans, 1)]
    warnings = run_json("box", "import", table("Kod;Position;Insatsplan", *rows))["warnings"]
    assert [(box["plan"], box["plan_file"]) for box in boxes().values()] == [
        *zip(plans, ["a.pdf", None, None, None], strict=True)
    ]
    assert [warning[:5] for warning in warnings] == ["Row 3", "Row 4"]


def test_an_uploaded_register_reads_no_files():
    plan = table("hemligt", name="plan.txt").resolve()
    imported = import_boxes(
        table("Kod;Position;Insatsplan", f"1;{HERE};{plan}", f"2;{HERE};plan.txt"), read_plans=False
    )
    assert [box["plan_file"] for box in boxes().values()] == [None, None]
    assert len(imported.warnings) == 2
    assert b"hemligt" not in STORE.path.read_bytes()


def test_looking_at_an_empty_station_makes_no_file():
    assert run_json("box", "list") == run_json("alarm", "list") == run_json("pager", "list") == []
    assert list(STORE.path.parent.iterdir()) == []


def test_a_store_from_a_later_version_is_left_untouched(town):
    with closing(sqlite3.connect(STORE.path)) as database:
        database.execute("PRAGMA user_version = 2")
    before = STORE.path.read_bytes()
    assert "later version" in run("alarm", "receive", "0342", "FIRE", code=1).stderr
    assert "later version" in run("box", "list", code=1).stderr
    assert STORE.path.read_bytes() == before


def test_a_damaged_store_is_reported():
    STORE.path.write_text(json.dumps(["not a database"] * 50))
    assert "is damaged" in run("alarm", "list", code=3).stderr
