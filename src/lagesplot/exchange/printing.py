"""Printing and issuing. The command line and the staff view both come here."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from lagesplot.errors import InputError, OutsideError
from lagesplot.exchange.editions import all_editions, edition_in_entry
from lagesplot.exchange.sheet_data import attachments_for
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.fold.boards import organisation_digest
from lagesplot.incident.history import END_OF_TIME
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations import editions
from lagesplot.incident.situation import Edition, Facts, Situation
from lagesplot.incident.views import book_lines
from lagesplot.render.documents import Document
from lagesplot.render.drawing import Sheet
from lagesplot.render.forms.job import Job
from lagesplot.render.options import PrintOptions
from lagesplot.render.pdf import to_pdf
from lagesplot.text import quote


@dataclass(frozen=True)
class Order:
    """What to print."""

    documents: Sequence[Document]
    options: PrintOptions = field(default_factory=PrintOptions)
    cover: bool = False


@dataclass
class Printout:
    pdf: bytes
    notes: list[str]
    editions: list[Edition] = field(default_factory=list)
    repeated: bool = False  # the stamp's id had been used, so these are the editions from that time
    paths: list[Path] = field(default_factory=list)  # the files that it was issued to


def print_sheets(situation: Situation, order: Order, read_file: Callable[[str], bytes] | None = None) -> Printout:
    """One PDF with all the documents. `read_file` is the incident's `file`, for the diary's pictures."""
    order = _with_known_book(order, situation)
    return _print(Job(situation, order.options, read_file), order, {})


def blank_situation(facts: Facts | None = None) -> Situation:
    """What empty forms are printed from. Of an incident they keep the organisation, and the place of the map."""
    now = clock.now()
    empty = Facts("", "", now)
    return Situation(replace(empty, org=facts.org, near=facts.near) if facts else empty, now)


def issue_sheets(
    incident: Incident,
    order: Order,
    at: datetime | None = None,
    stamp: Stamp = Stamp(),
    fax_too: bool = False,
    stage: Callable[[ExitStack, bytes], list[Path]] | None = None,
) -> Printout:
    """Give each document its next number and keep the PDF; with `fax_too`, also one in black and white.

    The sheets are made outside the transaction, so that others can write meanwhile, and made again if one of them took
    a number. `stage` writes the PDF to draft files. Those get their names only when the numbers are stored, so no
    paper ever bears a number that is still free.
    """
    while True:
        premises = _premises(incident, order, at)
        if stamp.id and (event := incident.journal.event_with_id(stamp.id)):
            return _issued_before(incident, event.no)
        situation = incident.situation(at)
        order = _with_known_book(order, situation)
        job = Job(situation, order.options, incident.file, issued=stamp.at or clock.now())
        numbers = _next_numbers(incident, order)
        printout = _print(job, order, numbers)
        fax_pdf = printout.pdf if order.options.fax and order.options.paper == "A4" else None
        if fax_too and fax_pdf is None:
            fax_pdf = _print(replace(job, options=replace(order.options, fax=True, paper="A4")), order, numbers).pdf
        with suppress(_OutdatedError), ExitStack() as drafts:
            printout.paths = stage(drafts, printout.pdf) if stage else []
            with incident.writing():
                if _premises(incident, order, at) != premises:
                    raise _OutdatedError
                printout.editions = _keep(incident, job, order, printout.pdf, fax_pdf, replace(stamp, at=job.issued))
            with after_issuing():
                drafts.close()
            return printout


@contextmanager
def after_issuing() -> Iterator[None]:
    """For writing a file of an edition that is already stored."""
    try:
        yield
    except OutsideError as error:
        message = _("{cause} The edition is issued and kept. Fetch it with: lagesplot edition get SHEET -o FILE")
        raise OutsideError(message.format(cause=error)) from error


class _OutdatedError(Exception):
    pass


def _next_numbers(incident: Incident, order: Order) -> dict[Document, int]:
    return {one: editions.next_number(incident, one.series(order.options.book)) for one in order.documents}


def _premises(incident: Incident, order: Order, at: datetime | None) -> tuple[object, str]:
    """What must not change between making the sheets and storing them."""
    return _next_numbers(incident, order), organisation_digest(incident.history(), at or END_OF_TIME)


def _keep(incident: Incident, job: Job, order: Order, pdf: bytes, fax_pdf: bytes | None, stamp: Stamp) -> list[Edition]:
    book, entries = order.options.book, []
    for document in order.documents:
        series, title = document.series(book), document.title_for(book)
        entries.append(editions.issue(incident, series, pdf, job.situation.at, stamp, title, fax_pdf).event.no)
        stamp = replace(stamp, id=None)
    return [edition for edition in all_editions(incident) if edition.event_no in entries]


def _issued_before(incident: Incident, entry: int) -> Printout:
    first = edition_in_entry(incident, entry)
    together = [e for e in all_editions(incident) if (e.time, e.pdf.sha256) == (first.time, first.pdf.sha256)]
    return Printout(incident.file(first.pdf.sha256), [], together, repeated=True)


def _with_known_book(order: Order, situation: Situation) -> Order:
    """The order with its function's diary spelled as in the incident."""
    book = order.options.book
    if book and not any(document.key == "dagbok" for document in order.documents):
        raise InputError(_("--book {book} needs the sheet dagbok.").format(book=quote(book)))
    if not book or order.options.blank:
        return order
    return replace(order, options=replace(order.options, book=book_lines(situation, book)[0].book))


def _print(job: Job, order: Order, numbers: dict[Document, int]) -> Printout:
    sheets = [
        document.compose(replace(job, options=replace(job.options, edition=numbers.get(document))))
        for document in order.documents
    ]
    titles = [document.title_for(job.options.book) for document in order.documents]
    if order.cover:
        from lagesplot.render.forms.cover import cover_pages

        editions = [f", utgåva {numbers[document]}" if numbers else "" for document in order.documents]
        contents = [(title + no, len(sheet.pages)) for title, no, sheet in zip(titles, editions, sheets, strict=True)]
        sheets.insert(0, Sheet(cover_pages(job, contents)))
    pdf = to_pdf(
        (page for sheet in sheets for page in sheet.pages),
        " – ".join(filter(None, [", ".join(titles), job.situation.facts.name])),
        attachments_for(job.situation, (object_id for sheet in sheets for object_id in sheet.object_ids)),
    )
    return Printout(pdf, list(dict.fromkeys(note for sheet in sheets for note in sheet.notes)))
