from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from support.commands import run, run_json
from support.incidents import refused
from support.pdf import page_sizes, squeezed, text_of

from lagesplot.symbols.catalogue import load_catalogue


def test_the_list_shows_how_each_attribute_is_set():
    rows = {line.split()[0]: " ".join(line.split()) for line in run("symbols").stdout.splitlines()}
    assert rows["saneringsplats"] == "saneringsplats Saneringsplats point typ=A|B|KEM"


def test_json_has_id_name_and_geometry():
    listed = {symbol["id"]: symbol for symbol in run_json("symbols")}
    assert len(listed) == len(list(load_catalogue()))
    assert (listed["avsparrning"]["name"], listed["avsparrning"]["geometry"]) == ("Avspärrning", ["line", "area"])


def test_a_search_needs_every_word():
    assert [symbol["id"] for symbol in run_json("symbols", "FJÄLL", "område")] == ["fjall-sokomrade"]
    assert run_json("symbols", "zzz") == []
    assert "Did you mean brytpunkt" in refused("symbols", "brutpunkt")


@pytest.mark.parametrize(("paper", "sizes"), [("A4", [(297, 210)] * 2), ("a1", [(594, 840)])])
def test_the_poster_names_every_symbol(paper, sizes):
    run("symbols", "-o", "symboler.pdf", "--paper", paper)
    text = text_of("symboler.pdf")
    assert page_sizes("symboler.pdf") == sizes
    assert all(squeezed(symbol.name) in squeezed(text) and symbol.id in squeezed(text) for symbol in load_catalogue())
    assert "Ingen av bilderna är en officiell symbol" in text


def test_a_part_of_the_poster_as_a_fax_picture():
    assert run("symbols", "olja", "-o", "olja.png", "--fax").stdout.strip() == "olja.png"
    with Image.open("olja.png") as picture:
        assert set(np.unique(picture.convert("L"))) == {0, 255}


def test_a_poster_is_refused_a_wrong_name_or_size():
    Path("a.lage").write_text("insats")
    assert ".pdf" in refused("symbols", "-o", "symboler.doc")
    assert "incident" in refused("symbols", "-o", "a.lage")
    assert "A4" in refused("symbols", "-o", "fax.tif", "--paper", "A3")
