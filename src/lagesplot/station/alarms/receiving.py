"""Takes in a message. It is on the disk before the function returns."""

from dataclasses import dataclass
from datetime import datetime

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.times import GRACE
from lagesplot.station.alarms.kinds import of_rank, rank_of, read_kind, restored_by
from lagesplot.station.alarms.message import Message, marks, messages_where, numbered
from lagesplot.station.alarms.operator import operator
from lagesplot.station.boxes.box import Box, check_zone, read_code
from lagesplot.station.boxes.register import box_in, known_box
from lagesplot.station.boxes.store import STORE, stored_time
from lagesplot.station.database import Database


@dataclass(frozen=True)
class Receipt:
    message: Message
    box: Box | None = None
    warnings: tuple[str, ...] = ()


def receive(code: str, kind: str, zone: int | None = None, at: datetime | None = None, line: str = "") -> Receipt:
    """A message from a box. One from an unknown code is kept as rejected."""
    code, kind, zone = read_code(code), read_kind(kind), None if zone is None else check_zone(zone)
    time, warnings = _believable(at)
    with STORE.writing() as database:
        box = box_in(database, code)
        if box is None:
            line = line or f"{code} {kind} {zone or ''}".strip()
            no = _insert(database, time, code=code, message=kind, zone=zone, line=line, rejected="unknown-code")
            return Receipt(numbered(database, no), None, warnings)
        database.execute("UPDATE boxes SET heard = max(ifnull(heard, ''), ?) WHERE code = ?", (stored_time(time), code))
        _restore(database, code, restored_by(kind), zone, time)
        message = _enter(database, code, kind, zone, time)
    return Receipt(message, box, warnings + _doubts(box, message))


def raise_alarm(
    code: str, kind: str = "FIRE", zone: int | None = None, at: datetime | None = None, by: str | None = None
) -> Receipt:
    """An alarm that the operator enters for a box, as after a telephone call. It is no sign of life from the box."""
    kind, zone = read_kind(kind), None if zone is None else check_zone(zone)
    if rank_of(kind) != "alarm":
        text = _("{kind} is not an alarm. Write one of: {kinds}.")
        raise InputError(text.format(kind=kind, kinds=", ".join(of_rank("alarm"))))
    time, warnings = _believable(at)
    with STORE.writing() as database:
        box = known_box(database, code)
        message = _enter(database, box.code, kind, zone, time, raised_by=operator(by))
    return Receipt(message, box, warnings + _doubts(box, message))


def keep_unreadable(line: str, cause: str) -> Receipt:
    with STORE.writing() as database:
        no = _insert(database, clock.now(), code="", message="", line=line, rejected="unreadable")
        return Receipt(numbered(database, no), None, (cause,))


def _believable(at: datetime | None) -> tuple[datetime, tuple[str, ...]]:
    """A sender's clock that runs ahead must not cost an alarm, nor hide a box's silence until that day."""
    now = clock.now()
    if at and at > now + GRACE:
        warning = _("The message is dated {time}, which has not come yet. It is stored with the present time.")
        return now, (warning.format(time=clock.date_and_time(at)),)
    return at or now, ()


def _enter(database: Database, code: str, kind: str, zone: int | None, time: datetime, raised_by: str = "") -> Message:
    waits = rank_of(kind) != "routine"
    same = "waiting AND code = ? AND message = ? AND zone IS ? AND (raised_by != '') = ?"
    if waits and (earlier := messages_where(database, same, (code, kind, zone, bool(raised_by)))):
        no = earlier[0].no
        database.execute(
            """UPDATE messages SET count = count + 1, time = min(time, :time), last = max(last, :time),
            restored = CASE WHEN restored > :time THEN restored END WHERE no = :no""",
            {"time": stored_time(time), "no": no},
        )
    else:
        no = _insert(database, time, code=code, message=kind, zone=zone, waiting=waits, raised_by=raised_by)
    return numbered(database, no)


def _insert(database: Database, time: datetime, **fields: object) -> int:
    row = {"time": stored_time(time), "last": stored_time(time), "waiting": False} | fields
    values = list(row.values())
    cursor = database.execute(f"INSERT INTO messages ({', '.join(row)}) VALUES ({marks(values)})", values)
    return cursor.lastrowid or 0


def _restore(database: Database, code: str, kinds: list[str], zone: int | None, time: datetime) -> None:
    """A restored trouble leaves the queue; anything graver waits until seen. A box cannot restore a caller's alarm."""
    for kind in kinds:
        database.execute(
            """UPDATE messages SET restored = :time, waiting = waiting AND :stays
            WHERE message = :kind AND code = :code AND restored IS NULL AND rejected = '' AND last <= :time
            AND raised_by = '' AND (:zone IS NULL OR zone = :zone)""",
            {"time": stored_time(time), "stays": rank_of(kind) != "trouble", "kind": kind, "code": code, "zone": zone},
        )


def _doubts(box: Box, message: Message) -> tuple[str, ...]:
    if message.zone is None and message.message in ("MASTER", "SUPERVISORY") and box.zones:
        return (_("Message {no} from box {code} names no zone.").format(no=message.no, code=box.code),)
    if message.zone is not None and message.zone not in box.zones:
        return (_("The register has no zone {zone} for box {code}.").format(zone=message.zone, code=box.code),)
    return ()
