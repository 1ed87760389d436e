"""One open incident, shared by everyone who looks at it."""

import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from lagesplot.errors import LagesplotError, OutsideError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import Event
from lagesplot.incident.findings import summary
from lagesplot.incident.incident import Incident
from lagesplot.render.marks.painter import Painter
from lagesplot.station.desk import open_incident
from lagesplot.web import picture
from lagesplot.web.mirror import Mirror

_MOST_EVENTS_IN_A_CHANGE = 2000  # after a large import it is quicker to fold everything
_MOST_KEPT_FINDINGS = 10


class Room:
    def __init__(self, path: Path, announce: Callable[[str], None]) -> None:
        self.path, self._announce = path, announce
        self._lock = threading.RLock()
        self._closing = ExitStack()
        self._fault: LagesplotError | None = None
        self._finding = threading.Lock()
        self._findings: dict[tuple[str, str | None, str | None], picture.Json] = {}
        self._file: tuple[int, int] | None = None
        self._open()

    @contextmanager
    def incident(self) -> Iterator[Incident]:
        """The incident, for this thread alone. What is written reaches every page when the block ends."""
        with self._lock:
            self._catch_up()
            yield self._incident
            self.look_for_changes()

    def picture_since(self, cursor: str | None) -> picture.Json:
        if cursor is None or self._fault:
            with self._lock:
                self._catch_up()
        return self._mirror.since(cursor)

    def picture_at(self, time: str) -> picture.Json:
        with self.incident() as incident:
            situation = incident.situation(incident.moment(time))
        return {"at": clock.iso(situation.at), "whole": True, **picture.whole(situation, self._painter)}

    def findings(self, time: str | None, scenario: str | None) -> picture.Json:
        """Every page asks after a change to the map, so the answer is worked out once."""
        with self._finding:
            with self.incident() as incident:
                question = (self._mirror.version_of("objects"), time, scenario)
                if question in self._findings:
                    return self._findings[question]
                situation = picture.map_only(incident.history(), incident.moment(time))
                catalogue = incident.catalogue
            answer = {"findings": summary(situation, catalogue, scenario)}
            if time is None:
                current = {asked: found for asked, found in self._findings.items() if asked[0] == question[0]}
                self._findings = dict(list(current.items())[-_MOST_KEPT_FINDINGS:]) | {question: answer}
            return answer

    def look_for_changes(self) -> None:
        """A fault is announced as a change. The pages then ask, and are told of it."""
        with self._lock:
            try:
                self._catch_up()
            except LagesplotError as error:
                self._fault = error
                self._announce("fault")

    def close(self) -> None:
        with self._lock:
            self._closing.close()

    def _open(self) -> None:
        self._closing.close()
        self._file = None
        with ExitStack() as closing:
            self._incident = closing.enter_context(open_incident(self.path))
            self._painter = Painter(self._incident.catalogue)
            self._fold_everything()
            self._closing = closing.pop_all()
        self._file = self._file_now()

    def _fold_everything(self) -> None:
        history = self._incident.history()
        last = history.by_no[history.last_no] if history.by_no else None
        # Events that come meanwhile are applied once more, which does no harm.
        self._mirror = Mirror(picture.whole(self._incident.situation(), self._painter), last.no if last else 0)
        self._last: Event | None = last

    def _catch_up(self) -> None:
        if self._file != self._file_now() or self._is_written_over():
            self._open()
        history = self._incident.history()
        events = [
            history.by_no[no] for no in range(self._mirror.last_no + 1, history.last_no + 1) if no in history.by_no
        ]
        if len(events) > _MOST_EVENTS_IN_A_CHANGE:
            self._fold_everything()
        elif events:
            opened = self._incident.facts().opened
            self._mirror.apply(picture.changed_by(events, history, opened, self._painter), events[-1].no)
            self._last = events[-1]
        self._fault = None
        self._announce(self._mirror.cursor)

    def _file_now(self) -> tuple[int, int]:
        """Entries must never go to a file that has been removed or replaced."""
        try:
            status = self.path.stat()
        except OSError as error:
            message = _("The incident's file {name} is gone. Put it back, and the waiting entries are delivered.")
            raise OutsideError(message.format(name=self.path.name)) from error
        return status.st_dev, status.st_ino

    def _is_written_over(self) -> bool:
        return self._last is not None and self._incident.journal.event_with_id(self._last.id) != self._last
