"""Listing and creating incidents, reading one, and writing to it."""

from pathlib import Path

from starlette.exceptions import HTTPException
from starlette.responses import Response

from lagesplot.errors import LagesplotError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.fold.diary import line_at
from lagesplot.incident.incident import Stamp
from lagesplot.incident.lookup import find_event
from lagesplot.incident.times import read_happened
from lagesplot.station.desk import create_incident, open_incident
from lagesplot.web.calls import Call, get, post
from lagesplot.web.entries import read_details, write_entry
from lagesplot.web.picture import Json
from lagesplot.web.responses import as_file


def _list(call: Call) -> list[Json]:
    rows = [_summary(path) for path in call.office.files().values()]
    return sorted(rows, key=lambda row: row.get("changed", ""), reverse=True)


def _summary(path: Path) -> Json:
    try:
        with open_incident(path) as incident:
            facts, last = incident.facts(), incident.journal.last_event()
    except LagesplotError as error:
        return {"file": path.name, "error": str(error)}
    times = {"opened": clock.iso(facts.opened), "changed": clock.iso(last.recorded if last else facts.opened)}
    return {"file": path.name, "name": facts.name, "alarm_no": facts.alarm_no, **times}


def _create(call: Call) -> Json:
    details, at = read_details(call.fields), call.fields.text("at")
    stamp = Stamp(read_happened(at, clock.now()) if at else None, call.by)
    call.fields.check_all_read()
    path = call.office.free_path(details.name or "")
    with create_incident(path, details, stamp) as (_incident, outcome):
        return {"file": path.name, "warnings": outcome.warnings}


def _picture(call: Call) -> Json:
    if at := call.fields.text("at"):
        return call.room.picture_at(at)
    return call.room.picture_since(call.fields.text("after") or None)


def _findings(call: Call) -> Json:
    return call.room.findings(call.fields.text("at") or None, call.fields.text("scenario") or None)


def _attachment(call: Call) -> Response:
    with call.room.incident() as incident:
        history = incident.history()
        line = line_at(history, find_event(history, call.number("no")), incident.facts().opened)
        attachment = dict(enumerate(line.attachments if line else (), 1)).get(call.number("index"))
        if attachment is None:
            raise HTTPException(404, _("The line has no such attachment."))
        return as_file(attachment.name, incident.file(attachment.sha256))


ROUTES = [
    get("/incidents", _list),
    post("/incidents", _create),
    get("/incidents/{file}", _picture),
    post("/incidents/{file}/entries", write_entry),
    get("/incidents/{file}/findings", _findings),
    get("/incidents/{file}/attachments/{no}/{index}", _attachment),
]
