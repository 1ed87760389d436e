"""A station's own symbols, through the commands."""

from pathlib import Path

import numpy as np
import pytest
from support.commands import run, run_json
from support.marks import drawn, faxed, plotted, words
from support.pdf import text_of

from lagesplot.render.marks.painter import Painter
from lagesplot.station.symbols import own_folder, station_catalogue
from lagesplot.symbols.catalogue import load_catalogue


def svg(body, head=""):
    return f'{head}<svg xmlns="http://www.w3.org/2000/svg" width="100%" viewBox="0 0 512 512">{body}</svg>'


ICON = svg('<title>Åt</title><rect x="100" y="200" width="300" height="150" fill="navy"/>')
DRONE = svg(
    '<g data-part="point"><circle r="3" fill="white" stroke="#0047ab" stroke-width="0.1"/>'
    '<text x="4" y="1" style="font-size:1px"><tspan>{hojd}</tspan></text></g>'
)
ENTRY = """
[symbols.dronare]
name = "Drönare"
exposed = true
attributes.hojd = { name = "Höjd", type = "number", unit = "m" }
attributes.pilot = {}
"""


def put(name, content, encoding="utf-8"):
    own_folder().mkdir(exist_ok=True)
    (own_folder() / name).write_text(content, encoding=encoding)


def look(symbol, geometry="point", catalogue=None):
    return drawn(Painter(catalogue or station_catalogue()), plotted(symbol, geometry), geometry)


def test_an_ordinary_icon_becomes_a_symbol_of_7_mm():
    put("Värmestuga.SVG", ICON)
    [listed] = run_json("symbols", "varmestuga")
    assert (listed["id"], listed["name"], listed["origin"]) == ("varmestuga", "Värmestuga", "station")
    assert look("varmestuga")[-1].rings[0][:3] == pytest.approx(np.array([(-3.5, 1.75), (3.5, 1.75), (3.5, -1.75)]))


def test_a_pale_icon_is_given_an_edge_that_survives_a_fax():
    put("sol.svg", svg('<circle cx="50" cy="50" r="40" fill="yellow"/>'))
    assert faxed([look("sol")])[0].sum() > 100


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_an_entry_gives_a_symbol_its_name_and_attributes(encoding):
    put("dronare.svg", f'\r\n<?xml version="1.0" encoding="{encoding}"?>' + DRONE, encoding)
    put("catalogue.toml", ENTRY.replace("\n", "\r\n") if encoding == "utf-8" else ENTRY, encoding)
    painter = Painter(station_catalogue())
    item = plotted(painter.catalogue.find("DRÖNARE").id, attributes={"hojd": "120", "pilot": "Ek"})
    items = drawn(painter, item)
    assert (words(items)["120 m"].size, words(items)["120 m"].x) == (8, 4)
    assert items[-2].stroke.width == 0.3
    assert (painter.label(item), painter.notes) == (["Pilot: Ek"], [])


def test_a_drawing_replaces_only_the_parts_that_it_has():
    put("brand.svg", svg('<circle data-part="point" r="3"/>'))
    put("catalogue.toml", "symbols.sektor.attributes.kanal = {}")
    assert look("brand") != look("brand", catalogue=load_catalogue())
    assert look("brand", "area") == look("brand", "area", load_catalogue())
    assert {"kanal", "chef"} < {attribute["key"] for attribute in run_json("symbols", "sektor")[0]["attributes"]}
    assert load_catalogue().get("sektor").attribute("kanal") is None


def test_a_file_with_the_usual_doctype_is_read():
    put("kub.svg", '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">' + ICON)
    assert "Warning" not in run("symbols").stderr


BROKEN_DRAWINGS = {
    "not an SVG file": "<svg><g></svg>",
    "<html>": "<html/>",
    "nothing to draw": svg(""),
    "<script>": svg("<script>let a</script><circle r='3'/>"),
    "<image>": svg('<image href="bild.png"/>'),
    "<use>": svg('<g id="a"><use href="#a"/></g>'),
    "entities": svg("<text>&a;</text>", '<!DOCTYPE svg [<!ENTITY a "b">]>'),
    "gradient": svg('<circle r="3" fill="url(#g)"/>'),
    "cannot be read": svg('<circle data-part="point" data-step="nan" r="3"/>'),
    "The parts are": svg('<circle data-part="punkt" r="3"/>'),
    "30 mm": svg('<circle data-part="point" r="300"/>'),
    "500 elements": svg("<g/>" * 500),
    "too detailed": svg(f'<path data-part="edge" stroke="red" d="M0 0{"l1 1-1-1" * 300}"/>'),
    "limit of 1 MB": svg(" " * 1_000_000),
}


@pytest.mark.parametrize("cause", BROKEN_DRAWINGS)
def test_a_broken_drawing_is_named_and_the_built_in_one_is_used(cause):
    put("depa.svg", BROKEN_DRAWINGS[cause])
    warning = run("symbols", "depa").stderr
    assert "depa.svg is not used" in warning
    assert cause in warning
    assert look("depa") == look("depa", catalogue=load_catalogue())


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[symbols.depa", "not valid TOML"),
        ("format = 2\nsymbols.depa.name = 'Ny'", "needs a later lagesplot"),
        ("symbols.depa.namn = 'Ny'", 'no field "namn"'),
        ("symbols.depa.name = ' '", 'name = "text"'),
        ("symbols.depa = 3", "must be a table"),
        ("symbols.depa.hazard = 'ja'", "hazard = true"),
        ("symbols.depa.geometry = ['punkt']", '"point"'),
        ("symbols.depa.attributes.typ.type = 'choice'", "choices"),
        ("symbols.'a/b'.name = 'Ny'", "cannot be an id"),
    ],
)
def test_a_broken_entry_is_named_and_left_out(content, cause):
    put("catalogue.toml", content)
    assert cause in run("symbols").stderr
    assert list(station_catalogue()) == list(load_catalogue())


def test_a_sheet_prints_when_a_symbol_is_broken_or_gone():
    put("kub.svg", ICON)
    put("hus.svg", ICON)
    run("new", "a.lage", "--name", "Prov")
    run("plot", "kub", "X 6168250 Y 1324900", "--label", "Första")
    run("plot", "hus", "X 6168450 Y 1324900", "--label", "Andra")
    put("kub.svg", "<svg")
    (own_folder() / "hus.svg").unlink()
    notes = run("print", "lageskarta", "-o", "karta.pdf").stderr
    assert "kub.svg is not used" in notes
    assert "no drawing of the symbol hus" in notes
    assert all(text in text_of("karta.pdf") for text in ("Första", "Andra", "Okänd symbol (hus)", "?"))


def test_the_manuals_example_works():
    manual = (Path(__file__).parents[2] / "docs/symbols.md").read_text(encoding="utf-8")
    for name, language in [("catalogue.toml", "toml"), ("dronare.svg", "xml")]:
        put(name, manual.split(f"```{language}\n")[1].split("```")[0])
    assert run("symbols", "drönare", "-o", "egna.pdf").stderr == ""
    assert all(text in text_of("egna.pdf") for text in ("Drönare †", "UAV n m", "kamera=ir"))
