from datetime import timedelta
from pathlib import Path

import pytest
from support.commands import run
from support.pdf import page_sizes, page_texts, text_of
from support.registers import TOWN

from lagesplot.incident import clock
from lagesplot.render.drawing import Text, leaves
from lagesplot.render.registers.alarm_log import alarm_log
from lagesplot.render.registers.overlays import overlay
from lagesplot.station.alarms.queue import logged
from lagesplot.station.desk import open_incident

BOTH = ("--overlay", "boxes", "--overlay", "pagers")


def boxes_overlay(at=None, scenario=None):
    with open_incident(Path("a.lage")) as incident:
        return overlay("boxes", incident.situation(at), scenario)


def in_alarm(at=None):
    return [item.label for item in boxes_overlay(at).objects if item.attributes.get("larm") == "ja"]


@pytest.fixture
def incident(town):
    run("new", "a.lage", "--name", "Prov", "--near", "X 6146650 Y 1375350")


def test_the_register_prints_as_a_map_and_a_list(town):
    run("box", "list", "-o", "skap.pdf")
    on_map, listed = page_texts("skap.pdf")
    for code in ("0107", "0214", "0342", "0358", "0420", "0515", "9010"):
        assert code in on_map
        assert code in listed
    assert all(fact in listed for fact in ("Maskinrum", "Ammoniak", "68-4030", "insatsplan-0342.txt"))
    assert {tuple(sorted(size)) for size in page_sizes("skap.pdf")} == {(210, 297)}


def test_a_larger_paper_is_for_the_map_and_never_for_a_fax(town):
    run("box", "list", "--paper", "a3", "-o", "skap.pdf")
    assert [max(size) for size in page_sizes("skap.pdf")] == [420, 297]
    assert "A fax is A4" in run("pager", "coverage", "--paper", "A3", "-o", "tackning.tif", code=1).stderr
    run("alarm", "log", "-o", "logg.tif")
    assert Path("logg.tif").read_bytes()[:2] in (b"II", b"MM")


@pytest.mark.parametrize("command", [("box", "list"), ("pager", "coverage")])
def test_a_part_of_the_town_can_be_chosen(town, command):
    run(*command, "--scale", 5000, "--center", "X 6146650 Y 1375350", "-o", "del.pdf")
    assert "1:5 000" in text_of("del.pdf")


def test_alarms_stand_out_in_the_printed_log(town):
    run("alarm", "feed", "-", stdin="342 MASTER 2\n214 LOW BATTERY\n<b>skräp&\n214 RESTORE LOW BATTERY", code=3)
    run("alarm", "ack", 1, "--by", "Operatör A")
    run("alarm", "log", "-o", "logg.pdf")
    assert all(fact in text_of("logg.pdf") for fact in ("Maskinrum", "Operatör A", "<b>skräp&", "Återställning: lågt"))
    bold = {item.text: item.bold for item in leaves(alarm_log(logged(), {}).pages[0].items) if isinstance(item, Text)}
    assert (bold["AUTOMATLARM"], bold["Lågt batteri"]) == (True, False)


def test_the_coverage_sheet_is_one_page_with_map_and_findings(town):
    run("pager", "coverage", "--people", TOWN / "personal.csv", "--fax", "-o", "tackning.pdf")
    assert len(page_texts("tackning.pdf")) == 1
    for fact in ("Täckt: 28,9 km²", "utbredningsmodell", "Övning 05: ingen täckning", "tonkod T1", "60 W", "Förslag"):
        assert fact in text_of("tackning.pdf")


@pytest.mark.parametrize("sheet", ["lageskarta", "situationsskiss"])
def test_both_overlays_are_drawn_with_their_legend_and_stay_out_of_the_incident(incident, sheet):
    run("plot", "brand", "X 6146650 Y 1375050")
    run("pager", "coverage", "--people", TOWN / "personal.csv")
    before = Path("a.lage").read_bytes()
    run("print", sheet, *BOTH, "--scale", 30000, "-o", "karta.pdf")
    run("print", sheet, *BOTH, "-o", "karta.html")
    for text in (text_of("karta.pdf"), Path("karta.html").read_text(encoding="utf-8")):
        assert all(fact in text for fact in ("0358", "Vattentornet", "Larmskåp", "Täckning", "planeringsradier"))
        assert "Övning 0" not in text
    assert Path("a.lage").read_bytes() == before


def test_a_box_is_in_alarm_until_it_is_both_seen_and_restored(incident):
    run("alarm", "feed", "-", stdin="515 FIRE\n342 FIRE\n214 TROUBLE\n342 RESTORE")
    assert in_alarm() == ["0342", "0515"]
    assert in_alarm(clock.now() - timedelta(hours=1)) == []
    run("alarm", "ack", 1, 2)
    assert in_alarm() == ["0515"]
    assert in_alarm(clock.now() + timedelta(hours=25)) == []
    run("alarm", "close", 1)
    assert in_alarm() == []


def test_the_incidents_own_box_is_not_drawn_twice(town):
    run("alarm", "receive", "342", "FIRE")
    run("alarm", "open", 1, "a.lage")
    later = boxes_overlay(clock.now() + timedelta(days=3))
    assert "0342" not in [item.label for item in later.objects]
    assert later.remarks[0].startswith("LARM 0342")


def test_hazardous_materials_inside_a_risk_area_are_pointed_out(incident):
    run("plot", "riskomrade", "X 6146650 Y 1375350, R 1000, 020-080")
    run("plot", "skadeomrade", "X 6147350 Y 1373300, R 100")
    run("plot", "gas", "X 6147900 Y 1376500, R 100", "--scenario", "Vindkantring")
    assert [remark.split()[3] for remark in boxes_overlay().remarks] == ["0342", "0358"]
    assert "Lösningsmedel" in boxes_overlay().remarks[1]
    assert "(om-fall): Batterier" in boxes_overlay(scenario="Vindkantring").remarks[2]


def test_an_empty_register_is_said_on_the_map():
    run("new", "a.lage", "--name", "Prov", "--near", "X 6146650 Y 1375350")
    run("print", "lageskarta", *BOTH, "-o", "karta.pdf")
    assert text_of("karta.pdf").count("Stationens register är tomt") == 2
