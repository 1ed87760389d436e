"""A PDF as the file that its name asks for: itself, pictures or a fax."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import count, takewhile
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.files import replacing
from lagesplot.i18n import _
from lagesplot.render.options import PAPERS
from lagesplot.text import quote

PAGE_FORMATS = ("pdf", "png", "tif")

_OTHER_ENDINGS = {"tiff": "tif", "htm": "html"}
_PNG_DPI = 200
_MOST_PNG_DOTS = 32_000_000  # A2 at full resolution


def format_of(path: Path, formats: Sequence[str] = PAGE_FORMATS) -> str:
    ending = path.suffix.lower().removeprefix(".")
    if (chosen := _OTHER_ENDINGS.get(ending, ending)) in formats:
        return chosen
    message = _("The ending of {name} does not tell the format. Use {endings}, as in {example}.")
    endings = ", ".join(f".{name}" for name in formats)
    raise InputError(message.format(name=quote(path.name), endings=endings, example=f"{path.stem}.{formats[0]}"))


def save(pdf: bytes, path: Path, inputs: Iterable[Path] = (), fax: bool = False, paper: str = "A4") -> list[Path]:
    with ExitStack() as finishing:
        return stage(finishing, pdf, path, inputs, fax, paper)


def stage(
    finishing: ExitStack, pdf: bytes, path: Path, inputs: Iterable[Path] = (), fax: bool = False, paper: str = "A4"
) -> list[Path]:
    """Write the files as drafts. They get their names when `finishing` ends well, and vanish if it does not."""
    format, protected, paths = format_of(path), list(inputs), [path]
    if format == "png":
        from lagesplot.render.raster import page_count

        if (pages := page_count(pdf)) > 1:
            paths = [_numbered(path, n) for n in range(1, pages + 1)]
    for target, content in zip(paths, encode(pdf, format, fax, paper), strict=True):
        finishing.enter_context(replacing(target, protected)).write_bytes(content)
    return paths


def encode(pdf: bytes, format: str, fax: bool = False, paper: str = "A4") -> Iterator[bytes]:
    """The content of the file or, for PNG, of one file for each page."""
    if format == "pdf":
        yield pdf
        return
    from lagesplot.render.fax import SCAN_DPI, black_and_white, to_tiff
    from lagesplot.render.raster import to_images

    if format == "tif":
        yield to_tiff(to_images(pdf, SCAN_DPI, grey=True))
        return
    dpi = min(_PNG_DPI, int(25.4 * math.sqrt(_MOST_PNG_DOTS / math.prod(PAPERS[paper]))))
    for image in to_images(pdf, dpi, grey=fax):
        output = io.BytesIO()
        (black_and_white(image) if fax else image).save(output, "PNG", dpi=(dpi, dpi))
        yield output.getvalue()


def left_over(path: Path, written: list[Path]) -> list[Path]:
    """Pictures from an earlier printout of that name, which could be taken for pages of this one."""
    following = (_numbered(path, n) for n in count(len(written) + 1 if len(written) > 1 else 1))
    return [*([path] if path not in written and path.exists() else []), *takewhile(Path.exists, following)]


def _numbered(path: Path, number: int) -> Path:
    return path.with_stem(f"{path.stem}-{number}")
