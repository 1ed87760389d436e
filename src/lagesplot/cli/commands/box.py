from functools import partial
from pathlib import Path
from typing import Any

import click

from lagesplot.cli.alarms.wording import say_card
from lagesplot.cli.options import PATH, json_option
from lagesplot.cli.output import note, say, say_json, say_table
from lagesplot.cli.registers import (
    paper_options,
    print_sheet,
    replace_option,
    report_import,
    system_option,
    view_options,
)
from lagesplot.errors import InputError
from lagesplot.files import already_exists, write_bytes
from lagesplot.i18n import N_, _
from lagesplot.incident import clock
from lagesplot.station.alarms.card import card_of_box
from lagesplot.station.alarms.watch import BoxStatus, boxes_needing_care
from lagesplot.station.boxes.box import BOX_TYPES, code_in
from lagesplot.station.boxes.register import all_boxes, plan_of, remove_box
from lagesplot.station.boxes.search import find_box

_EMPTY = N_("The station has no alarm boxes. Add them with: lagesplot box import FILE")


@click.group("box", help=_("The station's register of alarm boxes."))
def command() -> None:
    pass


@command.command("import", help=_("Add and update boxes from a CSV, xlsx or GIS file: every row, or none."))
@click.argument("file", type=PATH)
@system_option
@replace_option
@json_option
def import_(file: Path, system: str | None, replace_all: bool, as_json: bool) -> None:
    from lagesplot.exchange.registers.boxes import import_boxes

    report_import(import_boxes(file, system, replace_all), as_json)


@command.command("list", help=_("Show the boxes, or print them as a list with a map."))
@paper_options
@view_options
@json_option
def list_(output: Path | None, fax: bool, paper: str, as_json: bool, **view: Any) -> None:
    boxes = all_boxes()
    if output:
        from lagesplot.cli.map_options import read_view
        from lagesplot.render.registers.box_list import box_list

        if not boxes:
            raise InputError(_(_EMPTY))
        print_sheet(partial(box_list, boxes, read_view(**view)), output, fax, paper, as_json)
    if as_json:
        say_json([box.as_json() for box in boxes])
    elif not boxes:
        note(_(_EMPTY))
    elif not output:
        say_table((box.code, BOX_TYPES.get(box.type, ""), box.place, box.hazards) for box in boxes)


@command.command("show", help=_("Show a box and its run card. A building, address or intersection also finds it."))
@click.argument("code", nargs=-1, required=True)
@json_option
def show(code: tuple[str, ...], as_json: bool) -> None:
    text = " ".join(code)
    is_code = any(box.code == code_in(text) for box in all_boxes())
    card = card_of_box(text if is_code else find_box(text).code)
    if as_json:
        say_json(card.as_json())
    else:
        say_card(card)


@command.command("status", help=_("List the boxes that are in trouble, or have been silent for over 24 hours."))
@json_option
def status(as_json: bool) -> None:
    statuses = boxes_needing_care()
    if as_json:
        say_json([one.as_json() for one in statuses])
    elif statuses:
        say_table((one.box.code, one.box.place, _condition(one)) for one in statuses)
    elif all_boxes():
        say(_("Every box has been heard within 24 hours, and none is in trouble."))
    else:
        note(_(_EMPTY))


@command.command("plan", help=_("Save the station's copy of a box's pre-incident plan."))
@click.argument("code")
@click.option("-o", "--output", type=PATH, metavar="FILE", help=_("Default: the plan's own name, in this folder."))
def plan(code: str, output: Path | None) -> None:
    name, content = plan_of(code)
    path = output or Path(name)
    if output is None and path.exists():
        raise already_exists(path)
    write_bytes(path, content)
    say(str(path))


@command.command("remove", help=_("Take a box out of the register. Its messages stay in the log."))
@click.argument("code")
def remove(code: str) -> None:
    say(_("Removed box {code}.").format(code=remove_box(code).code))


def _condition(one: BoxStatus) -> str:
    parts = []
    for message in one.troubles:
        text = _("{message} in zone {zone} since {time}") if message.zone else _("{message} since {time}")
        parts.append(text.format(message=message.message, zone=message.zone, time=clock.date_and_time(message.time)))
    if one.silent and one.heard:
        parts.append(_("silent since {time}").format(time=clock.date_and_time(one.heard)))
    elif one.silent:
        parts.append(_("silent: never heard"))
    return "; ".join(parts)
