"""An object as every export format needs it."""

from dataclasses import dataclass
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from lagesplot.coords.geometry import to_geometry
from lagesplot.coords.shapes import kind_of
from lagesplot.exchange.gis.features import as_text
from lagesplot.exchange.gis.own import description_of, name_of, own_feature
from lagesplot.incident import clock
from lagesplot.incident.as_json import Json
from lagesplot.incident.situation import MapObject, Situation
from lagesplot.render.marks.browser import look
from lagesplot.render.marks.painter import Painter
from lagesplot.symbols.catalogue import Catalogue, Symbol

_NEEDED_BACK = ("uid", "symbol", "label", "attributes", "scenario", "fact_no", "kind", "shape", "as_of")


@dataclass
class Exported:
    item: MapObject
    situation: Situation
    catalogue: Catalogue
    painter: Painter

    @property
    def symbol(self) -> Symbol:
        return self.catalogue.get(self.item.symbol)

    @property
    def kind(self) -> str:
        return kind_of(self.item.shape)

    @cached_property
    def geometry(self) -> BaseGeometry:
        return shapely.orient_polygons(to_geometry(self.item.shape))

    @property
    def name(self) -> str:
        return name_of(self.item, self.catalogue)

    @property
    def description(self) -> str:
        return " ".join(
            [*description_of(self.item, self.catalogue), f"Läget {clock.date_and_time(self.situation.at)}."]
        )

    @cached_property
    def feature(self) -> Json:
        feature = own_feature(self.item, self.situation)
        feature["properties"] = {"name": self.name, "description": self.description, **feature["properties"]}
        return feature

    @property
    def own_texts(self) -> dict[str, str]:
        """What brings it back, for the formats that hold only text."""
        return {key: text for key in _NEEDED_BACK if (text := as_text(self.feature["properties"][key]))}

    @cached_property
    def colors(self) -> tuple[str, str, float]:
        """A line's or an area's outline and tint as `rrggbb`, and the tint's opacity."""
        path = look(self.painter, self.item)["path"]
        line = path.get("color") or "#000000"
        return line[1:].lower(), path.get("fillColor", line)[1:].lower(), float(path.get("fillOpacity", 0))
