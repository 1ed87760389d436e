"""Sums up what happened to many objects, so that an import says each thing once."""

from collections import defaultdict

from lagesplot.exchange.gis.features import listed
from lagesplot.i18n import N_, _
from lagesplot.incident.situation import MapObject
from lagesplot.incident.wording import object_name, quoted
from lagesplot.symbols.catalogue import Catalogue

PLAIN = "text"

OTHER_SYMBOL = N_("Their shape does not suit the symbol, so these became Klartext ({count}): {names}")
OWN_SYMBOL = N_("These name a symbol of their own, which was kept ({count}): {names}")
UNKNOWN_SYMBOL = N_("This station lacks these symbols, and draws a placeholder for them ({count}): {names}")
REPAIRED = N_("Repaired, since the outline crossed or touched itself ({count}): {names}")
CLOSED = N_("These closed lines became areas ({count}): {names}")
JOINED = N_("These open lines became areas, by a straight line from end to start ({count}): {names}")
OUTLINED = N_("These areas became lines, since the symbol is a line ({count}): {names}")
SHORTENED = N_("Their text was too long and is shortened; the file is attached to the diary line ({count}): {names}")
WITHOUT_NOTE = N_("Their notes were left out; the file is attached to the diary line ({count}): {names}")
LEFT_OUT = N_("These properties are about style or bookkeeping, and were left out ({count}): {names}")
OFF_THE_MAP = N_(
    "These properties are only in the file, which is attached to the diary line ({count}): {names}. "
    "To print one on the map, undo and import with --property NAME."
)
EDITED = N_("Their name or description has been changed in another program, and is now their note ({count}): {names}")
RENUMBERED = N_("Their numbers in the faktalista were taken, so these got new ones ({count}): {names}")


def short_name(item: MapObject, catalogue: Catalogue) -> str:
    """For a list, where the word Klartext before every label would only be in the way."""
    name = quoted(item.label) if item.symbol == PLAIN and item.label else object_name(item, catalogue)
    return name if len(name) <= 80 else name[:79] + "…"


class Remarks:
    def __init__(self) -> None:
        self._names: defaultdict[str, list[str]] = defaultdict(list)

    def add(self, message: str, name: str) -> None:
        self._names[message].append(name)

    @property
    def needs_the_file(self) -> bool:
        """Whether the file says more than the objects do."""
        return bool(self._names.keys() & {SHORTENED, WITHOUT_NOTE, OFF_THE_MAP})

    def in_words(self) -> list[str]:
        notes = []
        for message, names in self._names.items():
            names = list(dict.fromkeys(names)) if message in (UNKNOWN_SYMBOL, LEFT_OUT, OFF_THE_MAP) else names
            notes.append(_(message).format(count=len(names), names=listed(names)))
        return notes
