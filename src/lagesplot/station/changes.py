"""What an import did to a register."""

from collections.abc import Mapping
from typing import NamedTuple, Self


class Changes(NamedTuple):
    added: int
    updated: int
    unchanged: int
    removed: int

    @classmethod
    def between(cls, old: Mapping[str, str], imported: Mapping[str, str], removed: int) -> Self:
        added = len(imported.keys() - old.keys())
        unchanged = sum(old.get(key) == entry for key, entry in imported.items())
        return cls(added, len(imported) - added - unchanged, unchanged, removed)
