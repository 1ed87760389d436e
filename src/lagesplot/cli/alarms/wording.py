"""Boxes, messages and run cards as the terminal shows them."""

from collections.abc import Iterator, Sequence

from lagesplot.cli.output import say, say_table
from lagesplot.i18n import N_, _
from lagesplot.incident import clock
from lagesplot.station.alarms.card import Assignment, Card
from lagesplot.station.alarms.message import REJECTIONS, Message
from lagesplot.station.alarms.units import STATUSES
from lagesplot.station.boxes.box import BOX_TYPES, Box

LEVEL_NAMES = (N_("First alarm"), N_("Second alarm"), N_("Third alarm"))


def message_cells(message: Message, box: Box | None) -> list[str]:
    """Alarms are marked, so that they stand out without colour."""
    zone = _("zone {zone}").format(zone=message.zone) if message.zone else ""
    what = [message.message, zone, f"×{message.count}" if message.count > 1 else ""]
    return [
        str(message.no),
        "!!" if message.rank == "alarm" else "",
        clock.time_seen_from(message.time, clock.now()),
        message.code,
        message.line if message.rejected else " ".join(filter(None, what)),
        box.place if box else "",
    ]


def handling(message: Message) -> str:
    if message.rejected:
        return _("rejected: {cause}").format(cause=_(REJECTIONS[message.rejected]))
    steps = (
        (message.acknowledged, _("acknowledged at {time} by {name}"), message.acknowledged_by),
        (message.restored, _("restored at {time}"), ""),
        (message.closed, _("closed at {time} by {name}"), message.closed_by),
    )
    done = [text.format(time=clock.time_seen_from(at, message.time), name=name) for at, text, name in steps if at]
    return ", ".join([_("waiting")] * bool(message.waiting) + done) or _("logged")


def say_message(message: Message, box: Box | None) -> None:
    say("  ".join(filter(None, [*message_cells(message, box), f"({handling(message)})"])))


def say_card(card: Card) -> None:
    if card.message:
        say_message(card.message, card.box)
    if card.box:
        rows = [*_box_rows(card.box, card.message), *_unit_rows(card)]
        say_table((f"{name}:" if name else "", value) for name, value in rows if value)


def say_assignments(level: int, assignments: Sequence[Assignment]) -> None:
    say(f"{_(LEVEL_NAMES[level - 1])}: {_assignments(assignments)}")


def _box_rows(box: Box, message: Message | None) -> Iterator[tuple[str, str]]:
    from lagesplot.incident.wording import reference_of

    yield _("Box"), f"{box.code} {BOX_TYPES.get(box.type, '')}"
    for zone, text in sorted(box.zones.items()):
        if message is None or message.zone in (None, zone):
            yield _("Zone {zone}").format(zone=zone), text
    yield _("Building"), box.building
    yield _("Address"), box.address
    yield _("Intersection"), box.intersection
    yield _("Position"), reference_of(box.position)
    yield _("Control unit"), box.control_unit
    yield _("HAZARDOUS MATERIALS"), box.hazards
    fetch = _("{name} (save it with: lagesplot box plan {code})")
    yield _("Pre-incident plan"), fetch.format(name=box.plan_file.name, code=box.code) if box.plan_file else box.plan
    yield _("Note"), box.note


def _unit_rows(card: Card) -> Iterator[tuple[str, str]]:
    for index, assignments in enumerate(card.levels):
        units = _assignments(assignments)
        yield _(LEVEL_NAMES[index]), _("{units} (sent)").format(units=units) if index < card.levels_sent else units
    if card.box and card.levels:
        yield _("Reserves"), ", ".join(card.box.reserves)
    if card.message:
        yield _("Incident"), card.message.incident_path


def _assignments(assignments: Sequence[Assignment]) -> str:
    return ", ".join(map(_assignment, assignments)) or "–"


def _assignment(one: Assignment) -> str:
    if one.goes == one.callsign:
        return one.callsign
    text = _("{substitute} instead of {unit} ({status})") if one.substitute else _("NOBODY for {unit} ({status})")
    return text.format(substitute=one.substitute, unit=one.callsign, status=_(STATUSES[one.status]))
