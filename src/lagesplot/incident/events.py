"""An event, and the row that stores it. docs/file-format.md describes the types and their payloads."""

import hashlib
import json
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any, NamedTuple

Payload = dict[str, Any]

FACTS = "incident"  # the subject of the events that name the incident, its leader and its keeper
AMENDMENTS = ("correct", "undo")  # these change other events, not their subject
FINAL_TYPES = ("issue", "send", "lost")  # these record what lagesplot itself did or found, and cannot be undone


@dataclass(frozen=True, slots=True)
class Event:
    no: int
    id: str
    happened: datetime
    recorded: datetime
    by: str
    type: str
    subject: str  # what it changes, as `kind:key`; empty for a plain diary line
    payload: Payload

    @property
    def fields(self) -> Payload:
        fields: Payload = self.payload.get("fields", {})
        return fields

    @property
    def targets(self) -> list[str]:
        """The ids of the events that a correction, an undo or a transfer is about."""
        targets: list[str] = self.payload.get("targets", [])
        return targets


class Row(NamedTuple):
    """An event as the file holds it. The hash covers exactly these texts."""

    no: int
    id: str
    happened: str
    recorded: str
    author: str
    type: str
    subject: str
    payload: str

    def hash_after(self, previous: str) -> str:
        return hashlib.sha256(json.dumps([previous, *self], separators=(",", ":")).encode()).hexdigest()

    def event(self) -> Event:
        payload = json.loads(self.payload)
        if not isinstance(payload, dict):
            raise ValueError("the payload is not an object")
        happened, recorded = load_time(self.happened), load_time(self.recorded)
        return Event(self.no, self.id, happened, recorded, self.author, self.type, self.subject, payload)


def row_of(event: Event) -> Row:
    payload = json.dumps(event.payload, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    happened, recorded = store_time(event.happened), store_time(event.recorded)
    return Row(event.no, event.id, happened, recorded, event.by, event.type, event.subject, payload)


def store_time(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="microseconds")


def load_time(text: str) -> datetime:
    return datetime.fromisoformat(text).astimezone(UTC)


def subject_named(kind: str, name: str) -> str:
    """Units, supplies and contacts are known by name, so two command posts that enter the same one share it."""
    return f"{kind}:{' '.join(name.casefold().split())}"


def seal_of(no: int, chain_hash: str) -> str:
    return f"{no}-{chain_hash[:16]}"
