"""A file of the station's that several processes may use at once."""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from lagesplot.errors import InputError, OutsideError
from lagesplot.i18n import _
from lagesplot.station.home import home

Database = sqlite3.Connection

_PATIENCE_S = 30
# SQLite's own waiting backs off to ten tries a second, and then seldom gets in between a busy writer's transactions.
_RETRY_S = 0.001


@dataclass(frozen=True)
class Store:
    file_name: str
    version: int
    schema: tuple[str, ...]
    often_written: bool = False  # keeps its journal file between transactions, which saves the disk half its work

    @property
    def path(self) -> Path:
        return home() / self.file_name

    @contextmanager
    def reading(self) -> Iterator[Database]:
        """One consistent view. Writers wait meanwhile, so keep it short. A store not yet made reads as empty."""
        if self.path.exists():
            with self._connection(self.path) as database:
                database.execute("BEGIN")
                if self._stored_version(database):
                    yield database
                    return
        with self._connection(":memory:") as database:
            self._create(database)
            yield database

    @contextmanager
    def writing(self) -> Iterator[Database]:
        """One transaction, which is on the disk when the block ends."""
        self.path.parent.mkdir(parents=True, exist_ok=True)
        with self._connection(self.path) as database:
            _patiently(database, "PRAGMA synchronous = EXTRA")
            if self.often_written:
                _patiently(database, "PRAGMA journal_mode = PERSIST")
                _patiently(database, "PRAGMA journal_size_limit = 1000000")
            _patiently(database, "BEGIN IMMEDIATE")
            if not self._stored_version(database):
                self._create(database)
            yield database
            _patiently(database, "COMMIT")

    @contextmanager
    def _connection(self, place: Path | str) -> Iterator[Database]:
        try:
            with closing(sqlite3.connect(place, timeout=0, isolation_level=None)) as database:
                database.row_factory = sqlite3.Row
                yield database
        except sqlite3.DatabaseError as error:
            raise OutsideError(_meaning(error).format(path=self.path, cause=error)) from error

    def _stored_version(self, database: Database) -> int:
        version: int = _patiently(database, "PRAGMA user_version").fetchone()[0]
        if version > self.version:
            message = _("{path} was written by a later version of lagesplot, and was left untouched. Upgrade first.")
            raise InputError(message.format(path=self.path))
        return version

    def _create(self, database: Database) -> None:
        for statement in self.schema:
            database.execute(statement)
        database.execute(f"PRAGMA user_version = {self.version:d}")


def _patiently(database: Database, statement: str) -> sqlite3.Cursor:
    deadline = time.monotonic() + _PATIENCE_S
    while True:
        try:
            return database.execute(statement)
        except sqlite3.OperationalError as error:
            if _code(error) != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(_RETRY_S)


def _code(error: sqlite3.DatabaseError) -> int:
    return int(getattr(error, "sqlite_errorcode", 0)) & 0xFF


def _meaning(error: sqlite3.DatabaseError) -> str:
    match _code(error):
        case sqlite3.SQLITE_BUSY:
            return _("{path} is held by another program. Nothing was changed. Try again.")
        case sqlite3.SQLITE_FULL | sqlite3.SQLITE_IOERR:
            return _("The disk is full or has failed, so this was not saved. {path} still holds all earlier entries.")
        case sqlite3.SQLITE_CANTOPEN | sqlite3.SQLITE_READONLY | sqlite3.SQLITE_PERM:
            return _("{path} or its folder is protected or out of reach. Nothing was changed.")
    return _("{path} is damaged: {cause}. It was left untouched. Put back a copy, or move it away and import again.")
