"""Recognises an OpenStreetMap file and checks that it is whole. GDAL reads a broken download without a word."""

import re
import zlib
from pathlib import Path
from typing import BinaryIO, Literal
from xml.parsers import expat

from lagesplot.station.basemaps.unpacking import head

Encoding = Literal["pbf", "xml"]

# From the PBF format: the numbers of two fields, and the largest sizes that it allows.
_BLOB_SIZE, _ZLIB_DATA = 3, 3
_LARGEST_HEADER, _LARGEST_BLOB = 2**16, 2**25
_WITH_LENGTH = 2  # the protobuf wire type of bytes; the others here are whole numbers


def encoding_of(path: Path) -> Encoding | None:
    start = head(path, 1024)
    if b"OSMHeader" in start[:32]:
        return "pbf"
    return "xml" if re.search(rb"<osm[\s>]", start) else None


def is_whole(path: Path, encoding: Encoding) -> bool:
    try:
        with path.open("rb") as file:
            if encoding == "xml":
                expat.ParserCreate().ParseFile(file)
            else:
                _check_blocks(file)
    except (expat.ExpatError, zlib.error, ValueError, LookupError, TypeError):
        return False
    return True


def _check_blocks(file: BinaryIO) -> None:
    while size := file.read(4):
        header = _fields(_take(file, int.from_bytes(size), _LARGEST_HEADER))
        blob = _fields(_take(file, int(header[_BLOB_SIZE]), _LARGEST_BLOB))
        if isinstance(packed := blob.get(_ZLIB_DATA), bytes):
            unpacker = zlib.decompressobj()
            unpacker.decompress(packed, _LARGEST_BLOB)
            if not unpacker.eof:
                raise ValueError


def _take(file: BinaryIO, size: int, largest: int) -> bytes:
    if size > largest or len(content := file.read(size)) < size:
        raise ValueError
    return content


def _fields(message: bytes) -> dict[int, int | bytes]:
    fields: dict[int, int | bytes] = {}
    at = 0
    while at < len(message):
        key, at = _varint(message, at)
        value, at = _varint(message, at)
        if key & 7 == _WITH_LENGTH:
            fields[key >> 3], at = message[at : at + value], at + value
        else:
            fields[key >> 3] = value
    return fields


def _varint(message: bytes, start: int) -> tuple[int, int]:
    value = 0
    for index, byte in enumerate(message[start : start + 10]):
        value |= (byte & 127) << 7 * index
        if byte < 128:
            return value, start + index + 1
    raise ValueError
