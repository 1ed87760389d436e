"""What the page is told at its start, and an administrator's uploads."""

import re
from collections.abc import Callable
from dataclasses import replace
from hashlib import sha256
from pathlib import Path, PureWindowsPath

from lagesplot.coords.context import Context
from lagesplot.coords.systems import EVERYDAY, system_name
from lagesplot.errors import InputError
from lagesplot.exchange.place_import import read_places
from lagesplot.exchange.registers.boxes import import_boxes
from lagesplot.exchange.registers.pagers import import_sites
from lagesplot.exchange.registers.plans import LARGEST_PLAN
from lagesplot.exchange.registers.source import Imported
from lagesplot.files import MEGABYTE, read_bytes
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.situation import DIARY_KINDS, UNIT_STATUSES, Attachment
from lagesplot.render.documents import DOCUMENTS
from lagesplot.render.options import PAPERS
from lagesplot.station.basemaps import adding, store
from lagesplot.station.basemaps.job import Job
from lagesplot.station.boxes.register import all_boxes, save_boxes
from lagesplot.station.gazetteer import find_place
from lagesplot.station.pagers.sites import all_sites
from lagesplot.station.places import save_places, saved_places
from lagesplot.station.settings import load_settings
from lagesplot.text import fold, quote
from lagesplot.web.calls import LARGEST_ATTACHMENTS, LARGEST_UPLOAD, Call, get, put
from lagesplot.web.fields import Fields
from lagesplot.web.picture import Json


def _session(call: Call) -> Json:
    return {
        "role": call.role,
        "now": clock.now().isoformat(timespec="milliseconds"),
        "kinds": DIARY_KINDS,
        "statuses": UNIT_STATUSES,
        "notations": {system: system_name(system) for system in EVERYDAY},
        "sheets": [{"key": one.key, "title": one.title, "level": one.level} for one in DOCUMENTS.values()],
        "papers": list(PAPERS),
        "attachments_mb": LARGEST_ATTACHMENTS // MEGABYTE,
        "upload_mb": LARGEST_UPLOAD // MEGABYTE,
    }


def _contents(call: Call) -> Json:
    boxes, (basemaps, _problems) = all_boxes(), store.added()
    return {
        "boxes": len(boxes),
        "plans": sum(box.plan_file is not None for box in boxes),
        "pagers": len(all_sites()),
        "places": len(saved_places()),
        "basemaps": len(basemaps),
        "sends_mail": bool(load_settings()["smtp-host"]),
    }


def _upload(call: Call) -> Json:
    take = _TAKERS[Fields(call.path).choice("register", _TAKERS)]
    name = PureWindowsPath(call.fields.needed_text("name")).name
    assert call.upload
    path = call.upload.parent / "named" / _safe_name(name)
    path.parent.mkdir()
    call.upload.rename(path)
    try:
        return {"notes": [note.replace(str(path), name) for note in take(path, name)]}
    except InputError as error:
        raise InputError(str(error).replace(str(path), name)) from error


def _safe_name(name: str) -> str:
    """The ending tells the format, and a basemap is called after its file."""
    plain = re.sub(r"[^\w .-]", "_", name)[-60:].strip(" .")
    return f"_{plain}" if re.match(r"$|(con|prn|aux|nul|com\d|lpt\d)\b", plain, re.IGNORECASE) else plain


def _imported(result: Imported) -> list[str]:
    summary = _("Added: {added}. Changed: {updated}. Unchanged: {unchanged}.").format(**result.changes._asdict())
    return [summary, *result.warnings]


def _take_plan(path: Path, name: str) -> list[str]:
    boxes = [box for box in all_boxes() if box.plan and fold(PureWindowsPath(box.plan.strip('"')).name) == fold(name)]
    if not boxes:
        raise InputError(_("No box names {name} as its plan. Upload the register first.").format(name=quote(name)))
    content = read_bytes(path, LARGEST_PLAN)
    plan = Attachment(name, sha256(content).hexdigest(), len(content))
    save_boxes([replace(box, plan_file=plan) for box in boxes], [content])
    return [_("The plan is kept for: {codes}.").format(codes=", ".join(box.code for box in boxes))]


def _take_places(path: Path, name: str) -> list[str]:
    places, remarks = read_places(path, Context(find_place=find_place), ())
    moved = [_("{name} was moved.").format(name=place.name) for place in save_places(places)]
    return [_("Places saved: {count}.").format(count=len(places)), *moved, *remarks]


def _take_basemap(path: Path, name: str) -> list[str]:
    job = Job(str(path))
    basemap = adding.add(job)
    return [_("Added the basemap {name}.").format(name=basemap.name), *job.notes]


_TAKERS: dict[str, Callable[[Path, str], list[str]]] = {
    "boxes": lambda path, name: _imported(import_boxes(path, read_plans=False)),
    "plans": _take_plan,
    "pagers": lambda path, name: _imported(import_sites(path)),
    "places": _take_places,
    "basemaps": _take_basemap,
}

ROUTES = [get("/session", _session), get("/station", _contents), put("/station/{register}", _upload)]
