"""The station's folder."""

import os
from pathlib import Path


def home() -> Path:
    """Where the station's files live. The folder is made by whoever first writes to it."""
    if chosen := os.environ.get("LAGESPLOT_HOME"):
        return Path(chosen)
    from platformdirs import user_data_path

    return user_data_path("lagesplot", appauthor=False)
