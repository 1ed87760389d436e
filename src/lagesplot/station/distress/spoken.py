"""Writes out the figures and the spelled letters of a message that was taken down as it was spoken."""

import re


def _counted(values: range, *languages: str) -> dict[str, int]:
    return {word: value for words in languages for word, value in zip(words.split(), values, strict=True)}


_ONES = {"niner": 9} | _counted(
    range(10),
    "zero one two three four five six seven eight nine",
    "noll ett två tre fyra fem sex sju åtta nio",
    "nolla etta tvåa trea fyra femma sexa sjua åtta nia",
)
_TEENS = _counted(
    range(10, 20),
    "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen",
    "tio elva tolv tretton fjorton femton sexton sjutton arton nitton",
)
_TENS = _counted(
    range(20, 100, 10),
    "twenty thirty forty fifty sixty seventy eighty ninety",
    "tjugo trettio fyrtio femtio sextio sjuttio åttio nittio",
)
_VALUES = _ONES | _TEENS | _TENS
_POINT = "decimal|point|komma"
_ONE_TO_NINE = "|".join(word for word, value in _ONES.items() if value)
_NUMBER = rf"(?:({'|'.join(_TENS)})[ -]?({_ONE_TO_NINE})|({'|'.join(_VALUES)}))\b"
_RUN = re.compile(rf"\b{_NUMBER}(?:[ -](?:(?:{_POINT}) )?{_NUMBER})*", re.IGNORECASE)
_POINT_BETWEEN_FIGURES = re.compile(rf"(?<=\d) (?:{_POINT}) (?=\d)", re.IGNORECASE)
_MILES = re.compile(r"(?<=\d) ?(?:nautical )?miles?\b", re.IGNORECASE)
_LETTER = (
    "(?:al(?:f|ph)a|bravo|charlie|delta|echo|foxtrot|golf|hotel|india|juliett?|kilo|lima|mike|november|oscar|papa"
    r"|quebec|romeo|sierra|tango|uniform|victor|whiske?y|x-?ray|yankee|zulu)\b"
)
_SPELLED = re.compile(rf"\b{_LETTER}(?: {_LETTER})+", re.IGNORECASE)


def in_figures(text: str) -> str:
    """`five seven zero two decimal five` gives `5702.5`, and `Sierra Bravo` gives `SB`. Miles at sea are nautical."""
    written = _RUN.sub(lambda run: _figures(run[0]), text)
    written = _SPELLED.sub(lambda run: "".join(word[0] for word in run[0].upper().split()), written)
    return _MILES.sub(" nm", _POINT_BETWEEN_FIGURES.sub(".", written))


def _figures(run: str) -> str:
    numbers = re.findall(rf"{_NUMBER}|({_POINT})", run.casefold())
    return "".join("." if point else str(sum(_VALUES[word] for word in words if word)) for *words, point in numbers)
