"""Draws the ground on paper."""

from lagesplot.render.drawing import Group, Picture
from lagesplot.render.ground.compose import compose
from lagesplot.render.ground.ground import Ground
from lagesplot.render.ground.layers import Layer, outlines
from lagesplot.render.ground.view import View


def draw_ground(view: View, fax: bool) -> Ground:
    composition = compose(view, fax)
    ground = composition.ground
    left, bottom, right, top = view.frame
    for layer in composition.layers:
        if isinstance(layer, Layer):
            ground.items += outlines(layer)
        else:
            ground.items.append(Group([Picture(layer.image, right - left, top - bottom)], left, bottom))
    return ground
