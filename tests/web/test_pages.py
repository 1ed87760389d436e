import email.policy
import os
from pathlib import Path

import pytest
from playwright.sync_api import expect
from support.commands import run, run_json
from support.incidents import diary, script
from support.mail import mail_server
from support.pdf import text_of
from support.server import NEAR
from support.staff_view import expect_lines, fill_in, lines, open_tab, press, write_line

from lagesplot.station.symbols import own_folder

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
MARKUP = "<img src=x><b id=made>fet</b>"
COUNT_TONES = """window.tones = 0;
    const start = OscillatorNode.prototype.start;
    OscillatorNode.prototype.start = function (when) { window.tones++; start.call(this, when); }; 0"""


def import_box(address="Åvägen 1"):
    Path("plan.pdf").write_bytes(b"%PDF- plan")
    header = "Kod;Position;Adress;Larm 1;Larm 2;Farliga ämnen;Insatsplan"
    Path("skap.csv").write_text(f"{header}\n591;{NEAR};{address};1010;2010;Gasol;plan.pdf\n", encoding="utf-8")
    run("box", "import", "skap.csv")


def add(page, opener, **values):
    press(page, opener)
    fill_in(page, "dialog", **values)
    page.keyboard.press("Enter")
    expect(page.locator("dialog")).to_have_count(0)


def test_from_the_start_page_to_sent_sheets(officer, api, monkeypatch):
    page = officer(f"{api.base_url}/", None, locale="sv-SE")
    fill_in(page, ".start", name="Gasläcka", keeper="Stab 1", near=NEAR)
    page.get_by_role("button", name="Starta insatsen").dblclick()
    expect(page.locator("h1")).to_have_text("Gasläcka")
    (file,) = Path().glob("*gaslacka*")
    open_tab(page, "Enheter")
    add(page, "Ny enhet", callsign="1010", where="808 295", task="Täta läckan")
    add(page, "Ny prognos", wind="SV 8", until="2100-01-01 12:00")
    add(page, "Ny förnödenhet", name="Luftpaket", add="40", unit="st")
    for label, value in (("Luftpaket: Förbruka", "12"), ("Prognos: Temperatur", "15")):
        page.get_by_label(label).fill(value)
        page.keyboard.press("Tab")
    expect_lines(page, 5)
    boards = run_json("show", "units", "-i", file)
    assert (boards["supplies"][0]["left"], boards["forecast"]["wind"], boards["forecast"]["temp"]) == (
        28,
        "SV 8 m/s",
        "15 °C",
    )
    open_tab(page, "Samband")
    add(page, "Ny funktion", function="Länsstyrelsen", email="tib@example.org")
    open_tab(page, "Papper")
    page.get_by_label("Verksamhetstablå").check()
    expect(page.locator(".print-frame")).to_have_count(1)
    press(page, "Granska")
    expect(page.locator(".pages img")).to_have_count(2)
    with page.expect_download() as download:
        press(page, "Hämta PDF")
    assert "Täta läckan" in text_of(download.value.path())
    page.keyboard.press("Escape")
    press(page, "Sänd…")
    with page.expect_download() as download:
        press(page, "Hämta utkastet")
    draft = email.message_from_bytes(download.value.path().read_bytes(), policy=email.policy.default)
    assert "tib@example.org" in draft["To"]
    assert "Täta läckan" in text_of(next(draft.iter_attachments()).get_content())
    expect(page.locator(".toast")).to_contain_text("Inget är sänt ännu")
    expect(page.locator(".editions li")).to_contain_text(["Lägeskarta utgåva 1, Verksamhetstablå utgåva 1"])
    with mail_server(monkeypatch) as mailbox:
        press(page, "Sänd…")
        page.get_by_role("button", name="Sänd", exact=True).dblclick()
        expect(page.get_by_role("dialog", name="Bladen är sända")).to_contain_text("tib@example.org")
    (mail,) = mailbox.mails
    assert "Täta läckan" in text_of(mail.pdfs[0])


def test_the_diary_is_corrected_back_dated_attached_to_and_transferred(officer, link):
    page = officer(link)
    fill_in(page, ".composer", book="Samband", at="igår")
    write_line(page, "Kanal 12")
    expect(page.locator(".composer .problem")).to_contain_text('"igår" is not a time')
    expect(page.get_by_label("New diary line")).to_have_value("Kanal 12")
    fill_in(page, ".composer", at="2020-08-21 14:05")
    page.locator(".composer [type=file]").set_input_files({"name": "å.txt", "mimeType": "", "buffer": b"text"})
    page.keyboard.press("Enter")
    press(page, "Change line 2")
    add(page, "Correct text or time", text="Kanal 14", time="14:07")
    press(page, "Change line 2")
    press(page, "Transfer to the main diary")
    expect_lines(page, 2)
    expect(lines(page).last.locator("del")).to_have_text(["14:05", "Kanal 12"])
    (line,) = (line for line in diary() if not line["book"])
    assert (line["text"], line["time"][:16], line["attachments"][0]["name"]) == (
        "Kanal 14",
        "2020-08-21T14:07",
        "å.txt",
    )


def test_an_alarm_is_seen_and_heard_and_opens_an_incident(officer, link):
    import_box()
    page = officer(link)
    page.evaluate(COUNT_TONES)
    run("alarm", "receive", "591", "FIRE")
    expect(page.locator(".banner.alarm")).to_contain_text("Brandlarm 0591Åvägen 1")
    assert page.evaluate("window.tones") > 0
    press(page, "Show")
    expect(page.locator(".run-card")).to_contain_text("Gasol")
    plan = page.get_by_role("link", name="Pre-incident plan").evaluate("(link) => link.href")
    assert page.request.get(plan).body() == b"%PDF- plan"
    press(page, "Acknowledge")
    expect(page.locator(".banner.alarm")).to_be_hidden()
    expect(page.locator(".run-card")).to_contain_text("by Anna")
    press(page, "Open incident")
    expect(page.locator("h1")).to_contain_text("Åvägen 1")
    assert "larm-1.lage" in page.url


def test_users_text_stays_text(officer, link):
    import_box(MARKUP)
    own_folder().mkdir()
    (own_folder() / "egen.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9" onload="made()"><script>made()</script>'
        '<rect id="made" width="9" height="9"/></svg>'
    )
    script(f"""set --name "{MARKUP}"
        log "{MARKUP}" --kind beslut-i-stort --book "{MARKUP}" --by "{MARKUP}"
        plot ledningsplats "{NEAR}" --label "{MARKUP}" --set "befattning={MARKUP}"
        plot gas "{NEAR}, R 300" --label "{MARKUP}" --scenario "{MARKUP}"
        plot egen "X 6280900 Y 1429600"
        unit "{MARKUP}" --where "{NEAR}" --type "{MARKUP}"
        contact "{MARKUP}" --note "{MARKUP}" """)
    run("alarm", "receive", "591", "FIRE")
    page = officer(link)
    page.get_by_label("Om-fall", exact=True).select_option(MARKUP)
    for where in ("h1", ".map-label", ".findings", ".banner.alarm", ".banner.scenario"):
        expect(page.locator(where).first).to_contain_text(MARKUP)
    open_tab(page, "Alarms")
    expect(page.locator(".run-card")).to_contain_text(MARKUP)
    expect(page.locator("#made, img[src=x]")).to_have_count(0)


def test_axe_finds_nothing_serious(officer, link):
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("axe-core is not installed. Run: npm ci")
    import_box()
    script(f"""plot riskomrade "{NEAR}, R 300" --label Zon --at "2020-08-21 14:05"
        unit 1010 --status insatt --where Zon --due 14:10 --cooperating --at 14:06
        weather --wind "SV 5" --at 14:07
        supply Skum --add 5 --at 14:08
        contact RL --phone 112 --at 14:20""")
    run("alarm", "receive", "591", "FIRE")
    page, found = officer(link, reduced_motion="reduce"), []

    def check(state, ready):
        page.locator(ready).first.wait_for()
        if not page.evaluate("'axe' in window"):
            page.evaluate(AXE.read_text(encoding="utf-8"))
        for fault in page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })")["violations"]:
            if fault["impact"] in ("serious", "critical"):
                found.append((state, fault["id"], [node["html"][:120] for node in fault["nodes"][:3]]))

    check("map", ".findings summary")
    press(page, "Sektor")
    check("plotting", ".prompt button")
    for tab, ready in (
        ("Units", ".overdue"),
        ("Contacts", ".name"),
        ("Paper", ".paper"),
        ("Alarms", "dl"),
        ("Station", ".station"),
    ):
        open_tab(page, tab)
        check(tab, ready)
    page.get_by_label("Look back in time").press("Home")
    check("past", ".banner.past button")
    press(page, "Menu")
    check("dialog", "dialog")
    for state, address, ready in (
        ("wall", f"{link}&view=wall", ".overdue"),
        ("start", link.partition("?")[0], "a.message"),
    ):
        page.goto(address)
        check(state, ready)
    assert found == []
