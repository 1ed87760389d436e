"""Build hook: compiles the message catalogues, and puts the resource folders inside the wheel."""

from pathlib import Path
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

RESOURCES = ("symbols", "data", "examples")


class Hook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if self.target_name != "wheel":
            return
        root = Path(self.root)
        for source in (root / "locale").rglob("*.po"):
            domain = "lagesplot" if source.parent.name == "locale" else source.parent.name
            target = root / "src/lagesplot/locale" / source.stem / f"LC_MESSAGES/{domain}.mo"
            target.parent.mkdir(parents=True, exist_ok=True)
            with source.open("rb") as po, target.open("wb") as mo:
                write_mo(mo, read_po(po))
        # An editable install reads the folders where they are, so that an edit shows at once.
        if version != "editable":
            build_data["force_include"].update({name: f"lagesplot/bundled/{name}" for name in RESOURCES})
