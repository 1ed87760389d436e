"""Printing, issuing and sending."""

import base64
import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from itertools import islice

from pypdf import PdfReader
from starlette.responses import Response

from lagesplot.coords.read import read_position
from lagesplot.errors import InputError
from lagesplot.exchange.editions import edition_in_entry, edition_json, in_same_files, name_of
from lagesplot.exchange.formats import encode
from lagesplot.exchange.mail.sending import draft_mail, plan_route, send_editions
from lagesplot.exchange.printing import Order, Printout, issue_sheets, print_sheets
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.situation import Edition, Situation
from lagesplot.render.documents import choose_documents
from lagesplot.render.forms.job import Job
from lagesplot.render.options import GRID_NOTATIONS, PAPERS, MapOptions, PrintOptions
from lagesplot.render.raster import to_images
from lagesplot.render.registers.overlays import overlay
from lagesplot.station.desk import open_incident
from lagesplot.web.calls import Call, get, post
from lagesplot.web.entries import read_id
from lagesplot.web.fields import Fields
from lagesplot.web.picture import Json
from lagesplot.web.responses import as_file, file_stem
from lagesplot.web.routes.maps import OVERLAYS, read_scale

_PRESS = threading.Lock()  # reportlab's fonts serve one thread at a time
_MOST_PREVIEWED_PAGES = 12
_PREVIEW_DPI_OF_A4 = 130


@contextmanager
def _own_copy(call: Call) -> Iterator[Incident]:
    """A connection of its own, so that a slow sheet or mail server does not hold up the other pages."""
    with open_incident(call.room.path) as incident:
        yield incident


def _read_order(incident: Incident, fields: Fields) -> tuple[Order, Situation, datetime | None]:
    moment = incident.moment(fields.text("at") or None)
    situation, scenario = incident.situation(moment), fields.text("scenario") or None
    names = [
        Fields({"overlays": name}).choice("overlays", OVERLAYS) for name in dict.fromkeys(fields.texts("overlays"))
    ]
    center = fields.text("center")
    map_options = MapOptions(
        scale=read_scale(fields),
        center=read_position(center, incident.context()) if center else None,
        grid=fields.choice("grid", GRID_NOTATIONS, "rt90"),
        scenario=scenario,
        overlays=tuple(overlay(name, situation, scenario) for name in names),
    )
    paper, book = fields.choice("paper", PAPERS, "A4"), fields.text("book") or None
    options = PrintOptions(paper, bool(fields.flag("fax")), book=book, map=map_options)
    documents = choose_documents(fields.texts("sheets"))
    if not documents:
        raise InputError(_("Choose at least one sheet."))
    return Order(documents, options, bool(fields.flag("cover"))), situation, moment


def _print(call: Call) -> Response | Json:
    form = call.fields.choice("format", ("pdf", "tif", "preview", "frame"), "pdf")
    with _own_copy(call) as incident, _PRESS:
        order, situation, _moment = _read_order(incident, call.fields)
        call.fields.check_all_read()
        if form == "frame":
            return _frames(order, situation)
        printout = print_sheets(situation, order, incident.file)
        if form == "preview":
            return _preview(printout, order.options.paper)
        sheets = order.documents[0].key if len(order.documents) == 1 else "blad"
        name = f"{file_stem(situation.facts.name)}-{sheets}-{clock.tidsnummer(situation.at)}.{form}"
        return as_file(name, next(encode(printout.pdf, form)))


def _frames(order: Order, situation: Situation) -> Json:
    sheets = [(one, one.compose(Job(situation, order.options))) for one in order.documents if one.is_map]
    pages = ((document, page.georeference) for document, sheet in sheets for page in sheet.pages)
    return {
        "frames": [{"title": document.title, "corners": frame.corners} for document, frame in pages if frame],
        "notes": list(dict.fromkeys(note for _document, sheet in sheets for note in sheet.notes)),
    }


def _preview(printout: Printout, paper: str) -> Json:
    pages = []
    dpi = _PREVIEW_DPI_OF_A4 * PAPERS["A4"][0] // PAPERS[paper][0]
    for image in islice(to_images(printout.pdf, dpi), _MOST_PREVIEWED_PAGES):
        content = io.BytesIO()
        image.save(content, "PNG", compress_level=3)
        pages.append("data:image/png;base64," + base64.b64encode(content.getvalue()).decode())
    return {"pages": pages, "page_count": len(PdfReader(io.BytesIO(printout.pdf)).pages), "notes": printout.notes}


def _issued(incident: Incident, call: Call, fax_too: bool) -> Printout:
    order, _situation, moment = _read_order(incident, call.fields)
    stamp = Stamp(by=call.by, id=read_id(call.fields))
    call.fields.check_all_read()
    with _PRESS:
        return issue_sheets(incident, order, moment, stamp, fax_too)


def _issue(call: Call) -> Json:
    with _own_copy(call) as incident:
        printout = _issued(incident, call, fax_too=False)
    return {"editions": list(map(edition_json, printout.editions)), "notes": printout.notes}


def _send(call: Call) -> Json:
    with _own_copy(call) as incident:
        route, by = plan_route(incident, call.fields.texts("to")), call.by
        editions, notes = _to_send(incident, call, route.has_fax)
        assert route.server
        delivery = send_editions(incident, editions, route, route.server, by)
    failed = delivery.failed.items()
    return {
        "editions": list(map(edition_json, editions)),
        "sent": list(map(str, delivery.sent)),
        "failed": [{"to": who.fax or who.address, "name": str(who), "cause": failure.cause} for who, failure in failed],
        "notes": [*notes, *route.warnings],
    }


def _draft(call: Call) -> Json:
    with _own_copy(call) as incident:
        route = plan_route(incident, call.fields.texts("to"), draft=True)
        editions, notes = _to_send(incident, call, route.has_fax)
        return {
            "editions": list(map(edition_json, editions)),
            "name": f"{file_stem(incident.facts().name)}-{clock.tidsnummer(clock.now())}.eml",
            "base64": base64.b64encode(draft_mail(incident, editions, route)).decode(),
            "notes": [*notes, *route.warnings],
        }


def _to_send(incident: Incident, call: Call, fax_too: bool) -> tuple[list[Edition], list[str]]:
    if entries := call.fields.wholes("editions"):
        call.fields.check_all_read()
        return in_same_files(incident, [edition_in_entry(incident, entry) for entry in entries]), []
    printout = _issued(incident, call, fax_too)
    if printout.repeated:
        raise InputError(_("These sheets are already issued. The diary tells who got them."))
    return printout.editions, printout.notes


def _edition(call: Call) -> Response:
    form = call.fields.choice("format", ("pdf", "eml"), "pdf")
    with _own_copy(call) as incident:
        edition = edition_in_entry(incident, call.number("entry"))
        if form == "pdf":
            return as_file(edition.pdf.name, incident.file(edition.pdf.sha256))
        mail = draft_mail(incident, in_same_files(incident, [edition]), plan_route(incident, draft=True))
    return as_file(f"{file_stem(name_of(edition))}.eml", mail)


ROUTES = [
    get("/incidents/{file}/print", _print),
    post("/incidents/{file}/editions", _issue),
    get("/incidents/{file}/editions/{entry}", _edition),
    post("/incidents/{file}/send", _send),
    post("/incidents/{file}/draft", _draft),
]
