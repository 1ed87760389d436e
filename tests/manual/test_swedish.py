import os
from pathlib import Path
from string import Formatter

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po
from support.commands import run_installed

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def catalogue():
    with (ROOT / "locale/sv.po").open("rb") as file:
        return {message.id: message for message in read_po(file) if message.id}


def fields(text):
    return {(name, spec) for _, name, spec, _ in Formatter().parse(text) if name is not None}


def as_tuple(text):
    return text if isinstance(text, tuple) else (text,)


def test_the_catalogue_has_every_message_and_no_other(catalogue):
    in_source = {message for _, _, message, _, _ in extract_from_dir(ROOT / "src")}
    assert in_source == catalogue.keys(), "run: python locale/update.py"


def test_every_message_is_translated_with_the_same_fields(catalogue):
    for message in catalogue.values():
        assert not message.fuzzy, message.id
        for english, swedish in zip(as_tuple(message.id), as_tuple(message.string), strict=True):
            assert swedish, english
            assert fields(english) == fields(swedish), english


def test_the_command_line_follows_the_locale():
    others = {name: value for name, value in os.environ.items() if not name.startswith(("LAGESPLOT_L", "LANG", "LC_"))}
    swedish = {**others, "LANG": "sv_SE.UTF-8"}
    assert "Det finns ingen insats" in run_installed("show", code=1, env=swedish).stderr
    assert "Användning" in run_installed("log", code=2, env=swedish).stderr
