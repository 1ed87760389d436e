import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.incidents import script


@pytest.fixture(autouse=True)
def written(fire):
    Path("bild.png").write_bytes(b"picture" * 5000)
    script("log Ett\nlog Två --attach bild.png\nlog Tre")


def damage_found():
    before = Path("fire.lage").read_bytes()
    message = run("verify", code=3).stderr
    assert Path("fire.lage").read_bytes() == before
    return message


@pytest.mark.parametrize("kept", [0, 50, None])
def test_a_lost_beginning_is_damage(kept):
    content = Path("fire.lage").read_bytes()
    Path("fire.lage").write_bytes(bytes(512) + content[512:] if kept is None else content[:kept])
    assert "salvage" in damage_found()


def test_a_whole_file_passes():
    verdict = run_json("verify")
    assert (verdict["ok"], verdict["events"], verdict["files"]) == (True, 4, 1)


@pytest.mark.parametrize(
    ("edit", "fault"),
    [
        ("UPDATE event SET payload = replace(payload, 'Ett', 'Noll')", "Entry 2 has been altered"),
        ("UPDATE event SET author = 'Annan' WHERE no = 4", "Entry 4 has been altered"),
        ("UPDATE event SET happened = 'igår' WHERE no = 3", "Entry 3 has been altered"),
        ("UPDATE event SET payload = x'ff00' WHERE no = 3", "Entry 3 has been altered"),
        ("DELETE FROM event WHERE no = 2", "Entry 2 is missing"),
        ("DELETE FROM event WHERE no > 2", "Entries 3 to 4 are missing"),
        ("UPDATE file SET content = 'annan'", "stored with entry 3"),
        ("DELETE FROM head", "end of its journal"),
        ("DROP TABLE event", "damaged"),
    ],
)
def test_an_edit_is_found(edit, fault):
    with closing(sqlite3.connect("fire.lage", isolation_level=None)) as database:
        database.execute(edit)
    assert fault in damage_found()


@pytest.mark.parametrize("share", [0.003, 0.1, 0.5, 0.9, 0.999])
def test_a_cut_off_file_is_found(share):
    content = Path("fire.lage").read_bytes()
    Path("fire.lage").write_bytes(content[: int(len(content) * share)])
    assert "cut off" in damage_found()


def test_a_garbled_table_of_contents_is_found():
    Path("fire.lage").write_bytes(Path("fire.lage").read_bytes().replace(b"tablefilefile", b"table\xcailefile"))
    assert "lagesplot salvage" in damage_found()


def test_a_printed_control_code_vouches_for_the_entries_before_it():
    seal = run_json("verify")["seal"]
    run("log", "Fyra")
    run("verify", "--seal", seal)
    Path("fire.lage").unlink()
    script("new fire.lage --name Skogsbrand\nlog Ett\nlog Två\nlog Tre")
    assert "No entry has the control code" in run("verify", "--seal", seal, code=3).stderr
