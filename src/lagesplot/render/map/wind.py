"""The wind, as a card in the emptiest corner of the map."""

from typing import NamedTuple

from lagesplot.incident import clock
from lagesplot.incident.situation import Situation
from lagesplot.render.drawing import BLACK, Group, Outline, Stroke, line
from lagesplot.render.map.blocks import Block, card, side_by_side, text_block
from lagesplot.render.map.rect import Rect
from lagesplot.render.map.space import Space

_ARROW_ROOM = 12.0
_INSET = 1.5
_PADDING = 0.8


class Wind(NamedTuple):
    reports: list[tuple[str, str]]  # each in two parts, which are two lines on the map
    from_deg: float | None

    @property
    def sentences(self) -> list[str]:
        return [" ".join(report) for report in self.reports]


def wind_of(situation: Situation) -> Wind | None:
    """The wind as last observed, and as forecast until the forecast runs out."""
    now, forecast = situation.weather, situation.forecast
    reports = [(f"Vind {now.wind}", f"kl {clock.time_seen_from(now.time, situation.at)}")] if now and now.wind else []
    if forecast and forecast.wind and not (forecast.valid_until and forecast.valid_until < situation.at):
        start = clock.time_seen_from(forecast.valid_from or forecast.time, situation.at)
        reports.append((f"Vindprognos kl {start}:", forecast.wind))
    return Wind(reports, now.wind_from_deg if now else None) if reports else None


def wind_card(wind: Wind, north: float) -> Block:
    """The arrow flies with the wind, as on a weather map."""
    words = text_block([part for report in wind.reports for part in report], fax=False)
    words = words._replace(width=words.width + _PADDING)
    if wind.from_deg is None:
        return card(None, [words])
    shaft = line((0, 5.5), (0, -2), stroke=Stroke(BLACK, 1.0))
    tip = Outline([[(0, -5.8), (-2.2, -1.2), (2.2, -1.2)]], fill=BLACK, closed=True)
    arrow = Group([shaft, tip], _ARROW_ROOM / 2, _ARROW_ROOM / 2, angle=-wind.from_deg - north)
    return card(None, [side_by_side([Block(_ARROW_ROOM, _ARROW_ROOM, [arrow]), words])])


def emptiest_corner(block: Block, space: Space) -> Rect | None:
    room = space.frame.grown(-_INSET)
    corners = [
        Rect(0, 0, block.width, block.height).moved(x, y)
        for y in (room.top - block.height, room.bottom)
        for x in (room.left, room.right - block.width)
    ]
    return min(filter(space.is_free, corners), key=space.load, default=None)
