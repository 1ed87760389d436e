"""Picks an om-fall or a function's diary out of a situation."""

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.situation import DiaryLine, MapObject, Situation
from lagesplot.text import fold, quote


def scenario_named(situation: Situation, typed: str) -> str:
    for name in situation.scenarios:
        if fold(name) == fold(typed):
            return name
    message = _("There is no om-fall {name}. The incident has: {names}.")
    raise InputError(message.format(name=quote(typed), names=", ".join(map(quote, situation.scenarios)) or "–"))


def shown_objects(situation: Situation, scenario: str | None = None) -> list[MapObject]:
    """The present, and the om-fall if one is asked for."""
    return [item for item in situation.objects if not item.scenario or fold(item.scenario) == fold(scenario or "")]


def book_lines(situation: Situation, book: str) -> tuple[DiaryLine, ...]:
    """A function's diary, or for an empty name the main one."""
    lines = tuple(line for line in situation.diary if fold(line.book) == fold(book))
    if book and not lines:
        books = sorted({line.book for line in situation.diary if line.book})
        message = _("There is no diary for {name}. The incident has: {names}.")
        raise InputError(message.format(name=quote(book), names=", ".join(map(quote, books)) or "–"))
    return lines
