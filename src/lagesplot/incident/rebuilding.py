"""Makes a sound journal of a damaged one's remains, with the same numbers and with every loss marked."""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import Path

from lagesplot.incident import clock
from lagesplot.incident.events import FACTS, Event, Payload, Row, load_time
from lagesplot.incident.fold.whole import situation_at
from lagesplot.incident.history import History
from lagesplot.incident.incident import new_id
from lagesplot.incident.journal import Journal
from lagesplot.incident.merging import SALVAGED
from lagesplot.incident.operations.outcome import diary_entry
from lagesplot.incident.remains import Pages, Remains
from lagesplot.incident.storable import storable
from lagesplot.incident.verification import files_of
from lagesplot.incident.wording import quoted

_MOST_LOST_AT_THE_END = 1_000_000
_MOST_BEYOND_THE_END = 1000
_HASH = re.compile("[0-9a-f]{64}")
_LONGEST_QUOTE = 2000


@dataclass
class Salvaged:
    saved: int = 0
    lost: list[int] = field(default_factory=list)
    altered: list[int] = field(default_factory=list)  # quoted in the diary, but no longer in force
    unchecked: list[int] = field(default_factory=list)  # saved, but the hash that they build on is gone
    lost_files: list[str] = field(default_factory=list)
    end_unknown: bool = False
    was_whole: bool = False
    same_incident: bool = True  # False if it can no longer be merged with other copies


def in_ranges(numbers: list[int]) -> str:
    """`3, 7–9`."""
    members = set(numbers)
    firsts, lasts = ([no for no in numbers if no + step not in members] for step in (-1, 1))
    return ", ".join(str(a) if a == b else f"{a}–{b}" for a, b in zip(firsts, lasts, strict=True))


class Rebuilder:
    def __init__(self, remains: Remains, pages: Pages, journal: Journal) -> None:
        self.remains, self.pages, self.journal = remains, pages, journal
        self.result = Salvaged()
        self.sound = self._sound_events()
        self.time = min((event.happened for event in self.sound.values()), default=clock.now())

    def rebuild(self, path: Path, was_whole: bool) -> Salvaged:
        result = self.result
        last = self._last_no()
        for no in range(1, last + 1):
            if no in self.sound:
                self.time = self.sound[no].happened
                self.journal.append(self._with_its_files(self.sound[no]))
                result.saved += 1
            else:
                (result.altered if no in self.remains.rows else result.lost).append(no)
                self.journal.append(self._opening(path) if no == 1 else self._stand_in(no, last))
        result.was_whole, result.end_unknown = was_whole, self.remains.last_no != last
        if not was_whole:
            now = clock.now()
            self.journal.append(Event(0, new_id(), now, now, "", "lost", "", _line(_account(result, path))))
        return result

    def _last_no(self) -> int:
        """A number far beyond those that can be vouched for is itself damaged."""
        checked = max(self.sound.keys() - set(self.result.unchecked), default=1)
        known = max(checked, self.remains.last_no if self.remains.last_no < checked + _MOST_LOST_AT_THE_END else 0)
        last = max([known, *(no for no in self.remains.rows if no < known + _MOST_BEYOND_THE_END)])
        self.result.unchecked = [no for no in self.result.unchecked if no <= last]
        return last

    def _sound_events(self) -> dict[int, Event]:
        """The events that match their hashes, and those that cannot be checked since the hash before them is gone."""
        sound: dict[int, Event] = {}
        ids: set[str] = set()
        links, anchored = {0: {""}}, {0}
        for no in sorted(no for no in self.remains.rows if no > 0):
            versions = self.remains.rows[no]
            computed = {row.hash_after(link): row for row, _hash in versions for link in links.get(no - 1, ())}
            stored = {chain_hash for _row, chain_hash in versions if _HASH.fullmatch(chain_hash)}
            matching = stored & computed.keys()
            # If it is the stored hash that was altered, the next event builds on the computed one.
            links[no] = matching or stored | set(list(computed)[:2])
            anchored |= {no} if stored else set()
            if matching:
                event = _readable(computed[min(matching)])
            else:
                event = None if no - 1 in anchored else _usable(versions[0][0])
            if event and event.id not in ids and (event.type == "new") == (no == 1):
                sound[no] = event
                ids.add(event.id)
                self.result.unchecked += [] if matching else [no]
        return sound

    def _with_its_files(self, event: Event) -> Event:
        missing = {sha256 for sha256 in files_of(event) if sha256 not in self.remains.files}
        for sha256 in set(files_of(event)) - missing:
            self.journal.add_file(self.pages.file_at(self.remains.files[sha256]))
        if not missing:
            return event
        pdfs = {key: event.fields[key] for key in ("pdf", "fax_pdf") if key in event.fields}
        files = event.payload.get("files", [])
        names = [stored["name"] for stored in (*files, *pdfs.values()) if stored["sha256"] in missing]
        self.result.lost_files += [f"{name} (nr {event.no})" for name in names]
        fields = {
            key: value for key, value in event.fields.items() if key not in pdfs or value["sha256"] not in missing
        }
        kept = [stored for stored in files if stored["sha256"] not in missing]
        return replace(event, payload=event.payload | {"fields": fields, "files": kept, SALVAGED: True})

    def _stand_in(self, no: int, last: int) -> Event:
        """It holds the number, so that the numbers on printed sheets still hold. A run of lost ones has one line."""
        payload: Payload = {}
        time = self.time
        if no in self.remains.rows:
            row = self.remains.rows[no][0][0]
            time = _time_in(row) or time
            text = f"Post {no} var ändrad i den skadade filen och gäller inte. Där stod: {quoted(_wording(row))}"
            payload = _line(text) | {"found": row._asdict()}
        elif no == 2 or no - 1 in self.remains.rows:
            end = next(other for other in range(no, last + 2) if other in self.remains.rows or other > last) - 1
            what = f"Post {no} gick förlorad" if end == no else f"Post {no}–{end} gick förlorade"
            payload = _line(f"{what} när filen skadades.")
        return Event(0, new_id(), time, time, "", "lost", "", payload)

    def _opening(self, path: Path) -> Event:
        """With its old id if that is anywhere to be found, so that the copies can still be merged."""
        row = self.remains.rows[1][0][0] if 1 in self.remains.rows else None
        old_id = self.remains.first_id or (row.id if row else None)
        self.result.same_incident = old_id is not None
        fields = {"name": f"{storable(path.stem)} (räddad fil)"}
        with suppress(ValueError, TypeError, LookupError, AttributeError):
            found = json.loads(row.payload)["fields"] if row else {}
            keys = ("name", "org", "alarm_no", "leader", "keeper")
            fields |= {key: found[key] for key in keys if isinstance(found.get(key), str) and found[key].isprintable()}
        text = "Post 1, som öppnade insatsen, var skadad. Kontrollera insatsens namn, larmnummer, ledare och plats."
        time = (row and _time_in(row)) or self.time
        taken = {event.id for event in self.sound.values()}
        event_id = old_id if old_id and old_id not in taken else new_id()
        return Event(0, event_id, time, time, "", "new", FACTS, {"fields": fields, SALVAGED: True, **_line(text)})


def _readable(row: Row) -> Event | None:
    with suppress(ValueError, TypeError, OverflowError, RecursionError):
        return row.event()
    return None


def _usable(row: Row) -> Event | None:
    """An event that cannot be checked must at least add up to a situation."""
    event = _readable(row)
    if event is None or any(storable(text) != text or "�" in text for text in row[1:]):
        return None
    opening = Event(1, "", event.happened, event.recorded, "", "new", FACTS, {"fields": {"name": ""}})
    try:
        situation_at(History([opening, event]))
        files_of(event)
    except (LookupError, TypeError, ValueError, AttributeError):
        return None
    return event


def _time_in(row: Row) -> datetime | None:
    """Unless it is the time that is damaged."""
    with suppress(ValueError, OverflowError):
        happened, recorded = load_time(row.happened), load_time(row.recorded)
        return happened if abs(happened - recorded).days < 366 else None
    return None


def _wording(row: Row) -> str:
    text = row.payload
    with suppress(ValueError, TypeError, LookupError, RecursionError):
        text = str(json.loads(text)["diary"]["text"])
    return storable(text)[:_LONGEST_QUOTE]


def _line(text: str) -> Payload:
    return diary_entry(text, "handelse")


def _account(result: Salvaged, path: Path) -> str:
    parts = {
        "Förlorade poster": in_ranges(result.lost),
        "Ändrade poster, som inte gäller": in_ranges(result.altered),
        "Räddade, men gick inte att kontrollera": in_ranges(result.unchecked),
        "Förlorade bilagor och utgåvor": ", ".join(result.lost_files),
    }
    account = [f"Räddat ur den skadade filen {quoted(storable(path.name))}. Räddade poster: {result.saved}."]
    account += [f"{heading}: {what}." for heading, what in parts.items() if what]
    return " ".join(account + ["Fler poster kan saknas i slutet."] * result.end_unknown)
