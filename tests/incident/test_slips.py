"""The slips of a tired officer: each is refused, or named, and can be mended."""

import os
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.incidents import diary, refused, script

from lagesplot import files

pytestmark = pytest.mark.usefixtures("fire")


@pytest.fixture(autouse=True)
def afternoon(set_clock):
    set_clock("2026-08-21T16:00+02:00")


def unit():
    [only] = run_json("show")["units"]
    return only


@pytest.mark.parametrize("mend", [("undo",), ("correct", 2, "--time", "2026-08-21 15:00")])
def test_a_line_dated_next_year_can_be_mended_and_the_sheets_show_now_again(mend):
    assert "in the future" in run("log", "Fel år", "--at", "2027-08-21 15:00").stderr
    run(*mend)
    assert run_json("show")["incident"]["at"] == "2026-08-21T16:00:00+02:00"


@pytest.mark.parametrize(("typed", "read"), [("211610", "2026-07-21 16:10"), ("2025-08-21 15:00", "2025-08-21 15:00")])
def test_a_time_far_from_the_incident_is_named(typed, read):
    assert f"dated {read}, far from" in run("unit", "1010", "--at", typed).stderr
    assert run("log", "Rätt tid", "--at", "15:00").stderr == ""


def test_a_line_without_a_time_does_not_move_an_old_script_to_today_in_silence(set_clock):
    set_clock("2026-12-01T16:00+01:00")
    warnings = script('log A --at "2026-08-21 14:30"\nlog B\nlog C --at 14:40').stderr
    assert warnings.startswith("Line 3: Warning: This is dated 2026-12-01 14:40")


def test_a_corrected_time_is_read_back_with_its_day():
    run("log", "Fel månad", "--at", "211610")
    assert "now 2026-07-21 15:50" in run("correct", 2, "--time", "15:50").stdout


@pytest.mark.parametrize(
    ("first", "earlier"),
    [
        ("unit 1010 --status insatt", "unit 1010 --status klar"),
        ("unit 1010 --status insatt", "unit 1010 --task Släck"),
        ("supply Skum --add 400", "supply Skum --use 50"),
        ("contact Polisen --channel 1", "contact Polisen --channel 2"),
    ],
)
def test_a_change_before_the_first_entry_on_a_board_is_refused(first, earlier):
    run(*first.split(), "--at", "15:00")
    assert "before number 2 itself" in refused(*earlier.split(), "--at", "14:30")


def test_the_way_to_the_scene_and_an_earlier_delivery_can_be_filled_in():
    script("unit 1010 --status insatt --at 15:00\nsupply Skum --add 400 --at 15:00")
    script("unit 1010 --status under-fard --at 14:30\nsupply Skum --add 100 --at 14:30")
    assert (unit()["status"], run_json("show")["supplies"][0]["left"]) == ("insatt", 500)


def test_the_time_of_an_order_to_a_resting_unit_holds_when_it_starts():
    script("unit 1010 --status insatt --due 15:00\nunit 1010 --status klar\nunit 1010 --task Bevaka --due 18:00")
    assert '"Bevaka"' in run("unit", "1010", "--status", "insatt").stderr
    assert (unit()["due"], unit()["finished"]) == ("2026-08-21T18:00:00+02:00", None)
    script("unit 1010 --status klar\nunit 1010 --status insatt")
    assert unit()["due"] is None


def test_a_unit_that_returns_does_not_bring_its_old_order():
    script("unit 1010 --status insatt --task Släck\nunit 1010 --remove\nunit 1010 --type Tankbil")
    assert (unit()["status"], unit()["task"], unit()["deployed"]) == ("", "", None)


@pytest.mark.parametrize(
    ("lines", "warning"),
    [
        ("contact Räddningsledare\ncontact Raddningsledare", '"Räddningsledare" is already'),
        ("supply Skumvätska --add 1\nsupply Skum-vatska --add 1", '"Skumvätska" is already'),
        ("unit 1010 --status insatt\nunit 1001 --status klar", '"1001" was not on the board'),
    ],
)
def test_a_misspelt_name_does_not_become_a_new_row_in_silence(lines, warning):
    assert warning in script(lines).stderr


def test_a_second_value_for_an_option_is_refused():
    assert '"Släck" and "Kyl"' in run("unit", "1010", "--task", "Släck", "--task=Kyl", code=2).stderr
    assert diary() == []


def test_an_option_whose_empty_value_the_shell_dropped_does_not_swallow_the_next():
    assert "--task=" in run("unit", "1010", "--task", "--cooperating", code=2).stderr
    run("unit", "1010", "--task=", "--cooperating")
    assert (unit()["task"], unit()["cooperating"]) == ("", True)


def test_wrong_usage_shows_what_works():
    assert "quotation marks" in run("log", "Larm", "från", "SOS", code=2).stderr
    assert "quotation marks" in script("plot brand 808 295", code=1).stderr
    assert "Did you mean log?" in run("lgo", "Larm", code=2).stderr


def test_a_wind_may_begin_with_its_speed():
    run("weather", "--wind", "8 m/s från SV")
    assert run_json("show")["weather"]["wind_from_deg"] == 225


@pytest.mark.parametrize("ending", ["print dagbokk -o d.pdf", "print dagbok", "send dagbok --too a@example.org"])
def test_a_slip_in_a_closing_line_saves_nothing(ending):
    assert "Line 2" in script(f"log A\n{ending}", code=1).stderr
    assert diary() == []


def test_a_script_takes_a_time_and_a_writer_and_answers_in_json():
    Path("s.txt").write_text("log A\nlog B --at 15:10 --by Bo\nprint dagbok -o d.pdf")
    said = run_json("run", "s.txt", "--at", "15:00", "--by", "Anna")
    assert [one["line"] for one in said] == [1, 2]
    assert [(line["time"][11:16], line["by"]) for line in diary()] == [("15:00", "Anna"), ("15:10", "Bo")]


def test_several_transfers_are_one_json_list():
    script("log A --book Depå\nlog B --book Depå")
    assert [entry["no"] for entry in run_json("transfer", 2, 3)] == [4, 5]


@pytest.mark.parametrize("name", ["E4: olycka", "Vad?", "CON", "nul.1"])
def test_a_name_that_windows_cannot_hold_is_refused_there(name, monkeypatch):
    monkeypatch.setattr(files, "ON_WINDOWS", True)
    assert "On Windows" in refused("new", f"{name}.lage", "--name", "X")
    assert "On Windows" in refused("print", "dagbok", "-o", f"{name}.pdf")


@pytest.mark.skipif(os.name == "nt", reason="a named pipe is no file there")
def test_an_output_never_takes_the_place_of_a_device():
    os.mkfifo("pipe.pdf")
    assert "device" in refused("print", "dagbok", "-o", "pipe.pdf")
