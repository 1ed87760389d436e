"""The messages that wait, their acknowledgement, and the log of them all."""

from collections.abc import Iterable
from datetime import datetime

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.times import GRACE
from lagesplot.station.alarms.kinds import RANKS
from lagesplot.station.alarms.message import Message, messages_where, numbered
from lagesplot.station.alarms.operator import operator
from lagesplot.station.boxes.store import STORE, stored_time
from lagesplot.station.database import Database


def waiting() -> list[Message]:
    """Most urgent first, and within a rank the oldest."""
    with STORE.reading() as database:
        messages = messages_where(database, "waiting")
    return sorted(messages, key=lambda message: (RANKS.index(message.rank), message.time))


def logged(since: datetime | None = None, only_rejected: bool = False) -> list[Message]:
    """Everything that has come in, in order of time."""
    condition = "last >= ?" + (" AND rejected != ''" if only_rejected else "")
    with STORE.reading() as database:
        messages = messages_where(database, condition, [stored_time(since) if since else ""])
    return sorted(messages, key=lambda message: message.time)


def acknowledge(numbers: Iterable[int], by: str | None = None, at: datetime | None = None) -> list[Message]:
    """Take messages out of the queue: all of them, or none."""
    with STORE.writing() as database:
        messages = [numbered(database, no) for no in dict.fromkeys(numbers)]
        for message in messages:
            if not message.waiting:
                raise InputError(_why_not_waiting(message))
            acknowledge_in(database, message, operator(by), time_after(message, at))
        return [numbered(database, message.no) for message in messages]


def acknowledge_in(database: Database, message: Message, by: str, time: datetime) -> None:
    database.execute(
        "UPDATE messages SET waiting = 0, acknowledged = ?, acknowledged_by = ? WHERE no = ? AND waiting",
        (stored_time(time), by, message.no),
    )


def time_after(message: Message, at: datetime | None) -> datetime:
    """When something was done about a message: the time given, else now. It cannot be before the message came."""
    now = clock.now()
    if at and not message.time.replace(second=0, microsecond=0) <= at <= now + GRACE:
        text = _("{time} is not between now and {came}, when message {no} came.")
        times = {"time": clock.date_and_time(at), "came": clock.date_and_time(message.time)}
        raise InputError(text.format(no=message.no, **times))
    return max(at or now, message.time)


def _why_not_waiting(message: Message) -> str:
    if message.acknowledged:
        text = _("Message {no} was already acknowledged by {name} at {time}.")
        return text.format(no=message.no, name=message.acknowledged_by, time=clock.date_and_time(message.acknowledged))
    return _("Message {no} is not in the queue. See: lagesplot alarm list").format(no=message.no)
