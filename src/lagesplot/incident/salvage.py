"""Saves what can be read of a damaged incident in a new file."""

import shutil
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from mmap import ACCESS_READ, mmap
from pathlib import Path
from tempfile import TemporaryDirectory

from lagesplot.errors import InputError, LagesplotError
from lagesplot.files import INCIDENT_APPLICATION_ID, cause_of
from lagesplot.i18n import _
from lagesplot.incident.journal import FORMAT, Journal
from lagesplot.incident.rebuilding import Rebuilder, Salvaged
from lagesplot.incident.remains import Pages
from lagesplot.incident.verification import verify


def salvage(path: Path, journal: Journal) -> Salvaged:
    """Fill an empty journal. Only a copy of the damaged file is ever opened."""
    with _private_copy(path) as copy:
        was_whole = False
        with suppress(LagesplotError):
            was_whole = not verify(copy).faults
        with copy.open("rb") as file, mmap(file.fileno(), 0, access=ACCESS_READ) as content:
            pages = Pages(content)
            remains = pages.remains()
            if not remains.rows:
                message = _("No entry can be read in {path}. Look for a backup, or for another command post's copy.")
                raise InputError(message.format(path=path))
            with journal.transaction():
                result = Rebuilder(remains, pages, journal).rebuild(path, was_whole)
    return result


@contextmanager
def _private_copy(path: Path) -> Iterator[Path]:
    with TemporaryDirectory() as folder:
        copy = Path(folder) / "copy.lage"
        try:
            with path.open("rb") as file:
                header = file.read(100)
        except OSError as error:
            raise InputError(_("Cannot read {path}: {cause}.").format(path=path, cause=cause_of(error))) from error
        version = int.from_bytes(header[60:64])
        if int.from_bytes(header[68:72]) == INCIDENT_APPLICATION_ID and version > FORMAT:
            message = _("{path} is from a later lagesplot (format {found}; this one reads {known}). Upgrade lagesplot.")
            raise InputError(message.format(path=path, found=version, known=FORMAT))
        shutil.copyfile(path, copy)
        # A write that was interrupted is taken back first, as it would have been at the next opening.
        with suppress(FileNotFoundError, sqlite3.DatabaseError):
            shutil.copyfile(f"{path}-journal", f"{copy}-journal")
            with closing(sqlite3.connect(copy)) as database:
                database.execute("PRAGMA schema_version")
        if not copy.stat().st_size:
            raise InputError(_("{name} is empty.").format(name=path))
        yield copy
