"""Checks the attributes that a user gives, and spells them one way."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import datetime

from lagesplot.coords.geodesy import COMPASS
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.symbols.model import NO, YES, Attribute, Symbol
from lagesplot.text import fold, keyword, quote

LONGEST_VALUE = 2000

_FLAGS = dict.fromkeys((YES, "j", "yes", "y", "true", "sant", "1", "x"), YES)
_FLAGS |= dict.fromkeys((NO, "n", "no", "false", "falskt", "0"), NO)
_ENGLISH_POINTS = str.maketrans("EW", "OV")
_THOUSANDS_OR_DECIMALS = r"[1-9]\d{0,2}[.,]\d{3}"
_CLOCK = r"([01]?\d|2[0-3])[:.]([0-5]\d)|([01]\d|2[0-3])([0-5]\d)"
_TIDSNUMMER = r"(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])[0-5]\d"


def check_attributes(symbol: Symbol, given: Mapping[str, str]) -> dict[str, str]:
    """The attributes as they are stored. An empty value stays empty, and means that the attribute is removed."""
    checked: dict[str, str] = {}
    for key, text in given.items():
        attribute = _find(symbol, key)
        value = _read(attribute, text.strip())
        if checked.setdefault(attribute.key, value) != value:
            raise InputError(_("{key} is given twice, with different values.").format(key=attribute.key))
    return checked


def usage(attribute: Attribute) -> str:
    """How the attribute is set: `typ=A|B|KEM`."""
    forms = {"text": _("TEXT"), "number": _("NUMBER"), "bearing": _("DEGREES"), "time": _("TIME"), "flag": "ja|nej"}
    return f"{attribute.key}={'|'.join(attribute.choices) or forms[attribute.type]}"


def _find(symbol: Symbol, key: str) -> Attribute:
    named = (attribute for attribute in symbol.attributes if keyword(attribute.name) == keyword(key))
    if attribute := symbol.attribute(keyword(key)) or next(named, None):
        return attribute
    message = _("{symbol} has no attribute {key}. It takes: {attributes}.")
    takes = ", ".join(map(usage, symbol.attributes))
    raise InputError(message.format(symbol=symbol.name, key=quote(key), attributes=takes))


def _read(attribute: Attribute, text: str) -> str:
    if len(text) > LONGEST_VALUE:
        message = _("The value of {key}, {value}, is longer than the limit of {limit} characters.")
        raise InputError(message.format(key=attribute.key, value=quote(text), limit=LONGEST_VALUE))
    if not text or attribute.type == "text":
        return text
    if value := _READERS[attribute.type](attribute, text):
        return value
    raise InputError(_refusal(attribute).format(key=attribute.key, value=quote(text), usage=usage(attribute)))


def _refusal(attribute: Attribute) -> str:
    if attribute.whole:
        return _("{key} cannot be {value}. Give a whole number, 0 or more: {key}=12.")
    return {
        "number": _("{key} cannot be {value}. Give a number, 0 or more: {key}=1200 or {key}=1,5."),
        "bearing": _("{key} cannot be {value}. Give degrees from 0 to 360, or a compass point: {key}=045 or {key}=NO."),
        "time": _('{key} cannot be {value}. Give a time: 14:05, 1405, the tidsnummer 211405, or "2026-08-21 14:05".'),
    }.get(attribute.type, _("{key} cannot be {value}. Give one of these: {usage}."))


def _flag(attribute: Attribute, text: str) -> str | None:
    return _FLAGS.get(fold(text))


def _choice(attribute: Attribute, text: str) -> str | None:
    spellings = {keyword(meaning): choice for choice, meaning in attribute.meanings.items()}
    spellings |= {keyword(choice): choice for choice in attribute.choices}
    return spellings.get(keyword(text))


def _number(attribute: Attribute, text: str) -> str | None:
    figures = fold(text).removesuffix(fold(attribute.unit)).strip()
    if re.fullmatch(_THOUSANDS_OR_DECIMALS, figures):
        message = _("{key}={value} can be read in two ways. Write thousands as 1200 and decimals as 1,2.")
        raise InputError(message.format(key=attribute.key, value=quote(text)))
    value = _decimal(figures)
    if not value or (attribute.whole and "." in value):
        return None
    return value + "0" if re.fullmatch(_THOUSANDS_OR_DECIMALS, value) else value  # so that it can be read again


def _decimal(text: str) -> str | None:
    """`01 200,50` gives `1200.5`."""
    match = re.fullmatch(r"(\d{1,12}|\d{1,3}(?: \d{3}){1,3})(?:[.,](\d{1,12}))?", text, re.ASCII)
    if not match:
        return None
    return f"{int(match[1].replace(' ', ''))}.{(match[2] or '').rstrip('0')}".removesuffix(".")


def _bearing(attribute: Attribute, text: str) -> str | None:
    if degrees := _decimal(re.sub(r"(°|º|grader)$", "", text.lower()).strip()):
        return degrees if float(degrees) <= 360 else None
    point = COMPASS.get(text.upper().translate(_ENGLISH_POINTS))
    return None if point is None else f"{point:g}"


def _time(attribute: Attribute, text: str) -> str | None:
    text = re.sub(r"^kl\.? ?", "", " ".join(text.split()), flags=re.IGNORECASE)
    if match := re.fullmatch(_CLOCK, text, re.ASCII):
        return f"{match[1] or match[3]:0>2}:{match[2] or match[4]}"
    if re.fullmatch(_TIDSNUMMER, text, re.ASCII):
        return text
    if match := re.fullmatch(r"(\d{4}-\d\d-\d\d)(?:T| kl\.? | )(\d?\d)[:.]?(\d\d(?:[:+Z-].*)?)", text, re.ASCII):
        with suppress(ValueError):
            return datetime.fromisoformat(f"{match[1]} {match[2]:0>2}:{match[3]}").isoformat(" ", "minutes")
    return None


_READERS: dict[str, Callable[[Attribute, str], str | None]] = {
    "flag": _flag,
    "choice": _choice,
    "number": _number,
    "bearing": _bearing,
    "time": _time,
}
