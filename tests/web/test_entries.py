import base64
import json
import shutil
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.commands import run
from support.incidents import diary, features, script, texts
from support.server import FILE, NEAR, ROUTE

from lagesplot.incident import clock

ID = "ab" * 16
HERE = [56.649, 14.656]
PARTS = ("diary", "objects", "units", "boards")


def next_beat(lines, until):
    return next(beat for line in lines if line and until(beat := json.loads(line.removeprefix("data: "))["versions"]))


def test_an_entry_sent_many_times_at_once_is_written_once(api):
    with ThreadPoolExecutor(6) as pool:
        receipts = list(pool.map(lambda _: api.enter("plot", id=ID, symbol="brand", where=NEAR), range(6)))
    assert {receipt["no"] for receipt in receipts} == {2}
    assert [line["by"] for line in diary()] == ["Anna"]


def test_a_repeated_removal_is_confirmed_and_not_refused(api):
    target = api.enter("plot", symbol="brand", where=NEAR)["object"]
    assert [api.enter("remove", id=ID, object=target)["no"] for _ in range(2)] == [3, 3]


def test_an_entry_that_waited_gets_the_time_when_it_was_typed(api, monkeypatch):
    start = clock.now()
    monkeypatch.setattr(clock, "now", lambda: start + timedelta(minutes=30))
    for minutes in (10, -600, 600):
        api.enter("log", text=str(minutes), typed=(start + timedelta(minutes=minutes)).isoformat())
    waited = {
        line["text"]: round((datetime.fromisoformat(line["time"]) - start).total_seconds() / 60) for line in diary()
    }
    assert waited == {"10": 10, "-600": 30, "600": 30}


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"type": "log", "text": "x", "by": " "}, "name"),
        ({"type": "log", "text": "x", "knid": "order"}, '"knid"'),
        ({"type": "log", "text": 5}, '"text"'),
        ({"type": "log", "text": "x", "id": "short"}, '"id"'),
        ({"type": "log", "text": "x", "incident": "other"}, "another incident"),
        ({"type": "log", "text": "x", "attachments": [{"name": "a", "base64": "?"}]}, '"base64"'),
        ({"type": "undo"}, '"no"'),
        ({"type": "print"}, '"type"'),
        ({"type": "plot", "symbol": "brand", "where": {"type": "point", "points": [[91, 0]]}}, '"points"'),
        ({"type": "plot", "symbol": "gas", "where": {"type": "circle", "points": [HERE], "radius_m": 0}}, "radius"),
        (
            {"type": "plot", "symbol": "gas", "where": {"type": "area", "points": [[0, 0], [1, 1], [0, 1], [1, 0]]}},
            "crosses",
        ),
    ],
)
def test_a_refused_entry_says_why_and_changes_nothing(api, fields, cause):
    assert cause in api.tell(f"{ROUTE}/entries", 400, **fields)["error"]
    assert api.read(ROUTE)["cursor"].endswith("-1")


_ANY = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats(-200, 200) | st.text(max_size=5), st.lists, max_leaves=6
)
_SHAPE = st.fixed_dictionaries(
    {
        "type": st.sampled_from(["point", "line", "area", "rectangle", "circle", "wedge"]),
        "points": st.lists(st.tuples(st.floats(-90, 90), st.floats(-180, 180)), max_size=3) | _ANY,
    },
    optional=dict.fromkeys(["radius_m", "from_deg", "to_deg", "holes"], _ANY),
)
_ODD_ENTRY = st.fixed_dictionaries(
    {"type": st.just("plot"), "symbol": st.just("text"), "where": _SHAPE}
) | st.fixed_dictionaries(
    {"type": st.sampled_from(["log", "correct", "unit", "set", "supply", "edit", "weather", "transfer"])},
    optional=dict.fromkeys(["text", "no", "callsign", "crew", "where", "typed", "at", "attributes", "map_scale"], _ANY),
)


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=120)
@given(_ODD_ENTRY)
def test_no_entry_is_a_fault_of_the_server(api, entry):
    answer = api.post(f"{ROUTE}/entries", json={"by": "Anna", **entry})
    assert answer.status_code in (200, 400), answer.text


@pytest.mark.parametrize(
    "shape",
    [
        {"type": "point", "points": [HERE]},
        {"type": "line", "points": [HERE, [56.65, 14.66]]},
        {"type": "area", "points": [HERE, [56.65, 14.66], [56.64, 14.66]], "holes": []},
        {"type": "circle", "points": [HERE], "radius_m": 500},
        {"type": "wedge", "points": [HERE], "radius_m": 500, "from_deg": 340, "to_deg": 20},
    ],
)
def test_a_drawn_shape_comes_back_as_it_was_sent(api, shape):
    target = api.enter("plot", symbol="text", label="A", where=shape)["object"]
    assert api.read(ROUTE)["objects"][target]["shape"] == shape


def test_a_rectangle_keeps_its_sides_when_it_is_sent_back(api):
    target = api.enter("plot", symbol="sokomrade", label="A", where=f"{NEAR}, S 1500 x 2700")["object"]
    shape = api.read(ROUTE)["objects"][target]["shape"]
    api.enter("move", object=target, where=shape | {"points": shape["points"][::-1]})
    assert features()["A"]["properties"]["area_m2"] == 1500 * 2700


def test_the_changes_add_up_to_the_whole_picture(api):
    held = api.read(ROUTE)
    steps = f"""plot brytpunkt "{NEAR}" --label BP
        unit 1010 --status insatt --where BP
        move BP "X 6280900 Y 1429600"
        edit BP --label Kyrkan
        log Rad --book Samband
        transfer 6
        correct 6 Rättad
        undo 4
        undo 9
        undo 7
        undo 8
        remove Kyrkan
        weather --wind "SV 5"
        undo
        supply Skum --add 5
        contact RL --phone 112
        set --leader Berit
        unit 1010 --remove
        undo 2"""
    for step in steps.splitlines():
        script(step)
        now = api.read(ROUTE)
        change = api.read(ROUTE, after=held["cursor"])
        assert not change["whole"]
        assert len(change["diary"]) <= 3
        for part in PARTS:
            held[part] = {k: v for k, v in (held[part] | change[part]).items() if v is not None or part == "boards"}
        held["cursor"] = change["cursor"]
        refolded = api.read(ROUTE, at="2100-01-01 00:00")
        assert [held[part] for part in PARTS] == [now[part] for part in PARTS] == [refolded[part] for part in PARTS], (
            step
        )


def test_a_cursor_from_another_run_gets_the_whole_picture(api):
    assert api.read(ROUTE, after="00000000-1")["whole"]


def test_a_command_is_announced_on_the_stream(api):
    before, topic = api.read(ROUTE)["cursor"], f"incidents/{FILE}"
    with api.stream("GET", "/api/events") as stream:
        lines = stream.iter_lines()
        assert next_beat(lines, bool)[topic] == before
        run("log", "Från kommandoraden")
        next_beat(lines, lambda versions: versions[topic] != before)
    assert [line["text"] for line in api.read(ROUTE, after=before)["diary"].values()] == ["Från kommandoraden"]


def test_entries_wait_for_a_file_that_is_gone_and_follow_one_that_is_put_back(api):
    shutil.copy(FILE, "kopia")
    api.enter("log", text="Före")
    Path(FILE).unlink()
    assert "gone" in api.enter("log", 503, text="Under")["error"]
    Path("kopia").rename(FILE)
    api.enter("log", text="Efter")
    assert texts() == [line["text"] for line in api.read(ROUTE)["diary"].values()] == ["Efter"]


def test_an_attachment_is_a_download_unless_it_is_a_picture(api):
    files = {"a.svg": b"<svg><script>1</script></svg>", "b.png": b"\x89PNG\r\n", "c.png": b"<html>", "d.pdf": b"%PDF-"}
    attachments = [{"name": name, "base64": base64.b64encode(content).decode()} for name, content in files.items()]
    no = api.enter("log", text="Bilagor", attachments=attachments)["no"]
    answers = [api.get(f"{ROUTE}/attachments/{no}/{index}") for index in (1, 2, 3, 4)]
    assert [answer.content for answer in answers] == list(files.values())
    assert [answer.headers["content-disposition"].startswith("inline") for answer in answers] == [
        False,
        True,
        False,
        False,
    ]
    assert all("sandbox" in answer.headers["content-security-policy"] for answer in answers)
    api.read(f"{ROUTE}/attachments/{no}/5", 404)


def test_a_request_over_the_limit_is_refused(api):
    chunks = (b" " * 1_000_000 for _ in range(35))
    assert "25 MB" in api.answer("POST", f"{ROUTE}/entries", 413, content=chunks)["error"]


def test_new_incidents_get_free_names_in_the_folder(api):
    names = [api.tell("/api/incidents", name="../Brand på Ön")["file"] for _ in range(2)]
    assert [name[11:] for name in names] == ["brand-pa-on.lage", "brand-pa-on-2.lage"]
    Path("trasig.lage").write_text("no")
    assert ["error" in row for row in api.read("/api/incidents")] == [False, False, False, True]


def test_a_backup_is_whole_while_the_server_writes(api):
    with ThreadPoolExecutor(2) as pool:
        writes = [pool.submit(api.enter, "log", text=f"Rad {number}") for number in range(60)]
        confirmed = writes[10].result()["no"]
        run("backup", "-o", "kopia.lage")
    run("verify", "-i", "kopia.lage")
    kept, written = ({line["no"]: line["text"] for line in diary("-i", file)} for file in ("kopia.lage", FILE))
    assert (confirmed in kept, kept.items() <= written.items(), len(written)) == (True, True, 60)
