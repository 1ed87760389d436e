"""Text to tokens. Each kind of token has one character, so that a grammar is a short pattern over the kinds.

i  whole number of up to three digits     H  hemisphere: n, s, e or w       °'"  units
n  the same with decimals                 A  axis: lat, lon, x or y         -    sign
b  longer number                          L  name of a system               j    `-` or `:` between digits
w  word                                   O  order of the axes              ,    separator
f  word that only announces a position    =  `=` or `:` after a word        _    dash
?  anything else
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lagesplot.text import fold

NUMBERS = "inb"
_FIRST_PICTOGRAM = "\u2600"


class Token(NamedTuple):
    kind: str
    value: str
    start: int
    end: int


def _table(meanings: dict[str, str]) -> dict[int, str]:
    return {ord(sign): plain for plain, signs in meanings.items() for sign in signs}


_FULL_WIDTH = {0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)}
_LOOK_ALIKES = _FULL_WIDTH | _table(
    {
        "°": "º˚⁰∘◦ᵒ॰ᴼ○\u030a",
        "'": "′’‘‛‚´`ʹʼˈˊ‵ʻ΄ꞌ",
        '"': "″”“„‟ʺ˝¨‶〃ˮ",
        "-": "−–—‐‑‒﹣",
        "\n": "\r\v\f\x85\u2028\u2029",
        "": "\xad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069\ufeff",
    }
)
_REPAIRS = (
    ("Â°", "°"),  # UTF-8 taken for Latin-1 on the way
    ("Âº", "°"),
    ("â€²", "'"),
    ("â€™", "'"),
    ("â€³", '"'),
    ("&deg;", "°"),
    ("&#176;", "°"),
    ("&#39;", "'"),
    ("&quot;", '"'),
    ("&nbsp;", " "),
    ("''", '"'),
)

_WORDS = {
    word: (kind, value)
    for kind, value, words in (
        ("H", "n", "n north nord norr nordlig"),
        ("H", "s", "s south syd soder sydlig"),
        ("H", "e", "e o east ost oster ostlig"),
        ("H", "w", "w v west vast vaster vastlig"),
        ("A", "lat", "la lat latitud latitude breddgrad northing nordkoordinat mlat φ"),
        ("A", "lon", "lo lon long lng longitud longitude langdgrad easting ostkoordinat mlon λ"),
        ("A", "x", "x"),
        ("A", "y", "y"),
        ("°", "", "grader grad gr deg degree degrees"),
        ("'", "", "min minut minuter minute minutes"),
        ('"', "", "sek sekund sekunder sec second seconds"),
        (",", "", "och and"),
        ("f", "", "pos psn position positionen koord koordinat koordinater koordinaterna coordinates gps"),
        ("f", "", "dd dm ddm dmm dms decimal decimalt decimala decimalgrader rikets nat mgrs georef rubin"),
    )
    for word in words.split()
}
_SIGNS = {"'": "'", '"': '"', "=": "=", **dict.fromkeys("°*^", "°"), **dict.fromkeys(",;/|·•&\n()[]{}<>«»@~", ",")}

_SCANNER = re.compile(
    r"""
      (?P<label> sweref[ -]?(?:99)? (?:[ _-]?tm(?![a-z])
            | [ ,(_-]{0,3}(?:zone?\ )?[12][0-9][ °:._]?[0-4][05]'?(?![.,]?[0-9]))?
        | \bzone?\ (?:1[258]\ 00|1[36]\ 30|(?:14|17|20|23)\ 15|(?:15|18|21)\ 45)\b | (?:etrs-?)?tm35fin
        # A bare `zon 34` may be a fire alarm's, so a UTM zone needs the name or its band.
        | (?:\butm[ ,:-]{0,2}(?:zone?\ ?)?[0-9]{1,2}(?![0-9°]|[.,][0-9]) | \bzone?\ ?3[2-5](?=\ ?[uvw]\b))
            (?:\ ?[nuvw](?![a-z]))?
        | \butm(?![a-z]) | (?<![\w.,:°'"-])3[2-5][uvw]\b (?=[ ,:]{1,2}[ne]?[ :=]{0,2}[0-9]{6})
        | (?<=[0-9]{6}\ )3[2-5][uvw]\b
        | rt[ -]?90 (?:[ ,(]{0,2}(?:[27][.,]5|[05](?=\ ?g)) \ ?(?:gon|g)?
            (?:\ ?(?:väst|öst|[vw]|[oöe](?!\ [0-9]{7}[ ,]{1,2}n)))?\b (?:\ 0:-?15)?)?
        | (?:position)?wgs[ -]?84 | etrs\ ?89 | euref\ ?89 | bessel(?:\ ?1841)? | epsg[: ]{0,2}[0-9]{4,6}
        | ed[ -]?50\b | nad[ -]?27\b | rt[ -]?38\b )
    | (?P<number> [0-9]{1,3}(?:\.[0-9]{3}){2}(?![0-9.]) | [0-9]+(?:[.,][0-9]+)* )
    | (?P<hyphen> (?<=[0-9]{4})-(?=[0-9]{4}) | (?<=[0-9]{6})(?::|\ -\ )(?=[0-9]{6}) )
    | (?P<order> (?:lat|lon|lng)[a-z]{0,6} \ ?[,/&-]?\ ? (?:lat|lon|lng)[a-z]{0,6} | point(?=\ ?\()
        | \( (?:nord|norr|öst|ost|[neoöxy]) \ ?[,/]\ ? (?:nord|norr|öst|ost|[neoöxy]) \)
        | [nexy][,/]\ ?[nexy](?=\ ?[:=]) | \b[xy][,/]\ ?[xy]\b )
    | (?P<aside> (?:±|\+/?-|noggrannhet:?|accuracy:?)\ ?[0-9]{1,5}(?:[.,][0-9]{1,3})?\ ?(?:meter|m)\b
        | (?:(?<![0-9])z|z(?!\ )|höjd)\ ?[:=]?\ ?-?[0-9]{1,4}(?:[.,][0-9]{1,3})?(?![.,]?[0-9°]|\ [0-9])(?:\ ?m\b)?
        | (?<=lig\ )(?:bredd|längd|latitud|longitud)\b | (?<=[xyneoö])[ -]koord[a-z]{0,6}\.? )
    | (?P<word> [^\W0-9_]+\.? )
    | (?P<sign> [^ ] )
    """,
    re.VERBOSE | re.IGNORECASE,
)
_MINUTES = re.compile(r" ?[0-9]{1,2}(?:[.,][0-9]{1,6} ?['NE]| ?')")
_SPACES = re.compile(r"[^\S\n]+")
_DECIMALS_AFTER_UNIT = re.compile(r"""(?<=[0-9])(['"])([.,][0-9]{1,6})(?= ?[A-ZÖ]|$)""")
_SPACE_AFTER_DECIMAL_SIGN = re.compile(r"(° ?[0-9]{1,2}[.,]) (?=[0-9]{3}(?![0-9°]|[.,][0-9]))")
_SPOKEN_DECIMAL_SIGN = re.compile(r"(?i)(?<![0-9.,])([0-9]{1,3}) (?:decimal|komma|point) (?=[0-9]+(?![.,]?[0-9]))")
_QUOTED_FIGURE = re.compile(r'''(?<![0-9'])(?<![0-9] )"(-?[0-9]+(?:[.,][0-9]+)?)"''')
_NMEA_COMMA = re.compile(r"(?<=[0-9]),([NS],[0-9.]{1,15}),(?=[EW]\b)")


def tidy(text: str) -> str:
    """The text with one spelling of each mark and space, without the quotes or the full stop around it."""
    text = _SPACES.sub(" ", unicodedata.normalize("NFC", text).translate(_LOOK_ALIKES))
    for damaged, whole in _REPAIRS:
        text = text.replace(damaged, whole)
    text = _QUOTED_FIGURE.sub(r" \1 ", text).replace("  ", " ").strip().rstrip(".! ")
    if len(text) > 1 and text[0] in "\"'" and text[-1] == text[0]:
        text = text[1:-1].strip()
    if "?" in text or "\ufffd" in text:  # a pager or a text message that has no degree sign
        text = re.sub(r"(?<=[0-9])[?\ufffd]{1,2}(?= ?[0-9]{1,2}(?:[.,][0-9]{1,6})?')", "°", text)
    text = _DECIMALS_AFTER_UNIT.sub(r"\2\1", text)  # charts write 57°02',2
    text = _SPACE_AFTER_DECIMAL_SIGN.sub(r"\1", text)  # a phone's keyboard adds one
    text = _SPOKEN_DECIMAL_SIGN.sub(r"\1.", text)
    return _NMEA_COMMA.sub(r"\1", text)


def tokenise(text: str) -> list[Token]:
    """The tokens of a tidied text."""
    tokens: list[Token] = []
    for match in _SCANNER.finditer(text):
        found, (start, end) = match[0], match.span()
        if match.lastgroup == "number":
            tokens.extend(_numbers(found, start))
        elif match.lastgroup != "aside":
            kind, value = _classify(match, tokens)
            if kind:
                tokens.append(Token(kind, value, start, end))
    return tokens


def kinds(tokens: Sequence[Token]) -> str:
    return "".join([token.kind for token in tokens])


def number(value: str, start: int, end: int) -> Token:
    whole, point, _decimals = value.partition(".")
    return Token("b" if len(whole) > 3 else "n" if point else "i", value, start, end)


def _numbers(run: str, start: int) -> Iterator[Token]:
    """A comma is a decimal sign, unless the run has points or more commas. A single decimal comma is kept in sight."""
    if "." not in run and run.count(",") == 3:
        cut = run.index(",", run.index(",") + 1)
        pieces = [run[:cut], run[cut + 1 :]]
    elif run.count(".") == 2 and "," not in run and all(len(group) == 3 for group in run.split(".")[1:]):
        yield number(run.replace(".", ""), start, start + len(run))
        return
    else:
        pieces = run.split(",") if "." in run else [run]
    for index, piece in enumerate(pieces):
        if index:
            yield Token(",", ",", start - 1, start)
        value, end = piece.replace(",", "."), start + len(piece)
        yield number(value, start, end) if value.count(".") < 2 else Token("?", piece, start, end)
        start = end + 1


def _classify(match: re.Match[str], earlier: list[Token]) -> tuple[str, str]:
    found = match[0]
    if match.lastgroup == "hyphen":  # as in the numbers of lakes, 644576-136200
        return ",", found
    if match.lastgroup == "label":
        return "L", fold(found)
    if match.lastgroup == "order":
        first = fold(found).lstrip("(")
        return "O", "east" if first.startswith(("lo", "ln", "p", "o", "e")) else "north"
    if match.lastgroup == "word":
        return _unit_letter(match, earlier) or _WORDS.get(fold(found).rstrip("."), ("w", found))
    return _sign(found, match.string[match.start() - 1 : match.start()], match.string[match.end() : match.end() + 1])


def _unit_letter(match: re.Match[str], earlier: list[Token]) -> tuple[str, str] | None:
    """The letters of `33d18m22s`, `59o20'` and `6580822 m`, which mean something else elsewhere."""
    word = match[0]
    if not earlier or earlier[-1].kind not in NUMBERS:
        return None
    if earlier[-1].kind == "b":
        return {"m": ("", ""), "mN": ("H", "n"), "mE": ("H", "e")}.get(word)
    if earlier[-1].end != match.start():
        return None
    before = earlier[-2] if len(earlier) > 1 else earlier[-1]._replace(kind="?")
    if word in "dD" or (word in "oOø" and _MINUTES.match(match.string, match.end())):
        return "°", ""
    if word == "m" and before.kind in "i°":
        return "'", "m"
    return ('"', "") if word == "s" and before.value == "m" else None


def _sign(sign: str, before: str, after: str) -> tuple[str, str]:
    between_digits = before.isdigit() and after.isdigit()
    if sign == ":":
        return "j" if between_digits else "=", sign
    if sign in "+-":
        if between_digits and sign == "-":
            return "j", sign
        return "-" if after.isdigit() and (between_digits or not before.isalnum()) else "_", sign
    if sign in "'\"" and not (before.isdigit() or (before == " " and not after.isalnum())):
        return "", ""  # a quotation mark
    return _SIGNS.get(sign, "," if sign >= _FIRST_PICTOGRAM and sign != "\ufffd" else "?"), sign
