"""Writes out the figures of a message that was taken down as it was spoken."""

import re

_DIGITS = {
    word: str(digit)
    for words in (
        "zero one two three four five six seven eight nine",
        "noll ett två tre fyra fem sex sju åtta nio",
        "nolla etta tvåa trea fyra femma sexa sjua åtta nia",
    )
    for digit, word in enumerate(words.split())
} | {"niner": "9"}
_POINT = "decimal|point|komma"
_DIGIT = rf"(?:{'|'.join(_DIGITS)})\b"
_RUN = re.compile(rf"\b{_DIGIT}(?:[ -](?:(?:{_POINT}) )?{_DIGIT})*", re.IGNORECASE)
_POINT_BETWEEN_FIGURES = re.compile(rf"(?<=\d) (?:{_POINT}) (?=\d)", re.IGNORECASE)
_MILES = re.compile(r"(?<=\d) ?(?:nautical )?miles?\b", re.IGNORECASE)


def in_figures(text: str) -> str:
    """`five seven zero two decimal five` gives `5702.5`. Miles at sea are nautical."""
    written = _RUN.sub(
        lambda run: "".join(_DIGITS.get(word, ".") for word in re.split("[ -]", run[0].casefold())), text
    )
    return _MILES.sub(" nm", _POINT_BETWEEN_FIGURES.sub(".", written))
