"""Zip files: KMZ, zipped shapefiles and ATAK's data packages. Nothing is ever unpacked under its own name."""

import io
import zlib
from collections.abc import Collection
from pathlib import PurePosixPath
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from lagesplot.errors import InputError
from lagesplot.exchange.gis.limits import LARGEST_UNPACKED, MOST_ARCHIVE_MEMBERS
from lagesplot.files import MEGABYTE
from lagesplot.i18n import _, number

ZIP_MARK = b"PK\x03\x04"


def unpack(content: bytes, name: str, endings: Collection[str]) -> tuple[dict[str, bytes], list[str]]:
    """The members that have one of the endings, and the names of the others."""
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            members = [member for member in archive.infolist() if not _is_clutter(member)]
            wanted = [member for member in members if ending_of(member.filename) in endings]
            if len(members) > MOST_ARCHIVE_MEMBERS or sum(member.file_size for member in wanted) > LARGEST_UNPACKED:
                message = _("{name} unpacks to more than the limit of {size} MB or {count} files.")
                size, count = LARGEST_UNPACKED // MEGABYTE, number(MOST_ARCHIVE_MEMBERS)
                raise InputError(message.format(name=name, size=size, count=count))
            unpacked = {member.filename: _read(archive, member, name) for member in wanted}
    except InputError:
        raise
    except (BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, OverflowError) as error:
        raise InputError(_("{name} is cut off or damaged. Export it again.").format(name=name)) from error
    return unpacked, [member.filename for member in members if member.filename not in unpacked]


def pack(members: dict[str, bytes]) -> bytes:
    output = io.BytesIO()
    with ZipFile(output, "w", ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return output.getvalue()


def ending_of(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _is_clutter(member: ZipInfo) -> bool:
    path = PurePosixPath(member.filename)
    return not path.name or member.is_dir() or "__MACOSX" in path.parts or path.name.startswith(".")


def _read(archive: ZipFile, member: ZipInfo, name: str) -> bytes:
    # The other methods cannot be stopped at the stated size, which may be false.
    if member.flag_bits & 1 or member.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise InputError(_("{name} has a password or an unusual compression. Unpack it first.").format(name=name))
    with archive.open(member) as file:
        return file.read(member.file_size + 1)
