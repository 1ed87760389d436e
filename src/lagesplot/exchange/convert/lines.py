"""Lines of text from a file or a pipe, as soon as they arrive and in constant memory."""

import codecs
import io
from collections.abc import Iterable, Iterator
from itertools import chain

from lagesplot.coords.positions import LONGEST_POSITION
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import guess_encoding

_FALLBACK = "lagesplot-windows-1252"


def _as_windows(error: UnicodeError) -> tuple[str, int]:
    """A file whose beginning is plain ASCII is taken for UTF-8, and may turn out not to be."""
    if not isinstance(error, UnicodeDecodeError):
        raise error
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_FALLBACK, _as_windows)


def beginning_as_text(start: bytes, name: str) -> str:
    text = start.decode(guess_encoding(start), "replace")
    if "\0" in text:
        raise InputError(_("{name} is not a text file.").format(name=name))
    return text


def read_lines(start: bytes, rest: Iterable[bytes]) -> Iterator[list[str]]:
    """The whole lines of each piece. Of an overlong line, only enough is kept to have it refused."""
    encoding = guess_encoding(start)
    errors = _FALLBACK if encoding == "utf-8" else "replace"
    decoder = io.IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), translate=True)
    pending = ""
    for piece in chain([start], rest):
        *lines, pending = (pending + decoder.decode(piece)).split("\n")
        pending = pending[: LONGEST_POSITION + 1]
        if lines:
            yield lines
    if last := pending + decoder.decode(b"", final=True):
        yield [last.removesuffix("\n")]
