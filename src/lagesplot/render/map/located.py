"""The objects on the paper: which are inside the frame, and which stand together."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import shapely

from lagesplot.coords.shapes import kind_of
from lagesplot.incident.situation import MapObject
from lagesplot.render.drawing import Point
from lagesplot.render.ground.view import View
from lagesplot.render.map.extent import outline, within_reach
from lagesplot.render.map.rect import Rect

_CROWD = 4  # so many symbols at one position are set as a table


@dataclass
class Located:
    item: MapObject
    whole: Any  # shapely, in paper millimetres
    visible: Any
    company: list[MapObject] = field(default_factory=list)  # what stands at it, and is drawn with its label

    @property
    def kind(self) -> str:
        return kind_of(self.item.shape)

    @property
    def point(self) -> Point:
        return Rect(*self.visible.bounds).middle

    @property
    def lines(self) -> Any:
        """What the frame shows of a line, or of an area's outline."""
        if self.kind == "line":
            return self.visible
        return shapely.clip_by_rect(self.whole.boundary, *Rect(*self.visible.bounds).grown(0.01))

    @property
    def is_cut(self) -> bool:
        return self.visible is not self.whole


def locate(objects: Sequence[MapObject], view: View) -> tuple[list[Located], list[MapObject]]:
    """Those that the frame shows, with the units under their hosts, and those that it does not."""
    if not objects:
        return [], []
    frame = Rect(*view.frame)
    outlines = within_reach([outline(item.shape) for item in objects], view.to_latlon(*frame.middle)[1])
    shown = {}
    for item, whole in zip(objects, view.project(outlines), strict=True):
        if (visible := _visible_part(whole, frame)) is not None:
            shown[item.id] = Located(item, whole, visible)
    outside = []
    for item in objects:
        if item.host_id in shown:
            shown[item.host_id].company.append(item)
            shown.pop(item.id, None)
        elif item.id not in shown:
            outside.append(item)
    return list(shown.values()), outside


def gather_crowds(points: Sequence[Located]) -> list[Located]:
    """The points, with those that share a position handed to the first of them."""
    by_position: defaultdict[Point, list[Located]] = defaultdict(list)
    for one in points:
        x, y = one.point
        by_position[round(x, 1), round(y, 1)].append(one)
    gathered = []
    for first, *rest in by_position.values():
        if len(rest) + 1 < _CROWD:
            gathered += [first, *rest]
        else:
            others = [one.item for one in rest if not one.company]
            gathered.append(Located(first.item, first.whole, first.visible, first.company + others))
            gathered += [one for one in rest if one.company]
    return gathered


def _visible_part(whole: Any, frame: Rect) -> Any | None:
    bounds = Rect(*whole.bounds)
    if frame.holds(bounds):
        return whole
    if whole.is_empty or frame.gap(bounds) > 0:
        return None
    parts = shapely.get_parts(shapely.make_valid(whole).intersection(shapely.box(*frame)))
    dimension = shapely.get_dimensions(whole)
    parts = [part for part in parts if shapely.get_dimensions(part) == dimension and not part.is_empty]
    return shapely.union_all(parts) if parts else None
