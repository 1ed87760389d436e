from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.commands import run, run_json

from lagesplot.errors import InputError
from lagesplot.station.distress.calls import read_call

PLACE = (57 + 2 / 60, 18 + 3 / 60)


@pytest.mark.parametrize(
    ("text", "vessel", "persons"),
    [
        ("MAYDAY MAYDAY MAYDAY THIS IS VEGA VEGA VEGA POSITION 5702 NORTH 01803 EAST 4 PERSONS ON BOARD", "VEGA", 4),
        ("MAYDAY Baltic Queen 5702 North 01803 East 1205 taking water, 12 persons on board", "Baltic Queen", 12),
        (
            "Mayday. This is sailing vessel North Star 2, North Star 2, at 57°02' N 018°03' E 1205 UTC",
            "North Star 2",
            None,
        ),
        ("SOS SOS SOS DE M/S EXEMPEL 5702N 01803E FIRE", "M/S EXEMPEL", None),
        ("DISTRESS\nMMSI: 265123456\nNAME: VEGA\nPOS: 57-02.00N 018-03.00E\nTIME: 12:05 UTC\nPOB: 3\nCH16", "VEGA", 3),
        (
            "MAYDAY RELAY ALL STATIONS THIS IS COAST RADIO RECEIVED MAYDAY FROM M/V VEGA 57 02 N 018 03 E",
            "M/V VEGA",
            None,
        ),
        ("MAYDAY RELAY THIS IS COAST RADIO, red flares in 5702 N 01803 E", "", None),
        ("Mayday detta är segelbåten Måsen, fem sju noll två nord noll ett åtta noll tre ost, tre ombord", "Måsen", 3),
        (
            "MAYDAY THIS IS OCEAN ONE OCEAN ONE five seven zero two north zero one eight zero three east",
            "OCEAN ONE",
            None,
        ),
        ("MAYDAY KBV 181 5702 North 01803 East, drifting course 090 at 2 knots", "KBV 181", None),
        ("MAYDAY VEGA 4 POB 57 02 N 018 03 E", "VEGA", 4),
        ("MAYDAY VEGA N 57 02 E 018 03 PERSONS ON BOARD 4", "VEGA", 4),
        ("MAYDAY VEGA 5702 N 01803 E, I say again 5702 North 01803 East, 10 miles north of Hoburg", "VEGA", None),
        ("Mayday här är Lilla My, 5702 N 01803 E, tjugofem personer ombord", "Lilla My", 25),
        ("Mayday fiskebåt GG 204 Exempel position 5702 N 01803 E, twenty five persons on board", "GG 204 Exempel", 25),
        ("MAYDAY HIER IST MÖWE = fifty seven zero two north zero eighteen zero three east", "MÖWE", None),
        ("MAYDAY VEGA 5702 N 01803 E, 10 passengers and 2 crew on board", "VEGA", None),
        ("MAYDAY VEGA 5702 N 01803 E, POB 2 adults and 3 children", "VEGA", None),
        ("MAYDAY VEGA 5702 N 01803 E, one hundred twenty persons on board", "VEGA", None),
        ("MAYDAY VEGA 5702 N 01803 E, fire on deck and 4 persons on board", "VEGA", 4),
        ("MAYDAY VEGA, CH 16 POB 7 5702 NORTH 01803 EAST", "VEGA", 7),
        ("MAYDAY we are sinking 5702 North 01803 East", "", None),
    ],
)
def test_vessel_and_position_among_other_figures(text, vessel, persons):
    call = read_call(text)
    assert (call.vessel, call.persons, call.position.latlon) == (vessel, persons, pytest.approx(PLACE))


@pytest.mark.parametrize(
    "text",
    [
        "MAYDAY VEGA MMSI 265123456 sinking 4 persons 1205 UTC",
        "MAYDAY VEGA 5702 N 01803 E correction 5712 N 01803 E",
        "MAYDAY VEGA 2 miles south of last position 5702 N 01803 E",
        "MAYDAY VEGA was in 5702 N 01803 E, now 2 miles south of there",
        "MAYDAY VEGA 5772 N 01803 E, 3 miles south of Ystad",
        "MAYDAY VEGA 5702 North",
        "MAYDAY VEGA 83 05",
        "MAYDAY Ystad",
        "MAYDAY VEGA 3 miles south of Ingenstansudde",
        "DISTRESS 265123456 POS 99-99.9N 999-99.9E",
    ],
)
def test_an_uncertain_position_is_refused_and_nothing_is_written(text):
    run("new", "a.lage", "--name", "Prov", "--near", "5702 North 01803 East")
    before = Path("a.lage").read_bytes()
    run("distress", "read", text, code=1)
    assert Path("a.lage").read_bytes() == before


def test_a_spelled_call_sign():
    assert read_call("MAYDAY VEGA call sign Sierra Bravo Alfa X-ray 5702 North 01803 East").callsign == "SBAX"


OTHER_FIGURES = ["MMSI 265123456", "CALL SIGN SF1234", "12 PERSONS ON BOARD", "POB 7", "1205 UTC", "TIME 0958", "CH 16"]


@given(st.integers(0, 80 * 60), st.integers(0, 179 * 60), st.permutations([*OTHER_FIGURES, "{}"]), st.booleans())
def test_other_figures_never_move_the_position(north, east, parts, compact):
    form = "{:02}{:02} NORTH {:03}{:02} WEST" if compact else "{:02} {:02}.0 N {:03} {:02}.0 W"
    text = "MAYDAY VEGA, " + " ".join(parts).format(form.format(*divmod(north, 60), *divmod(east, 60)))
    try:
        call = read_call(text)
    except InputError:
        assert not compact
    else:
        assert call.position.latlon == pytest.approx((north / 60, -east / 60))
        assert (call.vessel, call.mmsi, call.callsign) == ("VEGA", "265123456", "SF1234")


@pytest.mark.parametrize("words", ["3 miles south of Prov fyr sinking", "bäring 180° 3 M från Prov fyr, 2 ombord"])
def test_a_position_from_a_landmark(words):
    run("place", "add", "Prov fyr", "5705 N 01803 E")
    call = run_json("distress", "read", f"MAYDAY VEGA {words}")
    assert (call["lat"], call["lon"]) == pytest.approx(PLACE, abs=2e-4)


def test_the_call_is_plotted_and_quoted_when_there_is_an_incident():
    text = "MAYDAY VEGA 5702 North 01803 East sinking"
    assert "Nothing was plotted" in run("distress", "read", *text.split()).stderr
    run("new", "a.lage", "--name", "Prov")
    assert run_json("distress", "read", text, "--no-plot")["no"] is None
    run("distress", "read", "-", stdin=text)
    shown = run_json("show")
    [feature] = shown["map"]["features"]
    assert (feature["properties"]["symbol"], feature["properties"]["label"]) == ("position", "VEGA")
    assert feature["geometry"]["coordinates"] == pytest.approx(PLACE[::-1])
    assert (shown["diary"][0]["kind"], shown["diary"][0]["text"]) == ("mottagen", f"Nödmeddelande: {text}")
