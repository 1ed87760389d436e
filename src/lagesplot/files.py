"""Reading users' files within a limit, and writing results whole or not at all."""

import errno
import os
import re
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from lagesplot.errors import InputError, OutsideError
from lagesplot.i18n import _, number

MEGABYTE = 1_000_000
INCIDENT_APPLICATION_ID = int.from_bytes(b"LAGE")
_APPLICATION_ID_OFFSET = 68  # in the header of an SQLite file
ON_WINDOWS = os.name == "nt"
# With a colon Windows would write to a hidden stream of another file, and with one of these names to a device.
_NOT_A_WINDOWS_NAME = re.compile(r'[<>:"|?*]|^(con|prn|aux|nul|com\d|lpt\d) *(\.|$)', re.IGNORECASE)


def read_bytes(path: Path, limit: int) -> bytes:
    """The content of a file that the user named. A file larger than `limit` bytes is refused unread."""
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size <= limit and len(content := file.read(limit + 1)) <= limit:
                return content
    except OSError as error:
        raise InputError(_("Cannot read {path}: {cause}.").format(path=path, cause=cause_of(error))) from error
    message = _("{path} is larger than the limit of {limit} MB.")
    raise InputError(message.format(path=path, limit=number(limit / MEGABYTE)))


def looks_like_incident(path: Path) -> bool:
    if not path.is_file():
        return False
    with suppress(OSError), path.open("rb") as file:
        file.seek(_APPLICATION_ID_OFFSET)
        return int.from_bytes(file.read(4)) == INCIDENT_APPLICATION_ID
    return False


def is_protected(path: Path) -> bool:
    """A file marked read-only is left alone even by an administrator, who could write to it."""
    return not (os.access(path, os.W_OK) and path.stat().st_mode & stat.S_IWUSR)


def check_output(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse a place for a result that cannot take it, or where it would destroy an incident or an input."""
    if path.suffix.lower() == ".lage" or looks_like_incident(path):
        raise InputError(_("{path} is an incident's file or name. Choose another name.").format(path=path))
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(_("{path} is this command's own input. Choose another name.").format(path=path))
    if path.exists() and not path.is_file():
        raise InputError(_("{path} is a folder or a device. Give the name of a file.").format(path=path))
    check_folder_of(path)


def check_folder_of(path: Path) -> None:
    """Refuse a new file that its folder cannot hold."""
    if ON_WINDOWS and (found := _NOT_A_WINDOWS_NAME.search(path.name)):
        message = _("On Windows a file cannot be called {name}, because of {part}. Choose another name.")
        raise InputError(message.format(name=path.name, part=(found[1] or found[0])))
    if not path.parent.is_dir():
        raise InputError(_("The folder {folder} does not exist.").format(folder=path.parent))


@contextmanager
def replacing(path: Path, inputs: Iterable[Path] = ()) -> Iterator[Path]:
    """Give a draft beside `path` to write to. It takes the place of `path` in one step if all goes well."""
    check_output(path, inputs)
    with drafting(path) as draft:
        if path.exists() and is_protected(path):
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        if ON_WINDOWS and path.exists():
            path.open("r+b").close()  # fails while a viewer holds it, and better now than after the work
        yield draft
        with draft.open("r+b") as file:
            os.fsync(file.fileno())
        draft.replace(path)


def write_bytes(path: Path, content: bytes, inputs: Iterable[Path] = ()) -> None:
    with replacing(path, inputs) as draft:
        draft.write_bytes(content)


@contextmanager
def drafting(path: Path) -> Iterator[Path]:
    """Give a free name beside `path`, with the same ending, and remove what is left under it afterwards."""
    draft = path.with_name(f".{os.urandom(6).hex()}.draft{path.suffix}")
    try:
        yield draft
    except OSError as error:
        message = _("Cannot write {path}: {cause}. Any earlier file of that name is unchanged.")
        raise OutsideError(message.format(path=path, cause=cause_of(error))) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def publish_new(draft: Path, path: Path) -> None:
    """Give a finished draft its name, unless that name is taken."""
    try:
        try:
            os.link(draft, path)
        except FileExistsError:
            raise
        except OSError:  # a memory stick has no hard links
            path.touch(exist_ok=False)
            draft.replace(path)
    except FileExistsError as error:
        raise already_exists(path) from error


def already_exists(path: Path) -> InputError:
    return InputError(_("{path} already exists, and is never written over. Choose another name.").format(path=path))


def cause_of(error: OSError) -> str:
    """Why a file could not be used, in a user's words."""
    causes = {
        errno.ENOENT: _("there is no such file"),
        errno.EISDIR: _("it is a folder"),
        errno.ENOSPC: _("the disk is full"),
        errno.EFBIG: _("the disk has no room for a file this large"),
        errno.EROFS: _("the disk is read-only"),
        errno.EACCES: _("it is protected, or open in another program"),
        errno.EPERM: _("it is protected, or open in another program"),
        errno.EBUSY: _("it is protected, or open in another program"),
    }
    return causes.get(error.errno or 0) or error.strerror or str(error)
