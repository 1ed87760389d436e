"""Reads and changes the register of boxes."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from hashlib import sha256

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.situation import Attachment
from lagesplot.incident.stored_shapes import load_position, store_shape
from lagesplot.station.boxes.box import Box, read_code
from lagesplot.station.boxes.store import STORE
from lagesplot.station.changes import Changes
from lagesplot.station.database import Database


def all_boxes() -> list[Box]:
    with STORE.reading() as database:
        stored = database.execute("SELECT box FROM boxes ORDER BY code").fetchall()
    return [_loaded(text) for (text,) in stored]


def box_in(database: Database, code: str) -> Box | None:
    row = database.execute("SELECT box FROM boxes WHERE code = ?", (code,)).fetchone()
    return _loaded(row[0]) if row else None


def known_box(database: Database, code: str) -> Box:
    if box := box_in(database, read_code(code)):
        return box
    raise InputError(_("There is no box {code} in the register. See: lagesplot box list").format(code=read_code(code)))


def plan_in(database: Database, plan: Attachment) -> bytes:
    content: bytes = database.execute("SELECT content FROM plans WHERE sha256 = ?", (plan.sha256,)).fetchone()[0]
    return content


def plan_of(code: str) -> tuple[str, bytes]:
    """The name and content of a box's pre-incident plan."""
    with STORE.reading() as database:
        box = known_box(database, code)
        if box.plan_file is None:
            raise InputError(_("The station has no file with a plan for box {code}.").format(code=box.code))
        return box.plan_file.name, plan_in(database, box.plan_file)


def save_boxes(boxes: Iterable[Box], plans: Iterable[bytes] = (), replace: bool = False) -> Changes:
    """Add or update these boxes, and keep the plans that they refer to. With `replace`, remove all other boxes."""
    new = {box.code: _stored(box) for box in boxes}
    with STORE.writing() as database:
        old = dict(database.execute("SELECT code, box FROM boxes").fetchall())
        changed = [(code, text) for code, text in new.items() if old.get(code) != text]
        removed = [(code,) for code in old if replace and code not in new]
        database.executemany(
            "INSERT INTO boxes (code, box) VALUES (?, ?) ON CONFLICT (code) DO UPDATE SET box = excluded.box", changed
        )
        database.executemany("DELETE FROM boxes WHERE code = ?", removed)
        for content in plans:
            database.execute("INSERT OR IGNORE INTO plans VALUES (?, ?)", (sha256(content).hexdigest(), content))
        _drop_unused_plans(database)
    return Changes.between(old, new, len(removed))


def remove_box(code: str) -> Box:
    with STORE.writing() as database:
        box = known_box(database, code)
        database.execute("DELETE FROM boxes WHERE code = ?", (box.code,))
        _drop_unused_plans(database)
    return box


def _drop_unused_plans(database: Database) -> None:
    used = "SELECT ifnull(json_extract(box, '$.plan_file.sha256'), '') FROM boxes"
    database.execute(f"DELETE FROM plans WHERE sha256 NOT IN ({used})")


def _stored(box: Box) -> str:
    plan_file = asdict(box.plan_file) if box.plan_file else None
    fields = vars(box) | {"position": store_shape(box.position), "plan_file": plan_file}
    return json.dumps(fields, ensure_ascii=False, sort_keys=True)


def _loaded(text: str) -> Box:
    fields = json.loads(text)
    fields["position"] = load_position(fields["position"])
    fields["zones"] = {int(zone): words for zone, words in fields["zones"].items()}
    fields["run_card"] = {int(level): tuple(units) for level, units in fields["run_card"].items()}
    fields["reserves"] = tuple(fields["reserves"])
    fields["plan_file"] = fields["plan_file"] and Attachment(**fields["plan_file"])
    return Box(**fields)
