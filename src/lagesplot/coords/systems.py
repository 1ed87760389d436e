"""The names of the notations."""

import re

from lagesplot.coords.grids import GRIDS
from lagesplot.errors import InputError
from lagesplot.i18n import N_, _
from lagesplot.text import fold, quote

EVERYDAY = ("rt90", "sheet", "georef", "mgrs", "sweref", "utm", "dd", "dm", "dms", "compact", "distress", "rubin")
SYSTEMS = (*EVERYDAY, *(name for name in GRIDS if name not in EVERYDAY), "bessel")
SHOWN = (*EVERYDAY, *(name for name in GRIDS if name.startswith("sweref") and name != "sweref"))
DEGREES = ("dd", "dm", "dms", "compact", "distress", "bessel")
EPSG = "EPSG:"

_TITLES = {
    "rt90": N_("RT 90"),
    "sheet": N_("rescue-map sheet reference"),
    "georef": N_("GEOREF"),
    "mgrs": N_("MGRS"),
    "utm": N_("UTM"),
    "dd": N_("decimal degrees"),
    "dm": N_("degrees and minutes"),
    "dms": N_("degrees, minutes and seconds"),
    "compact": N_("compact degrees"),
    "distress": N_("distress position"),
    "rubin": N_("RUBIN code"),
    "bessel": N_("RT 90's own degrees (Bessel)"),
    "polar": N_("bearing and distance"),
    "place": N_("named place"),
}
_OTHER_NAMES = {
    **{f"epsg:{code}": grid.name for grid in GRIDS.values() for code in (grid.epsg, grid.computed_as) if code},
    "epsg:2400": "rt90",
    "epsg:4326": "dd",
    "epsg:4619": "dd",
    "epsg:4124": "bessel",
    "wgs84": "dd",
    "latlon": "dd",
    "ddm": "dm",
    "swereftm": "sweref",
    "rt902.5v": "rt90",
}


def system_name(system: str) -> str:
    """The notation's name for a user."""
    if system in _TITLES:
        return _(_TITLES[system])
    return GRIDS[system].title if system in GRIDS else system


def mistaken_for(system: str) -> tuple[str, ...]:
    """What this system's figures are read as unless it is named. Empty for one that is worked out."""
    if system == "bessel":
        return "dd", "dm", "dms"
    if system.startswith("rt90-"):
        return ("rt90",)
    if system.startswith(("sweref1", "sweref2", "utm")):
        return ("sweref",)
    return ("rt90", "sweref", "dd") if system.startswith(EPSG) else ()


def find_system(name: str) -> str:
    """The notation that a user means by `SWEREF 99 TM`, `rt90` or `epsg:3011`, as SYSTEMS spells it, or `EPSG:n`."""
    if name in SYSTEMS:
        return name
    key = _key(name[:100])
    if known := _OTHER_NAMES.get(key) or next((system for system in SYSTEMS if _key(system) == key), None):
        return known
    if code := re.fullmatch(r"epsg:?([0-9]{4,6})", key):
        return _OTHER_NAMES.get(f"epsg:{code[1]}") or _existing(EPSG + code[1])
    message = _("There is no system called {name}. Choose among {systems}, or give EPSG:n.")
    raise InputError(message.format(name=quote(name), systems=", ".join(SYSTEMS)))


def _existing(system: str) -> str:
    from lagesplot.coords.epsg import find_crs

    find_crs(system)
    return system


def _key(name: str) -> str:
    return re.sub(r"[ _-]|gon", "", fold(name)).replace(",", ".").replace("sweref99", "sweref")
