from datetime import timedelta

import pytest
from support.commands import run, run_json
from support.registers import table

from lagesplot.incident import clock

pytestmark = pytest.mark.usefixtures("town")


def queue():
    return [(one["code"], one["message"]) for one in run_json("alarm", "list")]


def receive(*lines):
    run("alarm", "feed", "-", stdin="\n".join(lines))


def hours_ago(hours):
    return clock.iso(clock.now() - timedelta(hours=hours))


def troubles():
    statuses = run_json("box", "status")
    return [(one["code"], trouble["message"], trouble["zone"]) for one in statuses for trouble in one["troubles"]]


def test_the_queue_is_ordered_by_urgency_and_then_by_age():
    receive("214 TROUBLE", "342 SUPERVISORY 3", "107 TEST", "107 POLICE", "358 TAMPER", f"{hours_ago(1)} 420 FIRE")
    assert [message for _code, message in queue()] == ["FIRE", "POLICE", "SUPERVISORY", "TAMPER", "TROUBLE"]


@pytest.mark.parametrize("words", [["LOW BATTERY"], ["low", "battery"], ["low_battery"], ["lagt-batteri"]])
def test_a_message_may_be_spelt_in_many_ways(words):
    run("alarm", "receive", "214", *words)
    assert queue() == [("0214", "LOW BATTERY")]


def test_a_repeat_is_counted_until_it_is_acknowledged():
    receive("342 MASTER 2", "342 MASTER 2", "342 MASTER 1")
    assert [(one["no"], one["zone"], one["count"]) for one in run_json("alarm", "list")] == [(1, 2, 2), (2, 1, 1)]
    run("alarm", "ack", 1, 2)
    receive("342 MASTER 2")
    assert [(one["no"], one["count"]) for one in run_json("alarm", "list")] == [(3, 1)]


def test_acknowledgement_records_who_and_when_and_only_once():
    came, seen = hours_ago(2), hours_ago(1)
    receive(f"{came} 342 FIRE", "214 FIRE")
    assert "is not between" in run("alarm", "ack", 1, "--at", hours_ago(3), code=1).stderr
    run("alarm", "ack", 1, "--by", "Operatör A", "--at", seen)
    first = run_json("alarm", "log")[0]
    assert (first["time"], first["acknowledged"], first["acknowledged_by"]) == (came, seen, "Operatör A")
    assert "already acknowledged by Operatör A" in run("alarm", "ack", 2, 1, code=1).stderr
    assert "no message" in run("alarm", "ack", 2, 10**30, code=1).stderr
    assert queue() == [("0214", "FIRE")]


def test_a_restoration_clears_a_trouble_but_never_an_unseen_alarm():
    receive("342 FIRE", "342 TROUBLE", "342 SUPERVISORY 3", "214 TROUBLE", "342 RESTORE")
    assert queue() == [("0342", "FIRE"), ("0342", "SUPERVISORY"), ("0214", "TROUBLE")]
    assert troubles() == [("0214", "TROUBLE", None)]


def test_a_restoration_may_name_what_it_restores():
    receive("342 LOW BATTERY", "342 POWER FAILURE", "342 SUPERVISORY 3", "342 SUPERVISORY 4")
    receive("342 POWER FAILURE RESTORED", "342 RESTORE zone 3", f"{hours_ago(1)} 342 RESTORE")
    assert troubles() == [("0342", "LOW BATTERY", None), ("0342", "SUPERVISORY", 4)]


def test_an_acknowledged_trouble_stands_until_it_is_closed():
    for no in (1, 2):
        receive("214 LOW BATTERY")
        run("alarm", "ack", no)
    assert troubles() == [("0214", "LOW BATTERY", None)]
    run("alarm", "close", run_json("box", "status")[0]["troubles"][0]["no"])
    assert troubles() == []


def test_boxes_are_silent_after_24_hours_but_a_phantom_never_is():
    receive(f"{hours_ago(23.9)} 107 TEST", f"{hours_ago(24.1)} 214 TEST", "342 FIRE", "358 TEST", "420 TEST")
    receive(f"{hours_ago(50)} 420 TEST")
    run("alarm", "raise", "0515")
    statuses = run_json("box", "status")
    assert [(one["code"], one["silent"], bool(one["heard"])) for one in statuses] == [
        ("0214", True, True),
        ("0515", True, False),
    ]


def test_an_unknown_code_raises_no_alarm_but_is_kept():
    assert "kept in the log as rejected" in run("alarm", "receive", "7777", "FIRE", code=3).stderr
    assert queue() == []
    assert "Rejected in the last 24 hours: 1" in run("alarm", "list").stderr
    assert [(one["code"], one["rejected"]) for one in run_json("alarm", "log", "--rejected")] == [
        ("7777", "unknown-code")
    ]


@pytest.mark.parametrize("words", [["342", "FYRE"], ["0000", "FIRE"], ["342", "MASTER", "--zone", "0"]])
def test_a_mistyped_command_changes_nothing(words):
    run("alarm", "receive", *words, code=1)
    assert run_json("alarm", "log") == []


@pytest.mark.parametrize(("zone", "warning"), [([], "names no zone"), (["--zone", 9], "has no zone 9")])
def test_an_alarm_with_an_odd_zone_is_still_an_alarm(zone, warning):
    assert warning in run("alarm", "receive", "342", "MASTER", *zone).stderr
    assert queue() == [("0342", "MASTER")]


def test_an_alarm_shows_all_that_the_crew_needs():
    shown = run("alarm", "receive", "342", "MASTER", "--zone", 2).stdout
    for fact in ("0342", "Maskinrum", "Huvudskåp", "Fryshuset", "Exempelkajen 12", "Exempelkajen/Lastvägen"):
        assert fact in shown
    for fact in ("2 68-1010, 2 68-1030", "2 68-2010, 2 68-1040", "2 68-3010", "insatsplan-0342.txt", "Ammoniak"):
        assert fact in shown


@pytest.mark.parametrize(
    ("place", "code"),
    [
        ("9010", "9010"),
        ("byggnad fryshuset", "0342"),
        ("EXEMPELKAJEN 12", "0342"),
        ("Pallgatan och Lastvagen", "0358"),
        ("Kritgränd / Tavelvägen", "0214"),
    ],
)
def test_an_alarm_is_raised_by_what_a_caller_can_tell(place, code):
    run("alarm", "raise", *place.split(), "--by", "Operatör A")
    receive(f"{code} RESTORE")
    [alarm] = run_json("alarm", "list")
    assert (alarm["code"], alarm["message"], alarm["raised_by"], alarm["restored"]) == (
        code,
        "FIRE",
        "Operatör A",
        None,
    )


def test_a_near_or_double_match_raises_nothing():
    run("box", "import", table("Kod;Position;Byggnad", "1;55.43 N 13.82 E;342"))
    assert "0342 Exempelkajen 12" in run("alarm", "raise", "Exempelkajen 1", code=1).stderr
    assert "fits several" in run("alarm", "raise", "342", code=1).stderr
    assert queue() == []
    run("alarm", "raise", "342", "--as", "building")
    assert queue() == [("0001", "FIRE")]


def test_the_log_can_start_at_a_time_or_a_date():
    receive("2025-03-01 23:59 107 TEST", "2025-03-02 00:00 214 TEST", "2025-03-02 08:00 342 TEST")
    assert [one["code"] for one in run_json("alarm", "log", "--since", "2025-03-02")] == ["0214", "0342"]
    assert [one["code"] for one in run_json("alarm", "log", "--since", "2025-03-02 08:00")] == ["0342"]
