"""XML as programs really write it, read without namespaces, and written so that any text fits."""

import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from xml.etree.ElementTree import Element, SubElement, TreeBuilder, indent, tostring
from xml.parsers import expat

from lagesplot.errors import InputError
from lagesplot.exchange.gis.limits import DEEPEST_XML, MOST_XML_ELEMENTS
from lagesplot.i18n import _, number
from lagesplot.text import decode

_PROLOGUE = re.compile(r"<\?xml\s[^<>]*>|<!DOCTYPE[^<>\[]*>")
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w-]+)""", re.IGNORECASE)
_NOT_IN_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class _Builder(TreeBuilder):
    """Drops prefixes, since many files use ones that they never declare."""

    def __init__(self) -> None:
        super().__init__()
        self.depth = self.count = 0

    def opened(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        self.count += 1
        if self.depth > DEEPEST_XML or self.count > MOST_XML_ELEMENTS:
            message = _("The file has more than {count} XML elements, or they are nested more than {depth} deep.")
            raise InputError(message.format(count=number(MOST_XML_ELEMENTS), depth=DEEPEST_XML))
        self.start(tag.rpartition(":")[2], attributes)

    def closed(self, tag: str) -> None:
        self.depth -= 1
        self.end(tag.rpartition(":")[2])


def read_xml(content: bytes, name: str) -> Element:
    """An element that holds the file's root, or its several roots.

    Inside an element no DTD can stand, so no entity is ever declared, expanded or fetched.
    """
    text = _NOT_IN_XML.sub(" ", _PROLOGUE.sub("", _decoded(content, name)))
    builder, parser = _Builder(), expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = builder.opened, builder.closed
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(f"<file>{text}</file>", True)
    except expat.ExpatError as error:
        message = _("{name} is cut off or is not well-formed XML, at line {line}. Export it again.")
        if "<!DOCTYPE" in text.split("\n", error.lineno)[error.lineno - 1]:
            message = _("{name} declares XML entities or a DTD at line {line}, and those are never read. Remove them.")
        raise InputError(message.format(name=name, line=error.lineno)) from error
    return builder.close()


def text_in(parent: Element, path: str) -> str:
    found = parent.find(path)
    return "" if found is None else "".join(found.itertext()).strip()


def child(parent: Element, tag: str, text: str = "", attributes: Mapping[str, str] | None = None) -> Element:
    element = SubElement(parent, tag, dict(attributes or {}))
    element.text = text or None
    return element


def figure(value: float) -> str:
    """In full and without an exponent, which the schemas forbid."""
    return format(Decimal(repr(float(value))), "f")


def write_xml(root: Element) -> bytes:
    indent(root)
    text = _NOT_IN_XML.sub(" ", tostring(root, encoding="unicode"))
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{text}\n'.encode()


def _is_utf8(content: bytes) -> bool:
    return content.decode(errors="ignore").encode() == content


def _decoded(content: bytes, name: str) -> str:
    # An editor changes the encoding without changing the declaration, so that only settles which code page it is.
    declared = _DECLARED_ENCODING.match(content)
    if declared and not _is_utf8(content):
        with suppress(LookupError, UnicodeError):
            content = content.decode(declared[1].decode()).encode()
    return decode(content, name)
