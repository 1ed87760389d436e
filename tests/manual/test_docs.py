import re
import runpy
import shutil
from pathlib import Path

import pytest
from support.commands import run

from lagesplot.cli.script_text import read_script

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def commands_on(page):
    blocks = re.findall(r"^ *```sh\n(.*?)^ *```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)
    lines = [line for block in blocks for line in block.replace("\\\n", " ").splitlines()]
    return read_script("\n".join(line for line in lines if line.lstrip().startswith("lagesplot ")))


@pytest.mark.parametrize("page", [page for page in PAGES if commands_on(page)], ids=lambda page: page.name)
def test_the_commands_on_a_page_run(page):
    shutil.copytree(ROOT / "examples", "examples")
    for line in commands_on(page):
        run(*line.words)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file(page):
    targets = re.findall(r'(?:\]\(|src=")(?!https?:|#)([^)#"]+)', page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


def test_the_command_reference_is_up_to_date():
    generated = runpy.run_path(str(ROOT / "docs/make_commands.py"))["reference"]()
    assert generated == (ROOT / "docs/commands.md").read_text(encoding="utf-8"), "run: python docs/make_commands.py"
