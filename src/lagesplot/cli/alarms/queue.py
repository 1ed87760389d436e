"""The commands that show the queue and the log, and acknowledge messages."""

from datetime import datetime, timedelta
from pathlib import Path

import click

from lagesplot.cli.alarms.wording import handling, message_cells, say_card, say_message
from lagesplot.cli.options import json_option
from lagesplot.cli.output import note, say_json, say_table
from lagesplot.cli.registers import at_option, by_option, happened, paper_options, print_sheet
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.times import read_looking_back
from lagesplot.station.alarms.card import card_of_message
from lagesplot.station.alarms.queue import acknowledge, logged, waiting
from lagesplot.station.boxes.register import all_boxes

_LATELY = timedelta(hours=24)


@click.command("list", help=_("Show the messages that wait to be acknowledged, most urgent first."))
@json_option
def list_(as_json: bool) -> None:
    messages = waiting()
    if as_json:
        say_json([message.as_json() for message in messages])
    elif messages:
        boxes = {box.code: box for box in all_boxes()}
        say_table(
            [*message_cells(message, boxes.get(message.code)), _("restored") if message.restored else ""]
            for message in messages
        )
    else:
        note(_("No message is waiting."))
    if rejected := logged(clock.now() - _LATELY, only_rejected=True):
        text = _("Rejected in the last 24 hours: {count}. See them with: lagesplot alarm log --rejected")
        note(text.format(count=len(rejected)))


@click.command("show", help=_("Show a message with its box, and the units that would go now."))
@click.argument("no", type=int)
@json_option
def show(no: int, as_json: bool) -> None:
    card = card_of_message(no)
    if as_json:
        say_json(card.as_json())
    else:
        say_card(card)


@click.command("ack", help=_("Acknowledge messages, which takes them out of the queue."))
@click.argument("numbers", metavar="NO...", type=int, nargs=-1, required=True)
@at_option
@by_option
@json_option
def ack(numbers: tuple[int, ...], at: str | None, by: str | None, as_json: bool) -> None:
    for message in acknowledge(numbers, by, happened(at)):
        if as_json:
            say_json(message.as_json())
        else:
            say_message(message, None)


@click.command("log", help=_("Show or print every message and what was done about it."))
@click.option("--since", metavar="TIME", help=_("Only from this time or date on."))
@click.option("--rejected", is_flag=True, help=_("Only those with an unknown code, or that could not be read."))
@paper_options
@json_option
def log(since: str | None, rejected: bool, output: Path | None, fax: bool, paper: str, as_json: bool) -> None:
    start = None if since is None else _start_of(since)
    messages, boxes = logged(start, rejected), {box.code: box for box in all_boxes()}
    if output:
        from lagesplot.render.registers.alarm_log import alarm_log

        print_sheet(lambda _fax, size: alarm_log(messages, boxes, start, rejected, size), output, fax, paper, as_json)
    if as_json:
        say_json([message.as_json() for message in messages])
    elif not output:
        say_table([*message_cells(message, boxes.get(message.code)), handling(message)] for message in messages)


COMMANDS = (list_, show, ack, log)


def _start_of(text: str) -> datetime:
    is_date = text.count("-") == 2 and len(text.strip()) == len("2026-08-21")
    now = clock.now()
    moment = read_looking_back(f"{text} 00:00" if is_date else text, now - timedelta(days=62), now)
    return moment.replace(second=0, microsecond=0)
