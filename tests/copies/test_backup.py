import subprocess
import sys
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.incidents import refused, texts
from support.map_files import new_incident

WRITER = """
from pathlib import Path
from lagesplot.incident.operations.diary import log
from lagesplot.station.desk import open_incident
import time
with open_incident(Path("fire.lage")) as incident:
    while not Path("stop").exists():
        with incident.writing():
            log(incident, "Fråga", attachments=[("a.bin", str(time.time()).encode() * 2000)])
            log(incident, "Svar")
        print(flush=True)
        time.sleep(0.01)
"""


@pytest.fixture(autouse=True)
def fire():
    new_incident()
    run("log", "Larm")


def test_dated_copies_lie_in_a_folder_of_their_own():
    first, second = run_json("backup"), run_json("backup")
    assert first["file"] != second["file"] and Path(first["file"]).parent == Path("backup")
    assert first["seal"] == run_json("verify")["seal"]
    assert texts("-i", first["file"]) == ["Larm"]


def test_nothing_is_written_over():
    run("backup", "-o", "copy.lage")
    for name in ("copy.lage", "fire.lage"):
        assert "never written over" in refused("backup", "-o", name, "-i", "fire.lage")
    assert "does not exist" in refused("backup", "-o", "stick/copy.lage", "-i", "fire.lage")


def test_a_damaged_incident_gives_no_backup():
    Path("fire.lage").write_bytes(Path("fire.lage").read_bytes().replace(b"Larm", b"Lurm"))
    assert "Entry 2 has been altered" in run("backup", "-o", "copy.lage", code=3).stderr
    assert [path.name for path in Path().iterdir()] == ["fire.lage"]


def test_copies_are_consistent_while_another_process_writes():
    with subprocess.Popen([sys.executable, "-X", "utf8", "-c", WRITER], stdout=subprocess.PIPE) as writer:
        try:
            copies = []
            while len({copy["events"] for copy in copies}) < 6:
                assert writer.stdout.readline()
                copies.append(run_json("backup"))
        finally:
            Path("stop").touch()
            writer.communicate()
    assert writer.returncode == 0
    for copy in copies:
        assert run_json("verify", "-i", copy["file"])["events"] == 2 + 2 * copy["files"]
