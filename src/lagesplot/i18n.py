"""Messages: English in the source, translated through gettext."""

import gettext
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

_FOLDER = Path(__file__).parent / "locale"
_WINDOWS_SWEDISH = 0x1D
_chosen: ContextVar[str | None] = ContextVar("language", default=None)


def _(message: str) -> str:
    return _catalogue(language()).gettext(message)


def ngettext(one: str, many: str, count: int) -> str:
    return _catalogue(language()).ngettext(one, many, count)


def N_(message: str) -> str:
    """Mark a constant for the catalogue. Pass it through `_` where it is shown."""
    return message


def language() -> str:
    """`sv` or `en`."""
    return _chosen.get() or _language_of_machine()


@contextmanager
def speaking(chosen: str) -> Iterator[None]:
    """Use another language within this thread or task, as for one browser's request."""
    token = _chosen.set(chosen)
    try:
        yield
    finally:
        _chosen.reset(token)


def translate_click() -> None:
    """Translate click's own messages too. It asks gettext's default domain, in the environment's language."""
    if language() != "en":
        os.environ["LANGUAGE"] = language()
        gettext.bindtextdomain("click", _FOLDER)
        gettext.textdomain("click")


def number(value: float, decimals: int = 0) -> str:
    """A figure for a message, with the decimal sign of the current language."""
    text = f"{value:,.{decimals}f}".replace(",", " ")
    return text.replace(".", ",") if language() == "sv" else text


@cache
def _language_of_machine() -> str:
    for name in ("LAGESPLOT_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        if value := os.environ.get(name):
            return "sv" if value.lower().startswith("sv") else "en"
    if sys.platform == "win32":
        import ctypes

        if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_SWEDISH:
            return "sv"
    return "en"


@cache
def _catalogue(code: str) -> gettext.NullTranslations:
    return gettext.translation("lagesplot", _FOLDER, [code], fallback=True)
