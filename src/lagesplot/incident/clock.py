"""Swedish local time, whatever the machine's zone, and the ways that the forms write it."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

SWEDEN = ZoneInfo("Europe/Stockholm")


def now() -> datetime:
    return datetime.now(UTC)


def local(moment: datetime) -> datetime:
    return moment.astimezone(SWEDEN)


def clock_time(moment: datetime) -> str:
    """`14:05`. In the hour that occurs twice in October it says which one is meant."""
    there = local(moment)
    if there.replace(fold=0).utcoffset() == there.replace(fold=1).utcoffset():
        return f"{there:%H:%M}"
    return f"{there:%H:%M} {'normaltid' if there.fold else 'sommartid'}"


def date(moment: datetime) -> str:
    return local(moment).date().isoformat()


def date_and_time(moment: datetime) -> str:
    return f"{date(moment)} {clock_time(moment)}"


def time_seen_from(moment: datetime, reference: datetime) -> str:
    """The clock time, with the date too if it is another day than the reference."""
    return clock_time(moment) if date(moment) == date(reference) else date_and_time(moment)


def tidsnummer(moment: datetime) -> str:
    """Day, hour and minute: `211405`."""
    return f"{local(moment):%d%H%M}"


def iso(moment: datetime) -> str:
    return local(moment).isoformat(timespec="seconds")
