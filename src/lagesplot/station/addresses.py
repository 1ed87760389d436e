"""E-mail addresses, and fax numbers as a gateway wants them."""

import re
import unicodedata
from contextlib import suppress

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import quote

FAX_FIELDS = ("{number}", "{international}")

_SWEDEN = "46"
_LONGEST_ADDRESS = 254
_ATOM = r"[\w!#$%&'*+/=?^`{|}~-]+"
_LOCAL_PART = re.compile(rf"(?!.*=\?){_ATOM}(\.{_ATOM})*", re.ASCII)  # =? would be read as an encoded word
_DOMAIN = re.compile(r"[\w-]+(\.[\w-]+)*", re.ASCII)
_WITH_NAME = re.compile(r"[^<>@\r\n]*<([^<>]+)>")
_NUMBER_PUNCTUATION = re.compile(r"\(0\)|[\s()./\-‐‑–]")


def read_address(text: str) -> str:
    """`rl@example.org` or `Name <rl@example.org>` as the bare address, with å, ä and ö in its domain encoded."""
    named = _WITH_NAME.fullmatch(text.strip())
    local, _at, domain = (named[1] if named else text).strip().removeprefix("mailto:").rpartition("@")
    if len(local) + len(domain) < _LONGEST_ADDRESS and _LOCAL_PART.fullmatch(local):
        with suppress(UnicodeError):
            if _DOMAIN.fullmatch(encoded := domain.encode("idna").decode()):
                return f"{local}@{encoded}"
    raise InputError(_("{text} is not one e-mail address. Write it as rl@example.org.").format(text=quote(text)))


def international_digits(text: str) -> str | None:
    """`46406280400` for `040-628 04 00`. None unless the text is one number with its area code."""
    digits = _NUMBER_PUNCTUATION.sub("", unicodedata.normalize("NFKC", text))
    if abroad := re.fullmatch(r"(?:\+|00)(?!460)([1-9][0-9]{7,14})", digits):
        return abroad[1]
    return _SWEDEN + digits[1:] if re.fullmatch(r"0[1-9][0-9]{6,8}", digits) else None


def fax_address(number: str, pattern: str) -> str:
    digits = international_digits(number)
    if digits is None:
        message = _("{text} is not one fax number with its area code. Write it as 040-628 04 00.")
        raise InputError(message.format(text=quote(number)))
    dialled = "0" + digits.removeprefix(_SWEDEN) if digits.startswith(_SWEDEN) else "00" + digits
    return read_address(pattern.replace("{number}", dialled).replace("{international}", digits))
