"""Names and descriptions among other programs' properties."""

import re
from collections.abc import Mapping
from html.parser import HTMLParser
from typing import Any

from lagesplot.exchange.gis.features import as_text
from lagesplot.text import fold

NAME_KEYS = ("label", "etikett", "name", "namn", "title", "titel", "benamning", "callsign", "beteckning", "text")
_MARKUP = re.compile(r"</[a-z]\w*>|<(?:br|p|hr|img)\b[^<>]*>", re.IGNORECASE)
_LINE_TAGS = {"br", "p", "div", "tr", "li", "table", "hr", "h1", "h2", "h3", "h4"}
_UNSEEN_TAGS = {"script", "style", "head"}
_LONGEST_HTML = 100_000


def name_key(properties: Mapping[str, Any]) -> str | None:
    """The property that names the object: `name`, else one such as `KnNamn` or `STATION_NAME`."""
    keys = {fold(key): key for key, value in reversed(list(properties.items())) if as_text(value)}
    ending = (key for folded, key in reversed(keys.items()) if folded.endswith(("namn", "name")))
    return next((keys[key] for key in NAME_KEYS if key in keys), None) or next(ending, None)


def name_in(properties: Mapping[str, Any]) -> str:
    key = name_key(properties)
    return as_text(properties[key]) if key is not None else ""


def plain_text(text: str) -> str:
    """HTML as the lines that it shows, with a table's row as `key: value`. Other text is left as it is."""
    if not _MARKUP.search(text[:_LONGEST_HTML]):
        return text
    parser = _TextParser()
    try:
        parser.feed(text[:_LONGEST_HTML])
        parser.close()
    except AssertionError:  # how the parser refuses an unknown <![ section
        return text
    rows = ([" ".join(cell.split()) for cell in row] for row in parser.rows)
    return "\n".join(filter(None, (": ".join(cell.removesuffix(":") for cell in row if cell) for row in rows)))


class _TextParser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[str]] = [[""]]
        self._unseen = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _UNSEEN_TAGS or tag == "body":
            self._unseen = tag != "body"
        elif tag in _LINE_TAGS:
            self.rows.append([""])
        elif tag in ("td", "th"):
            self.rows[-1].append("")

    def handle_endtag(self, tag: str) -> None:
        if tag in _UNSEEN_TAGS:
            self._unseen = False
        elif tag in _LINE_TAGS:
            self.rows.append([""])

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self.rows[-1][-1] += data
