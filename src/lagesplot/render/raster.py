"""Turns PDF pages into pictures."""

import threading
from collections.abc import Iterator
from contextlib import closing

import pypdfium2
from PIL.Image import Image

_one_at_a_time = threading.Lock()  # PDFium is not thread-safe, and the server renders in threads


def page_count(pdf: bytes) -> int:
    with _one_at_a_time, closing(pypdfium2.PdfDocument(pdf)) as document:
        return len(document)


def to_images(pdf: bytes, dpi: float, grey: bool = False) -> Iterator[Image]:
    with _one_at_a_time:
        document = pypdfium2.PdfDocument(pdf)
        count = len(document)
    try:
        for number in range(count):
            with _one_at_a_time:
                page = document[number]
                bitmap = page.render(scale=dpi / 72, grayscale=grey)
                image = bitmap.to_pil().copy()
                bitmap.close()
                page.close()
            yield image
    finally:
        with _one_at_a_time:
            document.close()
