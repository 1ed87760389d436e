"""Map links and `geo:` addresses. They are read as text; nothing is fetched."""

import re
from collections.abc import Iterator
from dataclasses import replace
from urllib.parse import unquote

from lagesplot.coords import pairs
from lagesplot.coords.context import Context
from lagesplot.coords.shapes import Position
from lagesplot.coords.tokens import tidy, tokenise
from lagesplot.errors import InputError
from lagesplot.i18n import _

_FIGURE = r"[-+]?[0-9]{1,8}(?:\.[0-9]{1,20})?"
_PAIR = rf"({_FIGURE})(?:[,:;~_/] ?| )({_FIGURE})(?![0-9.])"

# Where each kind of link keeps the place that was marked, the surest first.
_MARKERS = (
    rf"!3d({_FIGURE})!4d({_FIGURE})(?!.{{0,2000}}!3d)",  # Google; an earlier pair is the previous search
    rf"!(?:l|aic|q)={_PAIR}",  # Hitta
    rf"[?&]sp=point\.{_PAIR}",  # Bing
    rf"[?&]markers?=(?:[^&|]{{0,40}}\|)?{_PAIR}",
)
_MARKER_KEYS = ("q", "query", "destination", "daddr", "coordinate", "pin", "to", "g", "s", "vad", "params")
_MARKER_PAIRS = (("mlat", "mlon"), ("n", "e"), ("north", "east"))
_CENTRE_PAIRS = (("lat", "lon"), ("lat", "lng"), ("lat", "long"), ("latitude", "longitude"))
_CENTRES = (
    rf"/@{_PAIR}",  # Google
    rf"!~{_PAIR}",  # Hitta
    rf"[#&]map=[0-9.]{{1,6}}/{_PAIR}",  # OpenStreetMap
    rf"[?&#](?:ll|c|cp|center|centre|viewpoint)={_PAIR}",  # Apple, Eniro, Bing
)


def read(link: str) -> Position:
    link = link.replace("&amp;", "&")
    if wrapped := re.search(r"[?&](?:url|q|continue)=(https?(?::|%3A)[^&]+)", link):  # by Outlook or Google
        link = unquote(wrapped[1])
    link = unquote(link)
    link = re.sub(
        r"/dir/(?:Current\+Location)?/(?=[-0-9.,+]{7,50}(?:/@|/?$))", "/place/", link
    )  # the way from wherever the reader is
    values = {key.lower(): value for key, value in re.findall(r"[?&#;](\w{1,20})=([^&#]*)", link)}
    if link.lower().startswith("geo:"):
        return _read_geo(link, values)
    if re.search(r"/dir/[^?]|[?&]route=", link):
        raise InputError(_("The link shows a route, not one place. Mark the place in the map and share that."))
    if marked := _first(_marked_texts(link, values)):
        return marked
    if centre := _first(_centre_texts(link, values)):
        warning = _("The link marks no place by its figures, so this is the centre of the map's view.")
        return replace(centre, warnings=(*centre.warnings, warning))
    raise InputError(
        _("The link holds no position, and is never fetched. Open it, and copy the long link or the figures.")
    )


def _read_geo(link: str, values: dict[str, str]) -> Position:
    if not values.get("crs", "wgs84").lower().startswith("wgs84"):
        raise InputError(_("Only WGS 84 is read in a geo: address."))
    own = re.match(rf"geo: ?{_PAIR}", link, re.IGNORECASE)
    if searched := _read(_searched(values.get("q", ""))):
        return searched
    if own and (float(own[1]) or float(own[2])) and (position := _read(_degrees(*own.groups()))):
        return position
    raise InputError(_("The address holds no position. It is written geo:56.649,14.656."))


def _marked_texts(link: str, values: dict[str, str]) -> Iterator[str]:
    yield from (_degrees(*match.groups()) for pattern in _MARKERS if (match := re.search(pattern, link)))
    for north, east in _MARKER_PAIRS:
        if north in values and east in values:
            code = re.search(r"/plats/([0-9]{4})/", link)  # Min karta
            yield f"{f'EPSG:{code[1]}' if code else ''} {_degrees(values[north], values[east])}"
    yield from (_searched(values[key]) for key in _MARKER_KEYS if key in values)
    if path := re.search(r"/(?:place|search|sök)/([^/?]{1,200})", link):
        yield _searched(path[1])


def _centre_texts(link: str, values: dict[str, str]) -> Iterator[str]:
    yield from (_degrees(values[lat], values[lon]) for lat, lon in _CENTRE_PAIRS if lat in values and lon in values)
    if "x" in values and "y" in values:
        yield f"X {values['x']} Y {values['y']}"
    yield from (_degrees(*match.groups()) for pattern in _CENTRES if (match := re.search(pattern, link)))


def _degrees(lat: str, lon: str) -> str:
    return f"Lat {lat} Lon {lon}"


def _searched(value: str) -> str:
    """What was typed in a search box, without the name that may be attached to it."""
    value = value[:200].replace("+", " ").rpartition("@")[2].lstrip("(").partition("(")[0].removeprefix("loc:")
    return re.sub(r"_type:.*|;geo.*", "", value).replace("_", " ")


def _first(texts: Iterator[str]) -> Position | None:
    return next((position for text in texts if (position := _read(text))), None)


def _read(text: str) -> Position | None:
    # A search for a postcode or a house number is no position.
    if not re.search(r"[0-9][.,°]|[0-9]{7}|Lat |[0-9] [NS] ", text):
        return None
    return pairs.read(tokenise(tidy(text)), Context())
