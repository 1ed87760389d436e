"""What is plotted on the map."""

from collections.abc import Iterable
from datetime import datetime

from lagesplot.incident.history import END_OF_TIME, History, merged_fields
from lagesplot.incident.situation import MapObject
from lagesplot.incident.stored_shapes import load_shape

ATTRIBUTE = "attribute:"  # each attribute is a field of its own, so that two people's changes do not collide


def objects_at(history: History, subjects: Iterable[str], at: datetime = END_OF_TIME) -> list[MapObject]:
    found = filter(None, (object_at(history, subject, at) for subject in subjects))
    return sorted(found, key=lambda item: history.order(history.by_no[item.no]))


def object_at(
    history: History, subject: str, at: datetime = END_OF_TIME, even_removed: bool = False
) -> MapObject | None:
    events = history.standing(subject, at)
    plot = next((event for event in events if event.type == "plot"), None)
    if plot is None:
        return None
    # The plot comes first even if a merged copy has dated a change before it.
    fields = merged_fields([plot, *(event for event in events if event is not plot)])
    if fields.get("removed") and not even_removed:
        return None
    return MapObject(
        id=subject,
        no=plot.no,
        symbol=fields["symbol"],
        shape=load_shape(fields["shape"]),
        label=fields.get("label", ""),
        attributes={
            key.removeprefix(ATTRIBUTE): value for key, value in fields.items() if key.startswith(ATTRIBUTE) and value
        },
        scenario=fields.get("scenario", ""),
        time=history.time_of(plot),
        fact_no=fields.get("fact_no"),
    )
