"""Fetches the pre-incident plans that a register names, for the station to keep."""

from dataclasses import replace
from hashlib import sha256
from pathlib import Path, PureWindowsPath

from lagesplot.errors import InputError
from lagesplot.exchange.registers.source import Entry
from lagesplot.files import MEGABYTE, read_bytes
from lagesplot.i18n import _
from lagesplot.incident.situation import Attachment
from lagesplot.station.boxes.box import Box
from lagesplot.text import quote

LARGEST_PLAN = 50 * MEGABYTE
LARGEST_TOTAL = 500 * MEGABYTE
# Only documents: a register must not be able to pull any file of the user's into an incident that is then sent on.
_ENDINGS = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".gif", ".doc", ".docx", ".odt", ".rtf", ".txt")


class Plans:
    """`folder` is where relative names start from. With None, no file is read."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._by_path: dict[Path, Attachment] = {}
        self._size = 0
        self.contents: list[bytes] = []

    def with_plan(self, box: Box, entry: Entry) -> Box:
        """A text that names no file is kept as a reference, such as `Pärm 3, flik 12`."""
        text = entry.text("plan")
        name = PureWindowsPath(text.strip('"'))  # takes both kinds of slash
        if "://" in text or not (name.suffix[1:2].isalpha() and len(name.suffix) <= 5):
            return replace(box, plan=text, plan_file=None)
        if name.suffix.lower() not in _ENDINGS:
            message = _("The plan {name} is not a document or a picture, so only its name is kept.")
        elif self._folder is None:
            message = _("The plan {name} did not come with the register, so only its name is kept.")
        elif _is_file(path := self._folder / name.as_posix()):
            return replace(box, plan=text, plan_file=entry.attempt(self._fetch, path))
        else:
            message = _("The plan {name} was not found beside the register, so only its name is kept.")
        if box.plan_file and box.plan == text:
            entry.warn(_("The plan {name} was not read again. The station keeps its copy.").format(name=quote(text)))
            return box
        entry.warn(message.format(name=quote(text)))
        return replace(box, plan=text, plan_file=None)

    def _fetch(self, path: Path) -> Attachment:
        if path not in self._by_path:
            content = read_bytes(path, LARGEST_PLAN)
            if self._size + len(content) > LARGEST_TOTAL:
                message = _("The plans come to more than {limit} MB. Import the register in parts.")
                raise InputError(message.format(limit=LARGEST_TOTAL // MEGABYTE))
            self._size += len(content)
            self.contents.append(content)
            self._by_path[path] = Attachment(path.name, sha256(content).hexdigest(), len(content))
        return self._by_path[path]


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except OSError:  # a name that is too long, or a share that is out of reach
        return False
