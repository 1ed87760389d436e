"""What the commands for the station's registers share."""

from collections.abc import Callable, Sequence
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lagesplot.cli.options import PATH, Callback
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.render.options import PAPERS

if TYPE_CHECKING:
    from lagesplot.exchange.registers.source import Imported
    from lagesplot.render.drawing import Sheet

system_option = click.option(
    "--from", "system", metavar="SYSTEM", help=_("The positions' system, where the file does not tell.")
)
replace_option = click.option("--replace", "replace_all", is_flag=True, help=_("Remove what the file does not have."))
at_option = click.option("--at", metavar="TIME", help=_("When it happened. Default: now."))
by_option = click.option("--by", metavar="NAME", help=_("Who does it. Default: this computer's user."))


def paper_options(callback: Callback) -> Callback:
    """The options that `print_sheet` takes."""
    output = click.option("-o", "--output", type=PATH, metavar="FILE", help=_("Print it: .pdf, .png or .tif (fax)."))
    fax = click.option("--fax", is_flag=True, help=_("In black and white, for a fax or a copier."))
    sizes = click.Choice(list(PAPERS), case_sensitive=False)
    paper = click.option("--paper", type=sizes, default="A4", help=_("The size of the paper. Default: A4."))
    return output(fax(paper(callback)))


def view_options(callback: Callback) -> Callback:
    """The options that `map_options.read_view` takes."""
    scale = click.option("--scale", metavar="N", help=_("The map's scale, 1:N. Default: a round one that fits it all."))
    center = click.option("--center", metavar="POSITION", help=_("The middle of the map."))
    split = click.option(
        "--split", is_flag=True, help=_("Several sheets and an index, if --scale does not fit on one.")
    )
    return scale(center(split(callback)))


def happened(text: str | None) -> datetime | None:
    from lagesplot.incident import clock, times

    return None if text is None else times.read_happened(text, clock.now())


def print_sheet(
    make: Callable[[bool, str], "Sheet"],
    output: Path,
    fax: bool,
    paper: str,
    as_json: bool,
    inputs: Sequence[Path] = (),
) -> None:
    """`make` is given `fax` and `paper`. With `as_json`, standard output is left to the command's result."""
    from lagesplot.exchange.formats import format_of, save
    from lagesplot.files import check_output
    from lagesplot.render.pdf import to_pdf

    check_output(output, inputs)
    is_tiff = format_of(output) == "tif"
    if is_tiff and paper != "A4":
        raise InputError(_("A fax is A4, not {paper}. Leave out --paper.").format(paper=paper))
    sheet = make(fax or is_tiff, paper)
    for path in save(to_pdf(sheet.pages, sheet.pages[0].bookmark), output, inputs, fax, paper):
        (note if as_json else say)(str(path))
    for text in sheet.notes:
        note(text)


def report_import(imported: "Imported", as_json: bool) -> None:
    counts = imported.changes._asdict()
    if as_json:
        say_json(counts | {"warnings": imported.warnings})
    else:
        say(_("Added: {added}. Updated: {updated}. Unchanged: {unchanged}. Removed: {removed}.").format(**counts))
    for text in imported.warnings:
        warn(text)
