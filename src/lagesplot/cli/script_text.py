"""Splits a script into lines and words, as a shell would, except that a backslash is an ordinary character."""

import re
from typing import NamedTuple

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import quote

# A word processor turns "…" into ”…”, so those quote too.
_PIECE = re.compile(r"""(?P<gap>\s+)|"([^"]*)"|'([^']*)'|[”“]([^”“]*)[”“]|([^\s"'”“]+)|(?P<unclosed>.)""")


class ScriptLine(NamedTuple):
    no: int
    text: str
    words: list[str]

    @property
    def command(self) -> str:
        return self.words[0].lower()


def read_script(text: str) -> list[ScriptLine]:
    """The lines that hold a command."""
    lines = []
    for no, line in enumerate(text.split("\n"), 1):
        words = _words(line, no)
        if words[:1] == ["lagesplot"]:
            del words[0]
        if words:
            lines.append(ScriptLine(no, line, words))
    return lines


def fault_in(no: int, text: str, cause: str) -> str:
    message = _("Line {no} of the script, {text}: {cause}\nNothing in the script was saved.")
    return message.format(no=no, text=quote(text), cause=cause)


def _words(line: str, no: int) -> list[str]:
    words: list[list[str]] = []
    at_start = True
    for piece in _PIECE.finditer(line):
        if piece["unclosed"]:
            cause = _("The quotation mark {mark} is never closed.").format(mark=piece[0])
            raise InputError(fault_in(no, line, cause))
        if at_start and piece[0].startswith("#"):
            break
        if not piece["gap"]:
            if at_start:
                words.append([])
            words[-1].append(piece[piece.lastindex or 0])
        at_start = bool(piece["gap"])
    return ["".join(pieces) for pieces in words]
