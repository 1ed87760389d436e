"""Nothing may depend on colour: every look is rendered, sent through a fax in standard mode, and compared."""

from itertools import combinations, product

import numpy as np
import pytest
from support.marks import drawn, faxed, plotted

from lagesplot.render.marks.legend import state_attributes
from lagesplot.render.marks.painter import Painter
from lagesplot.symbols.catalogue import load_catalogue

CATALOGUE = load_catalogue()
CUES = [{"attributes": {"planerad": "ja"}}, {"attributes": {"samverkande": "ja"}}, {"scenario": "Vind"}]
LEAST_DOTS = 12  # about a full stop


def every_state(symbol):
    attributes = state_attributes(symbol)
    for values in product(*(("", *(attribute.choices or ["ja"])) for attribute in attributes)):
        yield {attribute.key: value for attribute, value in zip(attributes, values, strict=True) if value}


def smeared(dots):
    for axis in (0, 1):
        dots = dots | np.roll(dots, 1, axis) | np.roll(dots, -1, axis)
    return dots


def lookalikes(drawings):
    """The pairs that differ only by a few dots, or by the width of a dot along their edges."""
    scans = dict(zip(drawings, faxed(drawings.values()), strict=True))
    black = {name: np.packbits(dots) for name, dots in scans.items()}
    blank = {name: np.packbits(~smeared(dots)) for name, dots in scans.items()}
    return [
        (one, other)
        for one, other in combinations(drawings, 2)
        if np.bitwise_count(black[one] & blank[other] | black[other] & blank[one]).sum() < LEAST_DOTS
    ]


@pytest.mark.parametrize("fax", [False, True])
@pytest.mark.parametrize("geometry", ["point", "line", "area"])
def test_no_two_symbols_or_states_look_the_same(geometry, fax):
    painter = Painter(CATALOGUE, fax)
    symbols = [symbol for symbol in [*CATALOGUE, CATALOGUE.get("unheard-of")] if geometry in symbol.geometry]
    drawings = {
        f"{symbol.id} {state}": drawn(painter, plotted(symbol.id, geometry, state), geometry)
        for symbol in symbols
        for state in every_state(symbol)
    }
    assert lookalikes({"blank paper": [], **drawings}) == []
    assert len(painter.notes) == 1  # about the unknown one alone


@pytest.mark.parametrize("geometry", ["point", "line", "area"])
def test_each_cue_shows_on_every_symbol_and_makes_it_like_no_other(geometry):
    painter = Painter(CATALOGUE)
    drawings = {
        f"{symbol.id} {cue}": drawn(painter, plotted(symbol.id, geometry, **cue), geometry)
        for symbol in CATALOGUE
        if geometry in symbol.geometry
        for cue in [{}, *CUES]
    }
    assert lookalikes(drawings) == []


@pytest.mark.parametrize("fax", [False, True])
def test_the_legend_tells_its_rows_apart(fax):
    painter = Painter(CATALOGUE, fax)
    objects = [plotted(one.id, kind, state) for one in CATALOGUE for kind in one.geometry for state in every_state(one)]
    assert lookalikes({row.key: row.sample.items for row in painter.legend(objects)}) == []


def test_the_comparison_sees_through_a_mere_change_of_colour():
    painter = Painter(CATALOGUE)
    blue, black = drawn(painter, plotted("depa")), drawn(Painter(CATALOGUE, fax=True), plotted("depa"))
    assert lookalikes({"blue": blue, "black": black}) == [("blue", "black")]
