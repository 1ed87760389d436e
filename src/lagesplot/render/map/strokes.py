"""The plain lines of a map sheet."""

from lagesplot.render.drawing import BLACK, Stroke

RULE = Stroke(BLACK, 0.4)  # a thinner line along a fax's scan lines can vanish
BORDER = Stroke(BLACK, 0.5)
