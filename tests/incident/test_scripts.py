import shlex
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.commands import run
from support.incidents import diary, refused, script, texts

from lagesplot.cli.script_text import read_script


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r"log x --attach C:\Bilder\karta.png", ["log", "x", "--attach", r"C:\Bilder\karta.png"]),
        (r'log "C:\mapp\" # kommentar med "citat', ["log", "C:\\mapp\\"]),
        ('log hus#3 "# inte kommentar"', ["log", "hus#3", "# inte kommentar"]),
        ("""plot brand "57°02,2' N 18°02,7' E" --label=''""", ["plot", "brand", "57°02,2' N 18°02,7' E", "--label="]),
        ("lagesplot log ”från Word”", ["log", "från Word"]),
        ('unit 1 --where ""', ["unit", "1", "--where", ""]),
    ],
)
def test_a_line_is_split_as_in_a_shell(line, words):
    assert read_script(line)[0].words == words


@given(st.lists(st.text(st.characters(exclude_characters="\n")), max_size=5))
def test_words_quoted_for_a_shell_come_back(words):
    assert read_script(shlex.join(["log", *words]))[0].words == ["log", *words]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252", "cp850", "mac-roman"])
def test_a_script_reads_the_same_however_it_was_saved(fire, encoding):
    Path("s.txt").write_bytes('# Övning\r\n\r\nLOG "Rök på ängen"\r\n'.encode(encoding))
    run("run", "s.txt")
    assert texts() == ["Rök på ängen"]


def test_a_stray_byte_is_refused_rather_than_garbling_the_rest(fire):
    Path("s.txt").write_bytes("log Rök\n".encode() + b"log \xe5ska")
    assert "line 2" in refused("run", "s.txt")
    Path("s.txt").write_bytes("log Umeå".encode("cp1252"))
    run("run", "s.txt")
    assert texts() == ["Umeå"]


def test_a_short_time_is_the_one_nearest_the_line_before(fire):
    script('log a --at "2026-12-31 23:50"\nlog b --at 00:10\nlog c --at 23:55')
    assert [line["time"][:16] for line in diary()] == ["2026-12-31T23:50", "2026-12-31T23:55", "2027-01-01T00:10"]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("plot brand månen", "månen"),
        ("log två ord", "extra argument"),
        ("log x --help", "No such option"),
        ('log "öppet', "never closed"),
        ("place add Fyr 57,18", "not a command for a script"),
        ("print dagbok -o d.pdf", "at the end"),
        ("new b.lage --name B", "first command"),
        ("log x -i annan.lage", "one incident"),
    ],
)
def test_a_fault_names_its_line_and_nothing_is_saved_or_confirmed(fire, bad, cause):
    Path("s.txt").write_text(f'log Ett\n\nplot depa "808 295"\n{bad}\nlog Sist\n', encoding="utf-8")
    message = refused("run", "s.txt")
    assert "Line 4" in message
    assert cause in message


def test_a_script_can_start_an_incident_and_then_leaves_no_file_if_it_fails():
    script("new ny.lage --name Ny\nlog Ett\nlog", code=1)
    assert list(Path().iterdir()) == []
    script("new ny.lage --name Ny\nlog Ett\nprint dagbok -o d.pdf")
    assert (texts(), sorted(map(str, Path().iterdir()))) == (["Ett"], ["d.pdf", "ny.lage"])


def test_a_failed_printout_keeps_the_entries(fire):
    assert "entries are saved" in script("log Ett\nprint dagbok -o saknas/d.pdf", code=3).stderr
    assert texts() == ["Ett"]
