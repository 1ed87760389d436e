from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw
from support.commands import run
from support.incidents import refused
from support.maps import PDF, incident, places_of, printed, scale_of

from lagesplot.render.raster import to_images

SCENE = """
plot sektor "6280000 1429000; 6280060 1429000; 6280060 1429050; 6280000 1429050" --label Väst --set uppgift=Rökdykning --set chef=SL1
plot sektor "6280000 1429050; 6280060 1429050; 6280060 1429100; 6280000 1429100" --label Öst
plot vattentag "6280000 1429180" --label Ån
plot brytpunkt "6281500 1429000" --label Skolan
unit 1010 --type Släckbil --status insatt --where Väst --task "Sök plan 2"
unit 1030 --status insatt --where "6280030 1429080"
unit 1040 --status pa-brytpunkt --where Skolan
unit 2010 --status under-fard
"""  # noqa: E501
CORNERS = 'plot brytpunkt "6280000 1429000" --label A\nplot brytpunkt "6280030 1429040" --label B'
PINS = ("--pin", "25%,75%=A", "--pin", "75% 75%=B")


def sketch(*options):
    return printed(*options, sheet="situationsskiss")


def plan():
    """A black square 100 pixels above the middle of the line between the pins, which are 200 pixels apart."""
    image = Image.new("RGB", (400, 200), "white")
    ImageDraw.Draw(image).rectangle((180, 30, 219, 69), fill="black")
    return image


def test_the_sketch_is_close_up_and_lists_sectors_and_units():
    incident(SCENE)
    text, notes = sketch()
    assert 500 <= scale_of(text) <= 1500
    assert "Väst: Rökdykning Sektorchef: SL1 1010 Släckbil, insatt: Sök plan 2" in text
    assert "Öst Sektorchef: ej angiven 1030, insatt" in text
    assert "Enheter utanför sektorerna På brytpunkt, Skolan 1040 Under färd 2010" in text
    assert "Brytpunkt ”Skolan” (med 1040): 1,5 km N" in text
    assert "Vattentag ”Ån”" not in text
    assert "off the sheet" not in notes


def test_without_sectors_the_sketch_shows_the_first_site():
    incident(
        'plot brytpunkt "6282000 1429000"\n'
        'plot brand "6280000 1429000" --label Ett\n'
        'plot brand "6283000 1431000" --label Två'
    )
    text, _ = sketch()
    assert scale_of(text) == 500
    assert "Brand ”Två”:" in text


def test_a_scene_too_large_for_a_close_up_is_shown_whole_and_the_user_is_told():
    incident('plot skadeomrade "X 6280000 Y 1429000, R 1500"')
    text, notes = sketch()
    assert "Utanför" not in text
    assert "the scene needs 1:20 000" in notes


def test_blank_paper_has_no_ground():
    incident(SCENE)
    text, notes = sketch("--no-basemap")
    assert "Underlag" not in text
    assert notes == ""


def save_turned(image, path):
    exif = Image.Exif()
    exif[0x0112] = 6  # as a phone that was held upright saves it
    image.transpose(Image.Transpose.ROTATE_90).save(path, exif=exif)


def save_transparent(image, path):
    clear = Image.new("RGBA", image.size)
    clear.putalpha(image.convert("L").point(lambda value: 255 - value))
    clear.save(path)


def save_16_bit(image, path):
    Image.fromarray(np.asarray(image.convert("L"), np.uint16) * 240 + 4000).save(path)


@pytest.mark.parametrize(
    ("name", "save", "options"),
    [
        ("plan.png", Image.Image.save, PINS),
        ("plan.png", Image.Image.save, ("--pin", "100,150=A", "--pin", "300;150=B", "--fax")),
        ("plan.pdf", Image.Image.save, ("--pin", "35,3 52,9=A", "--pin", "105.8,52.9=B")),
        ("foto.jpg", save_turned, PINS),
        ("klar.png", save_transparent, PINS),
        ("skannad.tif", save_16_bit, PINS),
    ],
)
def test_a_plan_is_moved_turned_and_scaled_by_its_pins(name, save, options):
    incident(CORNERS)
    save(plan(), name)
    text, notes = sketch("--plan", name, *options)
    assert f"{name}, inpassad med två punkter" in text
    assert "100 m wide and 50 m high" in notes
    first, second = (complex(*place) for place in sorted(places_of("BP")[:2]))
    (image,) = to_images(PDF.read_bytes(), 50.8, grey=True)

    def shade(along):
        place = first + (second - first) * along
        return image.getpixel((place.real * 2, image.height - place.imag * 2))

    assert all(shade(0.5 + 0.5j + off) < 120 for off in (0, 0.07, -0.07, 0.07j, -0.07j))
    assert all(shade(0.5 + 0.5j + off) > 240 for off in (0.13, -0.13, 0.13j, -0.13j))


def test_a_plan_can_be_an_attachment():
    incident(CORNERS)
    plan().save("insatsplan.png")
    run("log", "Insatsplan", "--attach", "insatsplan.png")
    Path("insatsplan.png").unlink()
    assert "inpassad" in sketch("--plan", "Insatsplan.png", *PINS)[0]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--plan", "plan.png"), "exactly two pins"),
        (PINS, "exactly two pins"),
        (("--plan", "ingen.png", *PINS), "no such file"),
        (("--plan", "text.png", *PINS), "Cannot read text.png as a plan"),
        (("--plan", "halv.png", *PINS), "Cannot read halv.png as a plan"),
        (("--plan", "trasig.pdf", *PINS), "damaged"),
        (("--plan", "plan.pdf", "--plan-page", "2", *PINS), "no page 2"),
        (("--plan", "plan.png", "--plan-page", "2", *PINS), "no page 2"),
        (("--plan", "plan.png", "--pin", "A", "--pin", "1,1=B"), "Cannot read the pin"),
        (("--plan", "plan.png", "--pin", "1,5,7=A", "--pin", "300,100=B"), "Cannot read the pin"),
        (("--plan", "plan.png", "--pin", "500,10=A", "--pin", "1,1=B"), "400 by 200"),
        (("--plan", "plan.png", "--pin", "10,10=A", "--pin", "12,10=B"), "too close"),
        (("--plan", "plan.png", "--pin", "10,10=A", "--pin", "300,10=A"), "0 m across"),
    ],
)
def test_a_bad_plan_is_refused(options, cause):
    incident(CORNERS)
    plan().save("plan.png")
    plan().save("plan.pdf")
    Path("text.png").write_text("ingen bild")
    Path("halv.png").write_bytes(Path("plan.png").read_bytes()[:200])
    Path("trasig.pdf").write_bytes(b"%PDF-1.4 trasig")
    assert cause in refused("print", "situationsskiss", "-o", PDF, *options)
