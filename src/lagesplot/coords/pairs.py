"""Two halves make a position: where the first one ends, and whether they are degrees or a grid."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from lagesplot.coords import degrees, planar, utm
from lagesplot.coords.context import Context
from lagesplot.coords.grids import GRIDS, NORTH_RANGE
from lagesplot.coords.halves import HALF, Half, to_half
from lagesplot.coords.shapes import Position
from lagesplot.coords.systems import DEGREES, EPSG, find_system, system_name
from lagesplot.coords.tokens import NUMBERS, Token, kinds, number
from lagesplot.errors import InputError
from lagesplot.i18n import _

_HALF = re.compile(HALF)
_MOST_TOKENS = 40


def read(tokens: Sequence[Token], context: Context, label: str = "") -> Position | None:
    """The position, if the tokens are two halves and nothing else but the name of their system."""
    labels = {system_of_label(token.value) for token in tokens if token.kind == "L"} - {""}
    if any(utm.has_zone(label) for label in labels):
        labels.discard("utm")
    core = [token for token in tokens if token.kind not in "LOf"]
    shape = kinds(core)
    core = core[len(shape) - len(shape.lstrip(",=_")) : len(shape.rstrip(",=_"))]
    if len(labels) > 1 or len(core) > _MOST_TOKENS:
        return None
    east_first = any(token.kind == "O" and token.value == "east" for token in tokens)
    return _only_reading(list(_splits(core, east_first)), context, labels.pop() if labels else label)


def read_halves(first: Half, second: Half, context: Context, label: str = "") -> Position:
    """`label` is the system that the text itself names."""
    _check_marks(first, second)
    system = _system(context.system, label)
    if system in ("sheet", "rubin", "mgrs", "georef"):
        raise InputError(
            _("It is not written as {system}. Leave out --from to let the notation be worked out.").format(
                system=system_name(system)
            )
        )
    if system.startswith(EPSG):
        from lagesplot.coords import epsg

        return epsg.read(first, second, system)
    if system.startswith("utm") and _is_grid(first, second, system):
        return utm.read_halves(first, second, system)
    if context.system in GRIDS or (system not in DEGREES and _is_grid(first, second, system)):
        return planar.read(first, second, system, context.near)
    if system.startswith("rt90"):
        raise InputError(
            _(
                "RT 90's own degrees lie about 200 m from WGS 84. If these come from an old map, say --from bessel. "
                "Otherwise leave out the name RT 90."
            )
        )
    return degrees.read(first, second, system)


def system_of_label(label: str) -> str:
    """The system that a name inside a text stands for. Empty for one that says nothing of the notation."""
    key = re.sub(r"[ _(°:'-]|0:-?15$", "", label)
    if zone := re.fullmatch(r"(?:utm,?(?:zone?)?|zone?|)([0-9]{1,2}[a-z]?|)", key):
        return "utm" + zone[1].upper()
    if zone := re.fullmatch(r"(?:sweref(?:99)?,?(?:zone?)?|zone?)([0-9.]{4,5})", key):
        return find_system("sweref" + zone[1].replace(".", ""))
    if key.endswith("tm35fin"):
        return "EPSG:3067"
    if key.startswith(("ed", "nad", "rt38")):
        raise InputError(
            _("{datum} is not a datum that is read. Ask for WGS 84 or SWEREF 99.").format(datum=label.upper())
        )
    if key.startswith("bessel"):
        return "bessel"
    if key in ("sweref", "sweref99"):
        return "sweref99"
    if zone := re.fullmatch(r"rt90,?([0-9.,]+)(?:gon|g)?(.?).*", key):
        side = {"v": "v", "w": "v", "": "v" if len(zone[1]) > 1 else ""}.get(zone[2], "o")
        return find_system(f"rt90-{zone[1]}{'' if zone[1] == '0' else side}")
    return find_system(key) if key.startswith(("sweref", "rt", "epsg")) else ""


def _system(stated: str | None, label: str) -> str:
    if not stated or not label:
        return stated or label
    if stated == "utm" and utm.has_zone(label):
        return label
    if stated.startswith(label.removesuffix("99")) and (label != "sweref" or stated == label):
        return stated
    if (stated == "bessel" and label == "rt90") or (stated in DEGREES and label in ("dd", "sweref99")):
        return stated
    message = _("The text names another system than {system}, which was asked for.")
    raise InputError(message.format(system=system_name(stated)))


def _only_reading(splits: list[tuple[Half, Half]], context: Context, label: str) -> Position | None:
    readings, refusals = [], []
    for first, second in splits:
        try:
            readings.append(read_halves(first, second, context, label))
        except InputError as refusal:
            refusals.append(refusal)
    if len({reading.latlon for reading in readings}) > 1:
        raise InputError(_("It is unclear where the first half ends. Put a semicolon between the halves."))
    if refusals and not readings:
        raise refusals[0]
    return readings[0] if readings else None


def _splits(tokens: list[Token], east_first: bool) -> Iterator[tuple[Half, Half]]:
    if len(tokens) == 1:
        tokens = _parted(tokens[0])
    shape = kinds(tokens)
    for end in range(1, len(shape)):
        start = len(shape) - len(shape[end:].lstrip(",_"))
        if not (_HALF.fullmatch(shape, 0, end) and _HALF.fullmatch(shape, start)):
            continue
        first, second = to_half(tokens[:end]), to_half(tokens[start:])
        if not _takes_others_letter(tokens, start) and _belong_together(first, second, shape[end:start]):
            unmarked = not (first.marked or second.marked)
            yield (
                (first._replace(axis="lon"), second._replace(axis="lat"))
                if east_first and unmarked
                else (first, second)
            )


def _parted(token: Token) -> list[Token]:
    """`6580822,674032` looks like one figure with a decimal comma."""
    with suppress(ValueError):
        north, east = token.value.split(".")
        if token.kind in NUMBERS and (len(north) > 3 or len(north) == len(east) == 3):
            return [number(north, 0, 0), Token(",", ",", 0, 0), number(east, 0, 0)]
    return [token]


def _takes_others_letter(tokens: list[Token], start: int) -> bool:
    """In `40.4S 74.6` the letter belongs to the figure that it touches."""
    if tokens[start].kind != "H" or start + 1 == len(tokens) or tokens[0].kind in "HA":
        return False
    return tokens[start - 1].end == tokens[start].start and tokens[start - 1].kind != ","


def _belong_together(first: Half, second: Half, between: str) -> bool:
    """Whether these are two halves, and not one half cut in two or figures of another kind."""
    if first.marked and second.marked:
        return True
    if "_" in between or "-" in first.joiners + second.joiners:
        return False
    if first.marked or second.marked:
        in_order = first.direction == "north" or second.direction == "east"
        return in_order and _alike(first, second) and (first.digits < 4 or first.digits == 7)
    if first.digits > 3 and second.digits > 2:
        return True
    apart = bool(between or second.sign)
    if not (first.plain and second.plain) and not _has_degree_cues(first, second):
        return apart and len(first.figures) == len(second.figures) == 3
    return apart or _alike(first, second)


def _has_degree_cues(first: Half, second: Half) -> bool:
    """Bare whole numbers, such as `59 20, 18 04` or `14:05 14:30`, are more likely something else."""
    return any(half.units or half.sign or half.decimals or len(half.joiners) == 2 for half in (first, second))


def _alike(first: Half, second: Half) -> bool:
    if "°" in first.units or "°" in second.units:
        return "°" in first.units and "°" in second.units
    if first.plain and second.plain:
        return bool(first.decimals) >= bool(second.decimals)
    return len(first.figures) == len(second.figures)


def _check_marks(first: Half, second: Half) -> None:
    for half in (first, second):
        if half.sign and half.letters:
            raise InputError(_("A half has both a sign and a letter. Use one of them, as in 33.9 S 18.4 E."))
        named = {"lat": "ns", "lon": "ew"}.get(half.axis, "nsew")
        if len(set(half.letters)) > 1 or half.letters[:1] not in named:
            raise InputError(_("The marks of one half contradict each other. Write as in 57°02,2' N 18°02,7' E."))
    if (first.direction and first.direction == second.direction) or (first.axis and first.axis == second.axis):
        raise InputError(_("Both halves are marked for the same direction. Write as in 57°02,2' N 18°02,7' E."))


def _is_grid(first: Half, second: Half, system: str) -> bool:
    if not (first.plain and second.plain):
        return False
    if any(half.grouped or NORTH_RANGE[0] <= half.value < NORTH_RANGE[1] for half in (first, second)):
        return True
    long = first.digits > 3 or second.digits > 3
    if first.letters and second.letters:
        return long and system in GRIDS
    if first.direction and second.direction:
        return long and not (first.decimals and second.decimals)
    return long or not any(half.decimals or half.sign or half.letters for half in (first, second))
