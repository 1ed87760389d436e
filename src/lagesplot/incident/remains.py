"""Reads what is left of an incident's file, page by page, since SQLite itself refuses a file that is cut off.

The layout is that of https://www.sqlite.org/fileformat2.html. Only leaf pages hold rows, so the pages that lead to
them are not needed.
"""

import hashlib
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from mmap import mmap

from lagesplot.incident.events import Row

Value = int | str | bytes | None

_PAGE_SIZES = [2**power for power in range(9, 17)]
_USUAL_PAGE_SIZE = 4096
_TABLE_LEAF = 13
_INTEGER_SIZES = {1: 1, 2: 2, 3: 3, 4: 4, 5: 6, 6: 8, 7: 8}
_CONSTANTS = {0: None, 8: 0, 9: 1}
_LONGEST_HEADER = 100
# The entry of row 1 in the index of ids: a header that says "32 characters, then the number 1", and the id.
_FIRST_ID = re.compile(rb"\x03\x4d\x09([0-9a-f]{32})")


@dataclass
class Remains:
    rows: dict[int, list[tuple[Row, str]]] = field(default_factory=dict)  # by number: each version, with its hash
    files: dict[str, int] = field(default_factory=dict)  # by SHA-256: where its cell lies
    last_no: int = 0  # as the head says
    first_id: str | None = None


class Pages:
    def __init__(self, content: mmap) -> None:
        self._content = content
        stated = int.from_bytes(content[16:18])
        self._size = stated if stated in _PAGE_SIZES else 65536 if stated == 1 else _USUAL_PAGE_SIZE

    def remains(self) -> Remains:
        found = Remains()
        for offset in self._cells():
            with suppress(IndexError, ValueError):
                self._note(found, offset)
        if first := _FIRST_ID.search(self._content):
            found.first_id = first[1].decode()
        return found

    def file_at(self, offset: int) -> bytes:
        content = self._record(offset)[1][1]
        assert isinstance(content, bytes)
        return content

    def _note(self, found: Remains, offset: int) -> None:
        no, values = self._record(offset)
        match values:
            case [None, *texts] if len(texts) == len(Row._fields):
                *columns, chain_hash = map(_as_text, texts)
                found.rows.setdefault(no, []).append((Row(no, *columns), chain_hash))
            case [str(sha256), bytes(content)] if hashlib.sha256(content).hexdigest() == sha256:
                found.files[sha256] = offset
            case [int(last_no), str()]:
                found.last_no = max(found.last_no, last_no)

    def _cells(self) -> Iterator[int]:
        for start in range(self._size, len(self._content), self._size):
            page = self._content[start : start + self._size]
            if page[0] == _TABLE_LEAF:
                pointers = page[8 : 8 + 2 * int.from_bytes(page[3:5])]
                offsets = {int.from_bytes(pointers[at : at + 2]) for at in range(0, len(pointers), 2)}
                yield from (start + offset for offset in sorted(offsets) if 8 < offset < len(page))

    def _record(self, offset: int) -> tuple[int, list[Value]]:
        length, offset = _varint(self._content, offset)
        no, offset = _varint(self._content, offset)
        header_length = self._content[offset]
        if header_length > _LONGEST_HEADER or length > len(self._content):
            raise ValueError("not a row of an incident")
        return no, _values(self._payload(offset, length))

    def _payload(self, offset: int, length: int) -> bytes:
        """A long row goes on in a chain of other pages."""
        most, least = self._size - 35, (self._size - 12) * 32 // 255 - 23
        here = least + (length - least) % (self._size - 4)
        here = length if length <= most else here if here <= most else least
        payload = bytearray(self._content[offset : offset + here])
        link, visited = offset + here, set()
        while len(payload) < length:
            link = (int.from_bytes(self._content[link : link + 4]) - 1) * self._size
            if not 0 < link < len(self._content) or link in visited:
                raise ValueError("the rest of the row is gone")
            visited.add(link)
            payload += self._content[link + 4 : link + self._size]
        return bytes(payload[:length])


def _values(record: bytes) -> list[Value]:
    start, at = _varint(record, 0)
    header_end = start
    values: list[Value] = []
    while at < header_end:
        kind, at = _varint(record, at)
        size = _INTEGER_SIZES.get(kind, max(kind - 12, 0) // 2)
        stored, start = record[start : start + size], start + size
        if kind < 12:
            values.append(_CONSTANTS.get(kind, int.from_bytes(stored, signed=True)))
        else:
            values.append(stored.decode(errors="replace") if kind % 2 else stored)
    if start != len(record):
        raise ValueError("the row's parts do not add up")
    return values


def _varint(content: bytes | mmap, at: int) -> tuple[int, int]:
    value = 0
    for index in range(at, at + 8):
        value = value << 7 | content[index] & 0x7F
        if content[index] < 0x80:
            return value, index + 1
    return value << 8 | content[at + 8], at + 9


def _as_text(value: Value) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)
