"""An overlay from the station's registers, which gets the room that the situation can spare."""

from lagesplot.render.drawing import Item
from lagesplot.render.ground.view import View
from lagesplot.render.map.layer import Layer
from lagesplot.render.map.located import locate
from lagesplot.render.map.margin import Section, text_section
from lagesplot.render.map.placer import Placer
from lagesplot.render.marks.painter import Painter
from lagesplot.render.options import Overlay
from lagesplot.text import swedish_number

_FEW = 60  # so many points in view are all given room before the situation's labels
_FIRST = 15  # of more, only the first are; the rest stand where they can, or become dots
_REACH = 25.0


class Underlay:
    def __init__(self, overlay: Overlay, view: View, painter: Painter, placer: Placer) -> None:
        located, _outside = locate(overlay.objects, view)
        points = [one for one in located if one.kind == "point"]
        shapes = [one for one in located if one.kind != "point"]
        early = len(points) if len(points) <= _FEW else _FIRST
        self.shown = [one.item for one in located]
        self._overlay, self._beneath = overlay, placer.beneath()
        self._first = Layer(points[:early] + shapes, painter, placer, _REACH, numbers=False)
        self._rest = Layer(points[early:], painter, self._beneath, reach=0, numbers=False)

    @property
    def items(self) -> list[Item]:
        """What lies under the situation's lines."""
        return [*self._first.shapes, *self._first.emblems, *self._beneath.symbols]

    @property
    def remarks(self) -> Section:
        layers, total = (self._first, self._rest), len(self._overlay.objects)
        counts = (
            (sum(len(layer.without_symbol) for layer in layers), "st visas av platsbrist bara som en punkt"),
            (sum(len(layer.without_label) for layer in layers), "st visas av platsbrist utan text"),
            (total - len(self.shown), f"av {swedish_number(total)} ligger utanför bladet"),
        )
        counted = [f"{swedish_number(count)} {words}." for count, words in counts if count]
        return text_section(self._overlay.name, [*self._overlay.remarks, *counted])

    def draw_before_labels(self) -> None:
        self._first.draw_symbols()

    def draw_after_labels(self) -> None:
        self._first.draw_shapes()
        self._first.draw_labels()
        self._rest.draw_symbols()
        self._rest.draw_labels()
