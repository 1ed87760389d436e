"""A picture or a PDF of a building plan, tied to the ground by two pins."""

import cmath
import io
import math
import re
from contextlib import closing
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely
from PIL import Image, ImageOps

from lagesplot.coords.context import Context
from lagesplot.coords.geodesy import bearing_and_distance, destination
from lagesplot.coords.read import read_position
from lagesplot.coords.shapes import LatLon, Position
from lagesplot.errors import InputError
from lagesplot.i18n import _, number
from lagesplot.render.drawing import MM_PER_POINT, Group, Picture
from lagesplot.render.ground.ground import Ground
from lagesplot.render.ground.view import Box, View
from lagesplot.text import quote

MOST_PIXELS = 80_000_000
_LONGEST_SIDE = 3600  # pixels that are kept: 300 dpi on A4
_SMOOTH = Image.Resampling.BILINEAR
_FAX_DOTS_PER_MM = 8
_INK = 170  # darker than this is black in a fax
_FADE = 0.25  # towards white, so that the situation stands out
_CLOSEST_PINS = 0.05  # of the plan's diagonal
_SIZES_M = (2, 50_000)
_FIGURE = r"(\d{1,6}(?:[.,]\d+)?)\s*(%?)"
_EITHER_WAY = r"\s*\d+,\d+,\d+%?\s*="  # which of the commas is the decimal sign?
_PIN = re.compile(rf"(?!{_EITHER_WAY})\s*{_FIGURE}\s*[,; ]\s*{_FIGURE}\s*=(.+)", re.DOTALL)


class Drawing(NamedTuple):
    """`width` and `height` are in the unit that pins are given in: a picture's pixels, or a PDF's millimetres."""

    name: str
    image: Image.Image
    width: float
    height: float


class Pin(NamedTuple):
    at: complex  # from the drawing's lower left corner
    position: Position


@dataclass(frozen=True)
class Plan:
    drawing: Drawing
    pins: tuple[Pin, Pin]

    @property
    def outline(self) -> Any:
        width, height = self.drawing.width, self.drawing.height
        return shapely.Polygon([self._on_ground(at)[::-1] for at in (0, width, complex(width, height), height * 1j)])

    @property
    def metres_per_unit(self) -> float:
        first, second = self.pins
        return bearing_and_distance(first.position.latlon, second.position.latlon)[1] / abs(second.at - first.at)

    @property
    def credit(self) -> str:
        return f"{self.drawing.name}, inpassad med två punkter"

    def as_ground(self, view: View, fax: bool) -> Ground:
        first, second = self.pins
        start, end = (complex(*view.to_paper(*pin.position.latlon)) for pin in self.pins)
        turn = (end - start) / (second.at - first.at)
        origin = start - first.at * turn
        width, height = self.drawing.width * abs(turn), self.drawing.height * abs(turn)
        picture = Picture(_for_fax(self.drawing.image, width) if fax else _faded(self.drawing.image), width, height)
        placed = Group([picture], origin.real, origin.imag, math.degrees(cmath.phase(turn)))
        return Ground([placed], credits=[self.credit])

    def north_up(self) -> tuple[Image.Image, Box]:
        """The picture turned for a browser's map, and its west, south, east and north."""
        bounds = west, south, east, north = self.outline.bounds
        image, corners = self.drawing.image, shapely.get_coordinates(self.outline)[:3]
        side = max(image.size)
        in_result = (corners - (west, north)) / (east - west, south - north) * side
        in_image = [(0, image.height), image.size, (image.width, 0)]
        affine = np.linalg.solve(np.column_stack([in_result, np.ones(3)]), in_image).T.ravel().tolist()
        turned = _faded(image).convert("RGBA").transform((side, side), Image.Transform.AFFINE, affine, _SMOOTH)
        return turned, bounds

    def _on_ground(self, at: complex) -> LatLon:
        first, second = self.pins
        bearing, metres = bearing_and_distance(first.position.latlon, second.position.latlon)
        relative = (at - first.at) / (second.at - first.at)
        return destination(first.position.latlon, bearing - math.degrees(cmath.phase(relative)), metres * abs(relative))


def read_drawing(name: str, content: bytes, page: int = 1) -> Drawing:
    return _read_pdf(name, content, page) if b"%PDF-" in content[:1024] else _read_picture(name, content, page)


def pinned(drawing: Drawing, first: str, second: str, context: Context) -> Plan:
    """Each pin is `X,Y=POSITION`, from the upper left corner."""
    plan = Plan(drawing, (_read_pin(first, drawing, context), _read_pin(second, drawing, context)))
    diagonal = math.hypot(drawing.width, drawing.height)
    if abs(plan.pins[0].at - plan.pins[1].at) < _CLOSEST_PINS * diagonal:
        message = _("The pins {first} and {second} are too close together on the plan. Choose two far corners.")
        raise InputError(message.format(first=quote(first), second=quote(second)))
    if not _SIZES_M[0] <= (metres := diagonal * plan.metres_per_unit) <= _SIZES_M[1]:
        message = _("The pins {first} and {second} make the plan {metres} m across. Check their positions.")
        raise InputError(message.format(first=quote(first), second=quote(second), metres=number(metres)))
    return plan


def _read_pin(text: str, drawing: Drawing, context: Context) -> Pin:
    if not (match := _PIN.fullmatch(text)):
        message = _(
            "Cannot read the pin {pin}. Give the point from the plan's upper left corner, then its position: "
            '"120,340=X 6168250 Y 1324900" or "10%,85%=X 6168250 Y 1324900".'
        )
        raise InputError(message.format(pin=quote(text)))
    x, y = (
        float(figure.replace(",", ".")) * (side / 100 if percent else 1)
        for figure, percent, side in ((match[1], match[2], drawing.width), (match[3], match[4], drawing.height))
    )
    if x > drawing.width + 0.5 or y > drawing.height + 0.5:
        message = _(
            "The pin {pin} lies outside {name}, which measures {width} by {height} "
            "(pixels in a picture, millimetres in a PDF)."
        )
        size = {"width": number(drawing.width), "height": number(drawing.height)}
        raise InputError(message.format(pin=quote(text), name=drawing.name, **size))
    return Pin(complex(x, drawing.height - y), read_position(match[5], context))


def _read_pdf(name: str, content: bytes, page: int) -> Drawing:
    import pypdfium2

    try:
        with closing(pypdfium2.PdfDocument(content)) as document:
            if page > len(document):
                raise _no_such_page(name, page)
            width, height = document[page - 1].get_size()
            image = document[page - 1].render(scale=_LONGEST_SIDE / max(width, height)).to_pil().convert("RGB")
    except pypdfium2.PdfiumError as error:
        raise InputError(_("{name} is damaged, or locked with a password.").format(name=name)) from error
    return Drawing(name, image, width * MM_PER_POINT, height * MM_PER_POINT)


def _read_picture(name: str, content: bytes, page: int) -> Drawing:
    too_large = _("{name} has more than {limit} million pixels. Save it smaller.")
    try:
        opened = Image.open(io.BytesIO(content), formats=("PNG", "JPEG", "TIFF", "GIF", "BMP", "WEBP"))
        opened.seek(page - 1)
        if opened.width * opened.height > MOST_PIXELS:
            raise Image.DecompressionBombError
        image = ImageOps.exif_transpose(opened)
        width, height = image.size
        image = _on_white(image)
    except EOFError as error:
        raise _no_such_page(name, page) from error
    except Image.DecompressionBombError as error:
        raise InputError(too_large.format(name=name, limit=MOST_PIXELS // 1_000_000)) from error
    except (OSError, ValueError, SyntaxError) as error:
        message = _("Cannot read {name} as a plan. It must be a whole PDF, PNG, JPEG, TIFF, GIF, BMP or WebP file.")
        raise InputError(message.format(name=name)) from error
    return Drawing(name, image, width, height)


def _no_such_page(name: str, page: int) -> InputError:
    return InputError(_("{name} has no page {page}.").format(name=name, page=page))


def _on_white(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # sixteen bits, which Pillow would clip to white
        image = image.convert("I").point(lambda value: value / 256).convert("L")
    image = image.convert("RGBA" if image.has_transparency_data else "L" if image.mode in ("1", "L") else "RGB")
    image.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA")).convert("RGB")


def _faded(image: Image.Image) -> Image.Image:
    return image.point(lambda value: value + (255 - value) * _FADE)


def _for_fax(image: Image.Image, width_mm: float) -> Image.Image:
    """Cut to black and white before it is shrunk, and then kept wherever there was some ink, so thin lines survive."""
    ink = image.convert("L").point(lambda value: 255 * (value >= _INK))
    shrink = min(width_mm * _FAX_DOTS_PER_MM / image.width, 1)
    size = (max(round(image.width * shrink), 1), max(round(image.height * shrink), 1))
    return ink.resize(size, Image.Resampling.BOX).point(lambda value: 255 * (value >= 200))
