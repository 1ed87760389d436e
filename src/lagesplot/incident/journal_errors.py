"""Says what an SQLite error means for an incident's file."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lagesplot.errors import InputError, LagesplotError, OutsideError
from lagesplot.i18n import _


class JournalError(OutsideError):
    """The incident's file could not be read or written."""

    def __init__(self, message: str, path: Path, **details: str) -> None:
        super().__init__(message.format(path=path, **details))
        self.path = path


class DamagedError(JournalError):
    def __init__(self, path: Path, cause: str) -> None:
        message = _(
            "{path} is damaged: {cause}. It was left untouched. To save the rest: lagesplot salvage -o NEW.lage"
        )
        super().__init__(message, path, cause=cause)
        self.cause = cause


def not_an_incident(path: Path) -> InputError:
    return InputError(_("{path} is not a lagesplot incident.").format(path=path))


def read_only(path: Path) -> JournalError:
    message = _("{path} or its folder is read-only, so nothing was saved. Allow writing to it, or work on a copy.")
    return JournalError(message, path)


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        raise _meaning(error, path) from error
    except UnicodeDecodeError as error:  # SQLite's own message quotes the damaged bytes
        raise DamagedError(path, _("its table of contents cannot be read")) from error


def _meaning(error: sqlite3.DatabaseError, path: Path) -> LagesplotError:
    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
    if code == sqlite3.SQLITE_NOTADB:
        return not_an_incident(path)
    if code in (sqlite3.SQLITE_READONLY, sqlite3.SQLITE_PERM):
        return read_only(path)
    messages = {
        sqlite3.SQLITE_CANTOPEN: _("{path} or its folder is protected or out of reach. Nothing was changed."),
        sqlite3.SQLITE_BUSY: _("{path} is held by another program. Nothing was changed. Try again."),
        sqlite3.SQLITE_FULL: _("The disk is full, so this was not saved. {path} still holds all earlier entries."),
        sqlite3.SQLITE_IOERR: _(
            "The disk is full or has failed, so this was not saved. {path} still holds all earlier entries."
        ),
    }
    if code in messages:
        return JournalError(messages[code], path)
    return DamagedError(path, str(error))
