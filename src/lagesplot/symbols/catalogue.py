"""The built-in symbols, and a station's own on top of them."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.files import cause_of
from lagesplot.i18n import _
from lagesplot.resources import bundled
from lagesplot.symbols import entries
from lagesplot.symbols.model import Attribute, Symbol
from lagesplot.text import fold, nearest, quote

__all__ = ["Attribute", "Catalogue", "Symbol", "load_catalogue"]

CATALOGUE_FILE = "catalogue.toml"
MOST_OWN_SYMBOLS = 500
_OWN_GROUP = "Egna symboler"


@dataclass
class Catalogue:
    symbols: dict[str, Symbol]
    common: tuple[Attribute, ...]  # the attributes that every symbol takes
    problems: list[str] = field(default_factory=list)  # what was wrong in the station's folder, and was left out

    def __iter__(self) -> Iterator[Symbol]:
        return iter(self.symbols.values())

    def get(self, symbol_id: str) -> Symbol:
        """The symbol of a stored object. One that this station lacks gets a placeholder."""
        if symbol_id in self.symbols:
            return self.symbols[symbol_id]
        return Symbol(symbol_id, f"Okänd symbol ({symbol_id})", entries.GEOMETRIES, self.common, origin="unknown")

    def find(self, name: str) -> Symbol:
        """The symbol that a user means, by its id or its Swedish name."""
        if name in self.symbols:
            return self.symbols[name]
        wanted = _words(name)
        found = [symbol for symbol in self if _words(symbol.id) == wanted]
        found = found or [symbol for symbol in self if _words(symbol.name) == wanted]
        if len(found) == 1:
            return found[0]
        if suggestions := [symbol.id for symbol in found] or self._suggestions(name):
            message = _("There is no single symbol {name}. Did you mean {nearest}? `lagesplot symbols` lists them all.")
            if not found:
                message = _("There is no symbol {name}. Did you mean {nearest}? `lagesplot symbols` lists them all.")
        else:
            message = _("There is no symbol {name}. `lagesplot symbols` lists them all, and `text` fits anything.")
        refusal = message.format(name=quote(name), nearest=", ".join(suggestions))
        raise InputError("\n".join([refusal, *self.problems]))

    def search(self, text: str) -> list[Symbol]:
        """The symbols that have every word of the text somewhere in their id, name, group or attributes."""
        words = _words(text)
        return [symbol for symbol in self if all(word in self._searchable(symbol) for word in words)]

    def _searchable(self, symbol: Symbol) -> str:
        keys = [attribute.key for attribute in symbol.attributes if attribute not in self.common]
        return fold(" ".join([symbol.id, symbol.name, symbol.group, *keys]))

    def _suggestions(self, name: str) -> list[str]:
        ids = {spelling: symbol.id for symbol in self for spelling in (symbol.name, symbol.id)}
        close = [ids[spelling] for spelling in nearest(name, ids)]
        part = fold(name)
        containing = [ids[spelling] for spelling in ids if len(part) > 2 and part in fold(spelling)]
        return list(dict.fromkeys(containing + close))[:5]


def load_catalogue(own_folder: Path | None = None) -> Catalogue:
    """A fault in the station's folder never raises: it is told in `problems`, and the rest is used."""
    built_in = _built_in()
    catalogue = Catalogue(dict(built_in.symbols), built_in.common)
    if own_folder is not None and own_folder.is_dir():
        with _noting_faults(catalogue, str(own_folder)):
            _add_own(catalogue, own_folder)
    return catalogue


@cache
def _built_in() -> Catalogue:
    folder = bundled("symbols")
    content = entries.read_file(folder / CATALOGUE_FILE)
    common = entries.read_attributes(content["common"])
    symbols = {
        key: entries.read_symbol(Symbol(key, key, attributes=common, drawings=(folder / f"{key}.svg",)), entry)
        for key, entry in content["symbols"].items()
    }
    return Catalogue(symbols, common)


def _add_own(catalogue: Catalogue, folder: Path) -> None:
    files = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    drawings = [path for path in files if path.suffix.lower() == ".svg"]
    _check_count(len(drawings))
    for path in drawings:
        with _noting_faults(catalogue, str(path)):
            symbol = _known_or_new(catalogue, path.stem)
            own = replace(symbol, drawings=(path, *symbol.drawings), origin="station", follows="")
            catalogue.symbols[symbol.id] = own
    for path in files:
        if path.name.lower() == CATALOGUE_FILE:
            with _noting_faults(catalogue, str(path)):
                _add_entries(catalogue, path)


def _add_entries(catalogue: Catalogue, path: Path) -> None:
    content = entries.read_file(path)
    if "common" in content:
        raise InputError(_("A station's catalogue cannot have [common]. Give each symbol its own attributes."))
    _check_count(len(content.get("symbols", {})))
    for name, entry in content.get("symbols", {}).items():
        with _noting_faults(catalogue, f"{path} [symbols.{name}]"):
            symbol = entries.read_symbol(_known_or_new(catalogue, name), entry)
            catalogue.symbols[symbol.id] = symbol


def _check_count(count: int) -> None:
    if count > MOST_OWN_SYMBOLS:
        message = _("It has {count} symbols, and the limit is {limit}.")
        raise InputError(message.format(count=count, limit=MOST_OWN_SYMBOLS))


def _known_or_new(catalogue: Catalogue, name: str) -> Symbol:
    key = entries.read_id(name)
    new = Symbol(key, name[:1].upper() + name[1:], attributes=catalogue.common, group=_OWN_GROUP)
    return catalogue.symbols.get(key, new)


@contextmanager
def _noting_faults(catalogue: Catalogue, where: str) -> Iterator[None]:
    try:
        yield
    except (InputError, OSError) as error:
        cause = cause_of(error) if isinstance(error, OSError) else error
        catalogue.problems.append(_("{where} is not used. {cause}").format(where=where, cause=cause))


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", fold(text))
