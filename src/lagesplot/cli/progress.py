"""A line on the terminal that shows how far a long run has come."""

import sys
import time

import click

_QUIET_S = 1.0
_EVERY_S = 0.2


class Progress:
    def __init__(self, wanted: bool = True) -> None:
        self._wanted = wanted and sys.stderr.isatty()
        self._next = time.monotonic() + _QUIET_S
        self._shown = ""

    def show(self, text: str) -> None:
        if self._wanted and time.monotonic() >= self._next:
            click.echo("\r" + text.ljust(len(self._shown)), err=True, nl=False)
            self._shown, self._next = text, time.monotonic() + _EVERY_S

    def clear(self) -> None:
        """Make room for another message."""
        if self._shown:
            click.echo("\r" + " " * len(self._shown) + "\r", err=True, nl=False)
            self._shown = ""
