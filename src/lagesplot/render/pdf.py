"""Writes pages as PDF."""

import io
import math
from collections.abc import Iterable, Mapping, Sequence

from reportlab import rl_config
from reportlab.lib.colors import HexColor
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFStream, PDFString, PDFZCompress
from reportlab.pdfgen.canvas import Canvas

from lagesplot.render import fonts
from lagesplot.render.drawing import MM_PER_POINT, WHITE, Group, Item, Outline, Page, Picture, Ring, Text
from lagesplot.render.geopdf import add_viewport

rl_config.useA85 = 0  # a quarter smaller, and much quicker to write

_SHARE_LEFT_OF_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}
_STROKE_ONLY = 1


def to_pdf(pages: Iterable[Page], title: str = "", attachments: Mapping[str, bytes] | None = None) -> bytes:
    output = io.BytesIO()
    canvas = Canvas(output, pageCompression=1, initialFontName=fonts.font(False, False).fontName, lang="sv")
    canvas.setTitle(" ".join(title.split()))
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("lagesplot")
    for number, page in enumerate(pages):
        canvas.setPageSize((page.width / MM_PER_POINT, page.height / MM_PER_POINT))
        if page.bookmark:
            canvas.bookmarkPage(f"page-{number}")
            canvas.addOutlineEntry(page.bookmark, f"page-{number}")
        canvas.scale(1 / MM_PER_POINT, 1 / MM_PER_POINT)
        canvas.setLineJoin(1)
        _draw(canvas, page.items)
        canvas.showPage()
        if page.georeference:
            add_viewport(canvas, page.georeference)
    if attachments:
        _attach(canvas, attachments)
    canvas.save()
    return output.getvalue()


def _attach(canvas: Canvas, attachments: Mapping[str, bytes]) -> None:
    # reportlab has no public way to embed a file.
    document, entries = canvas._doc, []
    for name, content in sorted(attachments.items()):
        about = {"Type": PDFName("EmbeddedFile"), "Params": PDFDictionary({"Size": len(content)})}
        stream = document.Reference(PDFStream(PDFDictionary(about), content, [PDFZCompress]))
        file = {
            "Type": PDFName("Filespec"),
            "F": PDFString(name),
            "UF": PDFString(name),
            "EF": PDFDictionary({"F": stream}),
        }
        entries += [PDFString(name), document.Reference(PDFDictionary(file))]
    document.Catalog.Names = PDFDictionary({"EmbeddedFiles": PDFDictionary({"Names": PDFArray(entries)})})


def _draw(canvas: Canvas, items: Iterable[Item]) -> None:
    for item in items:
        canvas.saveState()
        match item:
            case Outline():
                _draw_outline(canvas, item)
            case Text():
                _draw_text(canvas, item)
            case Picture():
                _draw_picture(canvas, item)
            case Group():
                _draw_group(canvas, item)
        canvas.restoreState()


def _draw_picture(canvas: Canvas, picture: Picture) -> None:
    # A JPEG that has not been unpacked goes in as it is, at a tenth of the size.
    jpeg = getattr(picture.image, "fp", None) if picture.image.format == "JPEG" else None
    canvas.drawImage(ImageReader(jpeg or picture.image), 0, 0, picture.width, picture.height, mask="auto")


def _draw_group(canvas: Canvas, group: Group) -> None:
    _place(canvas, group.x, group.y, group.angle, group.scale)
    if group.clip is not None:
        canvas.addLiteral((_path(group.clip, closed=True) or "0 0 0 0 re") + " W* n")
    _draw(canvas, group.items)


def _place(canvas: Canvas, x: float, y: float, angle: float, scale: float) -> None:
    cos, sin = scale * math.cos(math.radians(angle)), scale * math.sin(math.radians(angle))
    canvas.addLiteral(f"{cos:.6f} {sin:.6f} {-sin:.6f} {cos:.6f} {x:.3f} {y:.3f} cm")


def _draw_outline(canvas: Canvas, outline: Outline) -> None:
    stroke, fill = outline.stroke, outline.fill
    path = _path(outline.rings, outline.closed)
    if not path or not (stroke or fill):
        return
    if fill:
        canvas.setFillColor(HexColor(fill), alpha=outline.fill_opacity)
    if stroke:
        canvas.setStrokeColor(HexColor(stroke.color))
        canvas.setLineWidth(stroke.width)
        canvas.setLineCap(int(stroke.rounded))
        canvas.setDash(list(stroke.dash))
    canvas.addLiteral(f"{path} {'B*' if stroke and fill else 'S' if stroke else 'f*'}")


def _path(rings: Sequence[Ring], closed: bool) -> str:
    """Path operators, written directly: reportlab's path object is several times slower on a town's buildings."""
    parts = []
    for ring in rings:
        if len(ring) > 1:
            first, *rest = (f"{x:.2f} {y:.2f}" for x, y in ring)
            parts.append(f"{first} m {' l '.join(rest)} l{' h' if closed else ''}")
    return "\n".join(parts)


def _draw_text(canvas: Canvas, text: Text) -> None:
    signs = fonts.printable(text.text)
    left = -fonts.width(text.text, text.size, text.bold, text.italic) * _SHARE_LEFT_OF_ANCHOR[text.anchor]
    _place(canvas, text.x, text.y, text.angle, 1)
    canvas.setFont(fonts.font(text.bold, text.italic).fontName, text.size * MM_PER_POINT)
    if text.halo:
        # The empty ActualText keeps a search or a copy from finding the words twice.
        canvas.addLiteral("q /Span <</ActualText ()>> BDC")
        canvas.setStrokeColor(HexColor(WHITE))
        canvas.setLineWidth(2 * text.halo)
        canvas.drawString(left, 0, signs, mode=_STROKE_ONLY)
        canvas.addLiteral("EMC Q")
    canvas.setFillColor(HexColor(text.color))
    canvas.drawString(left, 0, signs)
