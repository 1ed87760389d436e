"""What an incident accepts as text and numbers."""

import math
import re
import unicodedata

from lagesplot.errors import InputError
from lagesplot.files import MEGABYTE
from lagesplot.i18n import _, number
from lagesplot.text import quote

LONGEST_TEXT = 100_000
LONGEST_NAME = 1_000
LARGEST_FILE = 100 * MEGABYTE
LARGEST_AMOUNT = 1e12
_AMOUNT = re.compile(r"(\d+|\d{1,3}(?: \d{3})+)(?:[.,](\d+))?", re.ASCII)


def clean_text(text: str, longest: int = LONGEST_TEXT) -> str:
    if len(text) > longest:
        message = _("{text} has {count} characters; the limit is {limit}. Attach a long text as a file.")
        raise InputError(message.format(text=quote(text, 40), count=number(len(text)), limit=number(longest)))
    if re.search("[\0\ud800-\udfff]", text):
        raise InputError(_("{text} holds bytes that are not text. Type it again.").format(text=quote(text)))
    return unicodedata.normalize("NFC", text).replace("\r\n", "\n").strip()


def clean_name(text: str) -> str:
    return clean_text(text, LONGEST_NAME)


def required(text: str, message: str) -> str:
    if not text:
        raise InputError(message)
    return text


def read_amount(text: str | float) -> float:
    """A figure that is not negative, as in `12`, `2,5` or `1 500`."""
    if isinstance(text, str):
        match = _AMOUNT.fullmatch(" ".join(text.split())) if len(text) < 40 else None
        if match and len(match[2] or "") == 3 and len(match[1]) <= 3 and int(match[1]):
            message = _("{text} may be thousands or decimals. Write {whole} or {decimals}.")
            whole, decimals = match[1] + match[2], f"{match[1]},{match[2]}0"
            raise InputError(message.format(text=quote(text), whole=whole, decimals=decimals))
        amount = float(f"{match[1].replace(' ', '')}.{match[2] or 0}") if match else math.nan
    else:
        amount = text
    if not 0 <= amount <= LARGEST_AMOUNT:
        raise InputError(_("{text} is not an amount. Write a figure such as 12 or 2,5.").format(text=quote(str(text))))
    return amount
