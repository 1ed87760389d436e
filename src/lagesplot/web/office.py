"""The folder of incidents that the server offers, and those of them that are open."""

import threading
from contextlib import suppress
from functools import partial
from itertools import count
from pathlib import Path

from starlette.exceptions import HTTPException

from lagesplot.errors import LagesplotError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.station.alarms.queue import waiting
from lagesplot.station.boxes.store import STORE
from lagesplot.text import fold, quote
from lagesplot.web.pulse import Pulse
from lagesplot.web.responses import file_stem
from lagesplot.web.room import Room

_SECONDS_BETWEEN_LOOKS = 0.04
_SECONDS_BETWEEN_ALARM_LOOKS = 0.25


class Office:
    def __init__(self, folder: Path, named: Path | None = None) -> None:
        """`named` is an incident in the folder that the user has named. It is offered whatever it is called."""
        self.folder, self._named = folder, named
        self.pulse = Pulse()
        self._rooms: dict[str, Room] = {}
        self._opening = threading.Lock()
        self.look_at_alarms()
        self.pulse.watch(self.look_at_alarms, _SECONDS_BETWEEN_ALARM_LOOKS)

    def files(self) -> dict[str, Path]:
        """A request only ever picks from these, so that no name can lead out of the folder."""
        found = (path for path in self.folder.glob("*.[lL][aA][gG][eE]") if not path.name.startswith("."))
        own = [path for path in found if path.is_file() and not path.is_symlink()]
        return {path.name: path for path in [*own, *filter(None, [self._named])]}

    def room(self, name: str) -> Room:
        if name in self._rooms:
            return self._rooms[name]
        with self._opening:
            if name not in self._rooms:
                path = self.files().get(name)
                if path is None:
                    raise HTTPException(404, _("There is no incident {name} here.").format(name=quote(name)))
                room = self._rooms[name] = Room(path, partial(self.pulse.publish, f"incidents/{name}"))
                self.pulse.watch(partial(self._look_into, room), _SECONDS_BETWEEN_LOOKS)
        return self._rooms[name]

    def free_path(self, incident_name: str) -> Path:
        stem = "-".join(filter(None, [clock.date(clock.now()), file_stem(fold(incident_name))]))
        paths = (self.folder / (f"{stem}-{number}.lage" if number > 1 else f"{stem}.lage") for number in count(1))
        return next(path for path in paths if not path.exists())

    def look_at_alarms(self) -> None:
        """The queue counts too, since some disks keep a file's time only to the second."""
        version: object = "none"
        with suppress(OSError):
            version = STORE.path.stat().st_mtime_ns
        with suppress(LagesplotError):  # a page that asks is told what is wrong
            version = (version, *((message.no, message.count) for message in waiting()))
        self.pulse.publish("alarms", f"{hash(version):x}")

    def close(self) -> None:
        self.pulse.end()
        for room in self._rooms.values():
            room.close()

    def _look_into(self, room: Room) -> None:
        if not self.pulse.ended.is_set():
            room.look_for_changes()
