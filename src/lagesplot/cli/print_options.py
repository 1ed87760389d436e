"""The options that `print` and `send` share, and the order that they make."""

from collections.abc import Container, Sequence
from datetime import datetime
from typing import TYPE_CHECKING, Any

import click
from click.core import ParameterSource

from lagesplot.cli.map_options import map_options
from lagesplot.cli.options import Callback, incident_option, json_option, moment_option
from lagesplot.cli.output import note, say, warn
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import quote

if TYPE_CHECKING:
    from lagesplot.exchange.printing import Order
    from lagesplot.incident.incident import Incident
    from lagesplot.incident.situation import Edition, Situation
    from lagesplot.render.documents import Document

SHEET_HELP = _(
    "SHEET is lageskarta, situationsskiss, dagbok, verksamhet, samband, organisation, or alla for these six. "
    "Other forms of them are personal, underhall, transport, sambandsskiss and samband-organisation."
)

book_option = click.option("--book", metavar="FUNCTION", help=_("A function's diary instead of the main one."))


def _known_sheets(ctx: click.Context, param: click.Parameter, names: tuple[str, ...]) -> tuple[str, ...]:
    """Checked as the line is read, which for a script is before anything is saved."""
    from lagesplot.render.documents import choose_documents

    choose_documents(names)
    return names


def sheet_options(callback: Callback) -> Callback:
    options = [
        click.argument("sheets", nargs=-1, metavar="SHEET...", callback=_known_sheets),
        incident_option,
        moment_option,
        click.option(
            "--level", type=click.IntRange(1, 3), metavar="1|2|3", help=_("The documents kept at this staff level.")
        ),
        click.option("--fax", is_flag=True, help=_("Black and white only, with a thinner basemap.")),
        click.option("--cover", is_flag=True, help=_("Begin with a fax cover sheet.")),
        click.option("--paper", default="A4", metavar="SIZE", help=_("A4 (the default), A3, A2, A1 or A0.")),
        book_option,
        map_options,
        click.option("--by", metavar="NAME", help=_("Who issues it. Default: the keeper of the diary.")),
        json_option,
    ]
    for option in reversed(options):
        callback = option(callback)
    return callback


def read_documents(sheets: Sequence[str], level: int | None) -> list["Document"]:
    from lagesplot.render.documents import choose_documents

    if not sheets and not level:
        raise click.UsageError(_("Name a sheet, such as lageskarta, dagbok or alla."))
    return choose_documents(sheets, level)


def read_order(
    documents: Sequence["Document"],
    incident: "Incident | None",
    situation: "Situation",
    *,
    fax: bool,
    cover: bool,
    paper: str,
    book: str | None,
    blank: bool = False,
    **map_values: Any,
) -> "Order":
    from lagesplot.cli.map_options import read_map_options
    from lagesplot.exchange.printing import Order
    from lagesplot.render.options import PAPERS, MapOptions, PrintOptions

    size = paper.strip().upper()
    if size not in PAPERS:
        message = _("{text} is not a paper size. The sizes are: {sizes}.")
        raise InputError(message.format(text=quote(paper), sizes=", ".join(PAPERS)))
    has_map = any(document.is_map for document in documents)
    if not has_map and (unused := typed_options(map_values)):
        warn(_("No map is printed, so these have no effect: {options}").format(options=", ".join(unused)))
    chosen = read_map_options(incident, situation, **map_values) if has_map else MapOptions()
    return Order(documents, PrintOptions(size, fax, blank, (book or "").strip() or None, map=chosen), cover)


def read_moment(incident: "Incident", at: str | None) -> datetime | None:
    """Says which day a short time came to, since a long incident has that time on several."""
    from lagesplot.incident import clock

    moment = incident.moment(at)
    if at and moment and clock.date(moment) not in at:
        note(_("The sheets show {time}.").format(time=clock.date_and_time(moment)))
    return moment


def typed_options(names: Container[str]) -> list[str]:
    """Which of the running command's options with these names the user gave."""
    context = click.get_current_context()
    options = (option for option in context.command.params if option.name and option.name in names)
    return [o.opts[0] for o in options if context.get_parameter_source(o.name or "") is ParameterSource.COMMANDLINE]


def say_issued(editions: Sequence["Edition"]) -> None:
    from lagesplot.exchange.editions import title_of
    from lagesplot.incident.clock import tidsnummer

    for edition in editions:
        message = _("Issued: {title}, edition {no}, tidsnummer {tidsnummer}.")
        say(message.format(title=title_of(edition), no=edition.no, tidsnummer=tidsnummer(edition.shows)))
