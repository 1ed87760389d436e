"""What a basemap can hold. Every source is sorted into these kinds, whose names are stored."""

from typing import NamedTuple

ALWAYS = 2**30
POINT, LINE, AREA = 0, 1, 2  # shapely's dimensions


class Kind(NamedTuple):
    dimension: int
    shown_to: int  # the smallest scale that shows it
    least_mm: float = 0  # a feature is left out where it is smaller than this on paper
    found_as: str = ""  # what it is called in a search for its name; empty if it is not searched


KINDS = {
    # Not drawn: where the built-in map's water is not to be believed, and the lines that the sea is made from.
    "surveyed": Kind(AREA, ALWAYS),
    "coastline": Kind(LINE, 1),
    "land": Kind(AREA, 300_000, 1),
    "sea": Kind(AREA, ALWAYS, 0.3, "water"),
    "lake": Kind(AREA, ALWAYS, 0.7, "water"),
    "field": Kind(AREA, 150_000, 1.2, "area"),
    "built": Kind(AREA, 1_000_000, 1.2, "area"),
    "industry": Kind(AREA, 300_000, 1.2, "area"),
    "forest": Kind(AREA, 300_000, 1.5, "area"),
    "park": Kind(AREA, 100_000, 1.2, "area"),
    "marsh": Kind(AREA, 200_000, 1.5, "area"),
    "glacier": Kind(AREA, 1_000_000, 1.2, "area"),
    "paved": Kind(AREA, 30_000, 1, "area"),
    "building": Kind(AREA, 30_000, 0.35, "landmark"),
    "house": Kind(POINT, 60_000),
    "contour": Kind(LINE, 60_000),
    "river": Kind(LINE, 2_000_000, found_as="water"),
    "stream": Kind(LINE, 60_000, found_as="water"),
    "pier": Kind(LINE, 30_000),
    "runway": Kind(LINE, 300_000),
    "ferry": Kind(LINE, 300_000),
    "power": Kind(LINE, 60_000),
    "border": Kind(LINE, ALWAYS),
    "path": Kind(LINE, 15_000, found_as="street"),
    "trail": Kind(LINE, 150_000, found_as="street"),
    "track": Kind(LINE, 60_000, found_as="street"),
    "lane": Kind(LINE, 30_000, found_as="street"),
    "street": Kind(LINE, 60_000, found_as="street"),
    "minor": Kind(LINE, 120_000, found_as="street"),
    "secondary": Kind(LINE, 400_000, found_as="street"),
    "primary": Kind(LINE, 1_500_000, found_as="street"),
    "motorway": Kind(LINE, 4_000_000, found_as="street"),
    "siding": Kind(LINE, 30_000),
    "railway": Kind(LINE, 1_000_000),
    "city": Kind(POINT, ALWAYS, found_as="city"),
    "town": Kind(POINT, 2_000_000, found_as="town"),
    "village": Kind(POINT, 600_000, found_as="village"),
    "suburb": Kind(POINT, 100_000, found_as="suburb"),
    "hamlet": Kind(POINT, 100_000, found_as="hamlet"),
    "locality": Kind(POINT, 60_000, found_as="locality"),
    "landmark": Kind(POINT, 15_000, found_as="landmark"),
    "water-name": Kind(POINT, 100_000, found_as="water"),
    "sea-name": Kind(POINT, ALWAYS),
    "plain-area": Kind(AREA, ALWAYS, 0.5, "area"),
    "plain-line": Kind(LINE, ALWAYS, 0.3),
    "plain-point": Kind(POINT, 300_000, found_as="landmark"),
}
PLAIN = ("plain-point", "plain-line", "plain-area")  # in the order of their dimensions
WATER = ("sea", "lake")
ROADS = ("lane", "street", "minor", "secondary", "primary", "motorway")
COVER = ("land", "field", "built", "industry", "forest", "park", "glacier", "paved")
