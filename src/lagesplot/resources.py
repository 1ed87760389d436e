"""Finds the folders that ship with the product."""

from pathlib import Path
from typing import Literal


def bundled(name: Literal["symbols", "data", "examples"]) -> Path:
    package = Path(__file__).parent
    in_wheel = package / "bundled" / name
    return in_wheel if in_wheel.is_dir() else package.parents[1] / name
