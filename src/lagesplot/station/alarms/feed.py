"""Takes messages from a stream of lines: `[TIME] CODE MESSAGE [ZONE]`."""

import codecs
import re
from collections.abc import Iterator
from datetime import datetime
from functools import partial
from itertools import chain
from pathlib import Path
from typing import IO, NamedTuple

from lagesplot.errors import InputError, OutsideError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.times import read_happened
from lagesplot.station.alarms.kinds import read_kind
from lagesplot.station.alarms.receiving import Receipt, keep_unreadable, receive
from lagesplot.station.boxes.box import check_zone, read_code
from lagesplot.text import guess_encoding, quote

LONGEST_LINE = 1000
_LOOK_AHEAD, _MOST_NOISE = 4096, 150
_NOT_TEXT = re.compile(r"[\x00\x01\x04-\x08\x0e-\x1f]")
_TIME = re.compile(r"\d{4}-\d\d-\d\d[ T]\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?", re.ASCII)
_FIELDS = re.compile(r"(\S+) (\D+?)(?: (?:--)?(?:zone?[ =:]?)?(\d{1,9}))?", re.IGNORECASE)
# A serial line may frame its text in STX and ETX, and a program that writes for a terminal may colour it.
_SEPARATORS = re.compile(r'(?:[\s;,"\ufeff\x02\x03]|\x1b\[[0-9;]{0,20}m)+')


class Sent(NamedTuple):
    code: str
    kind: str
    zone: int | None
    time: datetime | None
    warnings: tuple[str, ...] = ()


def feed(stream: IO[bytes]) -> Iterator[tuple[int, Receipt]]:
    """Each line's number and receipt. A line is stored before the next is read, and no line stops the feed."""
    for number, line in enumerate(_lines(stream), start=1):
        plain = _SEPARATORS.sub(" ", line).strip()
        if plain and not plain.startswith("#"):
            try:
                receipt = _take(line)
            except OutsideError as error:
                message = _("The feed stopped at line {number}, {line}, which is not stored. {cause}")
                raise OutsideError(message.format(number=number, line=quote(line), cause=error)) from error
            yield number, receipt


def check_start(path: Path) -> None:
    """Refuse a file that is not text, before it fills the log with rubbish. A device or a pipe cannot be looked at."""
    if path.is_file():
        with path.open("rb") as file:
            start = file.read(_LOOK_AHEAD)
        if len(_NOT_TEXT.findall(start.decode(guess_encoding(start), "replace"))) > _MOST_NOISE:
            message = _('{path} is not a text file. A feed has a message a line, as in "0591 MASTER 2".')
            raise InputError(message.format(path=path))


def _read_line(line: str) -> Sent:
    plain = _SEPARATORS.sub(" ", line).strip()
    stamp = _TIME.match(plain)
    fields = _FIELDS.fullmatch(plain[stamp.end() :].strip() if stamp else plain)
    if fields is None or len(line) > LONGEST_LINE:
        raise InputError(_('{line} is not a message. A line is like "0591 MASTER 2".').format(line=quote(line)))
    sent = Sent(read_code(fields[1]), read_kind(fields[2]), check_zone(int(fields[3])) if fields[3] else None, None)
    try:
        return sent._replace(time=read_happened(stamp[0], clock.now())) if stamp else sent
    except InputError as error:  # a wrong date must not cost an alarm
        return sent._replace(warnings=(_("{cause} It is stored with the present time.").format(cause=error),))


def _take(line: str) -> Receipt:
    try:
        sent = _read_line(line)
    except InputError as error:
        return keep_unreadable(line, str(error))
    receipt = receive(sent.code, sent.kind, sent.zone, sent.time, line)
    return Receipt(receipt.message, receipt.box, sent.warnings + receipt.warnings)


def _lines(stream: IO[bytes]) -> Iterator[str]:
    """Reads a byte at a time, so that nothing beyond a line has left a pipe when that line is handed on."""
    start = stream.read(1) + stream.read(1)
    encoding = _wide_encoding(start)
    content = chain((bytes([byte]) for byte in start), iter(partial(stream.read, 1), b""))
    # Latin-1 carries the bytes as they are, for each line to be decoded by itself.
    line: list[str] = []
    previous = ""
    signs = codecs.iterdecode(content, encoding or "latin-1", errors="replace")
    for sign in (sign for sign in signs if sign != "\0"):
        if sign not in "\r\n":
            line += [sign] if len(line) <= LONGEST_LINE else []
        elif previous + sign != "\r\n":
            yield _decoded("".join(line), encoding)
            line = []
        previous = sign
    if line:
        yield _decoded("".join(line), encoding)


def _wide_encoding(start: bytes) -> str | None:
    """PowerShell and Notepad may write UTF-16. Only its mark is trusted: a serial line can start with any noise."""
    return {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}.get(start)


def _decoded(line: str, encoding: str | None) -> str:
    if encoding:
        return line
    content = line.encode("latin-1")
    return content.decode(guess_encoding(content), "replace")
