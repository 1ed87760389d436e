"""Small registers, and ways to fill the station with them."""

from pathlib import Path

from lagesplot.resources import bundled
from support.commands import run

TOWN = bundled("examples") / "stad"


def table(*lines, name="tabell.csv", encoding="utf-8"):
    path = Path(name)
    path.write_text("\n".join(lines) + "\n", encoding=encoding)
    return path


def import_town():
    run("box", "import", TOWN / "larmskap.csv")
    run("pager", "import", TOWN / "sandare.csv")
