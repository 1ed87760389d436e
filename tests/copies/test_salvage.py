import random
import shutil
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path

import pytest
from support.commands import run, run_json
from support.incidents import diary, features, refused, script, texts
from support.map_files import new_incident
from support.pdf import text_of

from lagesplot.incident.operations import editions
from lagesplot.station.desk import open_incident

OLD, NEW = ("-i", "fire.lage"), ("-i", "new.lage")
PAGE = 4096


@pytest.fixture(autouse=True)
def fire():
    new_incident()
    lines = [f"log 'Rad {no}.'" for no in range(3, 101)]
    script("\n".join(['plot depa "808 295" --label Depå', *lines, f"log {'lång' * 3000}"]))


def salvaged():
    before = Path("fire.lage").read_bytes()
    Path("new.lage").unlink(missing_ok=True)
    result = run_json("salvage", "-o", "new.lage", *OLD)
    assert Path("fire.lage").read_bytes() == before
    run("verify", *NEW)
    return result


def tamper(statement):
    with closing(sqlite3.connect("fire.lage")) as database, database:
        database.execute(statement)


def test_a_whole_file_comes_out_the_same():
    assert salvaged()["was_whole"]
    assert run_json("verify", *NEW)["seal"] == run_json("verify", *OLD)["seal"]


@pytest.mark.parametrize("pages", [7.5, 8, 9.9, 12, 14.3, -0.01])
def test_every_line_before_the_cut_is_saved_under_its_number(pages):
    content = Path("fire.lage").read_bytes()[: int(pages * PAGE)]
    Path("fire.lage").write_bytes(content)
    run("verify", code=3)
    result = salvaged()
    lines = {line["no"]: line["text"] for line in diary(*NEW)}
    # The last row before the cut may have its text but not its hash.
    left = [no for no in range(3, 101) if f'"Rad {no}."'.encode() in content]
    assert len([no for no in left if lines.get(no) != f"Rad {no}."]) <= 1
    assert result["saved"] + len(result["lost"]) + len(result["altered"]) == 101
    assert f"Räddade poster: {result['saved']}." in lines[102]
    assert any(text.startswith("Post ") for text in lines.values())


def test_an_altered_entry_is_quoted_but_does_not_apply_until_a_backup_brings_it_back():
    shutil.copy("fire.lage", "backup.lage")
    tamper("UPDATE event SET payload = replace(payload, '808', '908') WHERE no = 2")
    tamper("DELETE FROM event WHERE no IN (10, 11)")
    result = salvaged()
    assert (result["altered"], result["lost"], result["unchecked"]) == ([2], [10, 11], [12])
    lines = {line["no"]: line["text"] for line in diary(*NEW)}
    assert "gäller inte" in lines[2] and "908 295" in lines[2]
    assert lines[10].startswith("Post 10–11 gick förlorad") and lines[12] == "Rad 12."
    assert features(*NEW) == {}
    run("merge", "backup.lage", *NEW)
    assert features(*NEW)["Depå"]["properties"]["text"] == "808 295" and "Rad 10." in texts(*NEW)


def test_an_altered_hash_does_not_take_the_next_entry_with_it():
    tamper("UPDATE event SET hash = 'x' WHERE no = 5")
    assert salvaged()["altered"] == [5]


def test_an_entry_after_a_wrecked_one_is_saved_unchecked_if_it_makes_sense():
    tamper("UPDATE event SET hash = '', payload = '' WHERE no IN (5, 20)")
    tamper("UPDATE event SET payload = replace(payload, 'text', 'tzxt') WHERE no = 21")
    result = salvaged()
    assert (result["altered"], result["unchecked"]) == ([5, 20, 21], [6])
    assert "Rad 6." in texts(*NEW)


@pytest.mark.parametrize("damage", ["DELETE FROM event WHERE no = 1", "UPDATE event SET payload = '[' WHERE no = 1"])
def test_without_its_first_event_it_still_shows_and_prints(damage):
    tamper(damage)
    salvaged()
    assert run_json("show", *NEW)["incident"]["name"] == "fire (räddad fil)"
    run("set", "--name", "Skogsbrand", *NEW)
    run("print", "dagbok", "lageskarta", "-o", "out.pdf", *NEW)
    assert "Rad 100." in text_of("out.pdf")


def test_with_its_first_pages_wiped_it_can_still_be_merged():
    shutil.copy("fire.lage", "backup.lage")
    content = bytearray(Path("fire.lage").read_bytes())
    for start in (0, content.rindex(b"Skogsbrand") // PAGE * PAGE):
        content[start : start + PAGE] = bytes(PAGE)
    Path("fire.lage").write_bytes(content)
    assert 1 in salvaged()["lost"]
    run("merge", "new.lage", "-i", "backup.lage")
    assert run_json("show", "-i", "backup.lage")["incident"]["name"] == "Skogsbrand"


def test_lost_files_are_named_and_an_edition_number_is_not_given_again():
    Path("hel.bin").write_bytes(random.Random(1).randbytes(30_000)), Path("borta.bin").write_bytes(b"borta")
    run("log", "Bilder", "--attach", "hel.bin", "--attach", "borta.bin")
    with open_incident(Path("fire.lage")) as incident:
        editions.issue(incident, "lageskarta", b"karta", datetime.now(UTC))
    tamper("UPDATE file SET content = x'00' WHERE length(content) = 5")
    assert salvaged()["lost_files"] == ["borta.bin (nr 102)", "lageskarta-1.pdf (nr 103)"]
    with open_incident(Path("new.lage")) as incident:
        (kept,) = next(line.attachments for line in incident.situation().diary if line.no == 102)
        assert incident.file(kept.sha256) == Path("hel.bin").read_bytes()
        assert editions.next_number(incident, "lageskarta") == 2


@pytest.mark.parametrize("seed", range(12))
def test_scattered_damage_never_passes_off_a_changed_line_as_checked(seed):
    originals = {line["no"]: line["text"] for line in diary()}
    content, chance = bytearray(Path("fire.lage").read_bytes()), random.Random(seed)
    for _ in range(40):
        content[chance.randrange(100, len(content))] = chance.randrange(256)
    Path("fire.lage").write_bytes(content)
    result = salvaged()
    doubtful = {*result["lost"], *result["altered"], *result["unchecked"]}
    lines = {line["no"]: line["text"] for line in diary(*NEW)}
    assert result["saved"] > 40
    assert all(lines[no] == text for no, text in originals.items() if no not in doubtful)


def test_refusals():
    assert "never written over" in refused("salvage", "-o", "fire.lage")
    tamper("PRAGMA user_version = 2")
    assert "later lagesplot" in refused("salvage", "-o", "new.lage")
    Path("fire.lage").write_bytes(b"text" * 5000)
    assert "No entry can be read" in refused("salvage", "-o", "new.lage")
    Path("fire.lage").write_bytes(b"")
    assert "empty" in refused("salvage", "-o", "new.lage")
