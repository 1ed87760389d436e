"""A position inside other text: an alarm message, or a panel that gives one place in several notations."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from lagesplot.coords import links, notations, pairs
from lagesplot.coords.context import Context
from lagesplot.coords.degrees import write_decimal
from lagesplot.coords.distances import UNIT
from lagesplot.coords.geodesy import distance_m
from lagesplot.coords.grids import RT90, SWEREF
from lagesplot.coords.halves import AXIS_FIRST, LETTER_FIRST, LETTER_LAST, Half, to_half
from lagesplot.coords.polar import compass_bearing
from lagesplot.coords.shapes import Position
from lagesplot.coords.sweden import by_sweden
from lagesplot.coords.systems import DEGREES
from lagesplot.coords.tokens import NUMBERS, Token, kinds, tokenise
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import quote

_MARKED_PAIRS = [re.compile(rf"({half})[,_]{{0,3}}({half})") for half in (AXIS_FIRST, LETTER_FIRST, LETTER_LAST)]
_REFERENCE_START = re.compile(r"(?<![\w.,°'\"-])(?:[0-9]{1,2}[A-Z]|3[2-5] ?[UVWuvw]|\(?[NP][KL]\)? ?[A-Q]{2} ?[0-9])")
_DISTANCE = rf"[0-9] ?(?:mm|cm|mil|miles?|kilomet(?:re|er)s?|cables?|{UNIT})"
_POSITION_START = (
    r"(?:(?:senaste|sista|last) (?:kända |known )?)?(?:(?:pos|punkt|koord)\w{0,8}[ :]{1,3})?"
    r"(?:[NX]|La\w{0,6}|[NP][KL][A-Q]{2}|RT|SWEREF|WGS|UTM|MGRS)?[ :=(]{0,3}[0-9]{2}"
)
# A distance and a word, with nothing after it or with a position in the same clause.
_OFFSET = re.compile(
    rf"{_DISTANCE} (?:rakt )?([\w-]{{1,16}}?)(?:ut)?\b"
    r"(?:[,;\n]|$|\.(?! ?h\b)|(?:(?!\bpos|\bLa ?=)[^,;.\n0-9]){0,60}[0-9]{2}(?:°|[.,: -]?[0-9]|[UVW]))",
    re.IGNORECASE,
)
_BESIDE = re.compile(rf"(?:{_DISTANCE} (\w{{1,16}})|\b(\w{{1,16}}) (?:om|från|of))\s{_POSITION_START}", re.IGNORECASE)
_OTHER_FORM = re.compile(
    rf"(?i:\b(?:b[äa]ring|bearing|radie) ?[0-9]|(?:°|grader),? [0-9., ]{{0,8}}{_DISTANCE} från)"
    r"|[,;] ?[Rr]\b| R ?[=:]? ?-?[0-9]|[,; ]S ?[0-9 ]{1,12}[x×]"
)
_CUT_LINK = re.compile(r"\s\.?([0-9]{3,})(?![-:0-9])")  # the rest of a link's last figure
_LONGEST_SLACK_M = 150


class _Found(NamedTuple):
    position: Position
    marked: bool  # so that other figures may stand around it


class _Pair(NamedTuple):
    first: Half
    second: Half
    start: int  # among the tokens
    end: int


class _Remains(NamedTuple):
    found: list[_Found]
    strays: list[Token]
    doubtful: list[Token]  # strays that look like a part of another position


def read(text: str, context: Context) -> Position | None:
    """From a tidied text. None if it holds no position."""
    rest, found, dead_link = _cut_links(text)
    rest, references = _cut_references(rest, context)
    found += references
    tokens = tokenise(rest)
    strays: list[Token] = []
    doubtful: list[Token] = []
    for section, label in _sections(tokens):
        marked, others = _cut_marked_pairs(section, context, label)
        remains = _cut_unmarked_pairs(others, context, label)
        found += marked + remains.found
        strays += remains.strays
        doubtful += remains.doubtful
    if not found:
        if dead_link:
            raise dead_link
        if doubtful:
            raise InputError(_("It does not have two clear halves. Mark them, as in N 56.649 E 14.656."))
        return None
    if dead_link and not by_sweden(*found[0].position.latlon):  # the tail of a link that was cut in two
        raise dead_link
    _refuse_other_forms(re.sub(notations.LINK, "000", text))
    position = same_place([item.position for item in found])
    if position is None:
        message = _("It holds different positions ({positions}). Give one of them.")
        points = dict.fromkeys(write_decimal(item.position.latlon) for item in found[:4])
        raise InputError(message.format(positions="; ".join(points)))
    has_words = "w" in kinds(tokens)
    if doubtful or (strays and not (has_words and any(item.marked for item in found))):
        raise _left_over((doubtful or strays)[0])
    warning = _("Only the position in the text was read, not the words around it.")
    return replace(position, warnings=(*position.warnings, warning)) if has_words else position


def same_place(positions: Sequence[Position]) -> Position | None:
    """The most precise of several positions, if they are one place in different notations."""
    best = min(positions, key=lambda position: (len(position.warnings), position.precision_m or 0))
    for other in positions:
        coarser = max(best, other, key=lambda position: position.precision_m or 0)
        slack = 1.5 * (coarser.precision_m or 0)
        if (other.system, other.precision_m) == (best.system, best.precision_m):
            slack = 0
        elif coarser.system in DEGREES:
            slack = min(slack, _LONGEST_SLACK_M)
        if distance_m(best.latlon, other.latlon) > slack + 3:
            return None
    return best


def _refuse_other_forms(text: str) -> None:
    """In `500 m norr om N 59.3 E 18.0` the figures are not the place that is meant."""
    words = [(match[1] or match[2]).lower() for match in _BESIDE.finditer(text)]
    if (
        _OTHER_FORM.search(text)
        or {"från", "from"} & set(words)
        or any(compass_bearing(word) is not None for word in words + _OFFSET.findall(text))
    ):
        raise InputError(
            _(
                "It also holds a bearing, a distance or a size. Give just the position, or write as in "
                "Bäring 340° 3,2 M från POSITION, 500 m NO POSITION, or for an area POSITION, R 500."
            )
        )


def _left_over(token: Token) -> InputError:
    message = _("The figure {figure} is left over. Give one position and nothing else, as in N 56.649 E 14.656.")
    return InputError(message.format(figure=quote(token.value, 20)))


def _cut_links(text: str) -> tuple[str, list[_Found], InputError | None]:
    found, dead_link = [], None
    for match in re.finditer(notations.LINK, text):
        if (cut := _CUT_LINK.match(text, match.end())) and re.search(",[0-9.]{1,20}$", match[0]):
            raise _left_over(Token("b", cut[1], *cut.span(1)))
        try:
            found.append(_Found(links.read(match[0].rstrip(".,)")), marked=True))
        except InputError as refusal:
            dead_link = refusal
    return re.sub(notations.LINK, "\n", text), found, dead_link


def _cut_references(text: str, context: Context) -> tuple[str, list[_Found]]:
    """Only those in Sweden count, and no bare sheet code: `12B 1102` is a flat."""
    found, kept, done = [], [], 0
    for start in (match.start() for match in _REFERENCE_START.finditer(text)):
        ends = [start + word.end() for word in re.finditer(r"\w+", text[start : start + 45].partition("\n")[0])]
        for end in reversed(ends[:7]) if start >= done else ():
            position = _reference(text[start:end], context)
            if position and not text[end : end + 1].isalnum():
                found.append(_Found(position, marked=False))
                kept.append(text[done:start])
                done = end
                break
    return "\n".join([*kept, text[done:]]), found


def _reference(text: str, context: Context) -> Position | None:
    with suppress(InputError):
        position = notations.read_reference(text, context)
        if position and by_sweden(*position.latlon) and (position.precision_m or 0) < 2000:
            return None if position.system == "sheet" and sum(map(str.isalpha, text)) == 1 else position
    return None


def _sections(tokens: list[Token]) -> Iterator[tuple[list[Token], str]]:
    """The tokens between the names of systems, each with its name. Names follow their figures if one ends the text."""
    names: list[str] = []
    sections: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == "L":
            names.append(pairs.system_of_label(token.value))
            sections.append([])
        else:
            sections[-1].append(token)
    names_follow = not _has_long_figures(sections[-1]) and _has_long_figures(sections[0])
    return zip(sections, [*names, ""] if names_follow else ["", *names], strict=True)


def _has_long_figures(tokens: list[Token]) -> bool:
    return any(token.kind in "°b" or (token.kind == "n" and len(token.value) > 4) for token in tokens)


def _cut_marked_pairs(tokens: list[Token], context: Context, label: str) -> tuple[list[_Found], list[Token]]:
    shape = kinds(tokens)
    found, others, index = [], [], 0
    while index < len(tokens):
        pair = _marked_pair(tokens, shape, index)
        if pair is None or _begins_too_early(pair, tokens, shape, context, label):
            others.append(tokens[index])
            index += 1
            continue
        _check_edges(pair, tokens, shape, context, label)
        found.append(_Found(pairs.read_halves(pair.first, pair.second, context, label), marked=True))
        index = pair.end
        others.append(tokens[index - 1]._replace(kind="f"))
    return found, others


def _marked_pair(tokens: list[Token], shape: str, start: int) -> _Pair | None:
    if _is_road(tokens, start) or _is_road(tokens, start - 1):
        return None
    for pattern in _MARKED_PAIRS:
        if not (match := pattern.match(shape, start)):
            continue
        first, second = (to_half(tokens[slice(*match.span(group))]) for group in (1, 2))
        if _is_telling(first) and _is_telling(second) and (first.digits > 3) == (second.digits > 3):
            return _Pair(first, second, start, match.end())
    return None


def _is_road(tokens: list[Token], index: int) -> bool:
    """`E4 59.33 N 18.06 E` begins with a road's number, since a longitude that comes first has its unit."""
    road = tokens[max(index, 0) : index + 3]
    return kinds(road) in ("Hii", "Hin", "Hib") and road[0].value == "e" and road[0].end == road[1].start


def _lies_by_sweden(pair: _Pair, context: Context, label: str) -> bool:
    with suppress(InputError):
        return by_sweden(*pairs.read_halves(pair.first, pair.second, context, label).latlon)
    return False


def _begins_too_early(pair: _Pair, tokens: list[Token], shape: str, context: Context, label: str) -> bool:
    """In `Storgatan 12 59.33 N 18.06 E` and `kl 14:05 N 59.33 E 18.06` the first figures are no latitude."""
    if shape[pair.start] in "HA" or pair.first.units or 55 <= pair.first.value < 70:
        return False
    later = (_marked_pair(tokens, shape, start) for start in range(pair.start + 1, pair.end))
    return not _lies_by_sweden(pair, context, label) and any(
        other and _lies_by_sweden(other, context, label) for other in later
    )


def _check_edges(pair: _Pair, tokens: list[Token], shape: str, context: Context, label: str) -> None:
    """Refuse a pair unless it is clear where it begins and ends."""
    start, end = pair.start, pair.end
    before = shape[max(start - 3, 0) : start]
    # A stray space cuts a figure in two: `5 9°20' N`.
    is_short = pair.first.digits < 2 or len(pair.first.figures) < len(pair.second.figures)
    is_cut = is_short and shape[start] in NUMBERS and re.search("[inb][,_]{0,2}$", before)
    if (is_cut and not _lies_by_sweden(pair, context, label)) or before.endswith(("-", "j")):
        raise _left_over(next(token for token in tokens[start:] if token.kind in NUMBERS))
    if _runs_on(tokens, end):
        raise _left_over(tokens[end - 1])
    if stray := _cut_off_end(pair, tokens[end - 1 : end + 4]):
        raise _left_over(stray)
    # In `2,5 N 49.3 E 8.0` the letters may as well belong to the figures after them.
    shares_letter = re.match("H(?:n|b|i°)", shape[end - 1 : end + 2]) and not pair.first.axis
    if shares_letter and not _marked_pair(tokens, shape, end):
        raise _left_over(tokens[end])


def _cut_off_end(pair: _Pair, edge: list[Token]) -> Token | None:
    """The figure after a second half that is shorter than the first, as in `N 59.3302 E 18.05 92`."""
    following = re.match("[inb°],{0,2}([inb])(?!j)", kinds(edge))
    if not following:
        return None
    *between, stray = edge[1 : following.end()]
    if between and not (between[-1].value == "\n" or (between[-1].value == "," and between[-1].end == stray.start)):
        return None
    first, second = pair.first, pair.second
    last_is_short = (
        len(first.figures) > 1 and min(len(second.figures[0]), len(second.figures[-1])) < 2 and second.ends_bare
    )
    return stray if second.decimals < first.decimals or last_is_short else None


def _is_telling(half: Half) -> bool:
    """`E 4 N 20` is a road and a direction."""
    return bool(half.units or half.decimals or half.digits > 3 or len(half.figures) > 1)


def _runs_on(tokens: list[Token], end: int) -> bool:
    """Whether the last figure continues into what follows, as in `18°3A` or `E 2,5 km`."""
    if end == len(tokens) or tokens[end - 1].kind not in NUMBERS:
        return False
    following = tokens[end]
    touches = following.start == tokens[end - 1].end and following.kind in "wj°'\"AH"
    return touches or (following.kind == "w" and bool(re.fullmatch(UNIT, following.value)))


def _cut_unmarked_pairs(tokens: list[Token], context: Context, label: str) -> _Remains:
    """The pairs that stand alone between words or on a line, and the figures that remain."""
    remains = _Remains([], [], [])
    order = [token for token in tokens if token.kind == "O"][:1]
    for is_figures, group in groupby(tokens, lambda token: token.kind not in "wfO"):
        run = list(group)
        if not is_figures:
            continue
        whole = _unmarked_pair(order + run, context, label)
        for line in [run] if whole else [list(g) for _key, g in groupby(run, lambda token: token.value == "\n")]:
            if position := whole or _unmarked_pair(order + line, context, label):
                remains.found.append(_Found(position, marked=False))
            else:
                remains.strays.extend(token for token in line if token.value[:1].isdigit())
                remains.doubtful.extend(_position_like(line))
    return remains


def _unmarked_pair(tokens: list[Token], context: Context, label: str) -> Position | None:
    with suppress(InputError):
        position = pairs.read(tokens, replace(context, near=None), label)
        if position and (position.system not in DEGREES or _is_precise(position, tokens)):
            return position
    return None


def _is_precise(position: Position, tokens: list[Token]) -> bool:
    shape = kinds(tokens)
    return shape.count("°") == 2 or (shape.count("n") == 2 and (position.precision_m or 0) < 200)


def _position_like(tokens: list[Token]) -> Iterator[Token]:
    yield from (token for token in tokens if token.kind == "n" and len(token.value.partition(".")[2]) > 3)
    for token, following in pairwise(tokens):
        if token.kind in NUMBERS and following.kind == "'" and not following.value.isalpha():
            yield token
        elif following.kind in "nb" and _is_marked_north(token, float(following.value)):
            yield following
    figures = [token for token in tokens if token.kind in NUMBERS]
    yield from (
        first for first, second in pairwise(figures) if _could_be_swedish(float(first.value), float(second.value))
    )


def _is_marked_north(mark: Token, figure: float) -> bool:
    return mark.kind == "A" or (mark.value == "n" and (54 < figure < 70 or figure > 5400))


def _could_be_swedish(north: float, east: float) -> bool:
    in_grid = RT90.reaches(north, east) or SWEREF.reaches(north, east)
    return in_grid or (not north.is_integer() and by_sweden(north, east))
