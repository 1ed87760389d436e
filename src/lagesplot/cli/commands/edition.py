from pathlib import Path

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import note, say, say_json, say_table
from lagesplot.cli.print_options import book_option
from lagesplot.cli.session import opened
from lagesplot.errors import InputError
from lagesplot.i18n import _


@click.group("edition", help=_("List the issued sheets, or fetch one exactly as it was issued."))
def command() -> None:
    pass


@command.command("list", help=_("List the editions of one sheet, or of all."))
@click.argument("sheet", required=False)
@book_option
@incident_option
@json_option
def list_editions(sheet: str | None, book: str | None, incident_path: Path | None, as_json: bool) -> None:
    from lagesplot.exchange.editions import all_editions, edition_json, editions_of, title_of
    from lagesplot.incident import clock
    from lagesplot.render.documents import find_document

    with opened(incident_path) as incident:
        found = (
            editions_of(incident, find_document(sheet or "dagbok"), book) if sheet or book else all_editions(incident)
        )
    if as_json:
        say_json([edition_json(edition) for edition in found])
    elif found:
        head = (_("Sheet"), _("Edition"), _("Tidsnummer"), _("Issued"), _("By"), _("Entry"))
        rows = [
            (title_of(e), e.no, clock.tidsnummer(e.shows), clock.date_and_time(e.time), e.by, e.event_no) for e in found
        ]
        say_table([head, *rows])
    else:
        note(_("Nothing has been issued. Use: lagesplot send, or lagesplot print --issue"))


@command.command("get", help=_("Write an edition's PDF to a file, byte for byte. Without NO, the latest."))
@click.argument("sheet", required=False)
@click.argument("no", type=int, required=False)
@click.option("-o", "--output", type=PATH, required=True, metavar="FILE", help=_("The PDF file to write."))
@click.option("--fax", is_flag=True, help=_("The black-and-white PDF that went to the fax numbers."))
@click.option("--entry", type=int, metavar="NO", help=_("Choose by the number of its diary line, instead of SHEET."))
@book_option
@incident_option
def get_edition(
    sheet: str | None,
    no: int | None,
    output: Path,
    fax: bool,
    entry: int | None,
    book: str | None,
    incident_path: Path | None,
) -> None:
    from lagesplot.exchange.editions import edition_in_entry, find_edition, name_of
    from lagesplot.exchange.formats import format_of
    from lagesplot.files import check_output, write_bytes
    from lagesplot.render.documents import find_document

    if not sheet and entry is None:
        raise click.UsageError(_("Name a sheet, as in: lagesplot edition get organisation 1 -o organisation.pdf"))
    check_output(output)
    format_of(output, ["pdf"])
    with opened(incident_path) as incident:
        if entry is None:
            edition = find_edition(incident, find_document(sheet or ""), book, no)
        else:
            edition = edition_in_entry(incident, entry)
        kept = edition.fax_pdf if fax else edition.pdf
        if kept is None:
            raise InputError(_("{edition} was not issued for fax. Leave out --fax.").format(edition=name_of(edition)))
        write_bytes(output, incident.file(kept.sha256))
    say(str(output))
