import subprocess
import sys

import pytest

from lagesplot.errors import InputError
from lagesplot.resources import bundled
from lagesplot.symbols.catalogue import load_catalogue
from lagesplot.symbols.model import holds

CATALOGUE = load_catalogue()


@pytest.mark.parametrize(
    ("typed", "symbol_id"),
    [
        ("SKADEOMRÅDE", "skadeomrade"),
        ("Avstängd väg", "avstangd-vag"),
        ("avstangd_jarnvag", "avstangd-jarnvag"),
        ("Brand och ras", "brand-ras"),
        ("skylt gas", "skylt-gas"),
        ("Omlastningsplats sjö-land", "omlastning"),
        ("Sökområde", "sokomrade"),
        ("sökområde (fjäll)", "fjall-sokomrade"),
        ("Position", "position"),
        (" klartext ", "text"),
    ],
)
def test_a_symbol_is_found_however_it_is_spelled(typed, symbol_id):
    assert CATALOGUE.find(typed).id == symbol_id


def test_every_symbol_is_found_by_its_name():
    assert [CATALOGUE.find(symbol.name) for symbol in CATALOGUE] == list(CATALOGUE)


@pytest.mark.parametrize(
    ("typed", "suggestion"),
    [("brytpunk", "brytpunkt"), ("uppsamling", "uppsamling-skadade"), ("zzzz", "`text`"), ("", "`text`")],
)
def test_an_unknown_symbol_is_refused_with_the_nearest(typed, suggestion):
    with pytest.raises(InputError, match=f'"{typed}".*{suggestion}'):
        CATALOGUE.find(typed)


def test_each_drawing_has_an_entry_and_each_entry_a_drawing():
    assert {path.stem for path in bundled("symbols").glob("*.svg")} == {symbol.id for symbol in CATALOGUE}


def test_each_shape_says_whose_it_is():
    for symbol in CATALOGUE:
        assert symbol.origin == ("handbook" if symbol.follows else "project")


def test_hazards_and_series():
    assert {symbol.id for symbol in CATALOGUE if symbol.hazard} == {"riskomrade", "gas", "radiak", "smitta", "oxa"}
    assert {"ledningsplats", "brytpunkt", "uppsamling-doda", "enhet"} < {each.id for each in CATALOGUE if each.exposed}
    assert CATALOGUE.get("iakttagelse-optisk").series == CATALOGUE.get("iakttagelse-ovrig").series == "iakttagelse"
    assert CATALOGUE.get("fjall-saknad").series == "saknad"


@pytest.mark.parametrize(
    ("condition", "expected"),
    [("", True), ("grad", True), ("zon", False), ("!zon", True), ("grad=1,3 !zon=strand", True), ("!grad=3", False)],
)
def test_conditions(condition, expected):
    assert holds(condition, {"grad": "3", "zon": ""}) is expected


def test_listing_loads_no_heavy_library():
    code = (
        "import sys; from lagesplot.cli.main import lagesplot; lagesplot(['symbols'], standalone_mode=False);"
        "assert not {'shapely', 'numpy', 'reportlab', 'svgelements', 'pyproj'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-X", "utf8", "-c", code], check=True, capture_output=True)
