"""What must hold for every position: round trips, agreement with other implementations, and clean refusals."""

import csv
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pygeodesy import toMgrs, toUtm8, wgrs

from lagesplot import InputError, Position, format_area, format_position, parse_area, parse_position
from lagesplot.coords.context import Context
from lagesplot.coords.geodesy import distance_m
from lagesplot.coords.grids import GRIDS, RT90
from lagesplot.coords.read import read_shape
from lagesplot.coords.sheets import sheets_by_code
from lagesplot.coords.systems import SYSTEMS
from lagesplot.coords.write import notations
from lagesplot.exchange.convert.batches import Converter

SQUARES = ("rt90", "sheet", "rubin", "georef", "mgrs")
ROUNDING_M = {"dm": 1.2, "dms": 2, "bessel": 2, "compact": 110, "distress": 1100, "georef": 2.2}

on_a_sheet = st.builds(
    lambda sheet, north, east: Position(*RT90.to_latlon(sheet.south + north, sheet.west + east)),
    st.sampled_from(list(sheets_by_code().values())),
    st.floats(0, 49_999),
    st.floats(0, 49_999),
)
# Off the whole metres and minutes, where two right implementations may cut differently.
anywhere = st.builds(
    lambda lat, lon: Position(lat / 1000 + 0.000_123_4, lon / 1000 + 0.000_432_1),
    st.integers(-79_999, 83_999),
    st.integers(-180_000, 179_999),
)


def test_lantmateriets_control_points_are_met_within_a_centimetre():
    """The points are Lantmäteriet's, as transcribed in kjgrahn/rt90 and peterhellstrom/swecoords."""
    with (Path(__file__).parent / "control_points.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len({row["system"] for row in rows}) == 14
    for row in rows:
        north, east, lat, lon = (float(row[key]) for key in ("north", "east", "lat", "lon"))
        position = parse_position(f"{row['north']} {row['east']}", system=row["system"])
        assert distance_m(position.latlon, (lat, lon)) < 0.01
        assert GRIDS[row["system"]].to_grid(lat, lon) == pytest.approx((north, east), abs=0.01)


def test_bessel_degrees_meet_their_control_point():
    position = parse_position("60.1600353961, 14.7608198358", system="bessel")
    assert distance_m(position.latlon, (60.1594116, 14.7578243111)) < 0.05


@given(on_a_sheet)
def test_every_notation_is_read_back_unchanged(position):
    written = notations(position, systems=SYSTEMS)
    assert {*SQUARES, "sweref", "utm", "dd", "dm", "dms", "compact", "distress"} <= set(written)
    for system, text in written.items():
        must_be_stated = system in GRIDS and system != "rt90" and (system != "sweref" or position.lon < 12)
        again = parse_position(text, system=system if must_be_stated else None)
        assert distance_m(again.latlon, position.latlon) < ROUNDING_M.get(system, 1.5), text
        assert again.system == system
        assert system == "utm" or format_position(again, system) == text


@given(on_a_sheet, st.sampled_from(SQUARES), st.sampled_from([10, 100, 200, 1000, 2000, 20_000, 100_000]))
def test_a_coarse_reference_is_unchanged_and_its_square_holds_the_position(position, system, precision):
    text = format_position(position, system, precision_m=precision)
    square = parse_position(text)
    assert format_position(square, system) == text
    assert square.precision_m <= precision
    assert distance_m(square.latlon, position.latlon) < 1.42 * square.precision_m


@pytest.mark.parametrize("corner", [(0, 0), (49_000, 49_000), (25_000, 24_000)])
def test_every_sheet_is_found_by_its_code_and_by_its_name(corner):
    assert len(sheets_by_code()) == 252
    for sheet in sheets_by_code().values():
        full = f"X {(sheet.south + corner[0]) // 1000} Y {(sheet.west + corner[1]) // 1000}"
        text = format_position(parse_position(full), "sheet")
        assert text.startswith(sheet.title)
        for part in filter(None, (sheet.code, sheet.name, text[:-5].upper())):
            assert format_position(parse_position(f"{part} {text[-4:]}"), "rt90") == full


@settings(max_examples=200)
@given(anywhere | on_a_sheet.map(lambda at: Position(at.lat + 1.234e-5, at.lon + 4.321e-5)))
def test_georef_agrees_with_pygeodesy(position):
    theirs = wgrs.encode(position.lat, position.lon, precision=5)
    assert format_position(position, "georef", precision_m=20) == theirs
    corner = wgrs.decode3(theirs, center=False)
    assert parse_position(theirs).latlon == pytest.approx((corner.lat, corner.lon), abs=1e-7)


@settings(max_examples=200)
@given(anywhere | on_a_sheet.map(lambda at: Position(at.lat + 1.234e-5, at.lon + 4.321e-5)))
def test_mgrs_and_utm_agree_with_pygeodesy(position):
    utm = toUtm8(position.lat, position.lon)
    theirs = toMgrs(utm).toStr(prec=-1, sep=" ")
    assert format_position(position, "mgrs", precision_m=10).zfill(len(theirs)) == theirs
    assert distance_m(parse_position(theirs, system="mgrs").latlon, position.latlon) < 14.3
    assert format_position(position, "utm") == f"{utm.zone}{utm.band} {utm.easting:.0f} {utm.northing:.0f}"


@given(anywhere, st.sampled_from(["dd", "dm", "dms", "compact", "distress", "utm", "EPSG:3857", "EPSG:4326"]))
def test_points_are_read_back_all_over_the_world(position, system):
    again = parse_position(format_position(position, system), system=system)
    assert distance_m(again.latlon, position.latlon) < 1.3 * ROUNDING_M.get(system, 1)


@given(on_a_sheet, st.sampled_from(["rt90", "georef", "mgrs", "dd", "dm", "dms", "compact", "utm"]))
def test_an_area_is_read_back_in_every_notation(at, system):
    corners = [(at.lat, at.lon), (at.lat + 0.05, at.lon + 0.03), (at.lat + 0.01, at.lon + 0.09)]
    for text in (
        "; ".join(f"{lat:.6f} {lon:.6f}" for lat, lon in corners),
        f"{at.lat:.6f} {at.lon:.6f}, R 500, 010-050",
    ):
        written = format_area(parse_area(text), system)
        assert format_area(parse_area(written), system) == written


figures = st.from_regex(r"[5-7][0-9]{1,6}(\.[0-9]{1,6})?", fullmatch=True)
other_figures = st.from_regex(r"[0-9]{2,7}(\.[0-9]{1,6})?", fullmatch=True)
near_plain = st.builds(
    lambda pair, form: form.format(*pair),
    st.tuples(figures, other_figures)
    | st.tuples(st.integers(5_990_000, 7_810_000), st.integers(90_000, 2_010_000))
    | st.tuples(st.integers(5990, 7810), st.integers(1090, 2010))
    | st.tuples(st.floats(49, 71), st.floats(9, 31)),
    st.sampled_from(
        ["{} {}", "{},{}", "{}, {}", "{};{}", "X {} Y {}", "N {} E {}", "X{}Y{}", "Lat {}; Lon {}", "{}\n{}"]
    ),
)


@given(st.lists(near_plain, max_size=20), st.sampled_from(["dd", "rt90", "georef", "mgrs", "sheet"]))
def test_a_batch_gives_what_each_line_gives_alone(texts, system):
    expected, warned = [], 0
    for text in texts:
        try:
            position = parse_position(text)
            warned += len(position.warnings)
            expected.append(format_position(position, system))
        except InputError:
            expected.append("")
    results, remarks = Converter(system, Context()).convert(texts)
    assert results == expected
    assert [remark.place for remark in remarks if remark.refused] == [i for i, text in enumerate(expected) if not text]
    assert sum(not remark.refused for remark in remarks) == warned


WORDS = """
59 18 05 830 6280 1429 6280800 1429500 57022 0 3,2 59.33 1e9 ° ' " , ; : - . / ( ) N E S W X Y R A B x M m mm km
NO 4E 6f 33V VC NL QA Tingsryd från Bäring Lat Lon RT90 SWEREF99 EPSG:4326 geo: https://a.se/?q= ٣ ²
"""
PIECES = [*WORDS.split(), "\n"]


@settings(max_examples=400)
@given(st.lists(st.tuples(st.sampled_from(PIECES), st.sampled_from(["", " ", " "])), max_size=12))
def test_any_text_is_read_or_refused(pieces):
    context = Context(Position(56.6, 14.6), 50_000)
    with suppress(InputError):
        shape = read_shape("".join(map("".join, pieces)), context)
        assert not isinstance(shape, Position) or notations(shape)["dd"]
