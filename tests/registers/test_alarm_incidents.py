import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.registers import TOWN, table

from lagesplot.station.boxes.store import STORE
from lagesplot.station.desk import open_incident


@pytest.fixture(autouse=True)
def alarm(town):
    run("alarm", "receive", "342", "MASTER", 2, "--at", "2025-09-16 09:41")


def units_in(path="a.lage"):
    return {unit["callsign"]: unit["status"] for unit in run_json("show", "-i", path)["units"]}


def unavailable():
    return {unit["callsign"]: unit["status"] for unit in run_json("alarm", "unit") if unit["status"] != "ledig"}


def going(code):
    units = run_json("box", "show", code)["units"]
    return [(one["level"], one["callsign"] if one["status"] == "ledig" else one["substitute"]) for one in units]


def test_an_incident_starts_with_all_that_the_desk_knows():
    run("alarm", "open", 1, "a.lage", "--by", "Stab 1", "--alarm-no", "4711")
    with open_incident(Path("a.lage")) as incident:
        situation = incident.situation()
        [plan] = [file for line in situation.diary for file in line.attachments]
        assert incident.file(plan.sha256) == (TOWN / "insatsplan-0342.txt").read_bytes()
    facts, first, [box] = situation.facts, situation.diary[0], situation.objects
    assert (facts.name, facts.alarm_no, facts.keeper) == (
        "Automatlarm Exempelkajen 12, larmskåp 0342",
        "4711",
        "Stab 1",
    )
    assert (box.symbol, box.shape, box.shape.text) == ("larmskap", facts.near, "X 6146650 Y 1375350")
    assert first.time.isoformat() == "2025-09-16T07:41:00+00:00"
    assert all(fact in first.text for fact in ("zon 2 (Maskinrum)", "Fryshuset", "Exempelkajen/Lastvägen"))
    assert any("Ammoniak" in line.text for line in situation.diary)
    assert units_in() == {"2 68-1010": "under-fard", "2 68-1030": "under-fard"}
    assert run_json("alarm", "show", 1)["acknowledged_by"] == "Stab 1"
    assert run_json("alarm", "list") == []
    run("verify")


@pytest.mark.parametrize("name", ["upptagen.lage", "a.txt", "borta/a.lage"])
def test_a_refused_file_leaves_the_alarm_waiting_and_the_units_free(name):
    Path("upptagen.lage").write_text("x")
    run("alarm", "open", 1, name, code=1)
    assert (len(run_json("alarm", "list")), unavailable()) == (1, {})
    assert [path.name for path in Path().iterdir()] == ["upptagen.lage"]


@contextmanager
def desk_that_cannot_commit(monkeypatch):
    """A reader that never lets go stops the station's transaction at its very end."""
    monkeypatch.setattr("lagesplot.station.database._PATIENCE_S", 0)
    with closing(sqlite3.connect(STORE.path, isolation_level=None)) as reader:
        reader.execute("BEGIN")
        reader.execute("SELECT * FROM boxes").fetchall()
        yield


def test_an_opening_that_the_desk_cannot_record_leaves_no_incident(monkeypatch):
    with desk_that_cannot_commit(monkeypatch):
        assert "Nothing was changed" in run("alarm", "open", 1, "a.lage", code=3).stderr
    assert (list(Path().iterdir()), len(run_json("alarm", "list"))) == ([], 1)
    run("alarm", "open", 1, "a.lage")


def test_an_escalation_that_the_desk_cannot_record_says_so_and_can_be_repeated(monkeypatch):
    run("alarm", "open", 1, "a.lage")
    with desk_that_cannot_commit(monkeypatch):
        assert "The units are entered in" in run("alarm", "escalate", 1, code=3).stderr
    assert run_json("alarm", "escalate", 1)["level"] == 2
    assert list(units_in()) == ["2 68-1010", "2 68-1030", "2 68-2010", "2 68-1040"]


def test_a_unit_that_the_staff_calls_in_is_busy_until_the_desk_says_otherwise():
    run("alarm", "open", 1, "a.lage")
    run("unit", "268-4030", "--status", "under-fard")
    run("unit", "Polis 1", "--status", "insatt")
    assert len(unavailable()) == 3
    assert "2 68-4030" not in dict(map(reversed, going("342")))
    run("alarm", "unit", "2 68-4030", "--status", "ledig")
    assert list(unavailable()) == ["2 68-1010", "2 68-1030"]
    run("unit", "268-4030", "--status", "insatt")
    assert len(unavailable()) == 3
    run("alarm", "close", 1)
    assert unavailable() == {}


def test_an_alarm_is_opened_once_unless_its_file_is_gone():
    run("alarm", "open", 1, "a.lage")
    assert "already has the incident" in run("alarm", "open", 1, "b.lage", code=1).stderr
    Path("a.lage").unlink()
    assert "has been opened before" in run("alarm", "open", 1, "b.lage").stderr
    assert list(units_in("b.lage")) == ["2 68-1010", "2 68-1030"]


def test_a_trouble_sends_nobody():
    run("alarm", "receive", "342", "TROUBLE")
    assert "not an alarm" in run("alarm", "open", 2, "a.lage", code=1).stderr


def test_a_substitute_is_of_the_same_kind_where_one_is_free():
    run("alarm", "unit", "268-1030", "--status", "out of service")
    assert going("342")[:2] == [(1, "2 68-1010"), (1, "2 68-4030")]
    run("alarm", "unit", "2", "68-4030", "--status", "upptagen")
    assert going("342")[:2] == [(1, "2 68-1010"), (1, "2 68-4010")]
    assert "2 68-1030" in run("alarm", "unit", "1030", "--status", "ledig", code=1).stderr


def test_no_unit_is_sent_twice():
    run("box", "import", table("Kod;Position;Larm 1;Larm 2;Reserv", "1;55.43 N 13.82 E;A, B;A, B, C, D;B, C, E"))
    run("alarm", "unit", "A", "--status", "ur-drift")
    assert going("1") == [(1, "C"), (1, "B"), (2, "E"), (2, "D")]


def test_a_second_incident_gets_the_reserves_and_hears_when_they_run_out():
    run("alarm", "open", 1, "a.lage")
    run("alarm", "raise", "Äldreboendet")
    assert "2 68-1010 cannot go, and no reserve is free" in run("alarm", "open", 2, "b.lage").stderr
    assert sorted(units_in("b.lage")) == ["2 68-2010", "2 68-4030"]


def test_second_and_third_alarms_add_their_units():
    assert "no incident yet" in run("alarm", "escalate", 1, code=1).stderr
    run("alarm", "open", 1, "a.lage")
    run("unit", "2 68-1040", "--status", "insatt")
    assert run_json("alarm", "escalate", 1)["level"] == 2
    Path("a.lage").rename("b.lage")
    run("new", "c.lage", "--name", "Annan")
    assert "is not the incident of alarm 1" in run("alarm", "escalate", 1, "-i", "c.lage", code=1).stderr
    assert run_json("alarm", "escalate", 1, "-i", "b.lage")["level"] == 3
    assert "no more units" in run("alarm", "escalate", 1, code=1).stderr
    units = units_in("b.lage")
    assert (len(units), units["2 68-3010"], units["2 68-1040"]) == (5, "under-fard", "insatt")
    assert all(one["sent"] and one["status"] == "ledig" for one in run_json("alarm", "show", 1)["units"])


def test_a_unit_is_free_when_its_incident_is_done_with_it():
    run("alarm", "open", 1, "a.lage")
    run("unit", "2 68-1010", "--status", "klar")
    assert unavailable() == {"2 68-1030": "upptagen"}
    run("unit", "2 68-1010", "--status", "insatt")
    assert len(unavailable()) == 2


def test_units_stay_busy_while_their_incident_is_out_of_reach():
    run("alarm", "open", 1, "a.lage")
    Path("a.lage").unlink()
    assert len(unavailable()) == 2
    run("new", "a.lage", "--name", "Annan")
    assert len(unavailable()) == 2


def test_closing_frees_the_units_but_not_one_that_broke_down():
    run("alarm", "open", 1, "a.lage")
    run("alarm", "unit", "2 68-1030", "--status", "ur-drift")
    assert run_json("alarm", "close", 1)["freed"] == ["2 68-1010"]
    assert unavailable() == {"2 68-1030": "ur-drift"}
    assert "was closed" in run("alarm", "escalate", 1, code=1).stderr
