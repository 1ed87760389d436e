"""The event stream. It only tells that something has changed; each page then fetches what it lacks."""

import asyncio
import json
import threading
from collections.abc import AsyncIterator, Callable
from contextlib import suppress

from lagesplot.incident import clock

_SECONDS_BETWEEN_BEATS = 3


class Pulse:
    def __init__(self) -> None:
        self.ended = threading.Event()
        self._lock = threading.Lock()
        self._versions: dict[str, str] = {}
        self._listeners: set[asyncio.Event] = set()
        self._loop: asyncio.AbstractEventLoop | None = None

    def publish(self, topic: str, version: str) -> None:
        """Any thread may call it."""
        with self._lock:
            if self._versions.get(topic) == version:
                return
            self._versions = self._versions | {topic: version}
        self._wake_all()

    def watch(self, look: Callable[[], None], seconds: float) -> None:
        """Call the function again and again, in a thread of its own, until the server ends."""

        def repeat() -> None:
            while not self.ended.wait(seconds):
                look()

        threading.Thread(target=repeat, daemon=True).start()

    def end(self) -> None:
        self.ended.set()
        self._wake_all()

    async def beats(self) -> AsyncIterator[str]:
        """One at once, one for each change, and one now and then so that a page notices a silence."""
        self._loop = asyncio.get_running_loop()
        changed = asyncio.Event()
        self._listeners.add(changed)
        try:
            while not self.ended.is_set():
                changed.clear()
                now = clock.now().isoformat(timespec="milliseconds")
                yield f"data: {json.dumps({'now': now, 'versions': self._versions})}\n\n"
                with suppress(TimeoutError):
                    async with asyncio.timeout(_SECONDS_BETWEEN_BEATS):
                        await changed.wait()
        finally:
            self._listeners.discard(changed)

    def _wake_all(self) -> None:
        def wake() -> None:
            for listener in self._listeners:
                listener.set()

        if self._loop:
            with suppress(RuntimeError):  # the loop has already closed
                self._loop.call_soon_threadsafe(wake)
