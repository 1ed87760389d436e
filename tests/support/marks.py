"""Objects with any symbol, and what they look like on paper."""

import numpy as np
import shapely
from PIL import Image

from lagesplot.coords.shapes import Line, Polygon, Position
from lagesplot.incident.situation import MapObject
from lagesplot.render.drawing import Group, Page, Text, leaves
from lagesplot.render.pdf import to_pdf
from lagesplot.render.raster import to_images

CELL = 50.8  # two inches, which is a whole number of fax dots
CLIP = (-CELL / 2, -CELL / 2, CELL / 2, CELL / 2)
SHAPES = {
    "point": Position(57.048167, 18.048833),
    "line": Line(((57, 18), (57.1, 18))),
    "area": Polygon(((57, 18), (57.1, 18), (57.1, 18.1))),
}
ON_PAPER = {"line": shapely.LineString([(-18, 0), (18, 0)]), "area": shapely.box(-18, -13, 18, 13)}


def plotted(symbol, geometry="point", attributes=None, **fields):
    return MapObject("id", 1, symbol, SHAPES[geometry], attributes=attributes or {}, **fields)


def drawn(painter, item, geometry="point"):
    if geometry == "point":
        return list(painter.point(item).items)
    mark = painter.shape(item, ON_PAPER[geometry], CLIP)
    return [*mark.items, *mark.emblem]


def words(items):
    return {item.text: item for item in leaves(items) if isinstance(item, Text)}


def pictures(drawings, dpi=204, grey=True):
    """Each drawing through a real PDF, with its origin in the middle."""
    pages = [Page(CELL, CELL, [Group(items, CELL / 2, CELL / 2)]) for items in drawings]
    return to_images(to_pdf(pages), dpi, grey)


def faxed(drawings):
    """The black dots of each drawing after a fax in standard mode, 204 x 98 dots per inch."""
    return [np.array(picture.resize((408, 196), Image.Resampling.BOX)) < 128 for picture in pictures(drawings)]
