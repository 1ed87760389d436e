import io
import re
from itertools import pairwise
from pathlib import Path

import pytest
from PIL import Image
from pypdf import PdfReader
from support.commands import run, run_json
from support.pdf import page_sizes, page_texts, squeezed, text_of

from lagesplot.render.documents import DOCUMENTS
from lagesplot.render.drawing import Outline, Text, leaves
from lagesplot.render.forms.job import Job
from lagesplot.render.options import PrintOptions
from lagesplot.station.desk import open_incident


def diary(*options):
    run("print", "dagbok", "-o", "d.pdf", *options)
    return page_texts("d.pdf")


def log(text, *options):
    return run_json("log", text, *options)["no"]


def struck_texts():
    with open_incident(Path("brand.lage")) as opened:
        pages = DOCUMENTS["dagbok"].compose(Job(opened.situation(), PrintOptions())).pages
    items = [item for page in pages for item in leaves(page.items)]
    return {
        text.text
        for text, after in pairwise(items)
        if isinstance(text, Text) and isinstance(after, Outline) and len(after.rings) == 1
        if 0 < after.rings[0][0][1] - text.y < 2 and after.rings[0][0][0] < text.x < after.rings[0][1][0]
    }


def test_every_page_has_the_head_and_foot_of_the_form(incident):
    pages = diary()
    assert page_sizes("d.pdf") == [(210, 297)] * 2
    for number, page in enumerate(pages, 1):
        assert "Dagbok Räddningstjänsten Växjö Insats/Händelse ÖVNING Lagerbrand Datum 2025-05-06" in page
        assert f"Larm nr 2025-77 Sida nr {number}" in page
        assert "Nr Tid Händelse" in page
        assert all(words in page for words in ("Dagboksbladet avslutat", "Datum Tid Signatur", f"Sida {number} av 2"))
        assert "Läget 2025-05-06 kl 10:45" in page


def test_the_printed_seal_is_accepted_by_verify(incident):
    run("verify", "--seal", re.search(r"Kontrollkod (\S+)", diary()[0])[1])


def test_a_new_keeper_starts_a_new_page_and_another_writer_is_named(incident):
    log("Bo skriver på Annas tid.", "--at", "2025-05-06 10:25", "--kind", "samrad")
    first, second = diary()
    assert "Förd av Anna" in first
    assert "Larm om rök" in first
    assert "Bo skriver på Annas tid. Samråd av Bo" in first
    assert "av Anna" not in first.replace("Förd av Anna", "")
    assert "Dagboken förs av Bo från 10:30" in second
    assert "förbrukat 250" in second


def test_the_sheet_shows_where_the_running_diary_takes_over(incident):
    page = diary()[0]
    order = ["Rekonstruerat", "Larm om rök", "Löpande dagbok förs från 2025-05-06 kl 10:00", "Begränsa branden"]
    assert sorted(order, key=page.index) == order


def test_a_diary_without_reconstruction_or_late_lines_has_no_such_marks():
    run("new", "a.lage", "--name", "A")
    log("Direkt")
    assert not re.search("Rekonstru|Infört", diary()[0])


def test_late_lines_share_a_footnote_with_the_time_of_writing(incident):
    page = diary()[0]
    assert "10:05 a)" in page
    assert 1 <= len(re.findall(r"[ab]\) Infört \d{4}-\d\d-\d\d kl \d\d:\d\d", page)) <= 2


def test_corrected_and_undone_text_stays_and_is_struck_through(incident):
    no = log("Tre skadade", "--at", "2025-05-06 10:50")
    run("correct", no, "Två skadade", "--time", "2025-05-06 10:48", "--at", "2025-05-06 10:55", "--by", "Cia")
    undone = log("Fel insats", "--at", "2025-05-06 10:56")
    run("undo", "--at", "2025-05-06 10:57", "--by", "Dan")
    assert struck_texts() == {"Tre skadade", "10:50", "Fel insats", "10:56"}
    page = diary()[1]
    assert "Två skadade Tre skadade (Rättat 10:55 av Cia.) (Tiden rättad 10:55 av Cia, var 10:50.)" in page
    assert "Fel insats (Struket 10:57 av Dan.)" in page
    assert f"(Avser nr {undone}.)" in page


def test_a_change_of_date_is_shown_and_the_next_page_bears_the_new_date(incident):
    run("run", "-", stdin='log Natt --at "2025-05-07 00:10"\n' + "log Natt --at 00:20\n" * 40)
    pages = diary()
    assert "Nytt datum: 2025-05-07" in pages[1]
    assert [re.search(r"Datum (\S+)", page)[1] for page in pages] == ["2025-05-06", "2025-05-06", "2025-05-07"]


def test_awkward_texts_come_out_as_typed():
    name, markup, word = "Olycka E4/E20: Södertälje?", "<b> & Åäö čŋ ł Ж", "Lång" * 50
    entry = [f"ord{n:04}" for n in range(750)]
    run("new", "a.lage", "--name", name)
    for text in (markup, word, " ".join(entry)):
        log(text)
    pages = diary()
    assert all(name in page for page in pages)
    assert markup in pages[0]
    assert word in squeezed(pages[0])
    assert re.findall(r"ord\d+", " ".join(pages)) == entry


def test_an_earlier_moment_leaves_out_what_came_later(incident):
    [page] = diary("--at", "10:06")
    assert "Hall A" in page
    assert "Skum" not in page
    assert "Läget 2025-05-06 kl 10:06" in page


def test_a_function_diary_prints_on_its_own_with_cross_references(incident):
    no = log("Skum beställt", "--book", "Depå")
    log("Bara för depån", "--book", "Depå")
    run("transfer", no)
    [own] = diary("--book", "DEPA")
    assert "Funktion Depå" in own
    assert f"Skum beställt (Överfört till huvuddagboken, nr {no + 2}.)" in own
    assert "Larm om rök" not in own
    main = " ".join(diary())
    assert f"Skum beställt (Överfört från dagbok Depå, nr {no}.)" in main
    assert "Bara för depån" not in main
    assert 'has: "Depå"' in run("print", "dagbok", "--book", "Samband", "-o", "x.pdf", code=1).stderr


def printed_pictures():
    return [picture.image for page in PdfReader("d.pdf").pages for picture in page.images]


def test_pictures_follow_the_diary_upright_and_other_files_are_listed(incident):
    turned = Image.Exif()
    turned[0x0112] = 6
    Image.effect_noise((900, 600), 40).convert("RGB").save("foto.jpg", exif=turned)
    Path("plan.txt").write_text("text")
    Path("trasig.png").write_bytes(Path("foto.jpg").read_bytes()[:2000])
    no = log("Se bilder", "--attach", "foto.jpg", "--attach", "plan.txt", "--attach", "trasig.png")
    result = run("print", "dagbok", "-o", "d.pdf")
    assert "trasig.png" in result.stderr
    assert "plan.txt" not in result.stderr
    *_, last_of_diary, picture = page_texts("d.pdf")
    assert "Bilaga: foto.jpg Bilaga: plan.txt Bilaga: trasig.png" in last_of_diary
    assert f"Bilaga till nr {no}" in picture
    assert "Sida 3 av 3" in picture
    assert [(image.size, image.format) for image in printed_pictures()] == [((600, 900), "JPEG")]


@pytest.mark.parametrize(
    ("image", "shade"),
    [
        (Image.new("RGBA", (40, 40), (0, 0, 0, 0)), 255),
        (Image.new("I;16", (40, 40), 0x8000), 128),
        (Image.new("1", (40, 40), 0), 0),
    ],
)
def test_transparent_and_deep_pictures_keep_their_shade(incident, image, shade):
    image.save("bild.png")
    log("Bild", "--attach", "bild.png")
    diary()
    assert printed_pictures()[0].convert("L").getpixel((5, 5)) == pytest.approx(shade, abs=2)


def test_every_page_of_a_received_fax_is_printed_in_its_true_shape(incident):
    page, content = Image.new("1", (400, 250), 1), io.BytesIO()
    page.save(content, "TIFF", save_all=True, append_images=[page.point(lambda _: 0)], dpi=(200, 100))
    Path("fax.tif").write_bytes(content.getvalue())
    log("Fax", "--attach", "fax.tif")
    diary()
    assert [image.size for image in printed_pictures()] == [(400, 500)] * 2
    assert text_of("d.pdf").count("Bilaga till dagbok") == 2
