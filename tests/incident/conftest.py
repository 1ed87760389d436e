from datetime import UTC, datetime

import pytest
from support.commands import run

from lagesplot.incident import clock


@pytest.fixture
def fire():
    """An incident at Julås, opened on 21 August at 14:20."""
    run("new", "fire.lage", "--name", "Skogsbrand", "--near", "4E Tingsryd NO 8029", "--at", "2026-08-21 14:20")


@pytest.fixture
def set_clock(monkeypatch):
    def stop_at(iso):
        monkeypatch.setattr(clock, "now", lambda: datetime.fromisoformat(iso).astimezone(UTC))

    return stop_at
