"""Finds what an import would double: the objects that are already on the map."""

import hashlib
from contextlib import suppress
from datetime import datetime

import numpy as np
import shapely

from lagesplot.coords.geometry import to_geometry
from lagesplot.incident.events import load_time
from lagesplot.incident.history import History, merged_fields
from lagesplot.incident.lookup import on_the_map
from lagesplot.incident.situation import MapObject


class KnownObjects:
    def __init__(self, history: History) -> None:
        self._history = history
        self.all = on_the_map(history, [*history.subjects("object"), *history.subjects("unit")])
        self._by_content = {_content(item): item for item in self.all}
        self._by_uid = {self._origin(item): item for item in self.all} | {item.id: item for item in self.all}

    def with_uid(self, uid: str) -> MapObject | None:
        """The object itself, or what an earlier import made of it."""
        return self._by_uid.get(uid)

    def alike(self, item: MapObject) -> MapObject | None:
        return self._by_content.get(_content(item)) if self.all else None

    def may_follow(self, known: MapObject, as_of: str, at: datetime) -> bool:
        """Whether a later file may update it: only imports have touched it, and none of them showed a later time."""
        events = self._history.standing(known.id)
        if all("batch" in event.payload and self._history.time_of(event) <= at for event in events):
            with suppress(KeyError, ValueError, OverflowError):
                return load_time(merged_fields(events)["as_of"]) <= load_time(as_of)
        return False

    def _origin(self, item: MapObject) -> str:
        return str(merged_fields(self._history.standing(item.id)).get("origin", item.id))


def _content(item: MapObject) -> tuple[object, ...]:
    """The same for two objects that look the same, to a decimetre, whichever way their outlines run."""
    points = np.round(shapely.get_coordinates(shapely.normalize(to_geometry(item.shape))), 6)
    outline = hashlib.sha256(points.tobytes()).digest()
    return item.symbol, item.label, item.scenario, frozenset(item.attributes.items()), outline
