"""The incident's name, leader and keepers."""

from datetime import datetime

from lagesplot.incident.events import FACTS
from lagesplot.incident.history import END_OF_TIME, History, merged_fields
from lagesplot.incident.situation import Facts, Keeper
from lagesplot.incident.stored_shapes import load_position


def facts_at(history: History, at: datetime = END_OF_TIME) -> Facts:
    # The incident has its name also at moments before the diary was opened.
    opening = next(event for event in history.changes(FACTS) if event.type == "new")
    changes = [event for event in history.standing(FACTS, at) if event is not opening]
    fields = merged_fields([opening, *changes])
    keepers: list[Keeper] = []
    for event in (opening, *changes):
        name = event.fields.get("keeper")
        if name and (not keepers or keepers[-1].name != name):
            since = history.time_of(event)
            keepers = [keeper for keeper in keepers if keeper.since < since] + [Keeper(name, since)]
    return Facts(
        id=opening.id,
        name=fields["name"],
        opened=opening.happened,
        org=fields.get("org", ""),
        alarm_no=fields.get("alarm_no", ""),
        leader=fields.get("leader", ""),
        near=load_position(fields["near"]) if fields.get("near") else None,
        map_scale=fields.get("map_scale"),
        keepers=tuple(keepers),
    )
