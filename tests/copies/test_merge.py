import shutil
import sqlite3
from contextlib import closing, suppress
from datetime import UTC, datetime, timedelta
from itertools import permutations
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.commands import run, run_json
from support.incidents import diary, features, refused
from support.map_files import new_incident

from lagesplot.errors import InputError
from lagesplot.incident.as_json import situation_json
from lagesplot.incident.events import Row
from lagesplot.incident.incident import Stamp
from lagesplot.incident.merging import merge
from lagesplot.incident.operations import diary as diary_operations
from lagesplot.incident.operations import editions, plotting, undo, units
from lagesplot.station.desk import open_incident

FRONT, REAR = ("-i", "front.lage"), ("-i", "rear.lage")


def at(post, text):
    run("run", "-", *post, stdin=text.encode())


@pytest.fixture(autouse=True)
def two_copies():
    new_incident("front.lage")
    at(
        FRONT,
        """plot brytpunkt "808 295" --label BP --at "2026-08-21 14:30"
        log Larm --at 14:31
        unit 1010 --status under-fard --at 14:32""",
    )
    shutil.copy("front.lage", "rear.lage")


def conflicts(ours, theirs):
    at(FRONT, ours), at(REAR, theirs)
    return run_json("merge", "rear.lage", *FRONT)["conflicts"]


def issue(path, content):
    with open_incident(Path(path)) as incident:
        editions.issue(incident, "lageskarta", content, datetime.now(UTC))


def test_entries_attachments_and_issued_sheets_come_along_and_numbers_stay():
    Path("foto.jpg").write_bytes(b"bild")
    at(FRONT, "log Fram"), at(REAR, "log Bak --attach foto.jpg")
    issue("rear.lage", b"karta")
    other = Path("rear.lage").read_bytes()
    result = run_json("merge", "rear.lage", *FRONT)
    assert (result["events"], result["files"], result["only_here"], result["conflicts"]) == (2, 2, 1, [])
    assert [(line["no"], line["text"], line["written_as"]) for line in diary(*FRONT)[3:5]] == [
        (5, "Fram", None),
        (6, "Bak", 5),
    ]
    with open_incident(Path("front.lage")) as incident:
        assert incident.file(incident.situation().editions[0].pdf.sha256) == b"karta"
    assert run_json("verify", *FRONT)["files"] == 2
    assert Path("rear.lage").read_bytes() == other


def test_both_posts_are_told_who_won_a_field():
    (conflict,) = conflicts('move BP "810 295" --at "2026-08-21 15:10"', 'move BP "820 295" --at "2026-08-21 15:00"')
    assert (conflict["kind"], conflict["ours"], conflict["theirs"], conflict["holds"]) == ("field", 5, 6, 5)
    assert all(part in conflict["text"] for part in ("BP", "810 295", "820 295"))
    assert features(*FRONT)["BP"]["properties"]["text"] == "810 295"
    assert "Now holds: ”810 295”" in run("merge", "front.lage", *REAR).stdout
    assert conflicts("log Mer", 'move BP "830 295"') == []


@pytest.mark.parametrize(
    ("ours", "theirs", "kinds"),
    [
        ('move BP "810 295"', "edit BP --label Norr", []),
        ('move BP "810 295"', 'move BP "X 62810 Y 14295"', []),
        ("edit BP --label Syd\nundo", "edit BP --label Norr", []),
        ("supply Skum --add 5", "supply Skum --add 7", []),
        ("unit 1010 --status insatt", "unit 1010 --status klar --task Vila", ["field"]),
        (
            "unit 1010 --where BP --due 23:00 --crew 2",
            'unit 1010 --where "810 295" --due 23:10 --crew 3',
            ["field"] * 3,
        ),
        ("set --leader Ek", "set --leader Alm", ["field"]),
        ('weather --wind "SV 8"', 'weather --wind "N 2"', ["field"]),
        ("contact RL --phone 1", "contact RL --phone 2", ["field"]),
        ("correct 3 Larmet", "correct 3 Larmat", ["field"]),
        ("remove BP", 'move BP "810 295"', ["removed"]),
        ('move BP "810 295"', "undo 2", ["removed"]),
        ('plot iakttagelse-optisk "800 290"', 'plot iakttagelse-akustisk "801 290"', ["faktalista"]),
        ('plot depa "800 290" --label Depå', 'plot depa "801 290" --label depå', ["label"]),
    ],
)
def test_what_counts_as_a_conflict(ours, theirs, kinds):
    assert [conflict["kind"] for conflict in conflicts(ours, theirs)] == kinds


def test_the_same_edition_number_is_reported():
    issue("front.lage", b"ett"), issue("rear.lage", b"annat")
    assert "Both copies issued edition 1 of lageskarta" in run("merge", "rear.lage", *FRONT).stdout


def test_a_danger_that_neither_post_could_see_is_warned_of():
    at(REAR, 'plot riskomrade "830 295, R 500"')
    at(FRONT, 'plot ledningsplats "831 295"')
    assert run_json("merge", "rear.lage", *FRONT)["warnings"] == ["Ledningsplats lies inside Riskområde."]


def test_refusals():
    new_incident("other.lage")
    assert "another incident" in refused("merge", "other.lage", *FRONT)
    assert "own file" in refused("merge", "front.lage", *FRONT)
    assert "no incident" in refused("merge", "missing.lage", *FRONT)
    with closing(sqlite3.connect("rear.lage")) as database, database:
        database.execute("UPDATE event SET author = 'X' WHERE no = 4")
    assert "Entry 4 has been altered" in refused("merge", "rear.lage", *FRONT)
    with closing(sqlite3.connect("rear.lage")) as database, database:
        third, fourth = database.execute("SELECT * FROM event WHERE no > 2").fetchall()
        for table in ("event", "head"):
            database.execute(f"UPDATE {table} SET hash = ? WHERE no = 4", (Row(*fourth[:-1]).hash_after(third[-1]),))
    assert "rewritten" in refused("merge", "rear.lage", *FRONT)


STEPS = [
    lambda incident, n, stamp: diary_operations.log(incident, f"Rad {n}", stamp=stamp),
    lambda incident, n, stamp: diary_operations.correct(incident, 3 + n, f"Rättad {n}", stamp=stamp),
    lambda incident, n, stamp: plotting.plot(incident, "depa", f"80{n} 290", stamp=stamp),
    lambda incident, n, stamp: plotting.move(incident, "2", f"81{n} 295", stamp=stamp),
    lambda incident, n, stamp: plotting.edit(incident, "2", f"BP {n}", stamp=stamp),
    lambda incident, n, stamp: plotting.remove(incident, str(2 + n), stamp),
    lambda incident, n, stamp: units.update_unit(incident, f"10{n % 2}0", units.UnitChange(task=f"Order {n}"), stamp),
    lambda incident, n, stamp: undo.undo(incident, 2 + n, stamp),
]
WORK = st.lists(st.tuples(st.sampled_from(STEPS), st.integers(0, 4), st.integers(0, 3)), max_size=6)
NUMBERS = {"no", "id", "about_no", "written_as", "at"}


def without_numbers(value):
    if isinstance(value, dict):
        return {key: without_numbers(part) for key, part in value.items() if key not in NUMBERS}
    return [without_numbers(part) for part in value] if isinstance(value, list) else value


@settings(max_examples=20, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.tuples(WORK, WORK, WORK))
def test_merging_is_idempotent_and_its_order_does_not_matter(work):
    with TemporaryDirectory(dir=".") as folder:
        copies = [Path(shutil.copy("front.lage", f"{folder}/{name}.lage")) for name in "abc"]
        for copy, steps in zip(copies, work, strict=True):
            with open_incident(copy) as incident, incident.writing():
                for step, n, minutes in steps:
                    with suppress(InputError):
                        step(incident, n, Stamp(datetime(2026, 8, 21, 13, tzinfo=UTC) + timedelta(minutes=minutes)))
        situations = []
        for first, *others in permutations(copies):
            with open_incident(Path(shutil.copy(first, f"{folder}/all.lage"))) as incident, incident.writing():
                for other in others:
                    merge(incident, other)
                head = incident.journal.head()
                assert [merge(incident, other).events for other in copies] == [[], [], []]
                assert incident.journal.head() == head
                shown = situation_json(incident.situation(), incident.catalogue, ("diary", "map", "units"), None)
                situations.append(without_numbers(shown))
        assert all(situation == situations[0] for situation in situations)
