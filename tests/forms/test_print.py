import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image
from support.commands import run, run_json
from support.pdf import bookmarks, page_sizes, page_texts, text_of

from lagesplot.render.documents import DOCUMENTS

SIX = ["Lägeskarta", "Situationsskiss", "Dagbok", "Verksamhetstablå", "Sambandstablå", "Organisationstablå"]


def titles(path="a.pdf"):
    return [title for title, _page in bookmarks(path)]


def test_alla_is_one_pdf_with_a_bookmark_at_each_document(incident):
    run("print", "alla", "-o", "a.pdf")
    pages = page_texts("a.pdf")
    assert titles() == SIX
    assert all(title.lower() in pages[page - 1].lower() for title, page in bookmarks("a.pdf"))


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        (["--level", "1"], SIX[1:3]),
        (["alla", "--level", "2"], SIX[:4]),
        (["--level", "3"], SIX),
        (["SAMBANDSTABLÅ", "Lägeskarta", "samband", "verksamhetstabla"], [SIX[4], SIX[0], SIX[3]]),
    ],
)
def test_levels_and_names_pick_the_documents(words, expected):
    run("print", *words, "--blank", "-o", "a.pdf")
    assert titles() == expected


def test_an_empty_incident_prints_every_document():
    run("new", "tom.lage", "--name", "Tom")
    run("print", *DOCUMENTS, "--cover", "-o", "a.pdf")
    assert len(titles()) == len(DOCUMENTS) + 1
    assert all("Tom" in page for page in page_texts("a.pdf"))


def test_blank_forms_hold_nothing_of_the_incident_but_its_organisation(incident):
    run("print", *DOCUMENTS, "--blank", "-o", "a.pdf")
    text = text_of("a.pdf")
    assert len(page_sizes("a.pdf")) == len(DOCUMENTS)
    assert "Räddningstjänsten Växjö" in text
    assert not any(sign.isdigit() for sign in text.replace("Skala 1:", ""))
    assert "Lagerbrand" not in text


def test_forms_are_enlarged_for_the_wall(incident):
    run("print", "dagbok", "verksamhet", "--paper", "a1", "-o", "a.pdf")
    assert page_sizes("a.pdf") == [(594, 841), (594, 841), (841, 594)]


def test_one_page_is_one_png_and_several_are_numbered(incident):
    assert run("print", "dagbok", "-o", "bild.png").stdout.split() == ["bild-1.png", "bild-2.png"]
    result = run("print", "samband", "-o", "bild.png")
    assert result.stdout.split() == ["bild.png"]
    assert "earlier printout: bild-1.png, bild-2.png" in result.stderr
    with Image.open("bild.png") as image:
        assert image.size == (2339, 1654)


def test_no_png_is_replaced_if_one_of_them_cannot_be(incident):
    Path("bild-1.png").write_text("gammal")
    Path("bild-2.png").mkdir()
    run("print", "dagbok", "-o", "bild.png", code=1)
    assert Path("bild-1.png").read_text() == "gammal"
    assert sorted(path.name for path in Path().iterdir()) == ["bild-1.png", "bild-2.png", "brand.lage"]


def test_html_is_the_interactive_map(incident):
    assert run_json("print", "lageskarta", "-o", "karta.html")["files"] == ["karta.html"]
    assert "Hall A" in Path("karta.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("dagbk -o a.pdf", "Did you mean dagbok?"),
        ("dagbok -o a.docx", ".pdf, .png, .tif, .html"),
        ("dagbok -o a.html", "holds one map"),
        ("lageskarta --issue -o a.html", "are for paper"),
        ("dagbok -o brand.lage", "incident"),
        ("dagbok -o saknas/a.pdf", "does not exist"),
        ("dagbok --paper B5 -o a.pdf", "A4, A3"),
        ("dagbok --paper A3 -o a.tif", "A fax is A4"),
        ("dagbok --blank --issue -o a.pdf", "cannot be issued"),
        ("samband --book Depå -o a.pdf", "needs the sheet dagbok"),
        ("dagbok --at 25:61 -o a.pdf", "25:61"),
    ],
)
def test_a_refusal_names_the_cause_and_changes_nothing(incident, words, said):
    before = Path("brand.lage").read_bytes()
    assert said in run("print", *words.split(), code=1).stderr
    assert [path.read_bytes() for path in Path().iterdir()] == [before]


def test_a_map_option_without_a_map_is_pointed_out(incident):
    assert "no effect: --scale" in run("print", "dagbok", "--scale", "5000", "-o", "a.pdf").stderr


@pytest.mark.parametrize(
    ("sheet", "unwanted"),
    [
        ("lageskarta", ["smtplib", "lagesplot.render.forms.flow", "pypdfium2"]),
        ("dagbok", ["smtplib", "lagesplot.render.map", "pypdf"]),
    ],
)
def test_a_sheet_loads_only_what_it_needs(incident, sheet, unwanted):
    code = (
        "import sys; from lagesplot.cli.main import lagesplot;"
        f"lagesplot(['print', '{sheet}', '-o', 'a.pdf'], standalone_mode=False);"
        f"print([name for name in {unwanted} if name in sys.modules])"
    )
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert result.stdout.split() == ["a.pdf", "[]"]
