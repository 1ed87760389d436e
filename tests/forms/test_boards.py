import pytest
from pypdf import PdfReader
from support.commands import run
from support.pdf import page_sizes, page_texts, squeezed

FIXED_LINE = "Med avsteg från och utöver ordinarie bestämmelser gäller följande:"
LABELS = {
    "verksamhet": "Insats/Händelse|Räddningsledare|Datum|Larm nr|VÄDER KL|PROGNOS Från KL|Till KL|VIND|TEMP|SIKT|"
    "NEDERBÖRD|BESLUT I STORT KL|Enhet|Anrop|Typ|Geografiskt läge|Order/Uppgift|Insatt kl|Klar kl|Beräknat|Verkligt|"
    "Anteckningar",
    "samband": f"För insats/händelse|Datum|Tid|Larm nr|{FIXED_LINE}|Funktion|Radio|Verksamhet|Kanal|Anrop|Tal|Selektiv|"
    "Telefon|Fax|Anmärkning|Sambandstablån fastställd av|Namnförtydligande",
    "organisation": f"NR|Tidsnummer|Utfärdande organisation|Insats|{FIXED_LINE}|Funktion|Plats|Organisation|"
    "Primärt samband|Telefon|Telefax|Övrigt|Anmärkning|Fastställd kl|Räddningsledare|"
    "Sänd med fax enligt sändlista kl|Sign",
}
CONTENTS = {
    "verksamhet": [
        "VÄDER KL 10:07 PROGNOS Från KL 12:00 Till KL 16:00 BESLUT I STORT KL 10:05",
        "VIND NV 6 m/s TEMP 11 °C SIKT God NEDERBÖRD Inget VIND N 9 m/s TEMP 8 °C SIKT Dis NEDERBÖRD Regn",
        "Begränsa branden till hall A.",
        "2 67-1010 Räddningsenhet Insatt Hall A Släckning 10:10 10:40 ÖVER TIDEN Personal: 5",
        "2 67-1040 Tankbil Under färd Personal: 2 Från Alvesta",
        "Skum 1 000 liter 250 liter 750 liter 500 liter 12:15",
    ],
    "personal": ["Insatt 5 Släckning 10:10 10:40 35 min", "Summa personal: 7 (insatt 5, under färd 2)."],
    "underhall": ["Skum 1 000 liter 250 liter 750 liter 500 liter 12:15"],
    "transport": ["Anteckningar 2 67-1040 Tankbil Under färd 10:12"],
    "samband": ["Räddningsledare Ledning 21 2 67-1080 7080 070-174 06 10 040-628 04 10 Dygnet", "Eva Berg"],
    "organisation": [
        "NR Ej utfärdad Tidsnummer 061045",
        "Räddningsledare Gården Räddningstjänsten 070-174 06 10 040-628 04 10 rl@example.org Ledning, kanal 21",
    ],
    "sambandsskiss": ["Ledning, kanal 21 Räddningsledare Anrop 2 67-1080 Selektiv 7080", "Utan radio Polisen"],
    "samband-organisation": [
        "Gården Ledning 21 2 67-1080 7080",
        "Telefon 070-174 06 10 Telefax 040-628 04 10 Övrigt rl@example.org",
    ],
}


def printed(sheet, *options):
    run("print", sheet, "-o", "t.pdf", *options)
    return page_texts("t.pdf")


@pytest.mark.parametrize("sheet", LABELS)
@pytest.mark.parametrize("options", [(), ("--blank",)])
def test_a_board_has_every_field_of_its_form(incident, sheet, options):
    [page] = printed(sheet, *options)
    assert page_sizes("t.pdf") == [(297, 210)]
    assert [label for label in LABELS[sheet].split("|") if label not in page] == []


@pytest.mark.parametrize("sheet", CONTENTS)
def test_each_fact_stands_in_its_place(incident, sheet):
    [page] = printed(sheet)
    assert [text for text in CONTENTS[sheet] if text not in page] == []


def test_an_earlier_board_shows_the_units_as_they_were(incident):
    [page] = printed("verksamhet", "--at", "10:11")
    assert "2 67-1010" in page
    assert "2 67-1040" not in page
    assert "ÖVER TIDEN" not in page


def test_a_time_on_another_day_has_its_date_and_an_empty_supply_is_flagged(incident):
    run("supply", "Skum", "--use", "750", "--at", "2025-05-07 01:00")
    [page] = printed("verksamhet")
    assert "6/5 10:10" in page
    assert "SLUT" in page.replace("BESLUT", "")


def test_on_long_boards_every_page_stands_alone_and_nothing_is_cut(incident):
    long_text = " ".join(f"del{n:03}" for n in range(140))
    script = [f'unit E{n:02} --status insatt --task "Uppgift {n}"\ncontact F{n:02} --net Nät{n % 3}' for n in range(30)]
    script += [f'unit E00 --task "{long_text}"', f'contact F00 --note "{long_text}"']
    run("run", "-", stdin="\n".join(script))
    for sheet, letter in [
        *dict.fromkeys(["verksamhet", "personal", "transport"], "E").items(),
        *[(s, "F") for s in CONTENTS if "samband" in s or s == "organisation"],
    ]:
        pages = printed(sheet)
        whole = squeezed(" ".join(pages))
        assert len(pages) > 1
        for number, page in enumerate(pages, 1):
            assert all(text in page for text in ("ÖVNING Lagerbrand", "Läget 20", f"Sida {number} av {len(pages)}"))
        assert all(word in whole for word in [*long_text.split(), *(f"{letter}{n:02}" for n in range(30))]), sheet


def test_a_long_address_breaks_at_its_at_sign_and_a_number_not_at_all(incident):
    run("contact", "Polisen", "--email", "fornamn.efternamn@lansstyrelsen.example", "--fax", "+46 (0)40 628 04 11")
    printed("organisation")
    lines = PdfReader("t.pdf").pages[0].extract_text().splitlines()
    assert "@lansstyrelsen.example" in lines
    assert any("+46 (0)40 628 04 11" in line for line in lines)


def test_a_long_board_for_the_wall_takes_fewer_sheets_than_on_a4(incident):
    run("run", "-", stdin="".join(f"unit E{n} --status insatt\n" for n in range(40)))
    run("print", "verksamhet", "-o", "a4.pdf")
    run("print", "verksamhet", "--paper", "A1", "-o", "a1.pdf")
    assert len(page_sizes("a4.pdf")) > 1
    assert page_sizes("a1.pdf") == [(841, 594)]
    assert "E39" in page_texts("a1.pdf")[0]
