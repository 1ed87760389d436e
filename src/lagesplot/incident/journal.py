"""The incident's file: an SQLite database that events and attached files are only ever added to."""

import hashlib
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from lagesplot.errors import InputError, OutsideError
from lagesplot.files import INCIDENT_APPLICATION_ID, is_protected
from lagesplot.i18n import _
from lagesplot.incident.events import Event, Row, row_of
from lagesplot.incident.journal_errors import DamagedError, explained, not_an_incident, read_only

FORMAT = 1
_SECONDS_TO_WAIT_FOR_OTHER_WRITERS = 60
_COLUMNS = ", ".join(Row._fields)
_SCHEMA = f"""
    BEGIN;
    PRAGMA application_id = {INCIDENT_APPLICATION_ID};
    PRAGMA user_version = {FORMAT};
    CREATE TABLE event (
        no INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, happened TEXT NOT NULL, recorded TEXT NOT NULL,
        author TEXT NOT NULL, type TEXT NOT NULL, subject TEXT NOT NULL, payload TEXT NOT NULL, hash TEXT NOT NULL
    );
    CREATE INDEX event_subject ON event (subject);
    CREATE TABLE head (no INTEGER NOT NULL, hash TEXT NOT NULL);
    INSERT INTO head VALUES (0, '');
    CREATE TABLE file (sha256 TEXT PRIMARY KEY, content BLOB NOT NULL);
    COMMIT;
"""


class Journal:
    """An open incident file. One thread at a time may use it.

    Never open the same file with plain `open` in a process that has a Journal: closing it drops SQLite's locks.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        with explained(path):
            self.connection = sqlite3.connect(
                path, timeout=_SECONDS_TO_WAIT_FOR_OTHER_WRITERS, isolation_level=None, check_same_thread=False
            )

    @classmethod
    def create(cls, path: Path) -> "Journal":
        path.touch(exist_ok=False)
        journal = cls(path)
        with journal._closing_on_failure():
            journal.connection.executescript(_SCHEMA)
            journal._make_durable()
        return journal

    @classmethod
    def open(cls, path: Path) -> "Journal":
        if not path.is_file():
            raise InputError(_("There is no incident {path}. Start one with: lagesplot new").format(path=path))
        journal = cls(path)
        with journal._closing_on_failure():
            journal.connection.execute("BEGIN")
            journal._check_format()
            journal._check_length()
            journal.connection.execute("COMMIT")
            journal._make_durable()
        return journal

    def close(self) -> None:
        self.connection.close()

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """All that is written inside is stored, or none of it. An inner one can fail without ending the outer."""
        if is_protected(self.path):
            raise read_only(self.path)
        inner = self.connection.in_transaction
        with explained(self.path):
            self.connection.execute("SAVEPOINT inner" if inner else "BEGIN IMMEDIATE")
            try:
                yield
                self.connection.execute("RELEASE inner" if inner else "COMMIT")
            except BaseException:
                if self.connection.in_transaction:  # a full disk has already ended it
                    for statement in ("ROLLBACK TO inner", "RELEASE inner") if inner else ("ROLLBACK",):
                        self.connection.execute(statement)
                raise

    def append(self, event: Event) -> Event:
        """Give the event this file's next number and store it. Call it within a transaction."""
        last_no, last_hash = self.head()
        event = replace(event, no=last_no + 1)
        row = row_of(event)
        chain_hash = row.hash_after(last_hash)
        self.connection.execute(f"INSERT INTO event ({_COLUMNS}, hash) VALUES (?,?,?,?,?,?,?,?,?)", (*row, chain_hash))
        self.connection.execute("UPDATE head SET no = ?, hash = ?", (event.no, chain_hash))
        return event

    def head(self) -> tuple[int, str]:
        """The last event's number and hash. It is kept apart, so that the loss of the last events shows."""
        with explained(self.path):
            found: tuple[int, str] | None = self.connection.execute("SELECT no, hash FROM head").fetchone()
        if found is None:
            raise DamagedError(self.path, _("the end of its journal is missing"))
        return found

    def events(self, after: int = 0) -> list[Event]:
        return self._select("no > ? ORDER BY no", after)

    def events_about(self, subject: str) -> list[Event]:
        return self._select("subject = ? ORDER BY no", subject)

    def event_with_id(self, event_id: str) -> Event | None:
        return next(iter(self._select("id = ?", event_id)), None)

    def last_event(self) -> Event | None:
        return next(iter(self._select("no > ? ORDER BY no DESC LIMIT 1", 0)), None)

    def add_file(self, content: bytes) -> str:
        """Store the content under its SHA-256, which is returned. Call it within a transaction."""
        sha256 = hashlib.sha256(content).hexdigest()
        self.connection.execute("INSERT OR IGNORE INTO file VALUES (?, ?)", (sha256, content))
        return sha256

    def file(self, sha256: str) -> bytes:
        with explained(self.path):
            found = self.connection.execute(
                "SELECT CAST(content AS BLOB) FROM file WHERE sha256 = ?", (sha256,)
            ).fetchone()
        if found is None or hashlib.sha256(found[0]).hexdigest() != sha256:
            raise DamagedError(self.path, _("a stored file is missing or altered"))
        return bytes(found[0])

    def _select(self, condition: str, value: object) -> list[Event]:
        with explained(self.path):
            # Fetched before they are decoded, since a writer must wait for as long as a read is under way.
            rows = self.connection.execute(f"SELECT {_COLUMNS} FROM event WHERE {condition}", (value,)).fetchall()
        try:
            return [Row(*row).event() for row in rows]
        except (ValueError, TypeError) as error:
            raise DamagedError(self.path, _("an event cannot be read")) from error

    def _check_format(self) -> None:
        if self.connection.execute("PRAGMA application_id").fetchone()[0] != INCIDENT_APPLICATION_ID:
            raise not_an_incident(self.path)
        version = self.connection.execute("PRAGMA user_version").fetchone()[0]
        if version > FORMAT:
            message = _("{path} is from a later lagesplot (format {found}; this one reads {known}). Upgrade lagesplot.")
            raise InputError(message.format(path=self.path, found=version, known=FORMAT))

    def _check_length(self) -> None:
        """SQLite reads the missing end of a last page as zeros, without a word."""
        if self.path.stat().st_size % self.connection.execute("PRAGMA page_size").fetchone()[0]:
            raise DamagedError(self.path, _("its end is missing"))

    def _make_durable(self) -> None:
        # EXTRA is FULL, and also syncs the folder when the rollback journal is removed.
        self.connection.execute("PRAGMA synchronous = EXTRA")
        self.connection.execute("PRAGMA fullfsync = ON")

    @contextmanager
    def _closing_on_failure(self) -> Iterator[None]:
        try:
            with explained(self.path):
                yield
        except (InputError, OutsideError):
            self.close()
            raise
