"""Georeferences a PDF page with a viewport, as ISO 32000-2 describes it."""

from reportlab.pdfbase.pdfdoc import PDFArray, PDFDictionary, PDFName, PDFString
from reportlab.pdfgen.canvas import Canvas

from lagesplot.render.drawing import MM_PER_POINT, Georeference

_UNIT_SQUARE = [0, 0, 0, 1, 1, 1, 1, 0]


def add_viewport(canvas: Canvas, georeference: Georeference) -> None:
    """Add it to the page that the canvas has just finished."""
    measure = {
        "Type": PDFName("Measure"),
        "Subtype": PDFName("GEO"),
        "Bounds": PDFArray(_UNIT_SQUARE),
        "LPTS": PDFArray(_UNIT_SQUARE),
        # As text, since reportlab rounds a number to seven figures.
        "GPTS": PDFArray([f"{degrees:.9f}" for corner in georeference.corners for degrees in corner]),
        "GCS": PDFDictionary({"Type": PDFName("PROJCS"), "WKT": PDFString(georeference.wkt)}),
    }
    viewport = {
        "Type": PDFName("Viewport"),
        "BBox": PDFArray([edge / MM_PER_POINT for edge in georeference.frame]),
        "Measure": PDFDictionary(measure),
    }
    # reportlab has no public way to add an entry to a page.
    page = canvas._doc.Pages.pages[-1]
    page.VP = PDFArray([PDFDictionary(viewport)])
    page.__NoDefault__ = [*page.__NoDefault__, "VP"]
