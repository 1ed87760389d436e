"""Turns features into objects that are checked and ready to be recorded."""

from dataclasses import replace

from lagesplot.coords.geometry import check_shape
from lagesplot.coords.shapes import Position, Shape, kind_of
from lagesplot.exchange.gis.features import Feature
from lagesplot.exchange.gis.own import NOTE, fact_no_in, is_own
from lagesplot.exchange.importing import remarks
from lagesplot.exchange.importing.attributes import SCENARIO, attributes_of, tidy
from lagesplot.exchange.importing.edits import edited_texts
from lagesplot.exchange.importing.options import ImportOptions
from lagesplot.exchange.importing.remarks import PLAIN, Remarks
from lagesplot.exchange.importing.shapes import shape_of
from lagesplot.incident.history import History
from lagesplot.incident.incident import new_id
from lagesplot.incident.operations.plotting import new_object
from lagesplot.incident.situation import MapObject
from lagesplot.symbols.catalogue import Catalogue, Symbol
from lagesplot.text import fold, keyword, quote

_NOWHERE = Position(0, 0)


class ObjectMaker:
    """It asks the history once for each om-fall and each faktalista, not once for each object."""

    def __init__(self, history: History, catalogue: Catalogue, options: ImportOptions) -> None:
        self.remarks = Remarks()
        self._history, self._catalogue, self._options = history, catalogue, options
        self._chosen = catalogue.find(options.symbol) if options.symbol else None
        self._wanted = set(map(keyword, options.properties))
        self._by_name = {keyword(name): symbol for symbol in catalogue for name in (symbol.name, symbol.id)}
        self._scenarios: dict[str, str] = {}
        self._taken: dict[str, set[int]] = {}
        self._highest: dict[str, int] = {}

    def make(self, feature: Feature) -> MapObject:
        """The object has no number in a faktalista until `numbered` gives it one."""
        own = feature.properties if is_own(feature.properties) else {}
        symbol, shape = self._symbol_and_shape(feature)
        check_shape(shape)
        label = tidy(own.get("label", "") if own else " ".join(feature.name.split()), feature, self.remarks)
        stated = own.get("scenario") or feature.properties.get(SCENARIO) or self._options.scenario
        scenario = self._spelled(tidy(stated, feature, self.remarks))
        attributes = attributes_of(feature, symbol, self._wanted, self.remarks)
        if own and (edits := edited_texts(feature, shape, self._catalogue)):
            self.remarks.add(remarks.EDITED, feature.title)
            attributes[NOTE] = tidy("; ".join(filter(None, [attributes.get(NOTE), *edits])), feature, self.remarks)
        if self._options.no_notes and attributes.pop(NOTE, ""):
            self.remarks.add(remarks.WITHOUT_NOTE, feature.title)
        return MapObject(f"object:{new_id()}", 0, symbol.id, shape, label, attributes, scenario)

    def numbered(self, item: MapObject, feature: Feature) -> MapObject:
        """The sender's number is kept if it is free, since the two staffs will speak of it."""
        series = self._catalogue.get(item.symbol).series
        if not series:
            return item
        if series not in self._taken:
            subjects = self._history.subjects_that_have_had("series", series)
            changes = (event.fields for subject in subjects for event in self._history.changes(subject))
            self._taken[series] = {int(fields["fact_no"]) for fields in changes if fields.get("series") == series}
            self._highest[series] = max(self._taken[series], default=0)
        no = theirs = fact_no_in(feature.properties) if is_own(feature.properties) else None
        if not no or no in self._taken[series]:
            no = self._highest[series] + 1
            if theirs:
                self.remarks.add(remarks.RENUMBERED, f"{feature.title} ({theirs} → {no})")
        self._taken[series].add(no)
        self._highest[series] = max(self._highest[series], no)
        return replace(item, fact_no=no)

    def _symbol_and_shape(self, feature: Feature) -> tuple[Symbol, Shape]:
        named = self._named_symbol(feature)
        if named and self._chosen and named.id != self._chosen.id:
            self.remarks.add(remarks.OWN_SYMBOL, feature.title)
        symbol = named or self._chosen or self._catalogue.get(PLAIN)
        shape = shape_of(feature, symbol, self.remarks)
        if kind_of(shape) in symbol.geometry:
            return symbol, shape
        self.remarks.add(remarks.OTHER_SYMBOL, feature.title)
        return self._catalogue.get(PLAIN), shape

    def _named_symbol(self, feature: Feature) -> Symbol | None:
        name = next((value for key, value in feature.properties.items() if key.lower() == "symbol"), "")[:100]
        if symbol := self._by_name.get(keyword(name)):
            return symbol
        if not is_own(feature.properties):
            return None
        self.remarks.add(remarks.UNKNOWN_SYMBOL, quote(name))
        return self._catalogue.get(tidy(name, feature, self.remarks))

    def _spelled(self, scenario: str) -> str:
        if fold(scenario) not in self._scenarios:
            sample = new_object(self._history, self._catalogue.get(PLAIN), _NOWHERE, "", {}, scenario)
            self._scenarios[fold(scenario)] = sample.scenario
        return self._scenarios[fold(scenario)]
