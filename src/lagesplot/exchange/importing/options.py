"""What a user can choose about an import."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class ImportOptions:
    symbol: str | None = None  # for the objects that name none
    system: str | None = None
    scenario: str = ""
    columns: Sequence[str] = ()
    properties: Sequence[str] = ()  # to print on the map
    no_notes: bool = False
