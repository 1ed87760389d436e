"""Opens incidents with this station's places and symbols at hand."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from lagesplot.coords.context import Context
from lagesplot.errors import InputError
from lagesplot.files import already_exists, check_folder_of, drafting, publish_new
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.journal import Journal
from lagesplot.incident.journal_errors import JournalError
from lagesplot.incident.operations.facts import Details, open_diary
from lagesplot.incident.operations.outcome import Outcome
from lagesplot.station.gazetteer import find_place
from lagesplot.station.symbols import station_catalogue


@contextmanager
def open_incident(path: Path) -> Iterator[Incident]:
    with closing(Journal.open(path)) as journal:
        yield Incident(journal, find_place, station_catalogue)


@contextmanager
def create_incident(path: Path, details: Details, stamp: Stamp = Stamp()) -> Iterator[tuple[Incident, Outcome]]:
    """A new incident. Its file appears when the block ends well, with all that was written in it."""
    with new_journal(path) as journal:
        incident = Incident(journal, find_place, station_catalogue)
        with incident.writing():
            yield incident, open_diary(incident, details, stamp, Context(find_place=find_place))


@contextmanager
def new_journal(path: Path) -> Iterator[Journal]:
    """An empty journal, which gets its name when the block ends well. It never replaces a file."""
    check_new_name(path)
    with drafting(path) as draft:
        try:
            with closing(Journal.create(draft)) as journal:
                yield journal
        except JournalError as error:
            if error.path != draft:
                raise
            # Its own message would name the draft, and say that earlier entries are safe in it.
            raise OSError(_("the disk is full or has failed")) from error
        publish_new(draft, path)


def check_new_name(path: Path) -> None:
    # SQLite would apply a stray rollback journal to the new file.
    for taken in (path, path.with_name(path.name + "-journal")) if path.name else (path,):
        if taken.exists() or taken.is_symlink():
            raise already_exists(taken)
    if path.suffix.lower() != ".lage":
        raise InputError(_("An incident's file name ends in .lage, as in {name}.lage.").format(name=path.stem))
    check_folder_of(path)
