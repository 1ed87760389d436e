from contextlib import nullcontext
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from lagesplot.cli.options import PATH
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.cli.print_options import SHEET_HELP, read_documents, read_moment, read_order, say_issued, sheet_options
from lagesplot.cli.session import find_incident, opened
from lagesplot.errors import InputError
from lagesplot.files import check_output, write_bytes
from lagesplot.i18n import _

if TYPE_CHECKING:
    from lagesplot.exchange.printing import Order
    from lagesplot.incident.incident import Incident
    from lagesplot.incident.situation import Edition, Situation


@click.command("print", help=_("Print maps, the diary and the boards to a file."), epilog=SHEET_HELP)
@click.option(
    "-o",
    "--output",
    type=PATH,
    required=True,
    metavar="FILE",
    help=_("Its ending picks the format: .pdf, .png, .tif (fax) or .html (interactive map)."),
)
@click.option("--issue", is_flag=True, help=_("Give each sheet its next edition number, and keep the PDF."))
@click.option("--blank", is_flag=True, help=_("Empty forms, to fill in by hand. Needs no incident."))
@sheet_options
def command(
    sheets: tuple[str, ...],
    output: Path,
    issue: bool,
    incident_path: Path | None,
    at: str | None,
    level: int | None,
    by: str | None,
    as_json: bool,
    **choices: Any,
) -> None:
    from lagesplot.exchange.formats import PAGE_FORMATS, format_of, left_over, save, stage
    from lagesplot.exchange.printing import issue_sheets, print_sheets
    from lagesplot.incident.incident import Stamp

    documents, blank = read_documents(sheets, level), choices["blank"]
    inputs = [Path(choices["plan"])] if choices["plan"] else []
    check_output(output, inputs)
    format = format_of(output, (*PAGE_FORMATS, "html"))
    choices["fax"] |= format == "tif"
    with nullcontext() if blank and not find_incident(incident_path) else opened(incident_path) as incident:
        moment = read_moment(incident, at) if incident else None
        situation = _situation(incident, moment, blank)
        order = read_order(documents, incident, situation, **choices)
        _check(order, format, issue)
        if format == "html":
            _report([output], [], _write_html(situation, order, output), as_json)
            return
        fax, paper = order.options.fax, order.options.paper
        if incident and issue:
            to_drafts = partial(stage, path=output, inputs=inputs, fax=fax, paper=paper)
            printout = issue_sheets(incident, order, moment, Stamp(by=by), stage=to_drafts)
            paths = printout.paths
        else:
            printout = print_sheets(situation, order, incident.file if incident else None)
            paths = save(printout.pdf, output, inputs, fax, paper)
    _report(paths, printout.editions, printout.notes, as_json)
    if format == "png" and (old := left_over(output, paths)):
        warn(_("These are left from an earlier printout: {paths}").format(paths=", ".join(map(str, old))))


def _situation(incident: "Incident | None", moment: datetime | None, blank: bool) -> "Situation":
    from lagesplot.exchange.printing import blank_situation

    if incident is None:
        return blank_situation()
    return blank_situation(incident.facts()) if blank else incident.situation(moment)


def _check(order: "Order", format: str, issue: bool) -> None:
    if issue and order.options.blank:
        raise InputError(_("An empty form cannot be issued. Leave out --blank or --issue."))
    if format == "tif" and order.options.paper != "A4":
        raise InputError(_("A fax is A4, not {paper}. Leave out --paper.").format(paper=order.options.paper))
    if format != "html":
        return
    if len(order.documents) > 1 or not order.documents[0].is_map:
        raise InputError(_("An .html file holds one map, as in: lagesplot print lageskarta -o karta.html"))
    if issue or order.cover or order.options.blank:
        raise InputError(_("--issue, --cover and --blank are for paper. Use .pdf instead of .html."))


def _write_html(situation: "Situation", order: "Order", output: Path) -> list[str]:
    from lagesplot.render.map.html import to_html

    page = to_html(situation, order.options, sketch=order.documents[0].key == "situationsskiss")
    write_bytes(output, page.html.encode())
    return page.notes


def _report(paths: list[Path], editions: list["Edition"], notes: list[str], as_json: bool) -> None:
    from lagesplot.exchange.editions import edition_json

    if as_json:
        say_json({"files": list(map(str, paths)), "editions": list(map(edition_json, editions)), "notes": notes})
    else:
        say_issued(editions)
        for path in paths:
            say(str(path))
    for text in notes:
        note(text)
