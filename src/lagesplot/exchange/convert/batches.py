"""Converts texts a batch at a time. The common plain forms go to PROJ all at once, and the rest one by one."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

from lagesplot.coords.context import Context
from lagesplot.coords.degrees import DECIMAL_FORM
from lagesplot.coords.grids import GRIDS
from lagesplot.coords.read import read_position
from lagesplot.coords.shapes import Position
from lagesplot.coords.write import write_position
from lagesplot.errors import InputError


class Remark(NamedTuple):
    place: int  # in the batch
    text: str
    refused: bool


class _PlainForm(NamedTuple):
    """Texts that `read_position` reads without a warning, and that need nothing but a projection."""

    system: str
    step_m: int
    pattern: re.Pattern[str]  # gives two figures for each line, empty if the line has another form


def _plain(system: str, step_m: int, north: str, east: str, marks: Sequence[tuple[str, str]]) -> list[_PlainForm]:
    # A comma needs a space after it, or it could be a decimal sign.
    lines = (
        rf"{first}({north})(?:[ ;\t]|[,;] {'|,' if step_m == 1 else ''}){second}({east})" for first, second in marks
    )
    return [_PlainForm(system, step_m, re.compile(rf"(?:{line} ?|.*)\n")) for line in lines]


_NORTH = "(?:6[0-9]|7[0-7])"
_DECIMALS = r"(?:\.[0-9]{1,9})?"
_BARE, _XY, _NE, _COLUMNS = ("", ""), ("X ", "Y "), ("N ", "E "), ("Lat ", "Lon ")
_MARKS = (_XY, _BARE, _NE, _COLUMNS, ("X", "Y"), ("X=", "Y="))
_FORMS = (
    *_plain("rt90", 1, _NORTH + "[0-9]{5}" + _DECIMALS, "1[1-9][0-9]{5}" + _DECIMALS, _MARKS),
    *_plain("sweref", 1, _NORTH + "[0-9]{5}" + _DECIMALS, "[3-9][0-9]{5}" + _DECIMALS, _MARKS[:4]),
    *_plain("rt90", 100, _NORTH + "[0-9]{3}", "1[1-9][0-9]{3}", (_XY, _BARE)),
    *_plain("rt90", 1000, _NORTH + "[0-9]{2}", "1[1-9][0-9]{2}", (_XY, _BARE)),
    *_plain("dd", 1, r"[56][0-9]\.[0-9]{5,15}", r"[12][0-9]\.[0-9]{5,15}", (_BARE, _COLUMNS)),
)


@dataclass(frozen=True)
class Converter:
    target: str
    context: Context
    precision_m: float | None = None

    def convert(self, texts: Sequence[str]) -> tuple[list[str], list[Remark]]:
        """A result for each text, which is empty for a blank or refused one, and the remarks in order."""
        results = [""] * len(texts)
        remarks: list[Remark] = []
        waiting: Sequence[int] = range(len(texts))
        sample = texts[len(texts) // 2] + "\n" if texts else ""
        for form in sorted(_FORMS, key=lambda form: not any(map(any, form.pattern.findall(sample)))):
            if waiting and self.context.system in (None, form.system):
                waiting = self._convert_plain(form, texts, waiting, results, remarks)
        for place in waiting:
            if texts[place].strip():
                results[place] = self._convert_one(texts[place], place, remarks)
        return results, sorted(remarks, key=lambda remark: remark.place)

    def _convert_plain(
        self, form: _PlainForm, texts: Sequence[str], waiting: Sequence[int], results: list[str], remarks: list[Remark]
    ) -> Sequence[int]:
        """Fill in the results of the texts that have this form, and give the places of the others."""
        pairs = form.pattern.findall("\n".join(map(texts.__getitem__, waiting)) + "\n")
        if len(pairs) != len(waiting):  # a cell of several lines
            return waiting
        norths, easts = zip(*pairs, strict=True)
        if not any(norths):
            return waiting
        places = list(compress(waiting, norths))
        lats, lons = (list(map(float, filter(None, figures))) for figures in (norths, easts))
        if form.step_m > 1:
            lats, lons = ([figure * form.step_m for figure in figures] for figures in (lats, lons))
        if form.system in GRIDS:
            lats, lons = GRIDS[form.system].to_latlon(lats, lons)
        if self.target == "dd":
            for place, text in zip(places, map(DECIMAL_FORM.format, lats, lons), strict=True):
                results[place] = text
        else:
            for place, lat, lon in zip(places, lats, lons, strict=True):
                results[place] = self._write(Position(lat, lon, precision_m=form.step_m), place, remarks)
        return (
            []
            if len(places) == len(waiting)
            else [place for place, north in zip(waiting, norths, strict=True) if not north]
        )

    def _convert_one(self, text: str, place: int, remarks: list[Remark]) -> str:
        try:
            position = read_position(text, self.context)
        except InputError as error:
            remarks.append(Remark(place, str(error), refused=True))
            return ""
        remarks.extend(Remark(place, warning, refused=False) for warning in position.warnings)
        return self._write(position, place, remarks)

    def _write(self, position: Position, place: int, remarks: list[Remark]) -> str:
        try:
            return write_position(position, self.target, self.precision_m)
        except InputError as error:
            remarks.append(Remark(place, str(error), refused=True))
            return ""
