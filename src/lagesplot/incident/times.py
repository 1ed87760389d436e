"""Reads typed times. They are Swedish local time, and a short one is completed by a rule that suits its use."""

import re
from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta
from typing import NamedTuple

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.clock import SWEDEN, clock_time, date_and_time, iso, local, tidsnummer
from lagesplot.text import quote

GRACE = timedelta(minutes=5)  # watches differ
_LONGEST_WAY_BACK = timedelta(hours=12)
_REST_OF_MINUTE = timedelta(minutes=1, microseconds=-1)
_YEARS = range(1950, 2200)
_LONGEST_TEXT = 60
_SEASONS = {"sommartid": 2, "cest": 2, "normaltid": 1, "vintertid": 1, "cet": 1}  # hours ahead of UTC
_LOCAL_TIME = re.compile(
    r"(?:(?P<date>\d{4}-\d\d-\d\d)[ t] ?)?(?:kl\.? ?)?"
    r"(?:(?P<day>\d\d)(?=\d{4}(?: |$)))?"
    r"(?P<hour>\d\d|\d(?=[:.]))[:.]?(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d{1,6}))?)?"
    rf"(?: (?P<season>{'|'.join(_SEASONS)}))?",
    re.ASCII,
)


class _Occurrence(NamedTuple):
    moment: datetime
    wall: datetime  # what the clocks showed; two occurrences share it in October
    exists: bool = True


class _Typed(NamedTuple):
    text: str
    occurrences: list[_Occurrence]
    form: str  # "clock", "tidsnummer" or "full"
    whole_minute: bool


def read_happened(text: str, now: datetime) -> datetime:
    """When something happened: the latest occurrence up to now."""
    typed = _read(text, now)
    moment = _choose(typed, lambda moment: moment <= now + GRACE, lambda moment: now - moment)
    if typed.form == "clock" and now - moment > _LONGEST_WAY_BACK:
        message = _(
            "It is {now} now, so {text} is more than 12 hours ago. If you mean that, give the day: {number} or {full}."
        )
        number, full = tidsnummer(moment), quote(date_and_time(moment))
        raise InputError(message.format(now=clock_time(now), text=quote(text), number=number, full=full))
    return moment


def read_nearest(text: str, reference: datetime) -> datetime:
    return _choose(_read(text, reference), lambda moment: True, lambda moment: abs(moment - reference))


def read_next(text: str, after: datetime) -> datetime:
    return _choose(_read(text, after), lambda moment: moment > after, lambda moment: moment - after)


def read_looking_back(text: str, first: datetime, last: datetime) -> datetime:
    """The latest occurrence within an incident's span, else the nearest. A minute counts to its end."""
    typed = _read(text, last)
    slack = _REST_OF_MINUTE if typed.whole_minute else timedelta()

    def distance(moment: datetime) -> timedelta:
        return max(first - slack - moment, moment - last, timedelta())

    inside = any(not distance(occurrence.moment) for occurrence in typed.occurrences)
    if inside:
        return _choose(typed, lambda moment: not distance(moment), lambda moment: last - moment) + slack
    return _choose(typed, lambda moment: True, distance) + slack


def _choose(typed: _Typed, allowed: Callable[[datetime], bool], cost: Callable[[datetime], timedelta]) -> datetime:
    # A time with its date is taken even where the rule would not have led to it.
    candidates = [one for one in typed.occurrences if allowed(one.moment)] or typed.occurrences
    best = min(candidates, key=lambda one: cost(one.moment))
    if not best.exists:
        message = _("{text} does not exist on {day}: the clocks went from 02:00 to 03:00.")
        raise InputError(message.format(text=quote(typed.text), day=best.wall.date()))
    twins = [one.moment for one in candidates if one.wall == best.wall]
    if len(twins) > 1:
        message = _('{text} occurs twice on {day}. Add "sommartid" or "normaltid", or write {first} or {second}.')
        raise InputError(
            message.format(text=quote(typed.text), day=best.wall.date(), first=iso(twins[0]), second=iso(twins[1]))
        )
    return best.moment


def _read(text: str, around: datetime) -> _Typed:
    tidy = " ".join(text[: _LONGEST_TEXT + 1].split())
    try:
        if len(text) > _LONGEST_TEXT:
            raise ValueError(text)
        match = _LOCAL_TIME.fullmatch(tidy.lower())
        typed = _read_local(text, match, around) if match else _read_with_offset(text, tidy)
        if not typed.occurrences or any(one.moment.year not in _YEARS for one in typed.occurrences):
            raise ValueError(text)
    except (ValueError, OverflowError) as error:
        message = _('{text} is not a time. Write 14:05, the tidsnummer 211405, or "2026-08-21 14:05".')
        raise InputError(message.format(text=quote(text))) from error
    return typed


def _read_with_offset(text: str, tidy: str) -> _Typed:
    moment = datetime.fromisoformat(tidy.upper())
    if moment.tzinfo is None or not re.search(r"[T ]\d\d:?\d\d", tidy.upper()):
        raise ValueError(text)
    occurrence = _Occurrence(moment.astimezone(UTC), moment.replace(tzinfo=None))
    has_seconds = re.search(r"[T ]\d\d:?\d\d:?\d\d", tidy.upper())
    return _Typed(text, [occurrence], "full", whole_minute=not has_seconds)


def _read_local(text: str, match: re.Match[str], around: datetime) -> _Typed:
    microsecond = int((match["fraction"] or "").ljust(6, "0"))
    clock = time(int(match["hour"]), int(match["minute"]), int(match["second"] or 0), microsecond)
    today = local(around).date()
    if match["date"] and match["day"]:
        raise ValueError(text)
    if match["date"]:
        form, days = "full", [date.fromisoformat(match["date"])]
    elif match["day"]:
        nearby = (today + timedelta(days=step) for step in range(-62, 63))
        form, days = "tidsnummer", [day for day in nearby if day.day == int(match["day"])]
    else:
        form, days = "clock", [today + timedelta(days=step) for step in range(-2, 3)]
    occurrences = [one for day in days for one in _occurrences(datetime.combine(day, clock))]
    if match["season"]:
        offset = timedelta(hours=_SEASONS[match["season"]])
        occurrences = [one for one in occurrences if local(one.moment).utcoffset() == offset]
    return _Typed(text, occurrences, form, whole_minute=not match["second"])


def _occurrences(wall: datetime) -> list[_Occurrence]:
    moments = sorted({wall.replace(tzinfo=SWEDEN, fold=fold).astimezone(UTC) for fold in (0, 1)})
    real = [_Occurrence(moment, wall) for moment in moments if local(moment).replace(tzinfo=None) == wall]
    return real or [_Occurrence(moments[0], wall, exists=False)]
