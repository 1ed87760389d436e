from collections.abc import Sequence
from pathlib import Path

import click

from lagesplot.cli.options import PATH, json_option
from lagesplot.cli.output import note, say, say_json, say_table, warn
from lagesplot.errors import InputError
from lagesplot.files import check_output
from lagesplot.i18n import _
from lagesplot.render.options import PAPERS
from lagesplot.station.symbols import own_folder, station_catalogue
from lagesplot.symbols.attributes import usage
from lagesplot.symbols.catalogue import Catalogue, Symbol


@click.command(
    "symbols",
    help=_("List the symbols and their attributes, or print them as a poster. WORDS picks those that match."),
)
@click.argument("words", nargs=-1)
@click.option("-o", "--output", type=PATH, metavar="FILE", help=_("Print a poster: .pdf, .png or .tif (fax)."))
@click.option(
    "--paper", type=click.Choice(list(PAPERS), case_sensitive=False), default="A4", help=_("The poster's paper size.")
)
@click.option("--fax", is_flag=True, help=_("Print the poster in pure black and white."))
@json_option
def command(words: tuple[str, ...], output: Path | None, paper: str, fax: bool, as_json: bool) -> None:
    catalogue, search = station_catalogue(), " ".join(words)
    symbols = catalogue.search(search)
    if not symbols and (output or not as_json):
        symbols = [catalogue.find(search)]  # refuses, and suggests the nearest
    if output:
        for path in _print_poster(catalogue, symbols, output, paper, fax):
            (note if as_json else say)(str(path))
    if as_json:
        say_json([symbol.as_json() for symbol in symbols])
    elif not output:
        _say_list(catalogue, symbols)
    for problem in _problems(catalogue, symbols):
        warn(problem)


def _say_list(catalogue: Catalogue, symbols: Sequence[Symbol]) -> None:
    rows = [[_("Symbol"), _("Name"), _("Geometry"), _("Attributes")]]
    for symbol in symbols:
        own = " ".join(usage(attribute) for attribute in symbol.attributes if attribute not in catalogue.common)
        rows.append([symbol.id, symbol.name, ", ".join(symbol.geometry), own])
    say_table(rows)
    note(_("Every symbol also takes: {attributes}").format(attributes=" ".join(map(usage, catalogue.common))))
    note(_("The station's own symbols go in {folder}").format(folder=own_folder()))


def _print_poster(catalogue: Catalogue, symbols: Sequence[Symbol], output: Path, paper: str, fax: bool) -> list[Path]:
    from lagesplot.exchange.formats import format_of, save
    from lagesplot.render.marks.painter import Painter
    from lagesplot.render.pdf import to_pdf
    from lagesplot.render.poster import TITLE, poster

    check_output(output)
    is_fax_file = format_of(output) == "tif"
    if is_fax_file and paper != "A4":
        raise InputError(_("A fax is A4, not {paper}. Leave out --paper.").format(paper=paper))
    pages = poster(Painter(catalogue, fax or is_fax_file), symbols, paper)
    return save(to_pdf(pages, TITLE), output, fax=fax, paper=paper)


def _problems(catalogue: Catalogue, symbols: Sequence[Symbol]) -> list[str]:
    """What is wrong in the station's folder. A fault in a drawing shows only when it is read."""
    own = [symbol for symbol in symbols if symbol.origin == "station"]
    if not own:
        return catalogue.problems
    from lagesplot.render.marks.painter import Painter

    painter = Painter(catalogue)
    for symbol in own:
        painter.design(symbol, symbol.geometry[0], {})
    return painter.notes
