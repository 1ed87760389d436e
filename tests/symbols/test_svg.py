"""A browser must show what the paper shows."""

import io
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageFilter
from support.browser import browser  # noqa: F401
from support.marks import CELL, CLIP, drawn, pictures, plotted
from xstatic.pkg import leaflet

from lagesplot.render.drawing import BLACK, Group, Outline, Picture, Text, box, box_ring
from lagesplot.render.marks.browser import SCRIPT, look
from lagesplot.render.marks.painter import Painter
from lagesplot.render.svg import PIXELS_PER_MM, to_svg
from lagesplot.symbols.catalogue import load_catalogue

PAINTER = Painter(load_catalogue())
LEAFLET = Path(leaflet.BASE_DIR)
SQUARE = [[17.99, 56.995], [18.01, 56.995], [18.01, 57.005], [17.99, 57.005], [17.99, 56.995]]
SHOW = """async ([script, geometry, look]) => {
    const { decoration } = await import("data:text/javascript," + encodeURIComponent(script));
    window.map = L.map("map", { zoomAnimation: false }).setView([57, 18], 14);
    L.geoJSON(geometry, { style: look.path }).addTo(map);
    window.layer = decoration(L, geometry, look).addTo(map);
}"""
STAMPS = """() => [...document.querySelectorAll(".decoration > g")].map((stamp) => {
    const { x, y, width, height } = stamp.getBoundingClientRect();
    const { lng, lat } = map.containerPointToLatLng([x + width / 2, y + height / 2]);
    return { lng, lat, text: stamp.textContent };
})"""


@pytest.fixture
def page(browser):  # noqa: F811
    with browser.new_page(viewport={"width": 800, "height": 600}, device_scale_factor=2) as page:
        yield page


def show(page, item, geometry):
    page.set_content('<body style="margin:0"><div id="map" style="height:600px"></div>')
    page.add_style_tag(path=next(LEAFLET.rglob("leaflet.css")))
    page.add_script_tag(path=next(LEAFLET.rglob("leaflet.js")))
    page.evaluate(SHOW, [SCRIPT.read_text(encoding="utf-8"), geometry, look(PAINTER, item)])
    return page.evaluate(STAMPS)


def assert_alike(page, drawings):
    """No ink in either picture lies far from ink in the other."""
    side = round(CELL * PIXELS_PER_MM)
    page.set_content(
        '<body style="margin:0">'
        + "".join(f'<div style="height:{side}px">{to_svg(one, CLIP)}</div>' for one in drawings)
    )
    screen = Image.open(io.BytesIO(page.screenshot(full_page=True))).convert("L")
    for number, paper in enumerate(pictures(drawings)):
        shown = screen.crop((0, 2 * side * number, 2 * side, 2 * side * (number + 1))).resize(paper.size)
        for one, other in ((paper, shown), (shown, paper)):
            ink = np.array(one) < 100
            assert ink.any()
            assert (ink & (np.array(other.filter(ImageFilter.MinFilter(5))) > 200)).sum() < 5, number


def test_marks_look_as_on_paper(page):
    cued = {"planerad": "ja", "samverkande": "ja"}
    objects = [("sandare", "point"), ("brand-ras", "point"), ("sektor", "area"), ("avstangd-jarnvag", "line")]
    assert_alike(page, [drawn(PAINTER, plotted(symbol, kind, cued), kind) for symbol, kind in objects])


def test_groups_holes_and_pictures_look_as_on_paper(page):
    ring = Outline([box_ring(0, 0, 12, 8), box_ring(2, 2, 6, 6)], fill=BLACK, closed=True)
    clipped = Group([box(-9, -9, 9, 9, fill=BLACK)], -12, 10, 30, 1.5, [box_ring(0, 0, 4, 2)])
    picture = Group([Picture(Image.new("L", (4, 4)), 10, 3)], -20, -20)
    assert_alike(page, [[Group([ring], 3, -4, -20), clipped, picture]])


def test_a_users_text_stays_text():
    typed = '</text><b a="1">&amp; \x00'
    root = ElementTree.fromstring(to_svg([Text(0, 0, typed)], CLIP))
    assert [element.text for element in root] == ['</text><b a="1">&amp; [U+0000]']


def test_an_icon_is_anchored_at_the_foot_of_its_staff():
    icon = look(PAINTER, plotted("ledningsplats", attributes={"befattning": "RL"}))
    assert icon["anchor"] == pytest.approx([4, icon["size"][1] - 4], abs=1)
    assert ">RL</text>" in icon["svg"]


@pytest.mark.parametrize("ring", [SQUARE, SQUARE[::-1]])
def test_leaflet_has_the_teeth_inside_a_risk_area(page, ring):
    stamps = show(page, plotted("riskomrade", "area"), {"type": "Polygon", "coordinates": [ring]})
    assert len(stamps) > 30
    assert all(abs(stamp["lng"] - 18) < 0.01 and abs(stamp["lat"] - 57) < 0.005 for stamp in stamps)


def test_leaflet_draws_only_the_view_when_zoomed_far_in(page):
    stamps = show(page, plotted("gas", "area"), {"type": "MultiPolygon", "coordinates": [[SQUARE]]})
    assert [stamp["text"] for stamp in stamps if stamp["text"]] == ["GAS"]
    page.evaluate("() => { map.setView([57.004, 18], 22) }")
    stamps = page.evaluate(STAMPS)
    assert 100 < len(stamps) < 500
    assert [stamp["lat"] for stamp in stamps if stamp["text"]] == [pytest.approx(57.004, abs=1e-4)]
    page.evaluate("() => { layer.remove(); map.setZoom(14) }")
    assert page.evaluate(STAMPS) == []


def test_leaflet_has_a_routes_arrowhead_at_its_end(page):
    stamps = show(page, plotted("korvag", "line"), {"type": "LineString", "coordinates": SQUARE[:3]})
    assert (stamps[-1]["lng"], stamps[-1]["lat"]) == pytest.approx(SQUARE[2], abs=3e-4)


def test_leaflet_sets_a_sectors_dashes_in_from_its_edge_and_above_the_paths(page):
    show(page, plotted("sektor", "area"), {"type": "Polygon", "coordinates": [SQUARE]})
    edge, dashes = (page.locator(f"{svg} path").bounding_box() for svg in ("svg > g >", ".decoration >"))
    assert 3 < dashes["x"] - edge["x"] < 9
    assert 6 < edge["height"] - dashes["height"] < 18
    heights = "(all) => all.map((svg) => Number(getComputedStyle(svg.parentElement).zIndex))"
    assert page.locator(".decoration").evaluate_all(heights) > page.locator("svg:not(.decoration)").evaluate_all(
        heights
    )
