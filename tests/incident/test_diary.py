import sqlite3
from contextlib import closing
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.incidents import diary, refused, script, texts

pytestmark = pytest.mark.usefixtures("fire")


def test_lines_stand_in_order_of_time_and_keep_their_numbers():
    script("""
        set --keeper "Stab 1" --at "2026-08-21 14:20"
        log Andra --kind "Beslut i stort" --at 14:25
        log Första --kind SAMRÅD --by Anna --at 14:02
    """)
    assert [(line["no"], line["time"], line["kind"], line["by"], line["reconstructed"]) for line in diary()] == [
        (4, "2026-08-21T14:02:00+02:00", "samrad", "Anna", True),
        (3, "2026-08-21T14:25:00+02:00", "beslut-i-stort", "Stab 1", False),
    ]
    assert texts("--at", "14:10") == ["Första"]


def test_a_back_dated_line_is_marked_late(set_clock):
    set_clock("2026-08-21T15:00+02:00")
    run("log", "I tid", "--at", "14:57")
    run("log", "I efterhand", "--at", "14:30")
    assert {line["text"]: line["late"] for line in diary()} == {"I tid": False, "I efterhand": True}


@pytest.mark.parametrize(
    "text", ["- hus i brand", "-5 grader", "<b> & Åäö čŋ ł Ж", "rad 1\nrad 2", "'); DROP TABLE event"]
)
def test_any_text_is_stored_as_typed(text):
    run("log", text)
    assert texts() == [text]


def test_a_correction_keeps_what_the_line_said():
    script("""
        log "3 skadade" --at "2026-08-21 14:30"
        correct 2 "4 skadade" --at 14:40
        correct 2 "5 skadade" --time 14:28 --at 14:50
    """)
    (line,) = diary()
    assert (line["text"], line["struck"]) == ("5 skadade", ["3 skadade", "4 skadade"])
    assert (line["time"], line["struck_times"]) == ("2026-08-21T14:28:00+02:00", ["2026-08-21T14:30:00+02:00"])
    assert texts("--at", "14:45") == ["4 skadade"]


def test_undo_walks_back_and_erases_nothing():
    script("log Ett\ncorrect 2 Två\nundo\nundo")
    first, *undos = diary()
    assert (first["text"], first["undone"]) == ("Ett", True)
    assert [(line["text"], line["about_no"]) for line in undos] == [
        ("Ångrat: rättelsen till ”Två”", 3),
        ("Ångrat: ”Ett”", 2),
    ]
    assert "nothing to undo" in refused("undo")
    assert "lagesplot undo 5" in refused("undo", 2)
    run("undo", 5)
    assert not diary()[0]["undone"]


def test_a_transferred_line_follows_its_original():
    script('log "Diesel beställd" --book Underhåll\ntransfer 2\ncorrect 3 "Diesel levererad"')
    assert [(line["book"], line["text"], line["transferred_from"], line["transferred_to"]) for line in diary()] == [
        ("Underhåll", "Diesel levererad", None, 3),
        ("", "Diesel levererad", 2, None),
    ]
    assert len(diary("--book", "underhall")) == 1
    assert "already in the main diary" in refused("transfer", 2)


def test_a_transfer_with_one_bad_number_transfers_none():
    run("log", "Diesel", "--book", "Underhåll")
    assert "no entry 9" in refused("transfer", 2, 9)


def test_an_attachment_comes_out_as_it_went_in():
    Path("Skiss å.bin").write_bytes(bytes(range(256)))
    run("log", "Skiss", "--attach", "Skiss å.bin")
    Path("Skiss å.bin").unlink()
    assert [(file["no"], file["name"]) for file in run_json("attachment", "list")] == [(2, "Skiss å.bin")]
    run("attachment", "get", 2, "-o", "ut.bin")
    assert Path("ut.bin").read_bytes() == bytes(range(256))
    assert "incident" in refused("attachment", "get", 2, "-o", "fire.lage")


def test_a_new_leader_is_written_in_the_diary():
    script('set --leader "Insatsledare" --at "2026-08-21 14:21"\nset --leader "Brandchef" --at 16:00')
    assert texts()[-1] == "Räddningsledare: Brandchef (tidigare Insatsledare)."
    assert run_json("show", "--at", "15:00")["incident"]["leader"] == "Insatsledare"


def test_a_line_dated_in_the_future_is_shown_with_a_warning():
    assert "in the future" in run("log", "Fel år", "--at", "2126-08-21 14:00").stderr
    assert texts() == ["Fel år"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["log", " "], "empty"),
        (["log", "x" * 100_001], "limit is 100 000"),
        (["log", "bad \udcff byte"], "not text"),
        (["log", "x", "--kind", "tanke"], "beslut-i-stort"),
        (["log", "x", "--attach", "saknas.png"], "no such file"),
        (["correct", 1, "x"], "not a diary line"),
        (["correct", 2], "Nothing to correct"),
        (["correct", 2, "y", "--at", "2026-08-21 14:00"], "before number 2"),
        (["set", "--name", ""], "needs a name"),
        (["set", "--map-scale", "0"], "scale"),
        (["new", "fire.lage", "--name", "Annan"], "already exists"),
        (["new", "ny.lage", "--name", "Ny", "--near", "månen"], "månen"),
        (["new", "ny.txt", "--name", "Ny"], "ny.lage"),
        (["new", "saknas/ny.lage", "--name", "Ny"], "does not exist"),
        (["log", "x", "-i", "saknas.lage"], "no incident saknas.lage"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(arguments, cause):
    run("log", "Larm", "--at", "2026-08-21 14:30")
    assert cause in refused(*arguments)


@pytest.mark.parametrize("content", [b"", b"Bara text\n" * 50, None])
@pytest.mark.parametrize("command", [["log", "x"], ["show"], ["verify"]])
def test_another_file_is_not_taken_for_an_incident(content, command):
    if content is None:
        with closing(sqlite3.connect("annat.db")) as database:
            database.execute("CREATE TABLE event (no)")
    else:
        Path("annat.db").write_bytes(content)
    assert "not a lagesplot incident" in refused(*command, "-i", "annat.db")


def test_a_file_from_a_later_version_is_refused_untouched():
    with closing(sqlite3.connect("fire.lage")) as database:
        database.execute("PRAGMA user_version = 99")
    assert "later lagesplot" in refused("log", "x")


def test_the_incident_is_the_option_then_the_variable_then_the_only_file(monkeypatch):
    run("new", "oil.lage", "--name", "Olja")
    assert "fire.lage, oil.lage" in refused("log", "x")
    monkeypatch.setenv("LAGESPLOT_INCIDENT", "oil.lage")
    assert run_json("show")["incident"]["name"] == "Olja"
    assert run_json("show", "-i", "fire.lage")["incident"]["name"] == "Skogsbrand"
