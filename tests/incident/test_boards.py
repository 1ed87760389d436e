import pytest
from support.commands import run, run_json
from support.incidents import features, refused, script, texts

from lagesplot.incident.wind import read_wind

pytestmark = pytest.mark.usefixtures("fire")


def unit(*args):
    (only,) = run_json("show", "units", *args)["units"]
    return only


def test_one_entry_reaches_map_board_and_diary_and_the_unit_follows_its_host():
    script("""
        plot brytpunkt "800 290" --label BP --at "2026-08-21 14:21"
        unit "2 62-1010" --type Släckbil --status "På brytpunkt" --where bp --crew 5 --at 14:22
        move BP "810 290" --at 14:30
    """)
    assert (unit()["status"], unit()["where"], unit()["crew"]) == ("pa-brytpunkt", "BP", 5)
    assert texts()[1] == "Enhet 2 62-1010 anmäld. På brytpunkt. Plats: BP. Typ: Släckbil. Bemanning: 5."
    for moment in (["--at", "14:25"], []):
        assert features(*moment)["2 62-1010"]["geometry"] == features(*moment)["BP"]["geometry"]
    last_seen = features()["BP"]["geometry"]
    run("remove", "BP")
    assert features()["2 62-1010"]["geometry"] == last_seen


def test_the_board_takes_its_times_from_the_status_changes():
    script("""
        unit 1010 --status insatt --due 00:30 --at "2026-08-21 23:00"
        unit 1010 --task Eftersläckning --at 23:30
        unit 1010 --status klar --at 01:00
        unit 1010 --status under-fard --at 02:00
    """)
    assert not unit("--at", "00:20")["overdue"]
    assert unit("--at", "00:45")["overdue"]
    done = unit("--at", "01:30")
    assert (done["deployed"], done["finished"]) == ("2026-08-21T23:00:00+02:00", "2026-08-22T01:00:00+02:00")
    assert not done["overdue"]
    assert (unit()["deployed"], unit()["due"], unit()["task"]) == (None, None, "Eftersläckning")


def test_a_unit_can_be_moved_and_removed_like_an_object():
    script('unit 1010 --where "800 290"\nmove 1010 "810 290"')
    assert unit()["where"] == "810 290"
    run("remove", "1010")
    assert (features(), unit()["callsign"]) == ({}, "1010")
    run("unit", "1010", "--remove")
    assert run_json("show")["units"] == []


def test_a_call_sign_that_looks_like_another_gets_a_warning():
    run("unit", "2 62-1010")
    assert '"2 62-1010" is already on the board' in run("unit", "262 1010").stderr


def test_a_supply_says_what_is_left_and_when_it_runs_out():
    result = script('supply Skum --add "1 000" --unit l --at "2026-08-21 14:30"\nsupply skum --use 250,0 --at 15:00')
    assert "Skum: 750 l left. At this rate it runs out 2026-08-21 16:30." in result.stdout
    assert run_json("show")["supplies"][0]["per_hour"] == 500
    assert "More" in run("supply", "Skum", "--use", 800).stderr


def test_a_forecast_is_kept_apart_from_the_weather_now():
    script("""
        weather --wind "SV 5" --temp -3 --at "2026-08-21 22:00"
        weather --wind "V 8" --at 22:30
        weather --wind "NV 12" --precipitation Regn --from 23:00 --until 06:00 --at 22:40
    """)
    shown = run_json("show")
    assert (shown["weather"]["wind"], shown["weather"]["temp"]) == ("V 8 m/s", "-3 °C")
    assert shown["forecast"]["valid_until"] == "2026-08-22T06:00:00+02:00"
    run("weather", "--wind", "N 4", "--from", "2026-08-22 06:00", "--until", "12:00")
    assert run_json("show")["forecast"]["precipitation"] == ""


@pytest.mark.parametrize(
    ("typed", "degrees"),
    [
        *[(typed, 225) for typed in ("SV 8", "sw 8 m/s", "Sydväst 8-10", "sydvästlig 8", "225° 8", "225/8", "S-V 3")],
        ("O 4", 90),
        ("Ö 4", 90),
        ("NE 4", 45),
        ("S-SW 15", 202.5),
        ("NV-NO 3", 0),
        *[(typed, None) for typed in ("Växlande 2", "lugnt", "8", "hård", "N-S 3", "400° 3")],
    ],
)
def test_the_wind_is_named_by_where_it_comes_from(typed, degrees):
    assert read_wind(typed).from_deg == degrees


def test_a_contact_changes_only_in_the_fields_that_are_given():
    script('contact Polis --phone "070-174 06 06" --channel 02\ncontact POLIS --channel 03')
    (contact,) = run_json("show")["contacts"]
    assert (contact["function"], contact["phone"], contact["channel"]) == ("Polis", "070-174 06 06", "03")
    script("contact polis --remove\ncontact Polis --place Stab")
    assert run_json("show")["contacts"][0]["phone"] == ""


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["unit", "1010", "--status", "trött"], "pa-brytpunkt"),
        (["unit", "1010", "--where", "Sektor 9"], "Sektor 9"),
        (["unit", "1010", "--crew", "-1"], "crew"),
        (["unit", "1010", "--remove"], "no unit"),
        (["supply", "Skum", "--add", "1.500"], "1500 or 1,5000"),
        (["supply", "Skum", "--use", "nan"], "not an amount"),
        (["supply", "Skum", "--add", "2", "--unit", "m3"], "counted in l"),
        (["weather"], "No weather"),
        (["weather", "--temp", "3", "--from", "17:00"], "needs its end"),
        (["contact", "Polis", "--email", "a@example.org\nBcc: b@example.org"], "not one e-mail address"),
        (["contact", "Polis", "--remove"], "no contact"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(arguments, cause):
    run("supply", "Skum", "--add", 100, "--unit", "l")
    assert cause in refused(*arguments)
