import json
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.incidents import diary, features, refused, script
from support.map_files import SQUARE, feature, geojson, new_incident, on_map, written

POINT = [14.655, 56.645]


@pytest.fixture(autouse=True)
def fire():
    new_incident()


def properties(label, *args):
    return features(*args)[label]["properties"]


def track(points):
    inside = "".join(f'<trkpt lat="{lat}" lon="{lon}"/>' for lon, lat in points)
    return written("a.gpx", f"<gpx><trk><name>Runt</name><trkseg>{inside}</trkseg></trk></gpx>")


def test_one_diary_line_and_one_undo_for_the_whole_import():
    path = geojson(feature("Point", POINT, name="P"), feature("Polygon", [SQUARE], namn="Y"))
    result = run_json("import", path, "--at", "2026-08-21 15:00", "--by", "Ek")
    assert (result["no"], result["imported"]) == (2, 2)
    (line,) = diary()
    assert (line["text"], line["by"]) == ("Importerat från ”in.geojson”. Inritat, 2 objekt: ”P”, ”Y”.", "Ek")
    assert on_map("--at", "2026-08-21 14:59") == []
    run("undo")
    assert on_map() == []
    run("import", path)
    assert set(features()) == {"P", "Y"}
    run("verify")


def test_properties_become_attributes_or_the_note():
    values = {
        "Namn": "Damm",
        "VOLYM": 1.125,
        "Ägare": "Kommunen",
        "description": "<p>Grund</p>",
        "marker-color": "#f00",
    }
    result = run("import", geojson(feature("Point", POINT, **values)), "--symbol", "Branddamm", "--property", "agare")
    assert properties("Damm")["attributes"] == {"volym": "1.1250", "anteckning": "Grund; Ägare: Kommunen"}
    assert "marker-color" in result.stderr


def test_a_value_that_the_attribute_cannot_have_is_kept_in_the_note():
    run("import", geojson(feature("Point", POINT, name="Damm", volym="stor", symbol="branddamm")))
    assert (properties("Damm")["symbol"], properties("Damm")["attributes"]) == (
        "branddamm",
        {"anteckning": "volym: stor"},
    )


def test_a_text_that_must_be_shortened_is_kept_in_the_attached_file():
    path = geojson(feature("Point", POINT, name="Lång\0\ud800", description="ord " * 1000))
    assert "shortened" in run("import", path).stderr
    assert len(properties("Lång�")["attributes"]["anteckning"]) == 1000
    assert [(one["name"], one["size"]) for one in diary()[0]["attachments"]] == [(path.name, path.stat().st_size)]


def test_other_properties_stay_in_the_attached_file_and_are_named():
    path = geojson(feature("Point", POINT, name="P", OBJECTID=17, beskrivning="Grund"))
    assert "They have: name, OBJECTID" in refused("import", path, "--property", "ID")
    assert "OBJECTID" in run("import", path).stderr
    assert properties("P")["attributes"] == {"anteckning": "Grund"}
    assert diary()[0]["attachments"][0]["name"] == "in.geojson"


def test_a_name_or_description_that_was_edited_in_another_program_is_not_lost():
    run("plot", "branddamm", "808 295", "--label", "Damm", "--set", "volym=40", "--set", "anteckning=A & <b>B</b>")
    run("export", "-o", "out.kml")
    run("undo")
    kml = Path("out.kml").read_text(encoding="utf-8")
    assert "another program" not in run("import", "out.kml").stderr
    run("undo")
    edited = kml.replace("Branddamm Damm", "Norra dammen").replace("</description>", " Frusen.</description>")
    assert "another program" in run("import", written("edited.kml", edited)).stderr
    note = "A & <b>B</b>; Namn i filen: Norra dammen; Frusen."
    assert properties("Damm")["attributes"] == {"volym": "40", "anteckning": note}


def test_an_om_fall_in_our_table_of_the_map_stays_an_om_fall():
    run("plot", "brand", "808 295", "--label", "Front", "--scenario", "Vind")
    run("export", "-o", "karta.csv", "--table", "map", "--scenario", "Vind")
    run("undo")
    run("import", "karta.csv")
    assert properties("Front", "--scenario", "Vind")["scenario"] == "Vind"


def test_a_freehand_drawing_from_atak_and_the_last_report_of_a_moving_unit():
    stroke = "&lt;event&gt;&lt;link point='56.6,14.6'/&gt;&lt;link point='56.7,14.6'/&gt;&lt;/event&gt;"
    drawing = f'<event uid="Skiss"><point lat="0" lon="0"/><detail><link line="{stroke}"/></detail></event>'
    report = '<event uid="Bil" time="2026-08-21T12:{0}:00Z"><point lat="56.{0}" lon="14.6"/></event>'
    result = run("import", written("a.cot", drawing + report.format(30) + report.format(10)))
    assert features()["Skiss"]["geometry"]["coordinates"] == [[14.6, 56.6], [14.6, 56.7]]
    assert (len(on_map()), features()["Bil"]["geometry"]["coordinates"]) == (2, [14.6, 56.3])
    assert "later report" in result.stderr


def test_notes_can_be_kept_off_the_map():
    run("import", geojson(feature("Point", POINT, name="P", description="Grund")), "--no-notes")
    assert properties("P")["attributes"] == {}
    assert diary()[0]["attachments"][0]["name"] == "in.geojson"


@pytest.mark.parametrize(
    ("points", "symbol", "kind"),
    [
        (SQUARE, "text", "Polygon"),
        (SQUARE, "korvag", "LineString"),
        (SQUARE[:-1], "text", "LineString"),
        (SQUARE[:-1], "skadeomrade", "Polygon"),
        ([SQUARE[index] for index in (0, 2, 1, 3, 0)], "text", "LineString"),
        ([SQUARE[index] for index in (0, 2, 1, 3, 0)], "skadeomrade", "MultiPolygon"),
    ],
)
def test_a_track_becomes_what_its_symbol_wants(points, symbol, kind):
    run("import", track(points), "--symbol", symbol)
    assert (features()["Runt"]["geometry"]["type"], properties("Runt")["symbol"]) == (kind, symbol)


def test_a_shape_that_does_not_suit_the_symbol_is_kept_as_plain_text():
    result = run("import", geojson(feature("Point", POINT, name="P")), "--symbol", "sektor")
    assert properties("P")["symbol"] == "text"
    assert 'Klartext (1): "P"' in result.stderr


def test_faulty_objects_make_it_partly_done_but_folders_do_not():
    folder = {"geometry": None, "properties": {"title": "Mapp", "class": "Folder"}}
    assert 'Skipped (1): "Mapp"' in run("import", geojson(folder, feature("Point", POINT, name="A"))).stderr
    result = run(
        "import",
        geojson(feature("Point", [], name="B"), feature("Point", "x", name="C"), feature("Point", POINT)),
        code=3,
    )
    assert '"B"' in result.stderr and '"C"' in result.stderr
    assert len(on_map()) == 2


def test_refusals_change_nothing():
    assert "nothing that can be put on the map" in refused("import", geojson(feature("Point", "x")))
    assert "no such file" in refused("import", "missing.kml")
    assert "lagesplot merge" in refused("import", "fire.lage")
    assert "not GeoJSON" in refused("import", written("a.json", '{"a": 1}'))
    assert "Did you mean" in refused("import", geojson(feature("Point", POINT)), "--symbol", "brytpukt")
    assert "damaged" in refused("import", written("a.pdf", "%PDF-1.4 no more"))


def test_the_warnings_of_plotting_are_summed_up():
    run("plot", "ledningsplats", "56.645, 14.655", "--label", "LP")
    far = [feature("Point", [18, 59 + step / 10], name=f"F{step}") for step in range(8)]
    result = run_json("import", geojson(feature("Polygon", [SQUARE], symbol="riskomrade"), *far))
    assert [warning.split(":")[0] for warning in result["warnings"]] == [
        "These are far from the incident (8)",
        "Ledningsplats ”LP” lies inside Riskområde.",
    ]


def test_a_table_with_symbols_areas_and_a_bad_row():
    rows = "Namn;Symbol;Position;Antal\nSkolan;Uppsamlingsplats skadade;808 295;7\nRing;gas;808 295, R 200;\nFel;;x;\n"
    result = run("import", written("a.csv", rows, "cp1252"), code=3)
    assert 'row 4 "Fel"' in result.stderr
    assert (properties("Skolan")["symbol"], properties("Skolan")["attributes"]) == (
        "uppsamling-skadade",
        {"antal": "7"},
    )
    assert properties("Ring")["area_m2"] == pytest.approx(125_664, abs=1)


def test_a_table_of_well_known_text():
    run("import", written("a.csv", 'WKT,namn\n"POINT (478903 6278381)",Julås\n'))
    assert features()["Julås"]["geometry"]["coordinates"] == pytest.approx([14.655936, 56.649118], abs=2e-5)


def test_observations_get_the_next_numbers_and_an_om_fall_its_known_spelling():
    run("plot", "iakttagelse-optisk", "808 295", "--scenario", "Vind SV")
    path = geojson(feature("MultiPoint", SQUARE[:2]))
    run("import", path, "--symbol", "iakttagelse-akustisk", "--scenario", "vind sv")
    found = [one["properties"] for one in on_map("--scenario", "Vind SV")]
    assert [(one["fact_no"], one["scenario"]) for one in found] == [(1, "Vind SV"), (2, "Vind SV"), (3, "Vind SV")]


def test_the_same_file_again_adds_nothing():
    path = geojson(feature("Polygon", [SQUARE], name="Y"))
    run("import", path)
    before = Path("fire.lage").read_bytes()
    result = run("import", path)
    assert "Nothing new" in result.stdout and "already on the map" in result.stderr
    assert Path("fire.lage").read_bytes() == before


def test_an_unknown_symbol_of_ours_is_kept_with_its_attributes():
    own = {"uid": "object:1", "symbol": "dronare", "label": "D1", "attributes": {"hojd": "120"}}
    assert "placeholder" in run("import", geojson(feature("Point", POINT, **own))).stderr
    assert (properties("D1")["symbol"], properties("D1")["attributes"]) == ("dronare", {"hojd": "120"})


def test_a_circle_that_was_moved_in_a_gis_is_taken_where_it_now_lies():
    run("plot", "riskomrade", "808 295, R 100", "--label", "Ring")
    run("export", "-o", "out.geojson")
    (ring,) = json.loads(Path("out.geojson").read_text(encoding="utf-8"))["features"]
    ring["geometry"]["coordinates"] = [SQUARE]
    ring["properties"]["Ändrad av"] = "GIS"
    run("undo")
    run("import", geojson(ring), "--property", "Ändrad av")
    assert features()["Ring"]["geometry"]["coordinates"] == [SQUARE]
    assert properties("Ring")["attributes"] == {"anteckning": "Ändrad av: GIS"}


def test_a_later_file_updates_what_an_earlier_import_brought_and_never_our_own_work():
    def export(name, at):
        run("export", "-o", name, "--at", f"2026-08-21 {at}", "-i", "fire.lage")

    script(
        """plot brand "808 295" --label Front --set anteckning=Liten --at "2026-08-21 14:30"
        plot depa "800 290" --label Depå --at 14:30
        move Front "818 295" --at 15:00
        edit Front --set anteckning= --at 15:00
        move Depå "801 290" --at 15:00"""
    )
    export("first.geojson", "14:45"), export("second.geojson", "15:15")
    assert "another version" in run("import", "first.geojson", code=3).stderr
    new_incident("rear.lage")
    rear = ("-i", "rear.lage")
    run("import", "first.geojson", *rear)
    first = features(*rear)["Front"]
    run("edit", "Depå", "--set", "anteckning=Vår", *rear)
    assert "Updated: 1. Skipped: 1." in run("import", "second.geojson", *rear, code=3).stdout
    run("import", "first.geojson", *rear, code=3)
    assert features(*rear)["Front"]["geometry"] == features("-i", "fire.lage")["Front"]["geometry"]
    assert (properties("Front", *rear)["attributes"], len(on_map(*rear))) == ({}, 2)
    run("undo", *rear)
    assert features(*rear)["Front"] == first
