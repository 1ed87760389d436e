import io
import json
import subprocess
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support.commands import INSTALLED, run, run_json
from support.registers import table

from lagesplot.station.alarms.feed import feed
from lagesplot.station.alarms.queue import acknowledge, logged, waiting

pytestmark = pytest.mark.usefixtures("town")


@pytest.mark.parametrize(
    "line",
    [
        "0342 MASTER 2",
        "342;master;2",
        "\x1b[1;31m342 MASTER 2\x1b[0m",
        "342,MASTER,2",
        '"342"\t"MASTER"\t"2"',
        "342 Automatlarm zon 2",
        "342 MASTER --zone 2",
        "342 MASTER zone=2",
        "\x02342 MASTER 2\x03",
        "2025-01-02T03:04:05Z 342 MASTER 2",
    ],
)
def test_forms_of_a_line(line):
    run("alarm", "feed", table(line))
    assert [(one.code, one.message, one.zone) for one in waiting()] == [("0342", "MASTER", 2)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, end):
    Path("in.txt").write_bytes(
        end.join(["# från mottagaren", "", "214 Lågt batteri", "?", "342 FIRE"]).encode(encoding)
    )
    assert "Line 4:" in run("alarm", "feed", "in.txt", code=3).stderr
    assert [one.message for one in waiting()] == ["FIRE", "LOW BATTERY"]


def test_bad_lines_are_kept_and_do_not_stop_the_feed():
    lines = [b"7777 FIRE", b"\xff\x81 \x1b[2J", b"342 FIRE " + b"1" * 5000, b"342 FYRE", b"342 FIRE 0", b"107 FIRE"]
    assert "Lines stored: 6, of which rejected: 5" in run("alarm", "feed", "-", stdin=b"\n".join(lines), code=3).stderr
    assert [one.code for one in waiting()] == ["0107"]
    rejected = run_json("alarm", "log", "--rejected")
    assert [one["rejected"] for one in rejected] == ["unknown-code", *["unreadable"] * 4]
    assert (rejected[0]["line"], rejected[3]["line"]) == ("7777 FIRE", "342 FYRE")


@pytest.mark.parametrize("time", ["2199-01-01 10:00", "2025-02-30 10:00", "2025-10-26 02:30"])
def test_a_wrong_clock_does_not_cost_an_alarm(time):
    assert "stored with the present time" in run("alarm", "feed", table(f"{time} 342 FIRE")).stderr
    assert [one.code for one in waiting()] == ["0342"]


def test_a_file_that_is_not_text_is_refused():
    Path("bild.png").write_bytes(bytes(range(256)) * 20)
    assert "not a text file" in run("alarm", "feed", "bild.png", code=1).stderr
    assert "no such file" in run("alarm", "feed", "borta.txt", code=1).stderr
    assert logged() == []


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=40)
@given(st.binary(max_size=60))
def test_no_noise_hides_the_next_line(noise):
    *_others, (_number, last) = feed(io.BytesIO(b"  " + noise + b"\n342 FIRE\n"))
    assert (last.message.code, last.message.waiting) == ("0342", True)


def test_a_line_is_stored_before_the_next_is_read():
    stream = io.BytesIO(b"342 FIRE\n214 FIRE\n")
    next(feed(stream))
    assert ([one.code for one in waiting()], stream.read()) == (["0342"], b"214 FIRE\n")


def test_what_a_killed_feed_had_shown_is_kept():
    with subprocess.Popen([INSTALLED, "alarm", "feed", "-", "--json"], stdin=-1, stdout=-1) as process:
        process.stdin.write(b"342 FIRE\n")
        process.stdin.flush()
        shown = json.loads(process.stdout.readline())
        process.kill()
    assert [one.no for one in waiting()] == [shown["no"]]


def test_two_feeds_and_an_operator_lose_nothing():
    source = table(*(f"342 MASTER {1 + index % 4}" for index in range(150)))
    feeds = [subprocess.Popen([INSTALLED, "alarm", "feed", source], stdout=subprocess.DEVNULL) for _ in range(2)]
    acknowledged = 0
    while any(process.poll() is None for process in feeds):
        acknowledged += len(acknowledge([one.no for one in waiting()], "Operatör A"))
    assert [process.returncode for process in feeds] == [0, 0]
    assert sum(one.count for one in logged()) == 300
    assert acknowledged + len(waiting()) == len(logged())
