"""Reads a catalogue file, and checks its entries."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE, read_bytes
from lagesplot.i18n import _
from lagesplot.symbols.model import Attribute, Symbol
from lagesplot.text import decode, keyword, quote

FORMAT = 1
LARGEST_FILE = MEGABYTE

# Each field, and its type or the values that it may have.
_Fields = Mapping[str, type | tuple[str, ...]]
_FILE: _Fields = {"format": int, "common": dict, "symbols": dict}
_SYMBOL: _Fields = {
    "name": str,
    "group": str,
    "geometry": list,
    "origin": ("handbook", "project", "station"),
    "follows": str,
    "hazard": bool,
    "exposed": bool,
    "series": str,
    "capitals": bool,
    "states": ("position", "bearing"),
    "attributes": dict,
    "explains": dict,
}
_ATTRIBUTE: _Fields = {
    "name": str,
    "type": ("text", "number", "bearing", "time", "choice", "flag"),
    "choices": dict,
    "unit": str,
    "whole": bool,
    "label": str,
}
_EXAMPLES = {str: '"text"', bool: "true", int: "1", list: '["point", "area"]', dict: '{ key = "text" }'}
GEOMETRIES = ("point", "line", "area")


def read_file(path: Path) -> dict[str, Any]:
    try:
        content = tomllib.loads(decode(read_bytes(path, LARGEST_FILE), path.name))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(_("It is not valid TOML: {cause}.").format(cause=error)) from error
    version = content.get("format", FORMAT)
    if isinstance(version, int) and version > FORMAT:
        raise InputError(_("It is in format {version}, which needs a later lagesplot.").format(version=version))
    return _checked(content, _FILE)


def read_id(name: str) -> str:
    key = keyword(name)
    if not re.fullmatch(r"[a-z][a-z0-9-]{0,39}", key):
        message = _("{name} cannot be an id. Use a letter and up to 39 more letters, digits and hyphens: min-symbol.")
        raise InputError(message.format(name=quote(name)))
    return key


def read_symbol(base: Symbol, entry: object) -> Symbol:
    """The symbol with the entry's fields in the place of its own, and the entry's attributes added."""
    fields = _checked(entry, _SYMBOL)
    if "geometry" in fields:
        if not fields["geometry"] or any(kind not in GEOMETRIES for kind in fields["geometry"]):
            raise InputError(_('geometry must list one or more of "point", "line" and "area".'))
        fields["geometry"] = tuple(dict.fromkeys(fields["geometry"]))
    _check_texts(fields.get("explains", {}))
    added = read_attributes(fields.pop("attributes", {}))
    kept = [attribute for attribute in base.attributes if all(attribute.key != new.key for new in added)]
    return replace(base, attributes=(*added, *kept), **fields)


def read_attributes(entries: Mapping[str, object]) -> tuple[Attribute, ...]:
    return tuple(_read_attribute(key, entry) for key, entry in entries.items())


def _read_attribute(key: str, entry: object) -> Attribute:
    fields: dict[str, Any] = {"name": key.capitalize()} | _checked(entry, _ATTRIBUTE)
    meanings = fields.pop("choices", {})
    _check_texts(meanings)
    if bool(meanings) != (fields.setdefault("type", "choice" if meanings else "text") == "choice"):
        message = _('The attribute {key} needs both type = "choice" and choices = {{ a = "text" }}, or neither.')
        raise InputError(message.format(key=quote(key)))
    return Attribute(read_id(key), meanings=meanings, **fields)


def _check_texts(table: Mapping[str, object]) -> None:
    _checked(table, dict.fromkeys(table, str))


def _checked(entry: object, fields: _Fields) -> dict[str, Any]:
    if not isinstance(entry, dict):
        raise InputError(_('{value} must be a table, such as {{ name = "Text" }}.').format(value=quote(str(entry))))
    for key, value in entry.items():
        if key not in fields:
            message = _("There is no field {key}. The fields are: {fields}.")
            raise InputError(message.format(key=quote(key), fields=", ".join(fields)))
        allowed = fields[key]
        fits = value in allowed if isinstance(allowed, tuple) else isinstance(value, allowed)
        if not fits or (key == "name" and not str(value).strip()):
            form = " | ".join(map(quote, allowed)) if isinstance(allowed, tuple) else _EXAMPLES[allowed]
            message = _("{key} cannot be {value}. Write it like this: {key} = {form}")
            raise InputError(message.format(key=key, value=quote(str(value)), form=form))
    return dict(entry)
