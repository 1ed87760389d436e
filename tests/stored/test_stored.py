"""What users stored with a release opens, whole, in every later one.

Each folder holds an incident, a station, and what the commands of its release answered. The folders are never changed.
"""

import json
import shlex
import shutil
from hashlib import sha256
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.incidents import texts
from support.pdf import text_of

from lagesplot.incident.journal import FORMAT
from lagesplot.web.access import station_keys

FOLDERS = sorted(Path(__file__).parent.glob("format-*"))


@pytest.fixture(params=FOLDERS, ids=lambda folder: folder.name)
def answers(request, monkeypatch):
    shutil.copytree(request.param, ".", dirs_exist_ok=True)
    monkeypatch.setenv("LAGESPLOT_HOME", str(Path("station").resolve()))
    return json.loads(Path("answers.json").read_text(encoding="utf-8"))


def assert_holds(now, then, where):
    """A later release may add keys, but drops and changes none."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert_holds(now[key], value, f"{where}/{key}")
    elif isinstance(then, list):
        for index, (item, value) in enumerate(zip(now, then, strict=True)):
            assert_holds(item, value, f"{where}/{index}")
    else:
        assert now == (pytest.approx(then, rel=1e-8) if isinstance(then, float) else then), where


def test_every_format_has_a_folder():
    assert [folder.name for folder in FOLDERS] == [f"format-{number}" for number in range(1, FORMAT + 1)]


def test_the_commands_answer_as_they_did(answers):
    for command, answer in answers.items():
        assert_holds(run_json(*shlex.split(command)), answer, command)


def test_the_stored_files_come_out_whole(answers):
    run("edition", "get", "organisation", "-o", "utgava.pdf")
    run("attachment", "get", 2, "-o", "bilaga.txt")
    run("box", "plan", "0342", "-o", "plan.txt")
    assert sha256(Path("utgava.pdf").read_bytes()).hexdigest() == answers["edition list"][0]["sha256"]
    assert Path("bilaga.txt").read_bytes() == b"Bilagans text.\n"
    assert "ammoniak" in Path("plan.txt").read_text(encoding="utf-8").lower()
    assert station_keys()["view"] == "not-a-secret-view-key"


def test_the_work_goes_on(answers):
    run("log", "Skrivet av en senare version")
    run("verify", "--seal", answers["verify"]["seal"])
    run("print", "alla", "--overlay", "boxes", "--overlay", "pagers", "-o", "alla.pdf")
    assert texts()[-1] == "Skrivet av en senare version"
    assert all(word in text_of("alla.pdf") for word in ("ÖVNING Åäö čŋ", "Drönare", "OpenStreetMap", "Framme, 2 ha."))
