from dataclasses import replace
from datetime import UTC, datetime

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from support.marks import CLIP, drawn, faxed, pictures, plotted, words

from lagesplot.coords.geodesy import destination
from lagesplot.coords.shapes import Line, Position
from lagesplot.render.drawing import BLACK, WHITE, Outline, Text
from lagesplot.render.marks.mark import mark_of
from lagesplot.render.marks.painter import Painter
from lagesplot.symbols.catalogue import load_catalogue

CATALOGUE = load_catalogue()
PAINTER = Painter(CATALOGUE)
FAX_PAINTER = Painter(CATALOGUE, fax=True)
LOOKS = [(symbol, geometry) for symbol in CATALOGUE for geometry in symbol.geometry]
every_look = pytest.mark.parametrize(("symbol", "geometry"), LOOKS, ids=lambda value: getattr(value, "id", value))
SAMPLES = {"number": "37", "bearing": "215", "time": "14:05", "flag": "ja"}


def filled_in(symbol, geometry):
    values = {
        each.key: each.choices[-1] if each.choices else SAMPLES.get(each.type, f"<{each.key}>")
        for each in symbol.attributes
    }
    return plotted(symbol.id, geometry, values, label="NAMN", fact_no=81 if symbol.series else None)


def outlines(items):
    return [item for item in items if isinstance(item, Outline)]


def points(items):
    return np.array([point for item in outlines(items) for ring in item.rings for point in ring])


@every_look
def test_text_and_lines_survive_a_fax(symbol, geometry):
    item = replace(filled_in(symbol, geometry), scenario="Vind")
    for painter in (PAINTER, FAX_PAINTER):
        items = drawn(painter, item, geometry)
        assert all(text.color == BLACK and text.size >= 8 for text in words(items).values())
        assert all(outline.stroke.width >= 0.3 for outline in outlines(items) if outline.stroke)
    colors = {color for one in outlines(items) for color in (one.fill, one.stroke and one.stroke.color)}
    assert colors <= {BLACK, WHITE, None}
    assert all(outline.fill_opacity == 1 for outline in outlines(items))


@every_look
def test_no_value_is_dropped(symbol, geometry):
    item = filled_in(symbol, geometry)
    shown = " ".join([*words(drawn(PAINTER, item, geometry)), *PAINTER.label(item)])
    legend = " ".join(row.caption for row in PAINTER.legend([item])).lower()
    assert "NAMN" in shown
    assert not symbol.series or "81" in shown
    for attribute in symbol.attributes:
        value = item.attributes[attribute.key]
        if attribute.type in ("choice", "flag"):
            assert attribute.meanings.get(value, attribute.name).lower() in legend
        else:
            assert shown.count(value) == 1


def test_a_value_too_long_for_its_box_or_strange_to_the_symbol_goes_in_the_label():
    post = "Räddningsledare i beredskap för hela länet"
    item = plotted("ledningsplats", attributes={"befattning": post, "grad": "3"})
    assert list(words(drawn(PAINTER, item))) == ["Räddningsle…"]
    assert PAINTER.label(item) == [f"Befattning: {post}", "grad: 3"]
    odd = plotted("olja", attributes={"grad": "9"})
    assert drawn(PAINTER, odd) == drawn(PAINTER, plotted("olja"))
    assert PAINTER.label(odd) == ["Grad: 9"]


@pytest.mark.parametrize("symbol", ["markenhet", "flygbas", "flygenhet", "sjoenhet"])
def test_a_military_unit_has_its_attributes_round_it(symbol):
    items = drawn(PAINTER, plotted(symbol, attributes={"typ": "T", "styrka": "S", "transport": "B", "nummer": "N"}))
    (_, bottom), (right, top), text = points(items).min(axis=0), points(items).max(axis=0), words(items)
    assert text["S"].y > top > text["T"].y > bottom > text["B"].y
    assert text["N"].x > right > text["T"].x


def test_attributes_stand_where_the_handbook_puts_them():
    box = words(drawn(PAINTER, plotted("ledningsenhet", attributes={"organisation": "Polis"}, label="1080")))
    assert box["Polis"].y > box["1080"].y > 0
    pond = words(drawn(PAINTER, plotted("branddamm", attributes={"volym": "2.5"})))
    assert pond["2,5 m³"].x > pond["BD"].x
    seen = drawn(PAINTER, plotted("iakttagelse-optisk", fact_no=3, time=datetime(2026, 8, 21, 12, 5, tzinfo=UTC)))
    assert words(seen)["3"].x == 0 < points(seen)[:, 0].max() < words(seen)["14:05"].x
    for symbol in ("oxa", "radiak", "gas", "smitta"):
        assert list(words(drawn(PAINTER, plotted(symbol, "area"), "area"))) == [symbol.upper()]


@pytest.mark.parametrize(("symbol", "key"), [("ledningsplats", "befattning"), ("ledningsenhet", "organisation")])
def test_a_box_grows_with_its_text_and_the_foot_of_its_staff_stays(symbol, key):
    items = drawn(PAINTER, plotted(symbol, attributes={key: "Skadeplatschef Norr"}))
    text, shape = mark_of(list(words(items).values())).box, points(items)
    assert 0 < text[0] < text[2] < shape[:, 0].max()
    assert shape[shape[:, 1] < 1].mean(axis=0) == pytest.approx((0, 0), abs=0.1)


def test_the_tip_of_a_nuclear_burst_is_ground_zero():
    shape = points(drawn(PAINTER, plotted("karnladdning", attributes={"typ": "Y", "kt": "20"})))
    assert tuple(shape[shape[:, 1].argmin()]) == (0, 0)


@pytest.mark.parametrize(("bearing", "north", "tip"), [("0", 0, (0, 9.6)), ("90", 0, (9.6, 0)), ("170", 10, (0, -9.6))])
def test_an_arrow_points_along_its_true_bearing(bearing, north, tip):
    shape = points(drawn(Painter(CATALOGUE, north=north), plotted("grundstott", attributes={"riktning": bearing})))
    assert shape[np.hypot(*shape.T).argmax()] == pytest.approx(tip, abs=0.01)


def test_a_route_has_its_arrowhead_at_the_end():
    for end in (-18, 18):
        shape = points(PAINTER.shape(plotted("korvag", "line"), shapely.LineString([(-end, 0), (end, 0)]), CLIP).items)
        assert shape[shape[:, 1].argmax(), 0] * end > 200


def test_labels():
    assert PAINTER.label(plotted("skadeomrade", "area", label="Östra")) == ["ÖSTRA"]
    sector = plotted("sektor", "area", {"chef": "Ek", "uppgift": "Tätning", "planerad": "nej"}, label="Sektor 1")
    assert PAINTER.label(sector) == ["Sektor 1", "Tätning", "Sektorchef: Ek"]
    assert PAINTER.label(plotted("gas", "area", {"planerad": "ja"}, scenario="Vind")) == ["Planerad", "Om-fall: Vind"]
    assert PAINTER.label(plotted("position")) == ["57°02,89 N 18°02,93 E"]
    assert PAINTER.label(replace(plotted("position"), shape=Position(-56.99999, -3.5))) == ["57°00,00 S 3°30,00 W"]
    leg = Line(((57, 18), destination((57, 18), 40, 3.2 * 1852)))
    assert PAINTER.label(replace(plotted("baring"), shape=leg)) == ["040° 3,2 M"]


def test_a_unit_is_compact_and_needs_no_label():
    unit = plotted("enhet", attributes={"typ": "Släckbil", "status": "insatt", "samverkande": "ja"}, label="2 62-1010")
    left, bottom, right, top = PAINTER.point(unit).box
    assert (right - left) * (top - bottom) < 200
    assert PAINTER.label(unit) == []


@pytest.mark.parametrize(
    ("symbol", "attributes", "channel"),
    [("brand", {}, 0), ("brand", {"planerad": "ja"}, 0), ("depa", {}, 2), ("depa", {"samverkande": "ja"}, 1)],
)
def test_harm_is_red_own_is_blue_and_cooperating_is_green(symbol, attributes, channel):
    [picture] = pictures([drawn(PAINTER, plotted(symbol, attributes=attributes))], grey=False)
    assert np.array(picture.convert("RGB")).mean(axis=(0, 1)).argmax() == channel


def test_a_forecast_has_none_of_the_presents_colours():
    items = outlines(drawn(PAINTER, plotted("gas", "area", scenario="Vind"), "area"))
    assert {color for one in items for color in (one.fill, one.stroke and one.stroke.color)} == {None, WHITE, "#6a1b9a"}


def test_the_legend_has_a_row_for_each_look_in_use_and_explains_oil():
    oil = [plotted("olja", "line", {"grad": grade, "zon": "vatten"}) for grade in "434"]
    rows = PAINTER.legend([*oil, plotted("depa", attributes={"planerad": "ja"}), plotted("depa", label="Två")])
    captions = ["Depå", "Oljeskada, grad 3, vatten", "Oljeskada, grad 4, vatten", "Planerad"]
    assert [row.caption for row in rows] == captions
    assert "2–10 cm" in rows[2].detail
    assert "upp till 5 m ut" in rows[2].detail
    [shore] = PAINTER.legend([plotted("olja", "line", {"grad": "4", "zon": "strand"})])
    assert "m ut" not in shore.detail


def test_no_area_hides_the_ground():
    areas = [symbol for symbol, geometry in LOOKS if geometry == "area"]
    scans = faxed(PAINTER.shape(filled_in(one, "area"), shapely.box(-90, -90, 90, 90), CLIP).items for one in areas)
    assert max(dots.mean() for dots in scans) < 0.05


@pytest.mark.parametrize("clockwise", [False, True])
def test_the_teeth_of_a_risk_area_point_into_it_and_out_of_its_hole(clockwise):
    area = shapely.orient_polygons(shapely.box(-20, -20, 20, 20) - shapely.box(-8, -8, 8, 8), exterior_cw=clockwise)
    shape = points(PAINTER.shape(plotted("riskomrade", "area"), area, CLIP).items)
    assert shapely.contains_xy(area.buffer(0.01), *shape.T).all()
    assert shapely.contains_xy(area.buffer(-1.5), *shape.T).any()


def test_the_work_is_bounded_when_an_area_is_far_larger_than_the_page():
    item = plotted("gas", "area", {"planerad": "ja", "samverkande": "ja"}, scenario="Vind")
    mark = PAINTER.shape(item, shapely.box(100, -1e7, 1e7, 1e7), (0, 0, 1189, 841))
    shape = points(mark.items)
    assert len(shape) < 50_000
    assert shape.min() > -15
    assert shape.max() < 1205
    assert 100 < words(mark.emblem)["GAS"].x < 1189
    assert PAINTER.shape(item, shapely.box(500, 500, 600, 600), CLIP) == ([], [], [])


def test_an_emblem_keeps_clear_of_marks_and_stands_in_each_part():
    gas, middle = plotted("gas", "area"), (-5, -5, 5, 5)
    [taken] = PAINTER.shape(gas, shapely.Point(0, 0).buffer(22), CLIP, [middle]).taken
    assert shapely.box(*taken).intersection(shapely.box(*middle)).area == 0
    two = shapely.box(-22, -22, -2, 0) | shapely.box(2, 2, 22, 22)
    assert len([item for item in PAINTER.shape(gas, two, CLIP).emblem if isinstance(item, Text)]) == 2
    [beside] = PAINTER.shape(gas, shapely.Point(0, 0).buffer(1), CLIP).taken
    assert beside[1] >= 0.99


corner = st.tuples(*[st.floats(-60, 60).map(lambda value: round(value, 1))] * 2)


@given(st.sampled_from([look for look in LOOKS if look[1] != "point"]), st.lists(corner, min_size=3, max_size=7))
def test_any_line_or_area_is_drawn_near_the_page(look, corners):
    symbol, geometry = look
    shape = shapely.Polygon(corners) if geometry == "area" else shapely.LineString(corners)
    mark = PAINTER.shape(filled_in(symbol, geometry), shape, CLIP, [(-3, -3, 3, 3)])
    assert np.abs(mark_of([*mark.items, *mark.emblem]).box).max() < 45
    if shape.is_valid and shape.intersects(shapely.box(-20, -20, 20, 20)):
        assert mark.items or geometry == "area"
