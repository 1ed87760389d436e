import math

import pytest
import shapely

from lagesplot import Circle, InputError, Polygon, Position, Rectangle, Wedge, format_area, parse_area, parse_position
from lagesplot.coords.context import Context
from lagesplot.coords.geodesy import bearing_and_distance, distance_m
from lagesplot.coords.geometry import anchor, area_m2, check_shape, from_geometry, length_m, to_geometry
from lagesplot.coords.read import read_bearing_line, read_shape
from lagesplot.coords.shapes import Line, Parts
from lagesplot.coords.write import square_of

NEAR = "X 6470 Y 1220"
TRIANGLE = "X 6483 Y 1205; X 6472 Y 1230; X 6455 Y 1210"
PLACES = {
    "Sektor 1": "X 6483 Y 1205",
    "UN 1005": "X 6472 Y 1230",
    "2 62-1010": "X 6455 Y 1210",
    "Strömstad 0510": "X 6483 Y 1205",
    "Gården, norra": "X 6472 Y 1230",
    "Hus R 2": "X 6455 Y 1210",
    "Område A": "X 6470 Y 1220",
}
CONTEXT = Context(parse_position(NEAR), find_place=lambda name, near: name in PLACES and parse_position(PLACES[name]))


@pytest.mark.parametrize(
    "text",
    [
        "A 83 05, B 72 30, C 55 10",
        "A 83 05 B 72 30 C 55 10",
        "a) 83 05; b) 72 30; c) 55 10",
        "Område A; 83 05; 72 30; 55 10",
        "Norra skogen: A 83 05, B 72 30, C 55 10, A 83 05",
        "Norra skogen: 83 05; 72 30; 55 10",
        "Norra skogen; 83 05; 72 30; 55 10",
        "83, 05; 72, 30, 55, 10",
        "83,05;72,30;55,10",
        "83 05 72 30 55 10",
        "Sökområde 83 05, 72 30, 55 10",
        "Riskområde X 6483 Y 1205; X 6472 Y 1230; X 6455 Y 1210",
        "Sökområde 101; 83 05; 72 30; 55 10",
        "X 6483 Y 1205 X 6472 Y 1230 X 6455 Y 1210",
        "83; 05; 72; 30; 55; 10",
        "55 10; 72 30; 83 05; 55 10;",
        "72 30\n72 30\n55 10\n83 05",
        "X 6483, Y 1205, X 6472, Y 1230, X 6455, Y 1210",
        "6483 1205, 6472 1230, 6455 1210",
        "X 6483 Y 1205; 8A 7230; 55 10",
    ],
)
def test_a_polygon_is_written_clockwise_from_the_west(text):
    assert format_area(parse_area(text, near=NEAR)) == TRIANGLE


def test_the_corners_of_a_navigational_warning():
    area = parse_area("58-12N 011-30E - 58-18N 011-36E 58-06N 011-48E")
    assert area.corners == ((58.2, 11.5), (58.3, 11.6), (58.1, 11.8))


@pytest.mark.parametrize("text", ["X 6146000 Y 1375000, 400 x 600", "68 22, 400x600 m", "X 6146 Y 1375, 500 m"])
def test_a_size_without_its_letter_is_shown_the_forms(text):
    with pytest.raises(InputError, match=r"R 500.*S 400 x 600"):
        read_shape(text, CONTEXT)


@pytest.mark.parametrize("text", ["34V 340000 6580000; 341000 6581000", "RT90 5 gon V 6470 1400; 6471 1401"])
def test_a_zone_that_is_named_once_does_not_leave_the_rest_in_another(text):
    with pytest.raises(InputError, match="only some of the positions"):
        read_shape(text)


def test_decimal_commas_are_not_separators():
    area = parse_area("59,30 18,00; 59,31 18,00; 59,31 18,02", near=NEAR)
    assert area.corners == ((59.3, 18), (59.31, 18), (59.31, 18.02))


@pytest.mark.parametrize(
    ("text", "written", "size", "perimeter"),
    [
        ("68 22, R 20 000", "X 6468 Y 1222, R 20 000", math.pi * 4e8, math.pi * 4e4),
        ("Område B; 68 22 r=1,5 km", "X 6468 Y 1222, R 1 500", math.pi * 1500**2, math.pi * 3000),
        ("68 22; radie 2 M", "X 6468 Y 1222, R 3 704", math.pi * 3704**2, math.pi * 7408),
        ("71 22, S 15 000 x 27 000", "X 6471 Y 1222, S 15 000 x 27 000", 405e6, 84e3),
        ("71 22 S 1×2 km", "X 6471 Y 1222, S 1 000 x 2 000", 2e6, 6e3),
        ("68 22, R 1000, 020-080", "X 6468 Y 1222, R 1 000, 020-080", math.pi * 1e6 / 6, 2000 + math.pi * 1000 / 3),
        ("68 22, R 500 315°–45°", "X 6468 Y 1222, R 500, 315-045", math.pi * 25e4 / 4, 1000 + math.pi * 250),
    ],
)
def test_circles_rectangles_and_wedges(text, written, size, perimeter):
    area = parse_area(text, near=NEAR)
    assert format_area(area) == format_area(parse_area(written)) == written
    drawn = from_geometry(to_geometry(area))
    for shape in (area, drawn):
        assert (area_m2(shape), length_m(shape)) == pytest.approx((size, perimeter), rel=3e-3)


def test_a_rectangle_has_its_first_side_northwards():
    west, south, east, north = to_geometry(parse_area("X 6471 Y 1500, S 1000 x 3000")).bounds
    assert distance_m((south, west), (north, west)) == pytest.approx(1000, abs=5)
    assert distance_m((south, west), (south, east)) == pytest.approx(3000, abs=5)


def test_a_rectangle_is_written_by_its_corners_in_another_grid():
    polygon = parse_area(format_area(parse_area("X 6471 Y 1222, S 1000 x 3000"), "sweref"))
    assert (len(polygon.corners), area_m2(polygon)) == (4, pytest.approx(3e6, rel=5e-3))


def test_a_wedge_lies_between_its_true_bearings():
    wedge = parse_area("X 7500 Y 1800, R 1000, 350-020")
    arc = [bearing_and_distance(wedge.center, (lat, lon)) for lon, lat in to_geometry(wedge).exterior.coords[1:-1]]
    assert (arc[0], arc[-1]) == (pytest.approx((350, 1000)), pytest.approx((20, 1000)))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("83 05", "It is one position"),
        ("83 05; 72 30", "three different corners"),
        ("83 05; 55 30; 83 30; 55 05", "crosses itself"),
        ("83 05; 72 30; 55", 'At "55"'),
        ("A 83 05, B 72 30, D 55 10", "Corner C was expected"),
        ("83 05; Okänd; 55 10; 60 05", 'At "Okänd"'),
        ("68 22, R 0", "more than 0 m"),
        ("68 22, R 2 000 000", "at most 1 000 km"),
        ("68 22, R 1.500", "decimals or with thousands"),
        ("68 22, R 500 M", "500 m for metres"),
        ("X 6468 Y 1222, R -5", "R 500"),
        ("X 6468 Y 1222, R 500, 020", "R 500"),
        ("68 22, R 500, 020-020", "two different bearings"),
        ("68 22, R 500, 020-380", "between 0 and 360"),
        ("X 6468 Y 1222; X 6469 Y 1222, R 500", "has one position"),
        ("48.85, 2.35, S 100 x 100", "does not reach"),
        ("89.5, 10.5, R 500", "pole"),
    ],
)
def test_a_bad_area_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_area(text, near=NEAR)


@pytest.mark.parametrize("name", PLACES)
def test_a_name_may_hold_figures_and_commas(name):
    point = parse_position(PLACES[name]).latlon
    assert read_shape(name, CONTEXT).latlon == point
    assert read_shape(f"{name}; 60 15", CONTEXT).points[0] == point
    assert read_shape(f"60 15; {name}; 61 16", CONTEXT).points[1] == point
    assert read_shape(f"{name}, R 1200, 020-075", CONTEXT).center == point
    line = read_bearing_line(f"Bäring 245° 0,5 M från {name}", CONTEXT)
    assert line.points[0] == point
    assert bearing_and_distance(*line.points) == pytest.approx((245, 926))


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("41.5;-81.0", Position),
        ("Sektor 1, X 6483 Y 1205", Position),
        ("Brand; hus 4; La = 59º 19,814'N Lo = 018º 03,552'E; prio 1", Position),
        ("RT90 6580994, 1628294\nSWEREF99 TM 6580822, 674032", Position),
        ("83 05; 72 30", Line),
        ("83 05, 72 30", Line),
        ("X 6280 Y 1429; 56.645, 14.655", Line),
        ("68, 12; 70, 14, 72, 16", Line),
        ("Bäring 245°, 0,5 M från Sektor 1; UN 1005", Line),
        ("geo:58.1,11.1; https://maps.google.com/?q=58.2,11.2", Line),
        ("Bäring 245° 0,5 M från Sektor 1, R 100", Circle),
        ("Sektor 1, S 100 x 200", Rectangle),
        ("58.1, 11.1, R 100, 0-90", Wedge),
    ],
)
def test_which_shape_a_text_is(text, kind):
    shape = read_shape(text, CONTEXT)
    assert (type(shape), shape.text) == (kind, text)


@pytest.mark.parametrize("text", ["Sektr 1; X 6483 Y 1205", "Sektr 1; 83 05; 72 30; 55 10", "X 6483 Y 1205; UN 105"])
def test_a_misspelt_name_never_drops_out_of_a_line(text):
    with pytest.raises(InputError, match="nor a known place"):
        read_shape(text, CONTEXT)


def test_a_closed_line_ends_in_its_first_point():
    line = read_shape("83 05; 72 30; 55 10; 83 05", CONTEXT)
    assert (len(line.points), line.points[0]) == (4, line.points[-1])


@pytest.mark.parametrize(
    ("text", "size"), [("4E 8029", 1e6), ("33V VC 789 783", 1e4), ("4E 6f", 25e6), ("NLQA3515", 1.71e6)]
)
def test_a_coarse_reference_stands_for_a_square(text, size):
    position = parse_position(text)
    square = square_of(position)
    assert area_m2(square) == pytest.approx(size, rel=5e-3)
    assert distance_m(square.corners[0], position.latlon) < 0.01


@pytest.mark.parametrize("text", ["X 6280800 Y 1429500", "59.3, 18.0"])
def test_a_point_has_no_square(text):
    assert square_of(parse_position(text)) is None


def test_the_anchor_of_a_horseshoe_lies_inside_it():
    horseshoe = from_geometry(shapely.box(15, 59, 16, 60).difference(shapely.box(15.1, 59.1, 15.9, 61)))
    assert to_geometry(horseshoe).contains(to_geometry(anchor(horseshoe)))


def test_holes_and_parts_survive_the_way_through_shapely():
    ring = shapely.box(15, 59, 16, 60).difference(shapely.box(15.25, 59.25, 15.75, 59.75))
    both = shapely.MultiPolygon([ring, shapely.box(17, 59, 18, 60)])
    shape = from_geometry(both)
    assert isinstance(shape, Parts)
    assert to_geometry(shape).equals(both)
    assert area_m2(shape) == pytest.approx(1.75 * area_m2(shape.parts[1]), rel=1e-3)


@pytest.mark.parametrize(
    "shape",
    [
        Position(math.nan, 15),
        Line(((59, 15), (59, 15))),
        Line(((59, 15), (95, 15))),
        Polygon(()),
        Polygon(((59, 15), (60, 15), (61, 15))),
        Circle((59, 15), math.inf),
        Wedge((59, 15), 100, math.nan, 10),
        Rectangle((59, 15), 10, 10, grid="other"),
        Parts(()),
    ],
)
def test_a_shape_that_cannot_be_drawn_is_refused(shape):
    with pytest.raises(InputError):
        check_shape(shape)
