"""Finds a box by what a caller can tell: its code, building, address or intersection."""

import re

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.boxes.box import Box, code_in
from lagesplot.station.boxes.register import all_boxes
from lagesplot.text import fold, nearest, quote

FIELDS = ("code", "building", "address", "intersection")
_MOST_NAMED = 8


def find_box(text: str, field: str | None = None) -> Box:
    """The only box that the text names, in one of FIELDS or in any. A near miss is suggested, never taken."""
    boxes = all_boxes()
    wanted = {name: _key(name, text) for name in ([field] if field else FIELDS)}
    found = [box for box in boxes if any(key and key == _key(name, getattr(box, name)) for name, key in wanted.items())]
    if len(found) == 1:
        return found[0]
    if found:
        message = _("{text} fits several boxes: {boxes}. Give the code of one, with --as code.")
        raise InputError(message.format(text=quote(text), boxes=_named(found)))
    if similar := _similar(text, boxes):
        message = _("No box fits {text}. These come close: {boxes}.")
        raise InputError(message.format(text=quote(text), boxes=_named(similar)))
    message = _("No box has the code, building, address or intersection {text}. See: lagesplot box list")
    raise InputError(message.format(text=quote(text)))


def _key(field: str, text: str) -> str:
    if field == "code":
        return code_in(text) or ""
    plain = fold(text)
    if field == "building":
        plain = re.sub(r"^(?:byggnad|building|hus) ", "", plain)
        return plain.lstrip("0") or plain
    if field == "intersection":
        streets = re.split(r"[/&+,×–-]| (?:och|and|x) ", re.sub(r"^(?:korsningen|korsning|hornet) ", "", plain))
        return "/".join(sorted(street.strip() for street in streets)) if plain else ""
    # 4 B and 4B are one house, but 4 1 is not 41.
    return re.sub(r"(?<!\d) | (?!\d)", "", plain)


def _similar(text: str, boxes: list[Box]) -> list[Box]:
    plain = fold(text)
    containing = [box for box in boxes if plain and plain in fold(f"{box.building} {box.address} {box.intersection}")]
    by_name = {name: box for box in boxes for name in (box.building, box.address, box.intersection) if name}
    return containing or list({by_name[name].code: by_name[name] for name in nearest(text, by_name)}.values())


def _named(boxes: list[Box]) -> str:
    names = [f"{box.code} {box.place}".strip() for box in boxes[:_MOST_NAMED]]
    return "; ".join(names + ["…"] * (len(boxes) > _MOST_NAMED))
