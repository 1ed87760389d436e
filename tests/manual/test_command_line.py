import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support.commands import INSTALLED, run, run_installed, run_json
from support.pdf import text_of

from lagesplot.cli import commands
from lagesplot.resources import bundled

HEAVY = {"numpy", "shapely", "reportlab", "geopandas", "folium", "starlette", "PIL"}


def test_the_demo_builds_every_example_and_leaves_the_station_alone():
    said = run_installed("demo", "övning").stdout
    incidents = sorted(Path("övning").glob("*.lage"))
    assert len(incidents) == len({path.name.split(".")[0] for path in bundled("examples").glob("*.txt")}) >= 6
    for incident in incidents:
        run("verify", "-i", incident)
        assert run_json("show", "diary", "-i", incident)["incident"]["name"].startswith("ÖVNING")
        assert "ÖVNING" in text_of(incident.with_suffix(".pdf"))
    everything = text_of(Path("övning/skogsbrand.pdf")).lower()
    titles = ("lägeskarta", "situationsskiss", "dagbok", "verksamhetstablå", "sambandstablå", "organisationstablå")
    assert [title for title in titles if title not in everything] == []
    assert str(Path("övning").resolve()) in said
    assert "lagesplot serve -i" in said
    assert list(Path(os.environ["LAGESPLOT_HOME"]).iterdir()) == []

    run("log", "Min egen rad", "-i", "övning/skogsbrand.lage")
    run("demo", "övning")
    assert "Min egen rad" in text_of(Path("övning/skogsbrand.pdf"))


def test_the_help_lists_every_command():
    modules = Path(commands.__file__).parent.glob("[a-z]*.py")
    listed = re.findall(r"^  ([a-z]+) {2,}\w", run("--help").stdout, re.MULTILINE)
    assert sorted(listed) == sorted(module.stem.removesuffix("_") for module in modules)


@pytest.mark.parametrize("arguments", [["--help"], ["log", "x"], ["show", "diary"], ["verify"]])
def test_a_quick_command_loads_no_heavy_library(arguments):
    run("new", "a.lage", "--name", "A")
    command = [sys.executable, "-X", "importtime", "-m", "lagesplot", *arguments]
    imports = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    assert HEAVY & {line.split("|")[-1].strip() for line in imports.splitlines()} == set()


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("lagesplot pl", {"place", "plot"}),
        ("lagesplot plot bryt", {"brytpunkt"}),
        ("lagesplot log x --kind sa", {"samrad"}),
    ],
)
def test_the_shell_completes_commands_symbols_and_kinds(typed, expected):
    asking = {"_LAGESPLOT_COMPLETE": "bash_complete", "COMP_WORDS": typed, "COMP_CWORD": str(typed.count(" "))}
    offered = subprocess.check_output([INSTALLED], env={**os.environ, **asking}, encoding="utf-8")
    assert {line.partition(",")[2] for line in offered.split()} == expected
