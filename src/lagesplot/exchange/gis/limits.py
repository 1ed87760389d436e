"""How much a map file may hold. A whole region's map belongs among the basemaps, not in an incident."""

from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE
from lagesplot.i18n import _, number

LARGEST_FILE = 50 * MEGABYTE
LARGEST_UNPACKED = 200 * MEGABYTE
MOST_ARCHIVE_MEMBERS = 10_000
MOST_OBJECTS = 50_000
MOST_VERTICES_IN_ALL = 1_000_000
MOST_XML_ELEMENTS = 2_000_000
DEEPEST_XML = 100


def check_count(objects: int) -> None:
    if objects > MOST_OBJECTS:
        message = _("The file has more than {limit} objects. Cut out a part, or use it as a map: lagesplot basemap add")
        raise InputError(message.format(limit=number(MOST_OBJECTS)))


def check_vertices(vertices: int) -> None:
    if vertices > MOST_VERTICES_IN_ALL:
        message = _("The file has more than {limit} points. Simplify it, or use it as a map: lagesplot basemap add")
        raise InputError(message.format(limit=number(MOST_VERTICES_IN_ALL)))
