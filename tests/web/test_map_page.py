import math
import re

import pytest
from playwright.sync_api import expect
from support.commands import run
from support.incidents import features, script, texts
from support.server import NEAR, ROUTE
from support.staff_view import drag, expect_lines, fill_in, press, spot

from lagesplot.coords.grids import RT90

METRES_A_PIXEL = 156543 * math.cos(math.radians(56.649)) / 2**14  # where the map opens


def grid_position(label):
    lon, lat = features()[label]["geometry"]["coordinates"]
    return RT90.to_grid(lat, lon)


def test_a_point_is_two_clicks_and_can_be_dragged_removed_and_brought_back(officer, link):
    page = officer(link)
    page.get_by_role("button", name="Brytpunkt", exact=True).dblclick()
    page.mouse.dblclick(*spot(page))
    expect_lines(page, 1)
    assert grid_position("") == pytest.approx((6280800, 1429500), abs=10)
    expect(page.locator(".pointer")).to_have_text(re.compile(r"X 6280[78]\d\d Y 1429[45]\d\d"))
    drag(page, page.locator(".map-symbol"), 100, 0)
    expect_lines(page, 2)
    assert grid_position("") == pytest.approx((6280800, 1429500 + 100 * METRES_A_PIXEL), abs=20)
    page.locator(".map-symbol").click()
    press(page, "Remove")
    expect(page.locator(".map-symbol")).to_have_count(0)
    run("log", "Någon annans rad")
    expect_lines(page, 4)
    press(page, "Undo my last entry")
    expect(page.locator(".map-symbol")).to_have_count(1)
    assert "Borttaget" in texts()[-1]


def test_every_shape_can_be_drawn_and_reshaped(officer, link, api):
    page = officer(link)
    drawings = {
        "Line": [(-200, 100), (-100, 100), (-100, 150), (-100, 150)],
        "Area": [(100, 60), (200, 60), (200, 160), (100, 60)],
        "Rectangle": [(-200, -100), (-100, -50)],
        "Wedge": [(100, -50), (200, -50), (100, -150)],
        "Circle": [(0, 0), (50, 0)],
    }
    for count, (name, clicks) in enumerate(drawings.items(), 1):
        press(page, "Klartext")
        press(page, name)
        fill_in(page, ".task", label=name)
        for click in clicks:
            page.mouse.click(*spot(page, *click))
        expect_lines(page, count)

    def shapes():
        return {item["label"]: item["shape"] for item in api.read(ROUTE)["objects"].values()}

    drawn = shapes()
    assert {name: (shape["type"], len(shape["points"])) for name, shape in drawn.items()} == {
        name: (name.lower(), points) for name, points in zip(drawings, (3, 3, 2, 1, 1), strict=True)
    }
    assert (drawn["Wedge"]["from_deg"], drawn["Wedge"]["to_deg"]) == (0, 90)
    assert drawn["Circle"]["radius_m"] == pytest.approx(50 * METRES_A_PIXEL, rel=0.03)
    page.mouse.click(*spot(page, 0, 25))
    drag(page, page.locator(".handle.corner"), 50, 0)
    expect_lines(page, 6)
    assert shapes()["Circle"]["radius_m"] == pytest.approx(100 * METRES_A_PIXEL, rel=0.03)
    page.mouse.click(*spot(page, 180, 80))
    drag(page, page.locator(".handle.between").first, 0, -40)
    expect_lines(page, 7)
    assert len(shapes()["Area"]["points"]) == 4

    press(page, "Measure")
    for click in ((0, 100), (0, -100)):
        page.mouse.click(*spot(page, *click))
    expect(page.locator(".prompt")).to_contain_text(re.compile(r"000°, 1\W?05\d m \(0[.,]57 M\)"))


def test_the_keyboard_alone_plots_and_the_warning_stands_at_the_object(officer, link):
    script(f'plot riskomrade "{NEAR}, R 500" --label Zon')
    page = officer(link)
    page.keyboard.press("/")
    page.keyboard.type("X 628")
    expect(page.locator(".toolbar .unread")).to_contain_text("X 628")
    page.keyboard.type("09 Y 14296")
    expect(page.locator(".toolbar .reading")).to_contain_text("Read as RT 90")
    for key in ("Enter", "Tab", "s"):
        page.keyboard.press(key)
    page.keyboard.type("brytp\nKyrkan\n")
    expect(page.locator(".leaflet-popup")).to_contain_text("lies inside Riskområde")
    assert grid_position("Kyrkan") == pytest.approx((6280900, 1429600), abs=0.1)
    page.keyboard.press("d")
    page.keyboard.type("Skrivet utan mus\n")
    expect_lines(page, 3)
    assert texts()[-1] == "Skrivet utan mus"


def test_a_tablet_plots_by_touch(officer, link):
    page = officer(link, viewport={"width": 820, "height": 1180}, has_touch=True, is_mobile=True)
    page.get_by_role("button", name="Avspärrning", exact=True).tap()
    expect(page.locator(".task .field > span").first).to_have_css("white-space", "normal")
    for across in (-100, 0, 100):
        page.touchscreen.tap(*spot(page, across, abs(across) / 2))
    page.get_by_role("button", name="Done").tap()
    expect_lines(page, 1)
    assert len(features()[""]["geometry"]["coordinates"]) == 3
    sizes = [button.bounding_box() for button in page.locator("button:visible").all()[:20]]
    assert min(min(size["width"], size["height"]) for size in sizes) >= 44


def test_the_past_and_an_om_fall_are_never_taken_for_the_present(officer, link):
    script(f"""plot brand "{NEAR}" --label Tidig --at "2020-08-21 14:05"
        remove Tidig --at 14:30
        plot gas "{NEAR}, R 400" --label Prognos --scenario Vindkantring --at 14:40""")
    page = officer(link)
    expect_lines(page, 3)
    expect(page.locator(".map-label")).to_have_count(0)
    page.get_by_label("Show line 4 on the map").click()
    expect(page.locator(".banner.scenario")).to_contain_text("OM-FALL: Vindkantring")
    expect(page.locator(".map-label")).to_contain_text("Prognos")
    page.get_by_label("Look back in time").press("Home")
    expect(page.locator(".banner.past")).to_contain_text("NOT NOW. This is the situation at 2020-08-21 14:05.")
    expect(page.locator(".map-label")).to_have_text("Tidig")
    expect_lines(page, 1)
    page.locator(".map-symbol").click()
    expect(page.locator(".task [name=label]")).to_be_disabled()
    expect(page.locator(".handle")).to_have_count(0)
    press(page, "Back to now")
    expect_lines(page, 3)
    expect(page.locator(".banner.past")).to_be_hidden()
