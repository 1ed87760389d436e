"""The addresses of map services: XYZ templates and WMS."""

import re
from urllib.parse import parse_qsl, unquote, urlencode, urlsplit

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.basemaps import tiles
from lagesplot.station.basemaps.store import About, Bounds
from lagesplot.text import quote

_ZOOMS = tuple(range(2, 20))
_FIELD = re.compile(r"(?:\{|%7B)([-\w]+)(?:\}|%7D)", re.IGNORECASE)
_SPELLINGS = {"tilematrix": "z", "zoom": "z", "tilecol": "x", "tilerow": "y"}
_SWEDISH_GRIDS = range(3006, 3025)
_WORLD = (-180, -tiles.MERCATOR_LIMIT, 180, tiles.MERCATOR_LIMIT)
_AROUND_SWEDEN = (7, 53, 27, 70)


def is_address(source: str) -> bool:
    return re.match(r"[a-z][a-z0-9+]+://", source, re.IGNORECASE) is not None


def describe(address: str, bounds: Bounds | None) -> About:
    """Check an address and tell which kind it is, without asking the server."""
    try:
        parts = urlsplit(address)
        is_sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        is_sound = False
    fields = {_field_name(match) for match in _FIELD.finditer(address)}
    if is_sound and fields - {"s", "r"} in ({"z", "x", "y"}, {"z", "x", "-y"}):
        return About("xyz", address, host_of(address), bounds or _WORLD, zooms=_ZOOMS)
    if is_sound and (query := _query(address)).get("LAYERS"):
        code = query.get("CRS", query.get("SRS", "")).upper().removeprefix("EPSG:")
        epsg = int(code) if code.isdecimal() and int(code) in _SWEDISH_GRIDS else tiles.WEB_MERCATOR
        reach = _WORLD if epsg == tiles.WEB_MERCATOR else _AROUND_SWEDEN
        return About("wms", address, host_of(address), bounds or reach, zooms=_ZOOMS, epsg=epsg)
    message = _(
        "{address} is not the address of a map service. Write an XYZ address like {xyz}, or a WMS address with its "
        "layer like {wms}. A file must be downloaded before it is added."
    )
    examples = {"xyz": "https://example.org/{z}/{x}/{y}.png", "wms": "https://example.org/wms?LAYERS=karta"}
    raise InputError(message.format(address=quote(without_secrets(address)), **examples))


def host_of(address: str) -> str:
    return (urlsplit(address).hostname or "").removeprefix("{s}.")


def without_secrets(address: str) -> str:
    """The address without its password and its query, which may hold a key."""
    return re.sub(r"//[^/]*@", "//", address).partition("?")[0]


def login_of(address: str) -> str | None:
    parts = urlsplit(address)
    return unquote(f"{parts.username}:{parts.password or ''}") if parts.username else None


def tile_address(about: About, zoom: int, x: int, y: int) -> str:
    address = re.sub(r"//[^/]*@", "//", about.source, count=1)
    if about.format == "xyz":
        values = {"z": zoom, "x": x, "y": y, "-y": 2**zoom - 1 - y, "s": "a", "r": ""}
        return _FIELD.sub(lambda match: str(values[_field_name(match)]), address)
    query = {"VERSION": "1.1.1", "FORMAT": "image/png", "STYLES": "", "TRANSPARENT": "TRUE"} | _query(address)
    query = {key: value for key, value in query.items() if key not in ("CRS", "SRS")}
    side = tiles.WORLD / 2**zoom
    west, north = x * side - tiles.WORLD / 2, tiles.WORLD / 2 - y * side
    box = (west, north - side, west + side, north)
    follows_axis_order = query["VERSION"].startswith("1.3")
    if follows_axis_order and tiles.north_first(about.epsg):
        box = (box[1], box[0], box[3], box[2])
    query |= {"SERVICE": "WMS", "REQUEST": "GetMap", "WIDTH": str(tiles.SIZE), "HEIGHT": str(tiles.SIZE)}
    query |= {"CRS" if follows_axis_order else "SRS": f"EPSG:{about.epsg}", "BBOX": ",".join(f"{m:.3f}" for m in box)}
    return urlsplit(address)._replace(query=urlencode(query, safe=",:/")).geturl()


def _field_name(match: re.Match[str]) -> str:
    return _SPELLINGS.get(match[1].lower(), match[1].lower())


def _query(address: str) -> dict[str, str]:
    """WMS's own keys in capitals. Others keep their case, which may matter to the server."""
    own = [
        "SERVICE",
        "REQUEST",
        "VERSION",
        "LAYERS",
        "STYLES",
        "FORMAT",
        "TRANSPARENT",
        "CRS",
        "SRS",
        "BBOX",
        "WIDTH",
        "HEIGHT",
    ]
    pairs = parse_qsl(urlsplit(address).query, keep_blank_values=True)
    return {key.upper() if key.upper() in own else key: value for key, value in pairs}
