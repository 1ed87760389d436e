"""The symbols that this station has: the built-in ones and its own."""

from pathlib import Path

from lagesplot.station.home import home
from lagesplot.symbols.catalogue import Catalogue, load_catalogue


def own_folder() -> Path:
    return home() / "symbols"


def station_catalogue() -> Catalogue:
    return load_catalogue(own_folder())
