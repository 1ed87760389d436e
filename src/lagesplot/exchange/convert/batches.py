"""Converts texts a batch at a time. The common plain forms go to PROJ all at once, and the rest one by one."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress
from typing import NamedTuple

from lagesplot.coords.context import Context
from lagesplot.coords.read import read_position
from lagesplot.coords.shapes import Position
from lagesplot.coords.write import write_position
from lagesplot.errors import InputError
from lagesplot.exchange.convert.plain import FORMS, PlainForm, write_decimals


class Remark(NamedTuple):
    place: int  # in the batch
    text: str
    refused: bool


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
        for form in FORMS:
            if waiting and self.context.system in (None, form.system):
                waiting = self._convert_plain(form, texts, waiting, results, remarks)
        for place in waiting:
            if texts[place].strip():
                results[place] = self._convert_one(texts[place], place, remarks)
        return results, sorted(remarks, key=lambda remark: remark.place)

    def _convert_plain(
        self, form: PlainForm, texts: Sequence[str], waiting: Sequence[int], results: list[str], remarks: list[Remark]
    ) -> Sequence[int]:
        """Fill in the results of the texts that have this form, and give the places of the others."""
        candidates = texts if len(waiting) == len(texts) else [texts[place] for place in waiting]
        matches = form.matches(candidates)
        if all(matches) and candidates is texts:
            results[:] = self._write_plain(form, texts, waiting, remarks)
            return []
        if places := list(compress(waiting, matches)):
            written = self._write_plain(form, list(compress(candidates, matches)), places, remarks)
            for place, text in zip(places, written, strict=True):
                results[place] = text
        return [place for place, matched in zip(waiting, matches, strict=True) if not matched]

    def _write_plain(
        self, form: PlainForm, texts: Sequence[str], places: Sequence[int], remarks: list[Remark]
    ) -> list[str]:
        lats, lons = form.read(texts)
        if self.target == "dd" and form.system != "dd":  # typed decimals may end in a 5, which must round as elsewhere
            return write_decimals(lats, lons)
        points = zip(places, lats.tolist(), lons.tolist(), strict=True)
        return [self._write(Position(lat, lon, precision_m=form.step_m), place, remarks) for place, lat, lon in points]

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
