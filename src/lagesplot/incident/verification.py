"""Finds damage and careless edits in an incident's file."""

import os
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path

from lagesplot.files import looks_like_incident
from lagesplot.i18n import _
from lagesplot.incident.events import Event, Row, seal_of
from lagesplot.incident.journal import Journal
from lagesplot.incident.journal_errors import DamagedError, explained


@dataclass
class Verdict:
    events: int = 0
    files: int = 0
    seal: str = ""
    faults: list[str] = field(default_factory=list)


def verify(path: Path, printed_seal: str | None = None) -> Verdict:
    """Check the database, the hash chain and the stored files, and the chain against a seal from a printed diary."""
    verdict = Verdict()
    if path.suffix.lower() == ".lage" and path.is_file() and os.access(path, os.R_OK) and not looks_like_incident(path):
        return Verdict(faults=[_("The file's beginning is missing or overwritten, or it never was an incident.")])
    try:
        with closing(Journal.open(path)) as journal, explained(path):
            journal.connection.execute("BEGIN")  # one view of the file, while others may be writing
            wanted = _check_chain(journal, verdict, printed_seal)
            _check_files(journal, wanted, verdict)
            problems = [text for (text,) in journal.connection.execute("PRAGMA integrity_check(5)") if text != "ok"]
            verdict.faults += map(_unreadable, problems)
    except DamagedError as error:
        verdict.faults.append(_unreadable(error.cause))
    return verdict


def files_of(event: Event) -> list[str]:
    """The SHA-256 of each stored file that the event refers to."""
    pdfs = [event.fields[key] for key in ("pdf", "fax_pdf") if event.type == "issue" and key in event.fields]
    return [stored["sha256"] for stored in (*event.payload.get("files", ()), *pdfs)]


def _unreadable(cause: str) -> str:
    return _("The file is cut off or damaged ({cause}).").format(cause=cause)


def _check_chain(journal: Journal, verdict: Verdict, printed_seal: str | None) -> dict[str, int]:
    """Gives the files that the events refer to, each with an event's number."""
    wanted: dict[str, int] = {}
    last_no, last_hash = 0, ""
    unmatched_seal = printed_seal and printed_seal.strip().lower()
    rows = journal.connection.execute(f"SELECT {', '.join(Row._fields)}, hash FROM event ORDER BY no")
    for *columns, stored_hash in rows:
        row = Row(*columns)
        if row.no != last_no + 1:
            verdict.faults.append(_missing(last_no + 1, row.no - 1))
        elif not _is_intact(row, last_hash, stored_hash):
            verdict.faults.append(_("Entry {no} has been altered.").format(no=row.no))
        else:
            wanted |= dict.fromkeys(files_of(row.event()), row.no)
        last_no, last_hash = row.no, str(stored_hash)
        verdict.events += 1
        if unmatched_seal == seal_of(last_no, last_hash):
            unmatched_seal = None
    verdict.seal = seal_of(last_no, last_hash)
    head_no, head_hash = journal.head()
    if isinstance(head_no, int) and head_no > last_no:
        verdict.faults.append(_missing(last_no + 1, head_no))
    elif (head_no, head_hash) != (last_no, last_hash) or not last_no:
        verdict.faults.append(_("The end of the journal has been altered."))
    if unmatched_seal:
        message = _("No entry has the control code {seal}: it was printed from another file, or this one is rewritten.")
        verdict.faults.append(message.format(seal=unmatched_seal))
    return wanted


def _is_intact(row: Row, previous_hash: str, stored_hash: str) -> bool:
    try:
        row.event()
        return row.hash_after(previous_hash) == stored_hash
    except (ValueError, TypeError):
        return False


def _missing(first: int, last: int) -> str:
    if first == last:
        return _("Entry {no} is missing.").format(no=first)
    return _("Entries {first} to {last} are missing.").format(first=first, last=last)


def _check_files(journal: Journal, wanted: dict[str, int], verdict: Verdict) -> None:
    for sha256, no in wanted.items():
        try:
            journal.file(sha256)
            verdict.files += 1
        except DamagedError:
            verdict.faults.append(_("A file stored with entry {no} is missing or altered.").format(no=no))
