"""Real processes, killed, crowded and starved of disk."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from random import Random

import pytest
from support.commands import INSTALLED, run, run_installed
from support.incidents import diary, texts

pytestmark = pytest.mark.usefixtures("fire")
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX resource limits")

# Runs the real command over and over, so that a kill lands in a write and not in Python's start-up.
WRITER = """
import sys
from lagesplot.cli.main import lagesplot
for count in range(int(sys.argv[2])):
    lagesplot(["log", f"{sys.argv[1]}-{count} " + "x" * int(sys.argv[3])], standalone_mode=False)
"""


def start_writer(name, count, padding=0):
    return subprocess.Popen([sys.executable, "-c", WRITER, name, str(count), str(padding)], stdout=subprocess.PIPE)


def confirmed_by(name, output):
    return {int(line.split()[0]): f"{name}-{count}" for count, line in enumerate(output.splitlines())}


def stored():
    return {line["no"]: line["text"].split()[0] for line in diary()}


def test_200_kills_at_random_moments_lose_no_confirmed_entry():
    random, confirmed, cut_short = Random(1), {}, 0
    for attempt in range(200):
        with start_writer(f"w{attempt}", 1000, padding=9000) as writer:
            first = writer.stdout.readline()
            time.sleep(random.uniform(0, 0.015))
            writer.kill()
            confirmed |= confirmed_by(f"w{attempt}", first + writer.stdout.read())
        cut_short += Path("fire.lage-journal").exists()
    assert len(confirmed) >= 200
    assert cut_short, "no kill landed inside a write"
    run("verify")
    assert stored().items() >= confirmed.items()


def test_eight_writers_at_once_lose_nothing_and_never_share_a_number():
    writers = {f"w{index}": start_writer(f"w{index}", 25) for index in range(8)}
    confirmed = [
        pair for name, writer in writers.items() for pair in confirmed_by(name, writer.communicate()[0]).items()
    ]
    assert sorted(no for no, _ in confirmed) == list(range(2, 202))
    assert stored() == dict(confirmed)
    run("verify")


def test_of_two_that_start_the_same_incident_one_is_refused():
    starts = [subprocess.Popen([INSTALLED, "new", "same.lage", "--name", name]) for name in "AB"]
    assert sorted(start.wait() for start in starts) == [0, 1]
    run("verify", "-i", "same.lage")


def on_a_disk_with_room_for(size, *args):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

    # Under the limit Python would leave cut-off bytecode files, which break every later run.
    return run_installed(*args, code=3, preexec_fn=limit, env={**os.environ, "PYTHONDONTWRITEBYTECODE": "1"})


@posix_only
def test_a_full_disk_is_named_and_leaves_the_incident_whole():
    run("log", "Före")
    result = on_a_disk_with_room_for(Path("fire.lage").stat().st_size, "log", "x" * 50_000)
    assert ("disk is full" in result.stderr, result.stdout) == (True, "")
    run("verify")
    assert texts() == ["Före"]


@posix_only
def test_a_full_disk_leaves_the_earlier_printout_and_no_half_incident():
    Path("d.pdf").write_bytes(b"earlier")
    assert "disk" in on_a_disk_with_room_for(1000, "print", "dagbok", "-o", "d.pdf").stderr
    for command in (["new", "ny.lage", "--name", "Ny"], ["backup", "-o", "ny.lage"], ["salvage", "-o", "ny.lage"]):
        assert "Cannot write ny.lage: the disk is full" in on_a_disk_with_room_for(1000, *command).stderr
    assert Path("d.pdf").read_bytes() == b"earlier"
    assert sorted(map(str, Path().iterdir())) == ["d.pdf", "fire.lage"]


def test_a_read_only_incident_can_be_read_but_not_changed():
    run("log", "Före")
    Path("fire.lage").chmod(0o444)
    assert "read-only" in run_installed("log", "Efter", code=3).stderr
    assert texts() == ["Före"]


def test_an_output_that_a_reader_holds_is_left_whole():
    Path("d.pdf").write_bytes(b"earlier")
    # Windows refuses to replace an open file. Elsewhere, a protected file gives the same error.
    if sys.platform != "win32":
        Path("d.pdf").chmod(0o444)
    with Path("d.pdf").open("rb") as held:
        assert "open in another program" in run_installed("print", "dagbok", "-o", "d.pdf", code=3).stderr
        assert held.read() == Path("d.pdf").read_bytes() == b"earlier"


@pytest.mark.parametrize("zone", ["UTC", "America/New_York"])
@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        (["2026-08-21 23:59", "00:01"], ["2026-08-21T23:59:00+02:00", "2026-08-22T00:01:00+02:00"]),
        (["2025-12-31 23:59", "00:01"], ["2025-12-31T23:59:00+01:00", "2026-01-01T00:01:00+01:00"]),
        (["2026-03-29 01:59", "03:00"], ["2026-03-29T01:59:00+01:00", "2026-03-29T03:00:00+02:00"]),
        (["2026-10-25 02:50 sommartid", "02:10 normaltid"], ["2026-10-25T02:50:00+02:00", "2026-10-25T02:10:00+01:00"]),
    ],
)
def test_midnight_new_year_and_the_clock_changes_whatever_the_machines_zone(zone, typed, expected):
    lines = "".join(f'log x --at "{text}"\n' for text in typed) + "show diary --json"
    shown = run_installed("run", "-", input=lines, env={**os.environ, "TZ": zone}).stdout.splitlines()[-1]
    assert [line["time"] for line in json.loads(shown)["diary"]] == expected
