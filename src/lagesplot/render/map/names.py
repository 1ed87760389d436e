"""Places the basemap's names in the room that the situation has left."""

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from lagesplot.render import fonts
from lagesplot.render.drawing import MM_PER_POINT, Text
from lagesplot.render.ground.ground import Name, Spot
from lagesplot.render.map.space import CELL, Space

_AIR = 0.8  # millimetres round a name


def place_names(names: Iterable[Name], space: Space, fax: bool) -> list[Text]:
    """Each name at the first of its spots that is free. A name that has none is left out."""
    placed = []
    for name in names:
        length = fonts.width(name.text, name.size, italic=name.italic)
        height = name.size * MM_PER_POINT * fonts.CAP_HEIGHT
        along = np.arange(-length / 2 - _AIR, length / 2 + _AIR, CELL * 0.7)
        across = np.arange(-height / 2 - _AIR, height / 2 + _AIR, CELL * 0.7)[:, None]
        for spot in name.spots:
            x, y = _turned(spot, along, across)
            if space.is_blank(x, y):
                space.take_points(x, y)
                x, y = _turned(spot, 0, -height / 2)
                text = Text(x, y, name.text, name.size, italic=name.italic, color=name.color, anchor="middle")
                placed.append(replace(text, angle=spot.angle, halo=0.6 if fax else 0.3))
                break
    return placed


def _turned(spot: Spot, along: Any, across: Any) -> tuple[Any, Any]:
    cos, sin = math.cos(math.radians(spot.angle)), math.sin(math.radians(spot.angle))
    return spot.x + along * cos - across * sin, spot.y + along * sin + across * cos
