"""One entry in the desk's log."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from lagesplot.errors import InputError
from lagesplot.i18n import N_, _
from lagesplot.incident.clock import iso
from lagesplot.station.alarms.kinds import rank_of
from lagesplot.station.boxes.store import loaded_time
from lagesplot.station.database import Database

REJECTIONS = {"unknown-code": N_("unknown code"), "unreadable": N_("cannot be read")}
_TIMES = ("time", "last", "acknowledged", "restored", "closed")


@dataclass(frozen=True)
class Message:
    no: int
    code: str  # empty, like `message`, for a line that could not be read
    message: str
    zone: int | None
    time: datetime
    last: datetime  # when it was last repeated
    count: int
    waiting: bool
    raised_by: str  # who entered it by hand; empty if the box sent it
    acknowledged: datetime | None
    acknowledged_by: str
    restored: datetime | None
    closed: datetime | None
    closed_by: str
    incident_path: str
    incident_id: str
    sent: str  # JSON: the assignments of each of the run card's alarms that has gone out
    line: str  # a rejected message as it came
    rejected: str  # a key of REJECTIONS, or empty

    @property
    def rank(self) -> str:
        return "rejected" if self.rejected else rank_of(self.message)

    def as_json(self) -> dict[str, Any]:
        times = {name: iso(moment) if (moment := getattr(self, name)) else None for name in _TIMES}
        fields = {name: value for name, value in vars(self).items() if name not in ("incident_id", "sent")}
        return fields | times | {"rank": self.rank, "waiting": bool(self.waiting)}


def messages_where(database: Database, condition: str, values: Sequence[object] = ()) -> list[Message]:
    """In the order of arrival. The condition is SQL from this package, with the user's part in `values`."""
    rows = database.execute(f"SELECT * FROM messages WHERE {condition} ORDER BY no", values)
    return [Message(**{**row, **{name: loaded_time(row[name]) for name in _TIMES}}) for row in rows]


def numbered(database: Database, no: int) -> Message:
    found = messages_where(database, "no = ?", [no]) if 0 < no < 2**63 else []
    if not found:
        raise InputError(_("There is no message {no}. See: lagesplot alarm list").format(no=no))
    return found[0]


def marks(values: Sequence[object]) -> str:
    """The placeholders for an SQL list of these values."""
    return ", ".join("?" * len(values))
