"""Which boxes are in alarm, in trouble or silent."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any

from lagesplot.incident import clock
from lagesplot.station.alarms.kinds import of_rank
from lagesplot.station.alarms.message import Message, marks, messages_where
from lagesplot.station.boxes.box import Box
from lagesplot.station.boxes.register import all_boxes
from lagesplot.station.boxes.store import STORE, loaded_time, stored_time

TEST_INTERVAL = timedelta(hours=24)
_ALARM_STANDS = timedelta(hours=24)  # a phantom box never sends a restoration


@dataclass(frozen=True)
class BoxStatus:
    box: Box
    heard: datetime | None
    silent: bool
    troubles: tuple[Message, ...]

    def as_json(self) -> dict[str, Any]:
        return {
            "code": self.box.code,
            "heard": clock.iso(self.heard) if self.heard else None,
            "silent": self.silent,
            "troubles": [message.as_json() for message in self.troubles],
        }


def boxes_needing_care() -> list[BoxStatus]:
    """Those in trouble, then those that are only silent. Acknowledging a trouble does not mend it."""
    kinds = of_rank("supervisory", "trouble")
    standing = f"message IN ({marks(kinds)}) AND restored IS NULL AND closed IS NULL AND rejected = ''"
    with STORE.reading() as database:
        heard = {code: loaded_time(time) for code, time in database.execute("SELECT code, heard FROM boxes")}
        messages = messages_where(database, standing, kinds)
    troubles: dict[str, dict[tuple[str, int | None], Message]] = defaultdict(dict)
    for message in messages:
        troubles[message.code].setdefault((message.message, message.zone), message)
    now, statuses = clock.now(), []
    for box in all_boxes():
        last = heard.get(box.code)
        silent = box.has_hardware and (last is None or now - last > TEST_INTERVAL)
        if silent or troubles[box.code]:
            statuses.append(BoxStatus(box, last, silent, tuple(troubles[box.code].values())))
    return sorted(statuses, key=lambda status: not status.troubles)


def alarms_standing(at: datetime, incident_id: str = "") -> dict[str, Message]:
    """The earliest alarm of each box that was in alarm at the time. An incident's own alarm does not lapse."""
    kinds = of_rank("alarm")
    with STORE.reading() as database:
        condition = f"message IN ({marks(kinds)}) AND rejected = '' AND time <= ?"
        alarms = messages_where(database, condition, [*kinds, stored_time(at)])
    return {alarm.code: alarm for alarm in reversed(alarms) if _stands(alarm, at, incident_id)}


def _stands(alarm: Message, at: datetime, incident_id: str) -> bool:
    if alarm.acknowledged is None or alarm.acknowledged > at:
        return True
    if any(end and end <= at for end in (alarm.restored, alarm.closed)):
        return False
    return at - alarm.acknowledged <= _ALARM_STANDS or (bool(incident_id) and alarm.incident_id == incident_id)
