"""Opening an incident, and changing what the head of its forms says."""

from dataclasses import dataclass, replace

from lagesplot.coords.context import Context
from lagesplot.coords.shapes import Position
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import FACTS, Payload
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.limits import required
from lagesplot.incident.operations.outcome import Outcome, diary_entry, given
from lagesplot.incident.stored_shapes import store_shape
from lagesplot.text import quote

_SCALES = range(100, 10_000_001)
_IN_DIARY = {"name": "Insatsens namn", "org": "Organisation", "alarm_no": "Larm nr", "leader": "Räddningsledare"}


@dataclass(frozen=True)
class Details:
    name: str | None = None
    org: str | None = None
    alarm_no: str | None = None
    leader: str | None = None
    keeper: str | None = None
    near: str | Position | None = None
    map_scale: int | None = None


def open_diary(incident: Incident, details: Details, stamp: Stamp, context: Context) -> Outcome:
    """Write the first event of a new file."""
    fields, near = _fields(replace(details, name=details.name or ""), context)
    by = fields.get("keeper", "") if stamp.by is None else stamp.by
    with incident.writing():
        event = incident.record("new", FACTS, {"fields": fields}, replace(stamp, by=by))
    message = _("Opened the incident {name} at {time}.")
    return Outcome(event, message.format(name=quote(fields["name"]), time=clock.date_and_time(event.happened)), near)


def set_facts(incident: Incident, details: Details, stamp: Stamp = Stamp()) -> Outcome:
    with incident.writing():
        fields, near = _fields(details, incident.context(stamp.at) if details.near else Context())
        if not fields:
            raise InputError(_('Nothing to set. For example: lagesplot set --keeper "Stab 1"'))
        facts = incident.facts()
        if stamp.by is None and not facts.keeper:
            stamp = replace(stamp, by=fields.get("keeper"))
        changes = [
            f"{title}: {fields[key] or '–'}" + (f" (tidigare {earlier})." if earlier else ".")
            for key, title in _IN_DIARY.items()
            if key in fields and fields[key] != (earlier := getattr(facts, key))
        ]
        line = diary_entry(" ".join(changes), "handelse") if changes else {}
        event = incident.record("set", FACTS, {"fields": fields, **line}, stamp)
    changed = (_in_words(key, value) for key, value in fields.items())
    return Outcome(event, _("Changed: {options}.").format(options=", ".join(changed)), near)


def _in_words(key: str, value: object) -> str:
    titles = {
        "name": _("name"),
        "org": _("rescue service"),
        "alarm_no": _("alarm number"),
        "leader": _("commander"),
        "keeper": _("keeper"),
        "map_scale": _("map scale"),
    }
    return f"{titles[key]} {quote(str(value))}" if key in titles else _("position")


def _fields(details: Details, context: Context) -> tuple[Payload, Position | None]:
    fields = given(
        name=details.name, org=details.org, alarm_no=details.alarm_no, leader=details.leader, keeper=details.keeper
    )
    if "name" in fields:
        required(fields["name"], _('An incident needs a name, such as --name "Skogsbrand Julås".'))
    if "keeper" in fields:
        required(fields["keeper"], _('The keeper needs a name, such as --keeper "Stab 1".'))
    if details.map_scale is not None:
        if details.map_scale not in _SCALES:
            message = _("{scale} is not a map's scale. For 1:50 000, write 50000.")
            raise InputError(message.format(scale=details.map_scale))
        fields["map_scale"] = details.map_scale
        context = replace(context, map_scale=details.map_scale)
    near = _read_near(details.near, context)
    if details.near is not None:
        fields["near"] = store_shape(near) if near else None
    return fields, near


def _read_near(near: str | Position | None, context: Context) -> Position | None:
    if not isinstance(near, str):
        return near
    from lagesplot.coords.read import read_position

    return read_position(near, context) if near else None
