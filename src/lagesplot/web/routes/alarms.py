"""The alarm desk."""

from datetime import timedelta
from pathlib import Path

from starlette.responses import Response

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.incident import Stamp
from lagesplot.incident.operations.facts import Details
from lagesplot.station.alarms import dispatch, queue
from lagesplot.station.alarms.card import card_of_message
from lagesplot.station.alarms.kinds import in_swedish
from lagesplot.station.alarms.message import Message
from lagesplot.station.alarms.receiving import raise_alarm
from lagesplot.station.alarms.units import set_unit_status
from lagesplot.station.boxes.box import BOX_TYPES, Box
from lagesplot.station.boxes.register import all_boxes, plan_of
from lagesplot.station.boxes.search import find_box
from lagesplot.web.calls import Call, get, post
from lagesplot.web.office import Office
from lagesplot.web.picture import Json
from lagesplot.web.responses import as_file

_RECENT = timedelta(hours=24)
_MOST_RECENT = 50


def _queue(call: Call) -> Json:
    waiting = queue.waiting()
    logged = reversed(queue.logged(clock.now() - _RECENT))
    recent = [message for message in logged if not message.waiting and message.rank != "routine"][:_MOST_RECENT]
    boxes = {box.code: box for box in all_boxes()} if waiting or recent else {}
    return {
        name: [_row(call.office, message, boxes.get(message.code)) for message in messages]
        for name, messages in (("waiting", waiting), ("recent", recent))
    }


def _row(office: Office, message: Message, box: Box | None) -> Json:
    row = message.as_json()
    del row["incident_path"]
    return row | {
        "title": in_swedish(message.message) if message.message else "",
        "place": box.place if box else "",
        "file": _offered_file(office, message),
    }


def _offered_file(office: Office, message: Message) -> str | None:
    """The alarm's incident, if it is one that this server offers."""
    path = Path(message.incident_path)
    offered = office.files().get(path.name) if message.incident_path else None
    return path.name if offered and offered.resolve() == path else None


def _card(call: Call) -> Json:
    card = card_of_message(call.number("no"))
    assert card.message
    whole = card.as_json()
    box = card.box and whole["box"] | {"type_name": BOX_TYPES.get(card.box.type, "")}
    return _row(call.office, card.message, card.box) | {"box": box, "units": whole["units"]}


def _raise(call: Call) -> Json:
    box, kind, by = find_box(call.fields.needed_text("box")), call.fields.text("message") or "FIRE", call.by
    call.fields.check_all_read()
    receipt = raise_alarm(box.code, kind, by=by)
    return {"no": receipt.message.no, "warnings": receipt.warnings}


def _act(call: Call) -> Json:
    no, by = call.number("no"), call.by
    action = call.fields.choice("action", ("ack", "open", "escalate", "close"))
    call.fields.check_all_read()
    if action in ("open", "escalate"):
        sent = _open(call.office, no, by) if action == "open" else _escalate(call.office, no, by)
        return {"file": sent.path.name, "warnings": sent.warnings}
    if action == "ack":
        queue.acknowledge([no], by)
    else:
        dispatch.close_alarm(no, Stamp(by=by))
    return {"file": None, "warnings": []}


def _open(office: Office, no: int, by: str) -> dispatch.Dispatch:
    return dispatch.open_from_alarm(no, office.free_path(f"larm {no}"), Details(keeper=by), Stamp(by=by))


def _escalate(office: Office, no: int, by: str) -> dispatch.Dispatch:
    message = card_of_message(no).message
    if message and message.incident_path and not _offered_file(office, message):
        raise InputError(_("The incident of alarm {no} is not in this server's folder.").format(no=no))
    return dispatch.escalate(no, stamp=Stamp(by=by))


def _set_status(call: Call) -> Json:
    callsign, status, by = call.fields.needed_text("callsign"), call.fields.needed_text("status"), call.by
    call.fields.check_all_read()
    return set_unit_status(callsign, status, by=by).as_json()


def _plan(call: Call) -> Response:
    return as_file(*plan_of(call.path["code"]), show_pdf=True)


ROUTES = [
    get("/alarms", _queue),
    post("/alarms", _raise),
    post("/alarms/units", _set_status),
    get("/alarms/{no}", _card),
    post("/alarms/{no}", _act),
    get("/boxes/{code}/plan", _plan),
]
