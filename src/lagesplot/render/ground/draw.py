"""Draws the ground on paper."""

from lagesplot.render.ground.ground import Ground
from lagesplot.render.ground.view import View


def draw_ground(view: View, fax: bool) -> Ground:
    return Ground()
