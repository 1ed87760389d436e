"""The commands that take messages in."""

import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import click

from lagesplot.cli.alarms.wording import say_card, say_message
from lagesplot.cli.options import PATH, json_option
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.cli.registers import at_option, by_option, happened
from lagesplot.errors import InputError, OutsideError
from lagesplot.files import cause_of
from lagesplot.i18n import _
from lagesplot.station.alarms.card import card_of_message
from lagesplot.station.alarms.feed import check_start, feed
from lagesplot.station.alarms.kinds import KINDS
from lagesplot.station.alarms.receiving import Receipt, raise_alarm, receive
from lagesplot.station.boxes.search import FIELDS, find_box

_zone_option = click.option("--zone", type=int, metavar="N", help=_("The zone within the building."))


@click.command(
    "receive", help=_("Take in one message from a box. MESSAGE is one of: {kinds}.").format(kinds=", ".join(KINDS))
)
@click.argument("code")
@click.argument("message", nargs=-1, required=True)
@_zone_option
@at_option
@json_option
def receive_(code: str, message: tuple[str, ...], zone: int | None, at: str | None, as_json: bool) -> None:
    if zone is None and len(message) > 1 and re.fullmatch("[0-9]{1,9}", message[-1]):  # as a line of the feed has it
        message, zone = message[:-1], int(message[-1])
    receipt = receive(code, " ".join(message), zone, happened(at))
    _show(receipt, as_json)
    if receipt.message.rejected:
        text = _("There is no box {code}, so no alarm was raised. The message is kept in the log as rejected.")
        raise OutsideError(text.format(code=receipt.message.code))


@click.command("raise", help=_("Enter an alarm by hand. PLACE is a box's code, building, address or intersection."))
@click.argument("place", nargs=-1, required=True)
@click.option("--as", "field", type=click.Choice(FIELDS, case_sensitive=False), help=_("What PLACE is."))
@click.option("--message", default="FIRE", help=_("FIRE (the default), MASTER, MEDICAL or POLICE."))
@_zone_option
@at_option
@by_option
@json_option
def raise_(
    place: tuple[str, ...],
    field: str | None,
    message: str,
    zone: int | None,
    at: str | None,
    by: str | None,
    as_json: bool,
) -> None:
    _show(raise_alarm(find_box(" ".join(place), field).code, message, zone, happened(at), by), as_json)


@click.command(
    "feed", help=_("Take in a message a line, as [TIME] CODE MESSAGE [ZONE], from a file or from - (a pipe).")
)
@click.argument("file", type=PATH)
@json_option
def feed_(file: Path, as_json: bool) -> None:
    stored = rejected = 0
    with _unbuffered(file) as stream:
        for number, receipt in feed(stream):
            stored += 1
            rejected += bool(receipt.message.rejected)
            _say_line(number, receipt, as_json)
    if rejected:
        text = _("Lines stored: {stored}, of which rejected: {rejected}. See them with: lagesplot alarm log --rejected")
        raise OutsideError(text.format(stored=stored, rejected=rejected))
    note(_("Lines stored: {stored}.").format(stored=stored))


COMMANDS = (receive_, raise_, feed_)


def _show(receipt: Receipt, as_json: bool) -> None:
    card = card_of_message(receipt.message.no)
    if as_json:
        say_json(card.as_json() | {"warnings": receipt.warnings})
    elif receipt.message.rank in ("alarm", "supervisory"):
        say_card(card)
    else:
        say_message(receipt.message, receipt.box)
    for text in receipt.warnings:
        warn(text)


def _say_line(number: int, receipt: Receipt, as_json: bool) -> None:
    if as_json:
        say_json(receipt.message.as_json())
    else:
        say_message(receipt.message, receipt.box)
        if receipt.message.rank == "alarm" and receipt.box and receipt.box.hazards:
            say(f"   {_('HAZARDOUS MATERIALS')}: {receipt.box.hazards}")
    for text in receipt.warnings:
        warn(_("Line {number}: {message}").format(number=number, message=text))


@contextmanager
def _unbuffered(file: Path) -> Iterator[IO[bytes]]:
    if str(file) == "-":
        yield getattr(sys.stdin.buffer, "raw", sys.stdin.buffer)
        return
    try:
        check_start(file)
        stream = file.open("rb", buffering=0)
    except OSError as error:
        raise InputError(_("Cannot read {path}: {cause}.").format(path=file, cause=cause_of(error))) from error
    with stream:
        yield stream
