"""The present picture of one incident, kept ready so that a page's question costs no folding."""

import secrets
import threading
from bisect import bisect_right

from lagesplot.web.picture import Json, Picture


class Mirror:
    """A cursor names this mirror and an event's number. One from before a restart gets the whole picture."""

    def __init__(self, picture: Picture, last_no: int) -> None:
        self._name = secrets.token_hex(4)
        self._lock = threading.Lock()
        self._picture = picture
        self._changes: list[tuple[int, str, str]] = []  # the event's number, the part and the key
        self._first_no = self.last_no = last_no

    @property
    def cursor(self) -> str:
        return f"{self._name}-{self.last_no}"

    def version_of(self, part: str) -> str:
        with self._lock:
            return f"{self._name}-{next((no for no, changed, _key in reversed(self._changes) if changed == part), 0)}"

    def apply(self, change: Picture, last_no: int) -> None:
        with self._lock:
            for part, entries in change.items():
                for key, entry in entries.items():
                    if entry != self._picture[part].get(key):
                        self._picture[part][key] = entry
                        self._changes.append((last_no, part, key))
            self.last_no = last_no

    def since(self, cursor: str | None) -> Json:
        name, _dash, no = (cursor or "").partition("-")
        with self._lock:
            if name == self._name and no.isdecimal() and len(no) < 12 and self._first_no <= int(no) <= self.last_no:
                return {"cursor": self.cursor, "whole": False, **self._changed_after(int(no))}
            return {"cursor": self.cursor, "whole": True, **self._standing()}

    def _changed_after(self, no: int) -> Picture:
        change: Picture = {part: {} for part in self._picture}
        for _no, part, key in self._changes[bisect_right(self._changes, no, key=lambda change: change[0]) :]:
            change[part][key] = self._picture[part][key]
        return change

    def _standing(self) -> Picture:
        return {
            part: {key: entry for key, entry in entries.items() if entry is not None or part == "boards"}
            for part, entries in self._picture.items()
        }
