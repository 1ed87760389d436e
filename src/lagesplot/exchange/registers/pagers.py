"""Imports transmitters and stations, and reads the list of those who carry a pager."""

import re
from functools import partial
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.exchange.registers.places import open_places
from lagesplot.exchange.registers.source import Entry, Imported, Names, choice_in
from lagesplot.i18n import _
from lagesplot.incident.limits import read_amount
from lagesplot.station.pagers.people import Person
from lagesplot.station.pagers.sites import STATION, TRANSMITTER, Site, all_sites, save_sites
from lagesplot.text import fold, quote

MOST_SITES = 1000
MOST_PEOPLE = 2000
RADII_M = (50, 100_000)

_BRIGADE = ("Kår", "Brigade", "Brandkår", "Fire brigade")
_RADIUS = ("Radie", "Radius", "Uppmätt radie", "Measured radius", "Räckvidd", "Range")
_SITE_NAMES: Names = {
    "name": ("Namn", "Name", "Sändare", "Transmitter"),
    "type": ("Typ", "Type", "Kind"),
    "terrain": (
        *("Bebyggelse", "Bebyggelsetyp", "Terräng", "Terrain", "Housing", "Housing type", "Buildings"),
        *("Building type", "Built-up area", "Area type", "Environment", "Settlement", "Surroundings"),
    ),
    "radius": [name + unit for name in _RADIUS for unit in ("", " (m)")],
    "radius_km": [f"{name} (km)" for name in _RADIUS],
    "power": ("Effekt", "Power", "Effekt (W)", "Power (W)", "Watt", "Watts"),
    "tones": ("Tonkod", "Tone code", "Tonkoder", "Tone codes", "Tone", "Ton"),
    "brigade": _BRIGADE,
}
_PERSON_NAMES = {
    "name": ("Namn", "Name", "Person", "Förnamn", "First name"),
    "surname": ("Efternamn", "Last name", "Surname"),
    "force": ("Styrka", "Force", "Crew", "Role", "Roll", "Grupp", "Group"),
    "brigade": _BRIGADE,
}
_TYPES = {
    TRANSMITTER: (
        *("sändare", "huvudsändare", "bisändare", "slavsändare", "sekundärsändare"),
        *("transmitter", "main transmitter", "secondary transmitter"),
    ),
    STATION: ("station", "brandstation", "fire station"),
}
_TERRAINS = {
    "flerfamiljshus": (
        *("flerfamiljshus", "flerbostadshus", "hyreshus"),
        *("flats", "blocks of flats", "apartments", "apartment blocks", "apartment buildings", "multi-family"),
    ),
    "smahus": (
        *("småhus", "villor", "villaområde", "radhus"),
        *("small houses", "houses", "detached houses", "single-family"),
    ),
}
_FORCES = {
    "vaktstyrka": ("vaktstyrka", "vakt", "crew", "on-call crew", "on-call", "duty"),
    "beredskapsstyrka": ("beredskapsstyrka", "beredskap", "reserv", "reserve"),
}
_BETWEEN_TONES = re.compile(r"[;/]|(?<!\d\d),|,(?!\d\b)")  # 88,5 is one tone, in hertz


def import_sites(path: Path, system: str | None = None, replace_all: bool = False) -> Imported:
    """Add and update transmitters and stations: every row, or none."""
    source = open_places(path, {**_SITE_NAMES, "force": ("Styrka", "Force")}, MOST_SITES, system)
    if "force" in source.columns and not source.columns.keys() & {"terrain", "radius", "radius_km"}:
        message = _(
            "{file} lists people, and their homes are never stored. Use: lagesplot pager coverage --people FILE"
        )
        raise InputError(message.format(file=path))
    source.require("name")
    source.warn_of_unused_columns()
    sites, seen = [], dict[str, int]()
    for entry in source.entries():
        if (site := _site(entry)) and site.name:
            entry.once(site.key, site.name, seen)
            sites.append(site)
    warnings = source.finish()
    return Imported(save_sites(sites, replace_all), warnings)


def read_people(path: Path, system: str | None = None) -> tuple[list[Person], list[str]]:
    """The people, and the warnings about the file."""
    source = open_places(path, _PERSON_NAMES, MOST_PEOPLE, system)
    source.require("name")
    source.warn_of_unused_columns()
    brigades = {fold(site.brigade): site.brigade for site in all_sites() if site.brigade}
    people = []
    for entry in source.entries():
        name, home = _name(entry), entry.position()
        force, brigade = entry.choice("force", _FORCES), entry.text("brigade")
        if brigade and brigades and fold(brigade) not in brigades:
            message = _("The register has no brigade {name}. It has: {names}.")
            entry.fault(message.format(name=quote(brigade), names=", ".join(brigades.values())))
        if home:
            people.append(Person(name, home, force, brigade))
    return people, source.finish()


def read_radius(text: str, unit: str = "m") -> float:
    """Metres, from `2200`, `2 200 m` or `2,2 km`."""
    figure, stated = _with_unit(text, "km|m")
    metres = round(read_amount(figure) * (1000 if (stated or unit) == "km" else 1), 3)
    if not RADII_M[0] <= metres <= RADII_M[1]:
        message = _("{text} is not a radius between 50 m and 100 km. Write metres, as in 2200, or 2,2 km.")
        raise InputError(message.format(text=quote(text)))
    return metres


def _site(entry: Entry) -> Site | None:
    name, position = _name(entry), entry.position()
    site_type = entry.choice("type", _TYPES) if entry.text("type") else TRANSMITTER
    is_measured = entry.text("radius") or entry.text("radius_km")  # the buildings then do not matter
    terrain = choice_in(entry.text("terrain"), _TERRAINS) if is_measured else entry.choice("terrain", _TERRAINS)
    radius = entry.read("radius", read_radius) or entry.read("radius_km", partial(read_radius, unit="km"))
    power = entry.read("power", lambda text: read_amount(_with_unit(text, "w")[0]))
    codes = (" ".join(code.split()) for code in _BETWEEN_TONES.split(entry.text("tones")))
    tones = tuple(dict.fromkeys(filter(None, codes)))
    brigade = " ".join(entry.text("brigade").split())
    has_reach = is_measured or entry.text("terrain")
    if site_type == TRANSMITTER and not has_reach:
        entry.fault(_("A transmitter needs Bebyggelse (flerfamiljshus or småhus), or a measured Radie in metres."))
    if site_type == STATION and (has_reach or tones):
        entry.warn(_("A station gives no coverage. If it has a transmitter, give that a row of its own."))
    if site_type == TRANSMITTER and tones and not brigade:
        entry.warn(_("The transmitter has no brigade (Kår), so its tone code is not compared with others."))
    return Site(name, site_type, position, terrain, radius, power, tones, brigade) if position else None


def _name(entry: Entry) -> str:
    if not (name := " ".join(f"{entry.text('name')} {entry.text('surname')}".split())):
        entry.fault(_("The name is empty."))
    return name


def _with_unit(text: str, units: str) -> tuple[str, str]:
    match = re.fullmatch(rf"(.*?)\s*({units})", text, re.IGNORECASE)
    return (match[1], match[2].lower()) if match else (text, "")
