"""The diary's attached pictures, one on each page."""

import io
import warnings
from collections.abc import Iterator, Sequence
from pathlib import PurePath

from PIL import Image, ImageOps, ImageSequence, UnidentifiedImageError

from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.situation import Attachment, DiaryLine
from lagesplot.render.drawing import Group, Item, Picture, box
from lagesplot.render.fax import dithered
from lagesplot.render.forms.cells import RULE, SIDE_PADDING, cell_lines, draw_cell, height_of
from lagesplot.render.forms.job import Job
from lagesplot.text import quote

_FORMATS = ("JPEG", "PNG", "TIFF", "WEBP", "GIF", "BMP")
_PICTURE_ENDINGS = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".webp", ".gif", ".bmp", ".heic", ".svg")
_MOST_DOTS = 60_000_000
_LONGEST_SIDE = 2400  # 270 dpi on A4
_FEWEST_DOTS_PER_MM = 3  # a small picture is not blown up past this


def picture_pages(
    job: Job, lines: Sequence[DiaryLine], width: float, height: float
) -> tuple[list[tuple[DiaryLine, list[Item]]], list[str]]:
    """Each page's body with the line that it belongs to, and notes on the pictures that could not be printed."""
    pages: list[tuple[DiaryLine, list[Item]]] = []
    notes: list[str] = []
    attached = [(line, attachment) for line in lines if not line.undone for attachment in line.attachments]
    if job.read_file is None:
        return pages, notes
    for line, attachment in attached:
        content = job.read_file(attachment.sha256)
        try:
            pages += [(line, _body(job, line, attachment, image, width, height)) for image in _images(content)]
        except (OSError, ValueError, SyntaxError, EOFError, Image.DecompressionBombError) as error:
            is_picture = PurePath(attachment.name).suffix.lower() in _PICTURE_ENDINGS
            if is_picture or not isinstance(error, UnidentifiedImageError):
                message = _(
                    "The picture {name} of line {no} is listed but not printed: it is damaged, too large, "
                    "or in another format than JPEG, PNG, TIFF, WebP, GIF and BMP."
                )
                notes.append(message.format(name=quote(attachment.name), no=line.no))
    return pages, notes


def _images(content: bytes) -> Iterator[Image.Image]:
    with warnings.catch_warnings(action="ignore"):  # of a size that is checked below
        file = Image.open(io.BytesIO(content), formats=_FORMATS)
    file.draft(None, (_LONGEST_SIDE, _LONGEST_SIDE))
    # The frames of a TIFF are pages, as in a received fax. Those of other formats are a film or a preview.
    for frame in ImageSequence.Iterator(file) if file.format == "TIFF" else [file]:
        if frame.width * frame.height > _MOST_DOTS:
            raise Image.DecompressionBombError
        image = _on_white(ImageOps.exif_transpose(_with_square_dots(frame)))
        image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        yield image


def _with_square_dots(image: Image.Image) -> Image.Image:
    """A fax in standard mode has half as many lines as dots to the inch."""
    across, down = map(float, image.info.get("dpi", (1, 1)))
    if not down or not 1.5 < across / down < 2.5:
        return image
    return image.resize((image.width, round(image.height * across / down)))


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # sixteen bits, which a plain conversion would clip to white
        return image.convert("I").point(lambda shade: shade / 256).convert("L")
    if not image.has_transparency_data:
        return image.convert("L" if image.mode in ("1", "L") else "RGB")
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")


def _body(
    job: Job, line: DiaryLine, attachment: Attachment, image: Image.Image, width: float, height: float
) -> list[Item]:
    caption = cell_lines(f"Bilaga till nr {line.no}, kl {clock.clock_time(line.time)}: {attachment.name}", width, True)
    top = -height_of(len(caption))
    mm_per_dot = min(width / image.width, (height + top) / image.height, 1 / _FEWEST_DOTS_PER_MM)
    across, down = image.width * mm_per_dot, image.height * mm_per_dot
    picture = Picture(
        _packed(dithered(image, across), "PNG") if job.options.fax else _packed(image, "JPEG"), across, down
    )
    return [
        *draw_cell(caption, -SIDE_PADDING, 0),
        Group([picture], y=top - down),
        box(0, top - down, across, top, RULE),
    ]


def _packed(image: Image.Image, format: str) -> Image.Image:
    """The picture, compressed until it is drawn. A JPEG goes into the PDF as it is, which keeps a mail small."""
    content = io.BytesIO()
    image.save(content, format, quality=88)
    return Image.open(content)
