import pytest
from PIL import Image, ImageSequence, ImageStat
from pypdf import PdfReader
from support.commands import run
from support.pdf import page_texts

from lagesplot.render.documents import DOCUMENTS


def test_a_fax_pdf_has_no_colour_and_no_grey(incident):
    Image.linear_gradient("L").convert("RGB").save("foto.png")
    run("log", "Foto", "--attach", "foto.png")
    run("print", *DOCUMENTS, "--fax", "--cover", "-o", "a.pdf")
    pages = PdfReader("a.pdf").pages
    operations = [operation for page in pages for operation in page.get_contents().operations]
    colours = {tuple(values) for values, name in operations if name.lower() in (b"rg", b"g", b"k")}
    assert colours == {(0, 0, 0), (1, 1, 1)}
    [picture] = [picture.image.convert("L") for page in pages for picture in page.images]
    assert {shade for _count, shade in picture.getcolors()} == {0, 255}
    assert ImageStat.Stat(picture).mean[0] == pytest.approx(128, abs=5)


def test_a_fax_png_has_one_bit(incident):
    run("print", "samband", "--fax", "-o", "a.png")
    with Image.open("a.png") as image:
        assert image.mode == "1"


def test_tif_is_tiff_f_with_landscape_pages_turned(incident):
    run("print", "dagbok", "samband", "-o", "a.tif")
    with Image.open("a.tif") as file:
        assert file.n_frames == 3
        for number, page in enumerate(ImageSequence.Iterator(file)):
            tags = page.tag_v2.named()
            assert (page.size, page.mode, page.info["dpi"]) == ((1728, 2291), "1", (204, 196))
            assert (tags["Compression"], tags["PhotometricInterpretation"], tags["NewSubfileType"]) == (3, 0, 2)
            assert (tags["FillOrder"], tags["T4Options"], tags["PageNumber"]) == (2, 0, (number, 3))
            assert 220 < ImageStat.Stat(page.convert("L")).mean[0] < 254
        left, top, right, bottom = page.convert("L").point(lambda shade: 255 - shade).getbbox()
    # The board's table is 273 mm wide, and now runs down the page at its true size.
    assert (bottom - top) / 196 * 25.4 == pytest.approx(273, abs=1)
    assert 0 < left < right < 1728


def test_the_cover_sheet_counts_the_pages_and_lists_the_fax_numbers(incident):
    run("print", "dagbok", "samband", "--cover", "--issue", "-o", "a.pdf")
    cover, *rest = page_texts("a.pdf")
    assert len(rest) == 3
    assert "Antal sidor, med försättsblad 4" in cover
    assert "Räddningsledare Räddningstjänsten 040-628 04 10" in cover
    assert "Dagbok, utgåva 1 2 Sambandstablå, utgåva 1 1" in cover
