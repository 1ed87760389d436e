from contextlib import suppress

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from lagesplot.errors import InputError
from lagesplot.symbols.attributes import check_attributes
from lagesplot.symbols.catalogue import load_catalogue

CATALOGUE = load_catalogue()


def check(symbol, key, value):
    return check_attributes(CATALOGUE.get(symbol), {key: value})


@pytest.mark.parametrize(
    ("symbol", "key", "typed", "stored"),
    [
        ("sektor", "uppgift", " Släckning <b> ", "Släckning <b>"),
        ("sektor", "chef", "", ""),
        ("brand", "planerad", "JA", "ja"),
        ("brand", "samverkande", "false", "nej"),
        ("saneringsplats", "typ", "kem", "KEM"),
        ("karnladdning", "typ", "Luftexplosion", "L"),
        ("spaningsomrade", "status", "Påbörjad", "paborjad"),
        ("enhet", "status", "På brytpunkt", "pa-brytpunkt"),
        ("olja", "grad", "0", "0"),
        ("branddamm", "volym", "1 200,50 m³", "1200.5"),
        ("branddamm", "volym", "200m3", "200"),
        ("karnladdning", "kt", "0,125", "0.125"),
        ("uppsamling-skadade", "antal", "0", "0"),
        ("sokomrade", "riktning", "045°", "45"),
        ("sokomrade", "riktning", "nno", "22.5"),
        ("sokomrade", "riktning", "SW", "225"),
        ("sokomrade", "riktning", "N", "0"),
        ("eta", "tid", "14:05", "14:05"),
        ("eta", "tid", "kl 9.05", "09:05"),
        ("eta", "tid", "1405", "14:05"),
        ("eta", "tid", "211405", "211405"),
        ("eta", "tid", "2026-08-21 9.05", "2026-08-21 09:05"),
        ("eta", "tid", "2026-08-21T12:05:00Z", "2026-08-21 12:05+00:00"),
    ],
)
def test_a_value_is_stored_one_way(symbol, key, typed, stored):
    assert check(symbol, key, typed) == {key: stored}


def test_a_key_is_read_with_any_case_and_by_its_name():
    assert check("grundstott", "VÄDER", "WX S-SW 15 m/s") == {"vader": "WX S-SW 15 m/s"}
    assert check("sektor", "Sektorchef", "Ek") == {"chef": "Ek"}


@pytest.mark.parametrize(
    ("symbol", "key", "typed", "advice"),
    [
        ("olja", "grad", "6", "grad=0|1|2|3|4|5"),
        ("brand", "planerad", "kanske", "planerad=ja|nej"),
        ("uppsamling-doda", "antal", "2,5", "whole number"),
        ("uppsamling-doda", "antal", "-1", "whole number"),
        ("uppsamling-doda", "antal", "7 8", "whole number"),
        ("branddamm", "volym", "1.200", "two ways"),
        ("branddamm", "volym", "nan", "volym=1200"),
        ("branddamm", "volym", "200 liter", "volym=1200"),
        ("sokomrade", "riktning", "361", "0 to 360"),
        ("eta", "tid", "24:10", "14:05"),
        ("eta", "tid", "321405", "tidsnummer"),
        ("eta", "tid", "2026-02-30 10:00", "14:05"),
        ("eta", "tid", "2026-08-21", "14:05"),
    ],
)
def test_a_wrong_value_is_quoted_with_a_form_that_works(symbol, key, typed, advice):
    with pytest.raises(InputError) as refusal:
        check(symbol, key, typed)
    assert f'"{typed}"' in str(refusal.value)
    assert advice in str(refusal.value)


def test_a_wrong_key_is_refused_with_the_right_ones():
    with pytest.raises(InputError, match=r'"cheff".*uppgift=TEXT, chef=TEXT, planerad=ja.nej, samverkande.*anteckning'):
        check("sektor", "cheff", "Ek")


def test_two_values_for_one_attribute_are_refused():
    with pytest.raises(InputError, match="twice"):
        check_attributes(CATALOGUE.get("sektor"), {"chef": "Ek", "CHEF": "Alm"})


def test_an_endless_value_is_refused():
    with pytest.raises(InputError, match="2000"):
        check("brand", "anteckning", "x" * 2001)


@given(st.text("0123456789.,: -TZ+", max_size=7) | st.text(max_size=20))
@example("1,2340")
@example("01,234")
def test_what_is_stored_reads_back_the_same(text):
    for symbol, key in [("branddamm", "volym"), ("eta", "tid"), ("sokomrade", "riktning"), ("olja", "grad")]:
        stored = {}
        with suppress(InputError):
            stored = check(symbol, key, text)
        assert check_attributes(CATALOGUE.get(symbol), stored) == stored
