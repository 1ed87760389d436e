"""Every test gets an empty folder and an empty station, and never sees the user's own."""

import os

import pytest
from hypothesis import settings

os.environ["LAGESPLOT_LANGUAGE"] = "en"
os.environ["LAGESPLOT_DEBUG"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def own_folders(tmp_path, tmp_path_factory, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LAGESPLOT_HOME", str(tmp_path_factory.mktemp("station")))
    monkeypatch.delenv("LAGESPLOT_INCIDENT", raising=False)
