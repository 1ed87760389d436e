"""Draws map objects with a catalogue's symbols. A drawing is read when it is first used."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from shapely.geometry.base import BaseGeometry

from lagesplot.coords.shapes import kind_of
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.clock import clock_time
from lagesplot.incident.situation import MapObject
from lagesplot.render.drawing import BLACK
from lagesplot.render.marks import legend
from lagesplot.render.marks.design import Design, Designer
from lagesplot.render.marks.labels import label_lines
from lagesplot.render.marks.layout import ShapeMark, point_mark, shape_mark
from lagesplot.render.marks.legend import CUES, LegendRow
from lagesplot.render.marks.mark import Box, Ink, Mark, in_one_color, recoloured
from lagesplot.render.marks.svg_file import Piece, read_drawing
from lagesplot.resources import bundled
from lagesplot.symbols.catalogue import Catalogue
from lagesplot.symbols.model import YES, Symbol

OWN_BLUE = "#0047ab"
COOPERATING_GREEN = "#00753a"
FORECAST_VIOLET = "#6a1b9a"

_CUE_BEARERS = {"point": "enhet", "line": "text"}  # plain symbols that show a cue in the legend


class Painter:
    def __init__(self, catalogue: Catalogue, fax: bool = False, north: float = 0) -> None:
        """`north` is the direction of true north, in degrees clockwise from straight up."""
        self.catalogue, self.fax, self.north = catalogue, fax, north
        self.notes = list(catalogue.problems)  # what the user should be told about the symbols drawn so far
        self._drawings: dict[str, list[Piece]] = {}
        self._designs: dict[object, Design] = {}

    def point(self, item: MapObject) -> Mark:
        return point_mark(self.design_of(item, "point"))

    def shape(
        self, item: MapObject, geometry: BaseGeometry, clip: Box, avoid: Sequence[Box] = (), labels: Sequence[Box] = ()
    ) -> ShapeMark:
        """The object's line or area, given whole in paper millimetres. Little is drawn outside `clip`."""
        return shape_mark(self.design_of(item), geometry, clip, avoid, labels)

    def label(self, item: MapObject) -> list[str]:
        return label_lines(self.catalogue.get(item.symbol), item, self.design_of(item).drawn)

    def legend(self, items: Iterable[MapObject]) -> list[LegendRow]:
        """A row for each look in use, in the catalogue's order, and then one for each cue."""
        looks = set()
        cues: dict[str, str] = {}
        for item in items:
            symbol, geometry = self.catalogue.get(item.symbol), kind_of(item.shape)
            looks.add((symbol.id, tuple(legend.state_of(symbol, item.attributes).items()), geometry))
            cues |= {cue: geometry for cue in _cues(_values(item)) if cue not in cues}
        order = {symbol.id: place for place, symbol in enumerate(self.catalogue)}
        rows = [
            self.legend_row(self.catalogue.get(symbol_id), geometry, dict(state))
            for symbol_id, state, geometry in sorted(looks, key=lambda look: (order.get(look[0], len(order)), look))
        ]
        return rows + [self.cue_row(cue, cues[cue]) for cue in CUES if cue in cues]

    def legend_row(self, symbol: Symbol, geometry: str, values: Mapping[str, str]) -> LegendRow:
        state = legend.state_of(symbol, values)
        arrows = {attribute.key: "90" for attribute in symbol.attributes if attribute.type == "bearing"}
        sample = legend.sample(self.design(symbol, geometry, {**arrows, **values}), geometry)
        key = (symbol.id, geometry, *map("=".join, state.items()))
        return LegendRow(key, legend.caption(symbol, state), legend.detail(symbol, state), sample)

    def cue_row(self, cue: str, geometry: str) -> LegendRow:
        geometry = "point" if geometry == "point" else "line"
        design = self.design(self.catalogue.get(_CUE_BEARERS[geometry]), geometry, {cue: YES})
        return LegendRow((cue,), CUES[cue], "", legend.sample(design, geometry))

    def design_of(self, item: MapObject, geometry: str = "") -> Design:
        return self.design(self.catalogue.get(item.symbol), geometry or kind_of(item.shape), _values(item))

    def design(self, symbol: Symbol, geometry: str, values: Mapping[str, str]) -> Design:
        key = (symbol.id, geometry, *values.items())
        if key not in self._designs:
            strange = {each.key: "" for each in symbol.attributes if not each.allows(values.get(each.key, ""))}
            designer = Designer(
                symbol, {**values, **strange, "@geometry": geometry}, self.north, partial(self._ink, values)
            )
            designer.add(self._drawing(symbol))
            self._fill_gap(designer, "point" if geometry == "point" else "stroke")
            for cue in _cues(values):
                designer.add(self._cue(cue))
            if values.get("samverkande") == YES:
                designer.design.drawn.add("samverkande")
            self._designs[key] = designer.design
        return self._designs[key]

    def _fill_gap(self, designer: Designer, needed: str) -> None:
        """No object goes undrawn: the placeholder lends the part that a drawing lacks, or all of its parts."""
        if not designer.design.named(needed):
            drawing = self._drawing(designer.symbol)
            designer.add(piece for piece in self._cue("okand") if needed in piece.parts or not drawing)

    def _ink(self, values: Mapping[str, str], item: Ink) -> Ink:
        if self.fax:
            return in_one_color(item, BLACK)
        if values.get("om-fall") == YES:
            return in_one_color(item, FORECAST_VIOLET)
        if values.get("samverkande") == YES:
            return recoloured(item, lambda color: COOPERATING_GREEN if color == OWN_BLUE else color)
        return item

    def _cue(self, name: str) -> list[Piece]:
        key = f"cues/{name}"
        if key not in self._drawings:
            self._drawings[key] = list(read_drawing(bundled("symbols") / f"{key}.svg"))
        return self._drawings[key]

    def _drawing(self, symbol: Symbol) -> list[Piece]:
        if symbol.id not in self._drawings:
            self._drawings[symbol.id] = self._read(symbol)
        return self._drawings[symbol.id]

    def _read(self, symbol: Symbol) -> list[Piece]:
        """Each part comes from the first of the symbol's files that has it."""
        pieces: list[Piece] = []
        for path in symbol.drawings:
            had = {part for piece in pieces for part in piece.parts}
            try:
                pieces += [piece.without(had) for piece in read_drawing(path)]
            except InputError as error:
                self.notes.append(_("{where} is not used. {cause}").format(where=path, cause=error))
        if not pieces:
            message = _("This station has no drawing of the symbol {id}, so it is shown as a question mark.")
            self.notes.append(message.format(id=symbol.id))
        return pieces


def _values(item: MapObject) -> dict[str, str]:
    return item.attributes | {
        "om-fall": YES if item.scenario else "",
        "@label": item.label,
        "@no": "" if item.fact_no is None else str(item.fact_no),
        "@time": clock_time(item.time) if item.time else "",
    }


def _cues(values: Mapping[str, str]) -> list[str]:
    return [cue for cue in CUES if values.get(cue) == YES]
