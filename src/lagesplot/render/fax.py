"""Pure black and white: pictures as dots, and pages as a TIFF-F file (RFC 3949) for a fax modem or gateway."""

import io
import struct
from collections.abc import Iterable
from itertools import chain

from PIL import ExifTags, Image, ImageOps

SCAN_DPI = 408  # twice the fax's own, so that each dot is the mean of what it covers

_WIDTH = 1728
_DOTS_PER_INCH, _LINES_PER_INCH = 204, 196
_DITHER_DOTS_PER_MM = 5  # finer dots run together in the fax, and take much longer to send
_MID_GREY = 128

_Tag = ExifTags.Base
_SHORT, _LONG, _RATIONAL = 3, 4, 5
_HEADER = b"II*\0\x08\0\0\0"
_DIRECTORY_SIZE = 2 + 17 * 12 + 4
_RESOLUTIONS = struct.pack("<4I", _DOTS_PER_INCH, 1, _LINES_PER_INCH, 1)
_BITS_REVERSED = bytes(int(f"{byte:08b}"[::-1], 2) for byte in range(256))


def dithered(image: Image.Image, width_mm: float) -> Image.Image:
    """A picture that is to be printed this wide, with its shades as black dots."""
    width = max(1, round(width_mm * _DITHER_DOTS_PER_MM))
    grey = image.convert("L").resize((width, max(1, round(width * image.height / image.width))))
    return ImageOps.autocontrast(grey, cutoff=0.1).convert("1").convert("L")


def black_and_white(grey: Image.Image) -> Image.Image:
    return grey.point(lambda shade: 255 * (shade >= _MID_GREY), "1")


def to_tiff(scans: Iterable[Image.Image]) -> bytes:
    """`scans` are grey A4 pages at SCAN_DPI."""
    pages = [_coded(scan) for scan in scans]
    output = bytearray(_HEADER)
    for number, (lines, strip) in enumerate(pages):
        output += _directory(len(output), lines, len(strip), number, len(pages))
        output += _RESOLUTIONS + strip + bytes(len(strip) % 2)
    return bytes(output)


def _coded(scan: Image.Image) -> tuple[int, bytes]:
    """The number of lines, and their Group 3 code."""
    upright = scan.transpose(Image.Transpose.ROTATE_90) if scan.width > scan.height else scan
    size = upright.width * _DOTS_PER_INCH // SCAN_DPI, upright.height * _LINES_PER_INCH // SCAN_DPI
    page = Image.new("L", (_WIDTH, size[1]), "white")
    page.paste(upright.resize(size, Image.Resampling.BOX), ((_WIDTH - size[0]) // 2, 0))
    # A fax codes 0 as white. Pillow does the coding, but cannot lay the file out in the order that a fax needs.
    coded = io.BytesIO()
    black_and_white(ImageOps.invert(page)).save(coded, "TIFF", compression="group3", strip_size=_WIDTH * page.height)
    tags = Image.open(coded).getexif()
    start = tags[_Tag.StripOffsets]
    return page.height, coded.getvalue()[start : start + tags[_Tag.StripByteCounts]].translate(_BITS_REVERSED)


def _directory(offset: int, lines: int, strip_size: int, number: int, count: int) -> bytes:
    resolutions = offset + _DIRECTORY_SIZE
    strip = resolutions + len(_RESOLUTIONS)
    entries = [
        (_Tag.NewSubfileType, _LONG, 1, 2),  # one page of several
        (_Tag.ImageWidth, _LONG, 1, _WIDTH),
        (_Tag.ImageLength, _LONG, 1, lines),
        (_Tag.BitsPerSample, _SHORT, 1, 1),
        (_Tag.Compression, _SHORT, 1, 3),  # Group 3
        (_Tag.PhotometricInterpretation, _SHORT, 1, 0),  # 0 is white
        (_Tag.FillOrder, _SHORT, 1, 2),  # the lowest bit first, as on the line
        (_Tag.StripOffsets, _LONG, 1, strip),
        (_Tag.Orientation, _SHORT, 1, 1),
        (_Tag.SamplesPerPixel, _SHORT, 1, 1),
        (_Tag.RowsPerStrip, _LONG, 1, lines),
        (_Tag.StripByteCounts, _LONG, 1, strip_size),
        (_Tag.XResolution, _RATIONAL, 1, resolutions),
        (_Tag.YResolution, _RATIONAL, 1, resolutions + 8),
        (_Tag.T4Options, _LONG, 1, 0),  # one-dimensional coding
        (_Tag.ResolutionUnit, _SHORT, 1, 2),  # inches
        (_Tag.PageNumber, _SHORT, 2, number | count << 16),
    ]
    following = strip + strip_size + strip_size % 2 if number + 1 < count else 0
    return struct.pack(f"<H{'HHII' * len(entries)}I", len(entries), *chain(*entries), following)
