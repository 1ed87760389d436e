"""Reading a PDF as its receiver does. Each function takes the PDF's bytes or its path."""

from contextlib import closing
from pathlib import Path

import pypdfium2

MM_PER_POINT = 25.4 / 72


def _opened(pdf):
    return closing(pypdfium2.PdfDocument(pdf if isinstance(pdf, bytes) else Path(pdf).read_bytes()))


def page_texts(pdf):
    """Each page's text, with one space for each run of spaces and line breaks."""
    with _opened(pdf) as document:
        # PDFium gives a hyphen at the end of a line as U+FFFE or U+0002.
        texts = [page.get_textpage().get_text_range() for page in document]
    return [" ".join(text.replace("\ufffe", "-").replace("\x02", "-").split()) for text in texts]


def text_of(pdf):
    return " ".join(page_texts(pdf))


def squeezed(text):
    """The text without any spaces, to compare words that may have been split between lines."""
    return "".join(text.split())


def page_sizes(pdf):
    """Width and height in whole millimetres."""
    with _opened(pdf) as document:
        return [tuple(round(side * MM_PER_POINT) for side in page.get_size()) for page in document]


def bookmarks(pdf):
    """Each bookmark's title and page number, counted from 1."""
    with _opened(pdf) as document:
        return [(mark.get_title(), mark.get_dest().get_index() + 1) for mark in document.get_toc()]
