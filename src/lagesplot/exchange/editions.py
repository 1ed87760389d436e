"""Finding the editions that an incident keeps."""

from collections.abc import Sequence

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.fold.boards import editions_at
from lagesplot.incident.incident import Incident
from lagesplot.incident.situation import Edition
from lagesplot.render.documents import DOCUMENTS, Document
from lagesplot.text import fold


def all_editions(incident: Incident) -> tuple[Edition, ...]:
    return editions_at(incident.history())


def editions_of(incident: Incident, document: Document, book: str | None = None) -> list[Edition]:
    series = fold(document.series(book))
    return [edition for edition in all_editions(incident) if fold(edition.sheet) == series]


def find_edition(incident: Incident, document: Document, book: str | None = None, no: int | None = None) -> Edition:
    """Without a number, the latest."""
    issued, title = editions_of(incident, document, book), document.title_for(book)
    if not issued:
        message = _("{title} has not been issued. Issue it with: lagesplot print {sheet} --issue -o {sheet}.pdf")
        raise InputError(message.format(title=title, sheet=document.key))
    matches = issued[-1:] if no is None else [edition for edition in issued if edition.no == no]
    if not matches:
        message = _("{title} has no edition {no}. The latest is {latest}. See them with: lagesplot edition list")
        raise InputError(message.format(title=title, no=no, latest=issued[-1].no))
    if len(matches) > 1:
        message = _("{title} got the number {no} in several merged copies. Choose with --entry, one of: {entries}.")
        raise InputError(message.format(title=title, no=no, entries=", ".join(str(e.event_no) for e in matches)))
    return matches[0]


def in_same_files(incident: Incident, editions: Sequence[Edition]) -> list[Edition]:
    """These editions and all that share a PDF with them."""
    files = {edition.pdf.sha256 for edition in editions}
    return [edition for edition in all_editions(incident) if edition.pdf.sha256 in files]


def editions_to_send_again(incident: Incident, documents: Sequence[Document], book: str | None) -> list[Edition]:
    """The latest of each. Sheets that were issued together are one PDF, so none of them may go along unnamed."""
    latest = [find_edition(incident, document, book) for document in documents]
    named = {edition.sheet for edition in latest}
    if others := [edition for edition in in_same_files(incident, latest) if edition.sheet not in named]:
        message = _("That edition is one PDF together with {titles}. Name those too, or leave out --again.")
        raise InputError(message.format(titles=", ".join(map(title_of, others))))
    return latest


def edition_in_entry(incident: Incident, entry: int) -> Edition:
    for edition in all_editions(incident):
        if edition.event_no == entry:
            return edition
    raise InputError(_("Entry {no} is not an edition. See them with: lagesplot edition list").format(no=entry))


def title_of(edition: Edition) -> str:
    key, _colon, book = edition.sheet.partition(":")
    return DOCUMENTS[key].title_for(book) if key in DOCUMENTS else edition.sheet


def name_of(edition: Edition) -> str:
    """As the diary and a mail name it."""
    return f"{title_of(edition)} utgåva {edition.no}"


def edition_json(edition: Edition) -> dict[str, object]:
    sheet, _colon, book = edition.sheet.partition(":")
    return {
        "entry": edition.event_no,
        "sheet": sheet,
        "book": book,
        "no": edition.no,
        "tidsnummer": clock.tidsnummer(edition.shows),
        "shows": clock.iso(edition.shows),
        "time": clock.iso(edition.time),
        "by": edition.by,
        "sha256": edition.pdf.sha256,
    }
