"""What the desk shows on an alarm: the box, and the units for the first, second and third alarm."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from lagesplot.station.alarms.message import Message, numbered
from lagesplot.station.alarms.units import BUSY, FREE, AtWork, UnitStatus, unavailable_units, unit_key, units_at_work
from lagesplot.station.boxes.box import LEVELS, Box
from lagesplot.station.boxes.register import box_in, known_box
from lagesplot.station.boxes.store import STORE
from lagesplot.station.database import Database


class Assignment(NamedTuple):
    """One place on a run card."""

    callsign: str
    status: str = FREE
    substitute: str | None = None

    @property
    def goes(self) -> str | None:
        """The unit that fills the place, if any does."""
        return self.callsign if self.status == FREE else self.substitute


@dataclass(frozen=True)
class Card:
    box: Box | None  # None for a rejected message, or one whose box has left the register
    levels: Sequence[Sequence[Assignment]] = ()  # first, second and third alarm
    message: Message | None = None
    levels_sent: int = 0

    def as_json(self) -> dict[str, Any]:
        units = [
            {"level": level, "sent": level <= self.levels_sent, **one._asdict()}
            for level, assignments in enumerate(self.levels, start=1)
            for one in assignments
        ]
        box = self.box.as_json() if self.box else None
        if self.message is None:
            return (box or {}) | {"units": units}
        return self.message.as_json() | {"box": box, "units": units}


def card_of_box(code: str) -> Card:
    at_work = units_at_work()
    with STORE.reading() as database:
        box = known_box(database, code)
        return Card(box, _levels(box, [], unavailable_units(database, at_work)))


def card_of_message(no: int) -> Card:
    at_work = units_at_work()
    with STORE.reading() as database:
        return card_in(database, numbered(database, no), at_work)


def card_in(database: Database, message: Message, at_work: AtWork) -> Card:
    """What has been sent stands as it was. The rest is who would go now."""
    box = None if message.rejected else box_in(database, message.code)
    if box is None or message.rank != "alarm":
        return Card(box, message=message)
    sent = [[Assignment(*one) for one in level] for level in json.loads(message.sent)]
    # A unit that the staff has already called in fills its own place on the card.
    on_card = {unit_key(callsign) for units in box.run_card.values() for callsign in units}
    units = unavailable_units(database, at_work).items()
    elsewhere = {key: unit for key, unit in units if unit.alarm_no != message.no or key not in on_card}
    return Card(box, _levels(box, sent, elsewhere), message, len(sent))


def _levels(box: Box, sent: list[list[Assignment]], unavailable: Mapping[str, UnitStatus]) -> list[list[Assignment]]:
    levels = list(sent)
    for level in LEVELS[len(sent) :]:
        earlier = [one for assignments in levels for one in assignments]
        statuses = {key: unit.status for key, unit in unavailable.items()}
        statuses |= {unit_key(one.goes): BUSY for one in earlier if one.goes}
        # Some run cards repeat the earlier alarms' units in the later ones.
        handled = {unit_key(one.callsign) for one in earlier}
        wanted = [callsign for callsign in box.run_card.get(level, ()) if unit_key(callsign) not in handled]
        levels.append(_assigned(wanted, box.reserves, statuses))
    return levels


def _assigned(wanted: Sequence[str], reserves: Sequence[str], statuses: Mapping[str, str]) -> list[Assignment]:
    taken = statuses.keys() | set(map(unit_key, wanted))
    spare = [callsign for callsign in reserves if unit_key(callsign) not in taken]
    missing = [callsign for callsign in wanted if unit_key(callsign) in statuses]
    substitutes: dict[str, str] = {}
    for same_kind_only in (True, False):
        for callsign in missing:
            fitting = (one for one in spare if not same_kind_only or _kind(one) == _kind(callsign))
            if callsign not in substitutes and (substitute := next(fitting, None)):
                substitutes[callsign] = substitute
                spare.remove(substitute)
    return [Assignment(name, statuses.get(unit_key(name), FREE), substitutes.get(name)) for name in wanted]


def _kind(callsign: str) -> str:
    """In a call sign such as 2 62-1030 the next to last figure tells the kind of vehicle."""
    match = re.search(r"(\d)\d$", callsign)
    return match[1] if match else ""
