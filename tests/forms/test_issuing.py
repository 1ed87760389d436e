import errno
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from support.commands import run, run_installed, run_json
from support.pdf import bookmarks, text_of

from lagesplot.exchange import printing
from lagesplot.exchange.printing import Order, issue_sheets
from lagesplot.exchange.sheet_data import extract
from lagesplot.incident.incident import Stamp
from lagesplot.render.documents import choose_documents
from lagesplot.render.pdf import to_pdf
from lagesplot.station.desk import open_incident


def editions(*words):
    return [(edition["sheet"], edition["no"]) for edition in run_json("edition", "list", *words)]


def fetched(*words):
    run("edition", "get", *words, "-o", "hämtad.pdf")
    return Path("hämtad.pdf").read_bytes()


def test_each_sheet_has_its_own_numbers_and_comes_back_byte_for_byte(incident):
    run("print", "organisation", "--issue", "--by", "Cia", "-o", "1.pdf")
    run("print", "organisation", "-o", "utkast.pdf")
    run("print", "lageskarta", "organisation", "--issue", "-o", "2.pdf")
    assert editions() == [("organisation", 1), ("lageskarta", 1), ("organisation", 2)]
    assert editions("Lägeskarta") == [("lageskarta", 1)]
    assert fetched("organisation", 1) == Path("1.pdf").read_bytes()
    assert fetched("organisation") == fetched("lageskarta") == Path("2.pdf").read_bytes()
    assert "NR 1 Tidsnummer 061045" in text_of("1.pdf")
    assert "NR 2 " in text_of("2.pdf")
    line = next(line for line in run_json("show")["diary"] if line["text"].startswith("Utfärdat"))
    assert (line["text"], line["by"]) == ("Utfärdat: Organisationstablå, utgåva 1, tidsnummer 061045.", "Cia")
    assert fetched("--entry", line["no"]) == Path("1.pdf").read_bytes()
    assert "Organisationstablå  2" in run("edition", "list").stdout


def test_an_issued_map_carries_the_objects_that_it_shows_and_no_others(incident):
    run("plot", "brand", "Hall A, R 300", "--label", "Spridning", "--scenario", "Vindökning")
    run("print", "lageskarta", "dagbok", "--issue", "-o", "a.pdf")
    carried = json.loads(extract(fetched("lageskarta"), "a.pdf"))
    assert {feature["properties"]["label"] for feature in carried["features"]} == {"Hall A", "2 67-1010"}
    assert [title for title, _page in bookmarks("a.pdf")] == ["Lägeskarta", "Dagbok"]


def test_a_function_diary_is_numbered_apart(incident):
    run("log", "Skum", "--book", "Depå")
    run("print", "dagbok", "--issue", "-o", "a.pdf")
    [edition] = run_json("print", "dagbok", "--book", "depa", "--issue", "-o", "b.pdf")["editions"]
    assert (edition["book"], edition["no"]) == ("Depå", 1)
    assert fetched("dagbok", "--book", "DEPÅ") == Path("b.pdf").read_bytes()


def test_an_edition_that_does_not_exist_is_refused(incident):
    assert "not been issued" in run("edition", "get", "samband", "-o", "a.pdf", code=1).stderr
    run("print", "samband", "--issue", "-o", "b.pdf")
    assert "The latest is 1" in run("edition", "get", "samband", 2, "-o", "a.pdf", code=1).stderr
    assert "not issued for fax" in run("edition", "get", "samband", "--fax", "-o", "a.pdf", code=1).stderr
    assert not Path("a.pdf").exists()


def test_a_printout_that_fails_takes_no_number(incident):
    Path("a-2.png").mkdir()
    run("print", "dagbok", "--issue", "-o", "a.png", code=1)
    run("print", "dagbok", "lageskarta", "--scenario", "saknas", "--issue", "-o", "a.pdf", code=1)
    assert editions() == []
    assert sorted(path.name for path in Path().iterdir()) == ["a-2.png", "brand.lage"]


def test_if_the_file_is_held_by_a_viewer_the_message_tells_where_the_edition_is(incident, monkeypatch):
    def held(*_paths):
        raise PermissionError(errno.EACCES, "")

    monkeypatch.setattr(Path, "replace", held)
    assert "edition get" in run("print", "samband", "--issue", "-o", "a.pdf", code=3).stderr
    assert editions() == [("samband", 1)]


def test_two_at_once_never_get_the_same_number(incident):
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda n: run_installed("print", "organisation", "--issue", "-o", f"{n}.pdf"), range(3)))
    assert editions() == [("organisation", no) for no in (1, 2, 3)]
    assert {fetched("organisation", no) for no in (1, 2, 3)} == {Path(f"{n}.pdf").read_bytes() for n in range(3)}
    assert all(f"NR {no} " in text_of(fetched("organisation", no)) for no in (1, 2, 3))


@pytest.mark.parametrize(
    ("meanwhile", "no", "printed"),
    [
        (("log", "Under tiden"), 1, "NR 1 "),
        (("print", "organisation", "--issue", "-o", "andra.pdf"), 2, "NR 2 "),
        (("contact", "Kustbevakningen", "--at", "2025-05-06 10:30"), 1, "Kustbevakningen"),
    ],
)
def test_others_can_write_while_a_sheet_is_being_made(incident, monkeypatch, meanwhile, no, printed):
    def make_while_another_writes(*args, **options):
        monkeypatch.setattr(printing, "to_pdf", to_pdf)
        run_installed(*meanwhile)
        return to_pdf(*args, **options)

    monkeypatch.setattr(printing, "to_pdf", make_while_another_writes)
    [edition] = run_json("print", "organisation", "--issue", "-o", "a.pdf")["editions"]
    assert edition["no"] == no
    assert printed in text_of("a.pdf")
    assert fetched("organisation", no) == Path("a.pdf").read_bytes()
    assert not list(Path().glob(".*draft*"))


def test_sending_one_sheet_again_never_takes_the_diary_along_unnamed(incident):
    run("print", "samband", "dagbok", "--issue", "-o", "a.pdf")
    assert "together with Dagbok" in run("send", "samband", "--again", "--eml", "a.eml", code=1).stderr
    run("send", "samband", "dagbok", "--again", "--eml", "a.eml")


def test_a_retried_request_issues_once(incident):
    order, stamp = Order(choose_documents(["samband", "organisation"])), Stamp(id="a" * 32)
    with open_incident(Path("brand.lage")) as opened:
        first, second = (issue_sheets(opened, order, stamp=stamp) for _ in range(2))
    assert (second.pdf, second.editions, second.repeated) == (first.pdf, first.editions, True)
    assert editions() == [("samband", 1), ("organisation", 1)]
