"""An entry from a browser, handed to the operation that the command of the same name calls."""

import base64
import re
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime, timedelta

from lagesplot.coords.shapes import Shape
from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import load_time
from lagesplot.incident.fold.boards import FORECAST, weather_at
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations import contacts, diary, facts, plotting, supplies, undo, units, weather
from lagesplot.incident.operations.outcome import Outcome
from lagesplot.incident.times import read_happened, read_nearest
from lagesplot.station.reading import how_read
from lagesplot.web.calls import LARGEST_ATTACHMENTS, Call
from lagesplot.web.drawn import read_where
from lagesplot.web.fields import Fields
from lagesplot.web.picture import Json

_PROMPT = timedelta(seconds=10)  # an entry that comes sooner than this after it was typed happens now


def write_entry(call: Call) -> Json:
    """An entry that has come before, under the same id, is confirmed and not written again."""
    fields, by, entry_id = call.fields, call.by, read_id(call.fields)
    operation = _OPERATIONS[fields.choice("type", _OPERATIONS)]
    with call.room.incident() as incident, incident.writing():
        if fields.text("incident") not in (None, incident.facts().id):
            raise InputError(_("The entry was written for another incident, which had the same file name."))
        if entry_id and (earlier := incident.journal.event_with_id(entry_id)):
            return _receipt(Outcome(earlier, _("Entry {no} is written.").format(no=earlier.no)))
        outcome = operation(incident, fields, Stamp(_happened(incident, fields), by, entry_id))
        fields.check_all_read()
    return _receipt(outcome)


def read_id(fields: Fields) -> str | None:
    entry_id = fields.text("id")
    if entry_id is not None and not re.fullmatch("[0-9a-f]{32}", entry_id):
        raise fields.wrong("id", "9f" * 16)
    return entry_id


def read_details(fields: Fields) -> facts.Details:
    texts = {key: fields.text(key) for key in ("name", "org", "alarm_no", "leader", "keeper", "near")}
    return facts.Details(**texts, map_scale=fields.whole("map_scale"))


def _receipt(outcome: Outcome) -> Json:
    subject = outcome.event.subject
    return {
        "no": outcome.event.no,
        "text": outcome.summary,
        "object": subject if subject.startswith(("object:", "unit:")) else None,
        "reading": how_read(outcome.shape) if outcome.shape and outcome.shape.text else None,
        "notes": outcome.notes,
        "warnings": outcome.warnings,
    }


def _happened(incident: Incident, fields: Fields) -> datetime | None:
    typed = _typed(incident, fields)
    at = fields.text("at")
    return read_happened(at, typed or clock.now()) if at else typed


def _typed(incident: Incident, fields: Fields) -> datetime | None:
    """When an entry that has waited was typed. A time that cannot be true is left for the time of arrival."""
    text = fields.text("typed")
    try:
        typed = load_time(text) if text else None
    except (ValueError, OverflowError) as error:
        raise fields.wrong("typed", "2026-08-21T12:05:30Z") from error
    created = incident.history().by_id[incident.facts().id].recorded
    return typed if typed and created <= typed < clock.now() - _PROMPT else None


def _log(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    files = [_attachment(Fields(item)) for item in fields.items("attachments")]
    if sum(len(content) for _name, content in files) > LARGEST_ATTACHMENTS:
        raise InputError(
            _("The upload is larger than the limit of {limit} MB.").format(limit=LARGEST_ATTACHMENTS // MEGABYTE)
        )
    kind, book = fields.text("kind") or "handelse", fields.text("book") or ""
    return diary.log(incident, fields.needed_text("text"), kind, book, files, stamp)


def _attachment(fields: Fields) -> diary.NamedFile:
    name, content = fields.needed_text("name"), fields.needed_text("base64")
    try:
        return name, base64.b64decode(content, validate=True)
    except ValueError as error:
        raise fields.wrong("base64", "SGVq") from error


def _correct(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    no, time = fields.needed_whole("no"), fields.text("time")
    moment = read_nearest(time, diary.find_line(incident, no).time) if time else None
    return diary.correct(incident, no, fields.text("text"), moment, stamp)


def _transfer(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    return diary.transfer(incident, [fields.needed_whole("no")], stamp)[0]


def _undo(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    """The number is needed, since the last entry may be somebody else's."""
    return undo.undo(incident, fields.needed_whole("no"), stamp)


def _plot(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    label, scenario = fields.text("label") or "", fields.text("scenario") or ""
    symbol, attributes = fields.needed_text("symbol"), fields.pairs("attributes")
    return plotting.plot(incident, symbol, _where(fields), label, attributes, _kind(fields), scenario, stamp)


def _move(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    return plotting.move(incident, fields.needed_text("object"), _where(fields), _kind(fields), stamp)


def _edit(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    label, symbol, scenario = map(fields.text, ("label", "symbol", "scenario"))
    return plotting.edit(
        incident, fields.needed_text("object"), label, fields.pairs("attributes"), symbol, scenario, stamp
    )


def _remove(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    return plotting.remove(incident, fields.needed_text("object"), stamp)


def _where(fields: Fields) -> str | Shape:
    return read_where(fields) or fields.needed_text("where")


def _kind(fields: Fields) -> str | None:
    return fields.choice("as", ("line", "area")) if fields.text("as") else None


def _unit(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    if fields.flag("remove"):
        return units.remove_unit(incident, fields.needed_text("callsign"), stamp)
    change = units.UnitChange(
        type=fields.text("unit_type"),
        status=fields.text("status"),
        where=read_where(fields),
        task=fields.text("task"),
        due=fields.text("due"),
        crew=fields.whole("crew"),
        cooperating=fields.flag("cooperating"),
        note=fields.text("note"),
    )
    return units.update_unit(incident, fields.needed_text("callsign"), change, stamp)


def _weather(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    texts = map(fields.text, ("wind", "temp", "visibility", "precipitation", "from", "until"))
    report, forecast = weather.WeatherReport(*texts), weather_at(incident.history(), FORECAST)
    # JSON has whole seconds, and a start that differs by a fraction would begin another forecast.
    if forecast and forecast.valid_from and report.valid_from == clock.iso(forecast.valid_from):
        report = replace(report, valid_from=forecast.valid_from.isoformat())
    return weather.report_weather(incident, report, stamp)


def _supply(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    add, use, unit = map(fields.text, ("add", "use", "unit"))
    return supplies.update_supply(incident, fields.needed_text("name"), add, use, unit, stamp)


def _contact(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    if fields.flag("remove"):
        return contacts.remove_contact(incident, fields.needed_text("function"), stamp)
    details = {key: fields.text(key) for key in contacts.CONTACT_TITLES}
    return contacts.update_contact(incident, fields.needed_text("function"), details, stamp)


def _set(incident: Incident, fields: Fields, stamp: Stamp) -> Outcome:
    return facts.set_facts(incident, read_details(fields), stamp)


_OPERATIONS: dict[str, Callable[[Incident, Fields, Stamp], Outcome]] = {
    "log": _log,
    "correct": _correct,
    "transfer": _transfer,
    "undo": _undo,
    "plot": _plot,
    "move": _move,
    "edit": _edit,
    "remove": _remove,
    "unit": _unit,
    "weather": _weather,
    "supply": _supply,
    "contact": _contact,
    "set": _set,
}
