"""The messages that a box can send, and how urgent each is."""

from typing import NamedTuple

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import keyword, quote

RANKS = ("alarm", "supervisory", "trouble", "routine")  # most urgent first


class Kind(NamedTuple):
    rank: str
    swedish: str
    aliases: tuple[str, ...] = ()


KINDS = {
    "FIRE": Kind("alarm", "Brandlarm", ("brand",)),
    "MASTER": Kind("alarm", "Automatlarm", ("huvudlarm",)),
    "MEDICAL": Kind("alarm", "Sjukvårdslarm", ("sjukvard",)),
    "POLICE": Kind("alarm", "Polislarm", ("polis",)),
    "TAMPER": Kind("supervisory", "Sabotage"),
    "SUPERVISORY": Kind("supervisory", "Övervakning"),
    "TROUBLE": Kind("trouble", "Fel"),
    "LOW BATTERY": Kind("trouble", "Lågt batteri", ("lowbattery",)),
    "POWER FAILURE": Kind("trouble", "Strömavbrott", ("powerfailure", "natfel")),
    "TEST": Kind("routine", "Prov"),
    "RESTORE": Kind("routine", "Återställning", ("restored", "restoration", "restoral", "aterstalld", "aterstall")),
}
RESTORE = "RESTORE"
_BY_NAME = {keyword(alias): name for name, kind in KINDS.items() for alias in (name, kind.swedish, *kind.aliases)}


def of_rank(*ranks: str) -> list[str]:
    return [name for name, kind in KINDS.items() if kind.rank in ranks]


def read_kind(text: str) -> str:
    """A key of KINDS, or RESTORE followed by the one kind that is restored."""
    name = keyword(text)
    if name in _BY_NAME:
        return _BY_NAME[name]
    for restoration, _dash, subject in (name.partition("-"), name.rpartition("-")[::-1]):
        if _BY_NAME.get(restoration) == RESTORE and subject in _BY_NAME and rank_of(_BY_NAME[subject]) != "routine":
            return f"{RESTORE} {_BY_NAME[subject]}"
    message = _("{text} is not a message. Write one of: {kinds}.")
    raise InputError(message.format(text=quote(text), kinds=", ".join(KINDS)))


def restored_by(message: str) -> list[str]:
    """The kinds of message that this one restores."""
    if message == RESTORE:
        return of_rank("alarm", "supervisory", "trouble")
    return [message.removeprefix(f"{RESTORE} ")] if message.startswith(RESTORE) else []


def rank_of(message: str) -> str:
    return KINDS[message].rank if message in KINDS else "routine"


def in_swedish(message: str) -> str:
    if message in KINDS:
        return KINDS[message].swedish
    return f"{KINDS[RESTORE].swedish}: {KINDS[restored_by(message)[0]].swedish.lower()}"
