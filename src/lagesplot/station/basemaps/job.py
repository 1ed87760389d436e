"""What a user asks of `basemap add`, and how the work reports back."""

from collections.abc import Callable
from dataclasses import dataclass, field

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.station.basemaps.store import Bounds


@dataclass
class Job:
    source: str  # a file, a folder or an address
    name: str | None = None
    clip: Bounds | None = None
    system: str | None = None  # of a file that does not state its own
    credit: str | None = None
    progress: Callable[[float], None] = lambda share: None  # is told the share that is done, from 0 to 1
    notes: list[str] = field(default_factory=list)

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def nothing_found(self) -> InputError:
        if self.clip:
            message = _(
                "{source} has nothing to draw within the area given with --clip. Check the area, or leave it out."
            )
        else:
            message = _("{source} has nothing to draw. Give a file with roads, water, buildings or pictures.")
        return InputError(message.format(source=self.source))
