"""Text from a foreign or damaged file, which nobody can be asked to type again."""

import re
import unicodedata


def storable(text: str) -> str:
    """With a mark in place of the bytes that are not text."""
    return unicodedata.normalize("NFC", re.sub("[\0\ud800-\udfff]+", "�", text)).replace("\r\n", "\n").strip()
