"""One half of a position: a latitude, a longitude, a northing or an easting."""

from collections.abc import Sequence
from typing import NamedTuple

from lagesplot.coords.tokens import NUMBERS, Token

# Patterns over the kinds of tokens.
FIGURES = r"""(?:b'?|i(?:°,?|j)?i(?:',?|j)?[in]["']|i[°j]?i['j]?[in]|i°,[in]'|i[°j]?[in]'?|[in]°?)"""
LETTER_FIRST = rf"H(?:(?:=,?)?{FIGURES}|,b)"
LETTER_LAST = rf"{FIGURES}H"
AXIS_FIRST = rf"A(?:,{{0,2}}(?:H,?)?=?,?(?:H=?{FIGURES}|-?{FIGURES}H?)|_b)"
HALF = rf"{AXIS_FIRST}|{LETTER_FIRST}|-?{FIGURES}H?|bA"


class Half(NamedTuple):
    figures: tuple[str, ...]  # with a decimal point; thousands are joined
    units: str  # of °, ' and "
    joiners: str  # of - and :
    sign: str
    letters: str  # hemispheres
    axis: str
    grouped: bool  # written in thousands, which degrees never are
    ends_bare: bool  # no unit follows the last figure

    @property
    def marked(self) -> bool:
        return bool(self.letters or self.axis)

    @property
    def digits(self) -> int:
        """Before the decimal sign of the first figure."""
        return len(self.figures[0].partition(".")[0])

    @property
    def decimals(self) -> int:
        return len(self.figures[-1].partition(".")[2])

    @property
    def plain(self) -> bool:
        """One figure without a unit."""
        return len(self.figures) == 1 and not self.units

    @property
    def value(self) -> float:
        """Of the first figure, with its sign."""
        return float(self.sign + self.figures[0])

    @property
    def direction(self) -> str:
        """`north` or `east` if the marks say which, otherwise empty. X and Y are used both ways."""
        if self.letters:
            return "north" if self.letters[0] in "ns" else "east"
        return {"lat": "north", "lon": "east"}.get(self.axis, "")


def to_half(tokens: Sequence[Token]) -> Half:
    """From tokens that match HALF."""
    figures: list[str] = []
    units = joiners = sign = letters = axis = ""
    ends_bare = True
    for kind, value, _start, _end in tokens:
        if kind in NUMBERS:
            figures.append(value)
            ends_bare = True
        elif kind in "°'\"":
            units += kind
            ends_bare = False
        elif kind == "j":
            joiners += value
        elif kind == "-":
            sign = value
        elif kind == "H":
            letters += value
        elif kind == "A":
            axis = value
    grouped = len(figures) > 1 and not units + joiners and all(len(f.partition(".")[0]) == 3 for f in figures[1:])
    return Half(
        ("".join(figures),) if grouped else tuple(figures), units, joiners, sign, letters, axis, grouped, ends_bare
    )
