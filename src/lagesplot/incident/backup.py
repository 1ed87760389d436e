"""Copies an incident as it stands at one moment, also while others are writing to it."""

import sqlite3
from contextlib import closing
from itertools import chain, count
from pathlib import Path

from lagesplot.incident import clock
from lagesplot.incident.journal import Journal
from lagesplot.incident.journal_errors import DamagedError, explained
from lagesplot.incident.verification import Verdict, verify


def back_up(path: Path, copy: Journal) -> Verdict:
    """Fill an empty journal, and check it, since a backup that cannot be trusted is worse than none."""
    with closing(Journal.open(path)) as journal, explained(path):
        journal.connection.execute("BEGIN")
        journal.head()  # takes the lock, or gives up in time; the copying itself would wait for ever
        try:
            journal.connection.backup(copy.connection)
        except sqlite3.OperationalError as error:
            raise OSError(str(error)) from error
    verdict = verify(copy.path)
    if verdict.faults:
        raise DamagedError(path, verdict.faults[0].removesuffix("."))
    return verdict


def dated_name(path: Path, folder: Path) -> Path:
    """A free name, such as `brand-2026-08-21-140530.lage`."""
    stem = f"{path.stem}-{clock.local(clock.now()):%Y-%m-%d-%H%M%S}"
    names = (folder / f"{stem}{extra}.lage" for extra in chain([""], (f"-{no}" for no in count(2))))
    return next(name for name in names if not name.exists())
