"""Several browsers at once, and a server that comes and goes."""

from datetime import UTC, datetime, timedelta
from urllib.parse import urlsplit

from playwright.sync_api import expect
from support.commands import run
from support.incidents import diary, features, script, texts
from support.server import NEAR, new_incident, serve_command
from support.staff_view import expect_lines, fill_in, lines, open_tab, press, spot, write_line


def test_everyone_sees_every_change_and_edits_to_different_fields_both_hold(officer, link):
    script(f'plot uppsamling-skadade "{NEAR}" --label Skolan\nunit 1010 --status under-fard')
    anna, bo, wall = officer(link), officer(link, "Bo"), officer(f"{link}&view=wall", None)
    for page in (anna, bo):
        page.locator(".map-symbol").click()
    fill_in(anna, ".task", label="Aulan")
    fill_in(bo, ".task", **{"attribute:antal": "7"})
    press(anna, "Save")
    expect(bo.locator(".task [name=label]")).to_have_value("Aulan")
    press(bo, "Save")
    expect_lines(anna, 4)
    assert features()["Aulan"]["properties"]["attributes"] == {"antal": "7"}

    for page in (anna, bo):
        open_tab(page, "Units")
    anna.get_by_label("1010: Task").fill("Släck taket")
    bo.get_by_label("1010: Status").click()
    press(bo, "Insatt")
    expect(anna.get_by_label("1010: Status")).to_have_text("Insatt")
    anna.get_by_label("1010: Task").press("Enter")
    expect(bo.get_by_label("1010: Task")).to_have_value("Släck taket")
    run("unit", "1010", "--due", f"{datetime.now(UTC) - timedelta(minutes=2):%Y-%m-%dT%H:%MZ}")
    for page in (anna, bo, wall):
        expect(page.locator("tr.overdue")).to_contain_text("Overdue")
    expect(wall.locator("tr.overdue")).to_contain_text("InsattSläck taket")
    expect(wall.locator("input, textarea, select")).to_have_count(0)
    assert [line["by"] for line in diary()[2:6]] == ["Anna", "Bo", "Bo", "Anna"]


def test_what_is_typed_while_the_server_is_down_outlives_a_reload_and_arrives_once(officer):
    new_incident()
    with serve_command("--lan", "--address", "127.0.0.1") as server:
        link = server.links["write"]
        anna, reader = officer(link), officer(server.links["view"], None)
        write_line(anna, "Före")
        expect_lines(reader, 1)
        expect(reader.locator(".composer, .palette .segments:visible, nav [href='#station']")).to_have_count(0)
        anna.evaluate(
            "async () => { while (!(await caches.match('/'))) await new Promise((go) => setTimeout(go, 50)); }"
        )
    for page in (anna, reader):
        expect(page.locator(".banner.offline")).to_contain_text("No connection since")
    write_line(anna, "Under avbrottet")
    press(anna, "Brytpunkt")
    anna.mouse.click(*spot(anna))
    fill_in(anna, ".composer", at="fel tid")
    write_line(anna, "Med fel tid")
    anna.keyboard.type("Halvskrivet")
    expect(anna.locator(".lines .waiting")).to_have_count(3)
    anna.reload()
    expect(anna.locator(".lines .waiting")).to_have_count(3)
    expect(anna.get_by_label("New diary line")).to_have_value("Halvskrivet")
    second_tab = anna.context.new_page()
    second_tab.goto(anna.url)

    with serve_command("--lan", "--address", "127.0.0.1", port=urlsplit(link).port):
        for page in (anna, second_tab, reader):
            expect_lines(page, 3)
            expect(page.locator(".banner.offline")).to_be_hidden()
        expect(anna.locator(".lines .refused")).to_contain_text("Med fel tid")
        expect(anna.locator(".map-symbol")).to_have_count(1)
    assert [text[:18] for text in texts()] == ["Före", "Under avbrottet", "Inritat: Brytpunkt"]


def test_a_lost_answer_and_a_wrong_clock_do_no_harm(officer, link):
    page = officer(link, service_workers="block", timezone_id="America/Chicago")
    page.clock.set_system_time(datetime.now(UTC) + timedelta(hours=3))
    page.reload()
    page.route("**/entries", lambda route: (route.fetch(), route.abort()), times=1)
    expect(page.locator(".composer")).to_be_visible()
    with page.expect_request_finished(lambda request: request.url.endswith("/entries")) as retried:
        write_line(page, "En gång")
    expect(page.locator(".lines .waiting")).to_have_count(0)
    (line,) = diary()
    typed = datetime.fromisoformat(retried.value.post_data_json["typed"])
    assert abs(typed - datetime.fromisoformat(line["time"])) < timedelta(minutes=1)
    expect(lines(page).locator("time")).to_have_text(line["time"][11:16])


def test_more_tabs_than_a_browser_has_connections(officer, link):
    first = officer(link)
    start_pages = [first.context.new_page() for _ in range(7)]
    for page in start_pages:
        page.goto(link.partition("?")[0])
    run("log", "Till alla")
    expect_lines(first, 1)
    expect(start_pages[-1].locator("a.message")).to_contain_text("Skogsbrand")
