import json
import re
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.incidents import script, texts
from support.mail import mail_server
from support.pdf import text_of
from support.server import NEAR, ROUTE

from lagesplot import web
from lagesplot.coords.grids import RT90
from lagesplot.web.routes import alarms, incidents, maps, paper, station

SCREEN = {"sw": "56.64,14.63", "ne": "56.66,14.68", "scale": 10_000}
BOXES = f"Kod;Position;Adress;Larm 1;Larm 2;Reserv;Insatsplan\n591;{NEAR};Åvägen 1;1010;2010;3010;{{plan}}\n"


def upload(api, register, name, content, status=200):
    return api.answer("PUT", f"/api/station/{register}", status, params={"name": name}, content=content)


def test_a_reading_tells_what_the_command_line_would_read(api):
    reading = api.read("/api/reading", text="808 295", incident="brand.lage")
    expected = run_json("coord", NEAR)
    assert reading["geometry"]["coordinates"] == pytest.approx([expected["lon"], expected["lat"]])
    assert reading["outline"]["type"] == "Polygon"
    assert "808 295" in api.read("/api/reading", 400, text="808 295")["error"]
    assert "far" in api.read("/api/reading", text="X 6380800 Y 1429500", incident="brand.lage")["warnings"][0]


def test_each_grid_line_lies_where_its_figure_says(api):
    lines = api.read("/api/grid", **SCREEN)["lines"]
    assert {line["upright"] for line in lines} == {True, False}
    for line in lines:
        metres = int(re.sub(r"\D", "", line["figure"]))
        assert all(abs(RT90.to_grid(*point)[line["upright"]] - metres) < 0.1 for point in line["points"])


def test_every_screen_has_a_ground_and_a_grid(api):
    for screen in (SCREEN, {"sw": "-85,-180", "ne": "85,180", "scale": 50}, {"sw": "0,0", "ne": "5,5", "scale": 50}):
        for grid in ("rt90", "sweref", "latlon", "georef", "mgrs"):
            assert len(api.read("/api/grid", grid=grid, **screen)["lines"]) < 500
    assert api.read("/api/ground", **SCREEN)["credits"]
    api.read("/api/ground", 400, **SCREEN | {"sw": "nan,1"})


def test_measuring_agrees_with_the_command_line(api):
    measured = api.read("/api/position", **{"from": "56.6,14.6", "at": "56.7,14.8"})
    expected = run_json("measure", "56.6, 14.6", "56.7, 14.8")
    assert [measured[key] for key in ("bearing_deg", "distance_m")] == pytest.approx(
        [expected["bearing_deg"], expected["distance_m"]], abs=0.1
    )


def test_findings_follow_the_map(api):
    script(f'plot brytpunkt "{NEAR}" --label BP')
    assert api.read(f"{ROUTE}/findings")["findings"] == []
    script('plot gas "BP, R 100"')
    assert api.read(f"{ROUTE}/findings")["findings"] == run_json("show", "map")["findings"] != []


def test_the_print_frame_has_the_scale_that_was_asked_for(api):
    (frame,) = api.read(f"{ROUTE}/print", sheets="lageskarta,dagbok", format="frame", scale=10_000, center=NEAR)[
        "frames"
    ]
    (south, west), (north, east) = (RT90.to_grid(*corner) for corner in frame["corners"][::2])
    assert ((south + north) / 2, (west + east) / 2) == pytest.approx((6280800, 1429500), abs=1)
    assert 1000 < north - south < 2970


def test_printing_issues_nothing_and_issuing_twice_issues_once(api):
    api.enter("log", text="Första raden")
    assert "Första raden" in text_of(api.get(f"{ROUTE}/print", params={"sheets": "dagbok"}).content)
    assert api.get(f"{ROUTE}/print", params={"sheets": "dagbok", "format": "tif"}).content.startswith(b"II*")
    first, second = (api.tell(f"{ROUTE}/editions", sheets=["dagbok"], id="cd" * 16)["editions"] for _ in range(2))
    assert first == second == run_json("edition", "list")
    assert b"application/pdf" in api.get(f"{ROUTE}/editions/{first[0]['entry']}?format=eml").content


def test_sending_tells_who_got_it_and_can_try_the_rest_again(api, monkeypatch):
    order = {"sheets": ["dagbok"], "to": ["a@example.org", "b@example.org"], "id": "cd" * 16}
    with mail_server(monkeypatch) as mailbox:
        mailbox.unknown.add("b@example.org")
        delivery = api.tell(f"{ROUTE}/send", **order)
        assert (delivery["sent"], [one["to"] for one in delivery["failed"]]) == (["a@example.org"], ["b@example.org"])
        api.tell(f"{ROUTE}/send", 400, **order)
        mailbox.unknown.clear()
        api.tell(f"{ROUTE}/send", editions=[delivery["editions"][0]["entry"]], to=["b@example.org"])
    first, second = mailbox.mails
    assert (second.recipients, second.pdfs) == (["b@example.org"], first.pdfs)


def test_an_uploaded_register_cannot_name_a_file_on_the_server(api):
    Path("egen.pdf").write_bytes(b"%PDF- on the server")
    upload(api, "boxes", "../skåp.csv", BOXES.format(plan=Path("egen.pdf").resolve()).encode("cp1252"))
    api.read("/api/boxes/0591/plan", 400)
    assert not Path("../skåp.csv").exists()
    upload(api, "plans", "annan.pdf", b"%PDF-", 400)
    upload(api, "plans", "Egen.pdf", b"%PDF- uploaded")
    assert api.get("/api/boxes/0591/plan").content == b"%PDF- uploaded"


def test_uploads_reach_the_station(api):
    road = {"type": "LineString", "coordinates": [[14.64, 56.645], [14.67, 56.655]]}
    roads = {"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {}, "geometry": road}]}
    upload(api, "basemaps", "vägar.geojson", json.dumps(roads))
    upload(api, "places", "platser.csv", f"Namn;Position\nStora Berg;{NEAR}\n")
    upload(api, "pagers", "s.csv", f"Namn;Position;Bebyggelse\nMasten;{NEAR};småhus\n")
    counts = {"basemaps": 1, "places": 1, "pagers": 1, "boxes": 0, "plans": 0}
    assert api.read("/api/station") == counts | {"sends_mail": False}
    assert "Masten" in [item["label"] for item in api.read(f"{ROUTE}/overlays/pagers")["objects"]]
    refusal = upload(api, "basemaps", "trasig.gpkg", b"nothing", 400)["error"]
    assert "trasig.gpkg" in refusal
    assert "lagesplot-" not in refusal


def test_an_alarm_goes_from_a_call_to_an_incident_and_ends(api):
    upload(api, "boxes", "skap.csv", BOXES.format(plan=""))
    no = api.tell("/api/alarms", box="åvägen 1")["no"]
    api.tell("/api/alarms/units", callsign="1010", status="ur-drift")
    assert api.read(f"/api/alarms/{no}")["units"][0]["substitute"] == "3010"
    file = api.tell(f"/api/alarms/{no}", action="open")["file"]
    assert api.tell(f"/api/alarms/{no}", action="escalate")["file"] == file
    assert [unit["callsign"] for unit in run_json("show", "units", "-i", file)["units"]] == ["3010", "2010"]
    api.tell(f"/api/alarms/{no}", action="close")
    queue = api.read("/api/alarms")
    assert (queue["waiting"], [(row["file"], row["closed_by"]) for row in queue["recent"]]) == ([], [(file, "Anna")])


def test_an_alarm_with_an_incident_elsewhere_is_left_to_the_command_line(api, tmp_path_factory):
    upload(api, "boxes", "skap.csv", BOXES.format(plan=""))
    elsewhere = tmp_path_factory.mktemp("elsewhere") / "brand.lage"
    run("alarm", "receive", "591", "FIRE")
    run("alarm", "open", 1, elsewhere)
    before = texts("-i", elsewhere)
    assert api.read("/api/alarms/1")["file"] is None
    api.tell("/api/alarms/1", 400, action="escalate")
    assert texts("-i", elsewhere) == before


def test_every_route_is_in_the_manual():
    manual = (Path(__file__).parents[2] / "docs" / "server.md").read_text(encoding="utf-8")
    routes = [route for module in (incidents, maps, paper, alarms, station) for route in module.ROUTES]
    expected = {f"{min(route.methods)} {route.path}" for route in routes} | {"GET /api/events"}
    assert set(re.findall(r"\| `((?:GET|POST|PUT) /api\S+)`", manual)) == expected


def test_the_page_has_every_text_in_both_languages():
    static = Path(web.__file__).with_name("static")
    used = {text for path in static.rglob("*.js") for text in re.findall(r'\bt\(\s*"(.*?)"', path.read_text("utf-8"))}
    pairs = re.findall(r'^  "?(.*?)"?:\s+"(.*)",$', (static / "lib" / "swedish.js").read_text("utf-8"), re.MULTILINE)
    assert {english for english, _swedish in pairs} == used
    assert all(swedish and re.findall("{.*?}", english) == re.findall("{.*?}", swedish) for english, swedish in pairs)


def test_sheets_that_share_a_pdf_are_recorded_as_sent_together(api, monkeypatch):
    board, _diary = api.tell(f"{ROUTE}/editions", sheets=["verksamhet", "dagbok"])["editions"]
    with mail_server(monkeypatch):
        api.tell(f"{ROUTE}/send", editions=[board["entry"]], to=["a@example.org"])
    assert "Verksamhetstablå utgåva 1" in texts()[-1] and "Dagbok utgåva 1" in texts()[-1]
