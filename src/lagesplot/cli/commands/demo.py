import os
import shutil
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from pathlib import Path

import click

from lagesplot.cli.options import PATH
from lagesplot.cli.output import note, say
from lagesplot.cli.script_text import ScriptLine, read_script
from lagesplot.cli.session import Script
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.resources import bundled

_STATION_SCRIPT = ".station.txt"


@click.command("demo", help=_("Build the example exercises and print their sheets, in FOLDER or in lagesplot-demo."))
@click.argument("folder", type=PATH, default="lagesplot-demo")
def command(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(_("{path} is a file. Give the name of a folder.").format(path=folder))
    folder = folder.resolve()
    examples = bundled("examples")
    shutil.copytree(examples, folder / "examples", copy_function=_copy_if_new, dirs_exist_ok=True)
    scripts = sorted(path for path in examples.glob("*.txt") if not path.name.endswith(_STATION_SCRIPT))
    with chdir(folder), _own_station(folder / "station"):
        for script in scripts:
            _build(script)
    say("\n" + _("The exercises and their sheets are in {folder}").format(folder=folder))
    say(_("Their scripts are in {folder}").format(folder=folder / "examples"))
    say(_("Open one in the browser with:"))
    say(f'  lagesplot serve -i "{folder / "oljeutslapp.lage"}"')


def _build(example: Path) -> None:
    from lagesplot.cli.scripts import run_quietly, save_entries, split_script

    incident = Path(example.stem + ".lage")
    entries, printing = split_script(_lines_of(example))
    if incident.exists():
        note(_("{path} is already there, and is printed as it is.").format(path=incident))
    else:
        for line in _lines_of(example.with_name(example.stem + _STATION_SCRIPT)):
            run_quietly(line, Script(None))
        save_entries(entries, Script(incident))
    for line in printing:
        run_quietly(line, Script(incident))
    sheets = sorted(str(path) for path in Path().glob(f"{example.stem}[.-]*") if path != incident)
    say(f"{incident}: {', '.join(sheets)}")


def _lines_of(path: Path) -> list[ScriptLine]:
    return read_script(path.read_text(encoding="utf-8")) if path.exists() else []


def _copy_if_new(source: str, target: str) -> None:
    if not Path(target).exists():
        shutil.copyfile(source, target)


@contextmanager
def _own_station(folder: Path) -> Iterator[None]:
    """The exercises' alarm boxes must never end up in the user's real register."""
    real = os.environ.get("LAGESPLOT_HOME", "")
    os.environ["LAGESPLOT_HOME"] = str(folder)
    try:
        yield
    finally:
        os.environ["LAGESPLOT_HOME"] = real
