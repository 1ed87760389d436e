import math
import re
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.maps import PDF, at, incident, level_texts, places_of, printed, thing
from support.pdf import page_texts

from lagesplot.coords.grids import RT90
from lagesplot.coords.shapes import Circle, Line, Polygon
from lagesplot.render.ground.ground import Name, Spot
from lagesplot.render.ground.view import View
from lagesplot.render.map.layer import Layer
from lagesplot.render.map.located import locate
from lagesplot.render.map.names import place_names
from lagesplot.render.map.placer import Placer
from lagesplot.render.map.rect import Rect, centred
from lagesplot.render.map.sheet import Title, map_sheet
from lagesplot.render.map.space import Space
from lagesplot.render.marks.painter import Painter
from lagesplot.render.options import MapOptions, PrintOptions
from lagesplot.symbols.catalogue import load_catalogue

FRAME = Rect(10, 10, 130, 110)
BARE = PrintOptions(map=MapOptions(basemap=False))

spots = st.builds(at, st.integers(-490, 490), st.integers(-590, 590)) | st.just(at(0, 0))
figures = (
    st.tuples(st.sampled_from(["brand", "ledningsplats", "depa", "enhet"]), spots)
    | st.tuples(st.just("riskomrade"), st.builds(lambda p, r: Circle(p.latlon, r), spots, st.integers(5, 900)))
    | st.tuples(st.just("korvag"), st.builds(lambda p: Line((p.latlon, at(333, 777).latlon)), spots))
)


def placed(objects):
    placer = Placer(FRAME, fax=False)
    located, _ = locate(objects, View(RT90, 6_280_000, 1_429_000, 10_000, FRAME))
    layer = Layer(located, Painter(load_catalogue()), placer)
    layer.draw_symbols()
    layer.draw_shapes()
    layer.draw_labels()
    return placer, layer


@settings(max_examples=25)
@given(st.lists(st.tuples(figures, st.text("Wi ", max_size=60)), min_size=5, max_size=45))
def test_labels_cover_nothing_and_none_is_lost(drawn):
    objects = [thing(no, symbol, shape, f"N{no}x {text}".strip()) for no, ((symbol, shape), text) in enumerate(drawn)]
    placer, layer = placed(objects)
    rects = placer.label_rects + placer.symbol_rects
    assert all(FRAME.holds(rect) for rect in rects)
    assert all(a.gap(b) >= 0 for a, b in combinations(rects, 2))
    on_map = " ".join(written.text for written in level_texts(placer.items))
    listed = layer.numbered + layer.without_label + layer.without_symbol
    assert all(f"N{item.no}x" in on_map or item in listed for item in objects)


def test_a_lone_label_touches_its_symbol():
    placer, _ = placed([thing(1, "brand", at(0, 0), "Lada")])
    (label,), (symbol,) = placer.label_rects, placer.symbol_rects
    assert 0 < label.left - symbol.right < 1
    assert symbol.middle == pytest.approx(FRAME.middle, abs=0.1)


def test_a_crowded_symbol_moves_a_little_and_has_a_leader_from_its_position():
    placer, _ = placed([thing(1, "brand", at(0, 0)), thing(2, "depa", at(10, 10))])
    (start, end), (_, moved) = placer.items[0].rings[0], placer.symbol_rects
    assert start == pytest.approx((71, 61), abs=0.01)
    assert end == moved.middle
    assert math.dist(start, end) < 12


def test_an_areas_label_is_not_put_in_a_smaller_area_within_it():
    outer, inner = (thing(n, "skadeomrade", Circle(at(0, 0).latlon, r), f"R{r}") for n, r in ((1, 450), (2, 200)))
    placer, _ = placed([outer, inner])
    away = {w.text: math.dist(w.rect.middle, FRAME.middle) for w in level_texts(placer.items)}
    assert away["R200"] < 20 < away["R450"] < 45


@pytest.mark.parametrize("kinds", [1, 4, 30])
def test_thirty_units_at_a_staging_point_are_all_readable_beside_it(kinds):
    units = (f'unit "2 61-{n}x" --type Släckbil{n % kinds} --status pa-brytpunkt --where Skolan' for n in range(30))
    scene = 'plot brytpunkt "6281300 1430000" --label Skolan\nplot brand "6280000 1429000"\nplot ras "6280700 1431500"'
    incident("\n".join([scene, *units]))
    _, notes = printed()
    assert len(page_texts(PDF)) == 1
    assert "crowded" not in notes
    places = [place for n in range(30) for place in places_of(f"61-{n}x")]
    assert len(places) == 30
    assert all(math.dist(place, places_of("BP")[0]) < 150 for place in places)
    assert all(abs(a[0] - b[0]) > 9 or abs(a[1] - b[1]) > 3 for a, b in combinations(places, 2))


def test_a_card_hides_no_line_and_stands_in_no_neighbouring_area():
    def square(north, east):
        return Polygon(
            tuple(at(north + up, east + across).latlon for up, across in ((0, 0), (300, 0), (300, 300), (0, 300)))
        )

    sector = thing(1, "sektor", square(-300, -300), "Väst", attributes={"uppgift": "Håll linjen längs hela vägen"})
    unit = thing(2, "enhet", at(-150, -150), "1010", host_id=sector.id)
    placer, _ = placed([sector, unit, thing(3, "sektor", square(-300, 0)), thing(4, "sektor", square(0, -300))])
    (card,) = placer.label_rects
    assert all(card.gap(area) > 0 for area in (Rect(40, 30, 100, 60), Rect(40, 30, 70, 90)))


def test_a_pattern_gives_way_to_a_label():
    placer, layer = placed([thing(1, "gas", Circle(at(0, 0).latlon, 450), "Ett långt namn på ett moln av ammoniak")])
    (label,) = placer.label_rects
    points = [point for item in layer.shapes for ring in item.rings for point in ring]
    assert len(points) > 200
    assert not any(label.holds(centred(point)) for point in points)


def test_what_has_no_room_is_listed_on_further_pages():
    objects = [thing(n, "brand", at(n * 37 % 1000, n * 91 % 997), f"Plats{n}x") for n in range(400)]
    sheet = map_sheet(Title("Lägeskarta"), objects, BARE)
    pages = [list(level_texts(page.items)) for page in sheet.pages]
    texts = [" ".join(written.text for written in page) for page in pages]
    assert "Fortsätter på nästa sida" in texts[0]
    assert all(f"Sida {n} av {len(texts)}" in text for n, text in enumerate(texts, 1))
    assert {int(n) for n in re.findall(r"Plats(\d+)x", " ".join(texts))} == set(range(400))
    assert any("too crowded" in note for note in sheet.notes)
    for page, written in zip(sheet.pages, pages, strict=True):
        assert all(Rect(5, 5, page.width - 5, page.height - 5).holds(one.rect) for one in written)
        assert all(a.rect.gap(b.rect) > 0 for a, b in combinations(written, 2))


def test_a_name_on_the_ground_takes_its_first_free_spot_or_none():
    space = Space(FRAME)
    space.take(Rect(40, 40, 60, 60))
    names = [
        Name("Storgatan", (Spot(50, 63, 80), Spot(90, 50, 30)), 2),
        Name("Lillgatan", (Spot(90, 50, -40), Spot(12, 50)), 1),
    ]
    (text,) = place_names(names, space, fax=False)
    assert (text.text, round(text.x), text.angle) == ("Storgatan", 90, 30)
