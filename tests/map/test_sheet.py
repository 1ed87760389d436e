import math
import re

import pytest
from support.commands import run
from support.incidents import refused, script
from support.maps import PDF, at, incident, level_texts, places_of, printed, scale_of, thing
from support.pdf import page_sizes, page_texts, squeezed

from lagesplot.render.drawing import BLACK, WHITE, Outline, Text, leaves
from lagesplot.render.map.sheet import Title, lageskarta, map_sheet
from lagesplot.render.options import MapOptions, Overlay, PrintOptions
from lagesplot.station.desk import open_incident

SCENE = """
plot skadeplats "X 6280500 Y 1429500" --label Lada
plot riskomrade "Lada, R 400" --label Rök
plot brytpunkt "X 6279700 Y 1429100" --label Skolan
unit 1010 --type Släckbil --status insatt --where Lada
"""
STRAY = 'plot depa "X 7535000 Y 1686000" --label Felhörd\n'


def sheet_of(tmp_path, **options):
    with open_incident(tmp_path / "a.lage") as opened:
        situation = opened.situation()
    return lageskarta(situation, PrintOptions(**options)), situation


def test_a_sheet_has_all_that_a_map_must_have():
    incident(
        SCENE, "--org", "Räddningstjänsten Syd", "--alarm-no", "4711", "--leader", "Insatsledare", name="Ladubrand"
    )
    text, notes = printed()
    for expected in (
        "Lägeskarta", "Ladubrand", "Läget kl 14:10", "2026-08-21", "Tidsnummer 211410", "Larm nr 4711",
        "Utfärdare: Räddningstjänsten Syd", "Sida 1 av 1", "RT 90 2,5 gon V", "4E Tingsryd NO", "X 6280 000",
        "Y 1429 000", "Skala 1:", "nätnorr", "Teckenförklaring", "Brytpunkt", "GSHHG", "Signatur",
        "Grov bakgrundskarta", "Inom Riskområde ”Rök”: 1010", "Riskområde ”Rök”: 50,3 ha",
    ):  # fmt: skip
        assert expected in text
    assert "Depå" not in text
    assert "basemap add" in notes


@pytest.mark.parametrize("paper", ["A4", "A0"])
@pytest.mark.parametrize("grid", ["rt90", "sweref", "mgrs"])
@pytest.mark.parametrize("place", ["55.6, 13.0", "67.855, 20.225"], ids=["Malmö", "Kiruna"])
def test_a_kilometre_measures_100_mm_at_1_to_10_000(place, grid, paper):
    incident(f'plot brytpunkt "{place}" --label Start\nplot brytpunkt "Bäring 60° 1000 m från Start"')
    printed("--scale", "10000", "--grid", grid, "--paper", paper)
    first, second, _legend = places_of("BP")
    assert math.dist(first, second) == pytest.approx(100, abs=0.1)


@pytest.mark.parametrize(("far_end", "size"), [("6280000 1433700", (297, 210)), ("6284700 1429000", (210, 297))])
def test_the_paper_is_turned_to_fit_and_the_scale_is_round(far_end, size):
    incident(f'plot avsparrning "6280000 1429000; {far_end}"')
    text, _ = printed()
    assert (page_sizes(PDF), scale_of(text)) == ([size], 25_000)


def test_larger_paper_gives_a_closer_scale():
    incident(SCENE)
    scales = [scale_of(printed("--paper", paper)[0]) for paper in ("A4", "A2", "A0")]
    assert scales[0] > scales[1] > scales[2]
    assert sorted(page_sizes(PDF)[0]) == [841, 1189]


@pytest.mark.parametrize(("details", "place"), [((), "Stockholm"), (("--near", "67.855, 20.225"), "29J Kiruna")])
def test_an_empty_incident_prints(details, place):
    incident("", *details)
    for sheet in ("lageskarta", "situationsskiss"):
        text, _ = printed(sheet=sheet)
        assert "Inget är inritat" in text
        assert place in text


def test_awkward_text_comes_out_as_typed():
    name, word, signs = "Olycka E4/E20: Södertälje?", "W" * 200, "<b> & Åäö čŋ ł Ж"
    incident(f'plot brand "6280000 1429000" --label {word}\nplot depa "6280300 1429300" --label "{signs}"', name=name)
    text, _ = printed()
    assert name in text
    assert signs in text
    assert word in squeezed(text)


def test_a_title_too_long_for_the_head_is_whole_in_the_margin():
    name = " ".join(f"ord{n}" for n in range(150))
    sheet = map_sheet(Title("Lägeskarta", name), [thing(1, "brand", at(0, 0))], PrintOptions())
    assert name in " ".join(written.text for page in sheet.pages for written in level_texts(page.items))


def test_a_stray_is_listed_and_does_not_shrink_the_situation(tmp_path):
    incident(SCENE)
    scale = scale_of(printed()[0])
    script(STRAY)
    text, notes = printed()
    assert scale_of(text) == scale
    assert "Depå ”Felhörd”: 1 281 km N, X 7535000 Y 1686000" in text
    assert '1 object lies off the sheet, and is listed in the margin: "Felhörd"' in notes
    sheet, situation = sheet_of(tmp_path)
    assert set(sheet.object_ids) == {item.id for item in situation.objects if item.label != "Felhörd"}


def test_where_it_cannot_be_told_which_is_the_stray_the_shrinking_is_told():
    incident('plot riskomrade "X 6280500 Y 1429500, R 400" --label Rök\n' + STRAY)
    text, notes = printed()
    assert "För smått för att synas i denna skala: Riskområde ”Rök”" in text
    assert "too small to see" in notes


def test_the_incidents_own_place_tells_which_is_the_stray():
    incident('plot riskomrade "X 6280500 Y 1429500, R 400"\n' + STRAY, "--near", "X 6280 Y 1429")
    assert scale_of(printed()[0]) <= 10_000


@pytest.mark.parametrize("far", ["41.5, -81.0", "-33.9, 151.2", "0.0, 105.8", "89.9, 0.0", "10.0, 179.999"])
def test_any_place_on_earth_prints_alone_and_as_a_stray(far):
    incident(f'plot depa "{far}" --label Långt')
    text, notes = printed()
    assert "Latitud och longitud" in text
    assert "does not reach" in notes
    script(SCENE)
    assert "Depå ”Långt”:" in printed()[0]


def test_what_a_fixed_scale_cuts_is_listed():
    incident(SCENE)
    text, _ = printed("--scale", "1:1 000", "--center", "Lada")
    assert "Brytpunkt ”Skolan”: 890 m SSV" in text
    assert "Täcker hela bladet: Riskområde ”Rök”" in text
    assert "Fortsätter utanför: Riskområde ”Rök”" in printed("--scale", "4000", "--center", "Lada")[0]


@pytest.mark.parametrize("scale", ["0", "-5", "tio", "1:", "10.5", "1e4", "99999999999", "2:1000"])
def test_a_bad_scale_is_refused(scale):
    incident()
    assert "Write 10000" in refused("print", "lageskarta", "-o", PDF, f"--scale={scale}")


def test_an_om_fall_shows_only_when_asked_for_and_under_a_banner():
    incident(SCENE + 'plot gas "Lada, R 900, 060-120" --label Moln --scenario "Västlig vind"')
    text, _ = printed()
    assert "Moln" not in text
    assert "OM-FALL" not in text
    text, _ = printed("--scenario", "vastlig VIND")
    assert "OM-FALL – PROGNOS, INTE NULÄGE: Västlig vind" in text
    assert "Moln" in text
    assert '"Västlig vind"' in refused("print", "lageskarta", "-o", PDF, "--scenario", "Regn")


def test_the_faktalista_and_the_uncovered_part_are_printed(tmp_path):
    incident("""
plot insatsomrade "X 6280000 Y 1429000, S 4000 x 4000"
plot sokomrade "X 6280000 Y 1429000, S 4000 x 3000"
plot iakttagelse-optisk "X 6281000 Y 1430000" --label "Rött bloss" --set tid=13:55
""")
    text, _ = printed()
    assert "1. Iakttagelse, optisk kl 13:55: Rött bloss. X 6281000 Y 1430000" in text
    assert "25 % av insatsområdet" in text
    assert "Ej täckt av sökområde" in text
    sheet, situation = sheet_of(tmp_path)
    assert set(sheet.object_ids) == {item.id for item in situation.objects}


def test_a_coarse_reference_shows_its_square(tmp_path):
    incident('plot brand "X 6280 Y 1429"')
    assert "Ruta som ett grovt läge avser" in printed()[0]
    sheet, _ = sheet_of(tmp_path, map=MapOptions(scale=10_000, basemap=False))
    brackets = next(
        item.rings for item in leaves(sheet.pages[0].items)
        if isinstance(item, Outline) and [len(ring) for ring in item.rings] == [3] * 4
    )  # fmt: skip
    assert [round(math.dist(brackets[n][1], brackets[n - 1][1])) for n in range(4)] == [100] * 4
    run("move", "2", "X 6280000 Y 1429000")
    assert "grovt läge" not in printed()[0]


def test_an_issued_sheet_has_its_number_and_the_wind():
    incident(SCENE + 'weather --wind "SV 8"')
    text, _ = printed("--issue")
    assert "Utgåva 1" in text
    assert "Vind SV 8 m/s" in text


def test_a_fax_has_only_black_and_white(tmp_path):
    incident(SCENE + 'weather --wind "SV 8"\nplot gas "Lada, R 900, 060-120" --scenario Vind')
    sheet, _ = sheet_of(tmp_path, fax=True, map=MapOptions(scenario="Vind"))
    colors = set()
    for item in leaves(sheet.pages[0].items):
        colors |= {item.color} if isinstance(item, Text) else {item.fill, item.stroke and item.stroke.color}
        assert isinstance(item, Text) or not item.fill or item.fill_opacity == 1
    assert colors == {BLACK, WHITE, None}


def test_a_blank_sheet_has_its_fields_and_nothing_of_the_incident():
    incident(SCENE)
    text, _ = printed("--blank", sheet="situationsskiss")
    assert all(field in text for field in ("Situationsskiss", "Insats/Händelse", "Skala 1:", "Signatur", "Datum", "Kl"))
    assert "Lada" not in text


def test_split_gives_an_index_and_sheets_that_show_everything():
    incident("\n".join(f'plot depa "X 6280000 Y {1429000 + 900 * n}" --label Plats{n}' for n in range(6)))
    _, notes = printed("--scale", "10000", "--split")
    index, *sheets = page_texts(PDF)
    assert "översikt" in index
    assert len(sheets) == 3
    for number, text in enumerate(sheets, 1):
        assert f"Blad {number}" in index
        assert f"blad {number}" in text
        assert f"Sida {number + 1} av 4" in text
        assert scale_of(text) == 10_000
    assert "I öster: blad 2" in sheets[0]
    assert all(f"Plats{n}" in " ".join(sheets) for n in range(6))
    assert "off the sheet" not in notes


def test_split_is_limited_and_needs_a_scale():
    incident(SCENE)
    assert "more than 60 sheets" in refused("print", "lageskarta", "-o", PDF, "--split", "--scale", "100")
    assert "needs --scale" in refused("print", "lageskarta", "-o", PDF, "--split")


def test_an_overlay_has_legend_and_remarks_and_leaves_the_scale_alone():
    boxes = tuple(thing(n, "larmskap", at(n * 37 % 900, n * 91 % 900), f"{n:04}") for n in range(10, 410))
    alarm = thing(8, "larmskap", at(5, 20), "Larmar", attributes={"larm": "ja"})
    overlay = Overlay("Larmskåp", (alarm, *boxes, thing(9, "larmskap", at(90_000, 0))), ("Ett skåp larmar.",))
    objects = [thing(1, "brand", at(0, 0), "Lada"), thing(2, "depa", at(900, 900), "Lager")]
    plain, overlaid = (
        map_sheet(Title("Karta"), objects, PrintOptions(map=MapOptions(overlays=overlays)))
        for overlays in ((), (overlay,))
    )
    texts = [" ".join(w.text for w in level_texts(s.pages[0].items)).replace("\xa0", " ") for s in (plain, overlaid)]
    assert scale_of(texts[0]) == scale_of(texts[1])
    for expected in ("Lada", "Lager", "Ett skåp larmar.", "Larmar", "1 av 402 ligger utanför", "bara som en punkt"):
        assert expected in texts[1]
    assert overlaid.object_ids == ["id-1", "id-2"]


def test_a_small_scene_is_shown_closer_than_a_single_point():
    incident('plot brand "X 6280500 Y 1429500"')
    assert scale_of(printed()[0]) == 5000
    script('plot avsparrning "X 6280500 Y 1429500, R 60"')
    assert scale_of(printed()[0]) == 1500


def test_a_map_without_names_says_where_it_is():
    incident('plot brand "67.855, 19.5"')
    assert re.search(r"Kartans mitt: 3\d km V Kiruna", printed()[0])


def test_a_town_under_a_symbol_keeps_its_name():
    incident("plot ras Göteborg\nplot brand Kalmar")
    printed()
    assert places_of("Göteborg")
    assert places_of("Kalmar")


def test_the_size_of_a_forecast_is_not_given_as_the_present():
    incident('plot brand "X 6280500 Y 1429500, R 400" --label Spridning --scenario Kväll')
    assert "Brand ”Spridning” (om-fall): 50,3 ha" in printed("--scenario", "Kväll")[0]
