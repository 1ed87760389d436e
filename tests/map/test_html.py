import math
import re
from itertools import combinations
from pathlib import Path

import pytest
from support.commands import run
from support.maps import at, incident, thing

from lagesplot.coords.grids import GRIDS
from lagesplot.render.map.html import to_html
from lagesplot.render.map.rect import Rect
from lagesplot.render.options import MapOptions, Overlay, PrintOptions
from lagesplot.station.desk import open_incident

SCENE = """
plot skadeplats "X 6280500 Y 1429500" --label Lada
plot depa "X 6280505 Y 1429510" --label Lager
plot riskomrade "Lada, R 400" --label Rök
plot sektor "6280400 1429300; 6280600 1429300; 6280600 1429450; 6280400 1429450" --label Väst --set chef=SL1
plot brytpunkt "X 6279700 Y 1429100" --label Skolan
"""
HOSTILE = "</script><img src=x onerror=alert(1)> `${1}` {{ 7*7 }} {% raw %} <!-- \\ & åŋЖ"
THE_MAP = "window[document.querySelector('.folium-map').id]"


@pytest.fixture
def show(page):
    def opened(*options):
        if options:
            run("print", *options, "-o", "karta.html")
        page.goto(Path("karta.html").resolve().as_uri())
        page.wait_for_selector(".pointer div")
        return page

    return opened


def rects(shown, selector):
    boxes = (element.bounding_box() for element in shown.locator(selector).all())
    return [Rect(0, 0, box["width"], box["height"]).moved(box["x"], box["y"]) for box in boxes]


def screen_point(shown, position):
    x, y = shown.evaluate(f"(at) => Object.values({THE_MAP}.latLngToContainerPoint(at))", position.latlon)
    frame = shown.locator(".folium-map").bounding_box()
    return frame["x"] + x, frame["y"] + y


def test_the_file_needs_no_network_and_shows_title_legend_and_labels(show):
    incident(SCENE, name="Ladubrand")
    shown = show("lageskarta")
    assert [address for address in shown.requested if not address.startswith("data:")] == [shown.url]
    assert not re.search(
        r"""(src=|href=|url\()["']?http""", re.sub(r"<script.*?</script>", "", shown.content(), flags=re.S)
    )
    assert shown.locator("h1").inner_text() == "Lägeskarta Ladubrand"
    assert "Läget kl 14:10" in shown.locator("header").inner_text()
    assert sorted(shown.locator(".legend > :last-child").all_inner_texts()) == [
        "Brytpunkt", "Depå", "Riskområde", "Sektor", "Skadeplats",
    ]  # fmt: skip
    assert sorted(shown.locator(".map-label > :first-child").all_inner_texts()) == [
        "Lada",
        "Lager",
        "Rök",
        "Skolan",
        "Väst",
    ]


def test_a_label_covers_neither_an_emblem_nor_a_line(show):
    incident("""
plot oversvamning "6280000 1429000; 6280060 1429000; 6280060 1429900; 6280000 1429900" --label "Vattnet stiger fort"
plot vattentag "6280400 1429400" --label Dammen
plot korvag "6280400 1429420; 6280400 1429900"
""")
    shown = show("lageskarta")
    drawn = [*rects(shown, ".decoration > g:last-child"), rects(shown, ".leaflet-overlay-pane path")[-2]]
    assert len(labels := rects(shown, ".map-label")) == 2
    assert all(label.gap(part) > -1 for label in labels for part in drawn)


def test_thirty_units_and_the_labels_cover_nothing_at_any_zoom(show):
    incident(SCENE + "\n".join(f"unit E{n} --type Släckbil --where Skolan" for n in range(30)))
    shown = show("lageskarta")
    for _ in range(2):
        found = rects(shown, ".map-label, .map-symbol")
        assert len(found) == 5 + 33
        assert all(a.gap(b) > -1 for a, b in combinations(found, 2))
        shown.evaluate(f"void {THE_MAP}.zoomOut(1, {{animate: false}})")


def test_switches_hide_and_show_and_a_click_reaches_the_inner_area(show):
    incident(SCENE)
    shown = show("lageskarta")
    shown.get_by_label("Etiketter").uncheck()
    assert shown.locator(".map-label").count() == 0
    shown.get_by_label("Platser").uncheck()
    assert shown.locator(".map-symbol").count() == 1
    for _ in range(2):
        shown.get_by_label("Områden och gränser").click()
    shown.mouse.click(*screen_point(shown, at(420, 320)))
    assert shown.locator(".details").inner_text().startswith("Sektor ”Väst”\nSektorchef: SL1\n3,0 ha")


@pytest.mark.parametrize("place", ["55.6, 13.0", "67.855, 23.5"])
def test_the_pointers_position_agrees_with_the_paper(show, place):
    incident(f'plot brand "{place}"')
    shown = show("lageskarta")
    lat, lon = map(float, place.split(","))
    shown.evaluate(f"void {THE_MAP}.fire('mousemove', {{latlng: L.latLng({lat}, {lon})}})")
    rt90, sweref, degrees = shown.locator(".pointer div").all_inner_texts()
    for text, grid in ((rt90, "rt90"), (sweref, "sweref")):
        assert [int(figure) for figure in text.split()[-3::2]] == list(map(math.floor, GRIDS[grid].to_grid(lat, lon)))
    assert degrees == "WGS 84: " + run("coord", place, "--to", "dm").stdout.strip()


def test_users_text_stays_text(show):
    incident("", "--org", HOSTILE, name=HOSTILE)
    run("plot", "brand", "6280000 1429000", "--label", HOSTILE, "--scenario", HOSTILE)
    run("unit", HOSTILE[:40], "--where", "6280100 1429100")
    shown = show("lageskarta", "--scenario", HOSTILE)
    shown.mouse.click(*screen_point(shown, at(0, 0)))
    for selector in ("h1", ".facts", ".banner", ".details", ".leaflet-control-layers"):
        assert HOSTILE in shown.locator(selector).text_content()
    assert HOSTILE in shown.locator(".map-label div").all_text_contents()
    assert shown.locator("img").count() == 0


def test_an_empty_incident_and_a_sketch_open(show):
    incident()
    assert "Inget är inritat" in show("lageskarta").locator("aside").inner_text()
    run("plot", "sektor", "6280000 1429000, R 30", "--label", "Väst", "--set", "uppgift=Släckning")
    assert "Väst: Släckning" in show("situationsskiss", "--no-basemap").locator("aside").inner_text()


def test_a_dense_overlay_shows_its_symbols_when_zoomed_in(show, tmp_path):
    incident(SCENE)
    boxes = tuple(thing(n, "larmskap", at(n // 40 * 25, n % 40 * 25), f"{n:04}") for n in range(1600))
    with open_incident(tmp_path / "a.lage") as opened:
        options = PrintOptions(map=MapOptions(overlays=(Overlay("Larmskåp", boxes, ("Ett larmar.",)),)))
        Path("karta.html").write_text(to_html(opened.situation(), options).html, encoding="utf-8")
    shown = show()
    assert "Ett larmar." in shown.locator("aside").inner_text()
    assert shown.locator(".map-symbol").count() < 50
    assert "tecken visas som punkter" in shown.locator(".notice").inner_text()
    shown.evaluate(f"(at) => void {THE_MAP}.setView(at, 19, {{animate: false}})", at(900, 900).latlon)
    assert "1476" in shown.locator(".map-label").all_inner_texts()
