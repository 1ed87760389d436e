"""What a form is printed from, and the wording that the forms share."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from lagesplot.incident import clock
from lagesplot.incident.situation import Situation
from lagesplot.render.options import PrintOptions

FIXED_LINE = "Med avsteg från och utöver ordinarie bestämmelser gäller följande:"


@dataclass(frozen=True)
class Job:
    situation: Situation
    options: PrintOptions
    read_file: Callable[[str], bytes] | None = None  # an attachment by its SHA-256; without it none is printed
    issued: datetime | None = None

    def filled(self, value: str) -> str:
        return "" if self.options.blank else value

    @property
    def ruled(self) -> bool:
        """Whether empty rows fill a board. In a fax they would double the time on the line."""
        return self.options.blank or not self.options.fax

    @property
    def date(self) -> str:
        return self.filled(clock.date(self.situation.at))

    @property
    def imprint(self) -> str:
        at, edition = self.situation.at, self.options.edition
        moment = f"Läget {clock.date(at)} kl {clock.clock_time(at)}, tidsnummer {clock.tidsnummer(at)}"
        return self.filled(f"{moment}, utgåva {edition}" if edition else moment)

    def time(self, moment: datetime | None) -> str:
        """Short enough for a narrow column: `14:05`, or `21/8 14:05` on another day than the form's."""
        if moment is None:
            return ""
        then, shown = clock.local(moment), clock.local(self.situation.at)
        year = "" if then.year == shown.year else f" {then.year}"
        day = "" if then.date() == shown.date() else f"{then.day}/{then.month}{year} "
        return day + clock.clock_time(moment)
