import math
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.commands import run, run_json
from support.registers import TOWN, table

from lagesplot.coords.geodesy import destination, distance_m
from lagesplot.coords.shapes import Position
from lagesplot.station.home import home
from lagesplot.station.pagers.people import Person, standings_of
from lagesplot.station.pagers.siting import suggest_site

KIRUNA = (67.85, 20.22)


def at(metres, bearing=90, start=KIRUNA):
    return "{:.7f} N {:.7f} E".format(*destination(start, bearing, metres))


def sites(*rows):
    run("pager", "import", table("Namn;Typ;Position;Bebyggelse;Radie;Effekt;Tonkod;Kår", *rows, name="sandare.csv"))


def coverage(*people, header="Namn;Position;Styrka;Kår"):
    return run_json("pager", "coverage", *(["--people", table(header, *people)] if people else []))


@pytest.mark.parametrize("start", [KIRUNA, (55.4, 13.8)])
def test_circles_are_true_on_the_ground_and_merged(start):
    sites(f"A;sändare;{at(0, start=start)};småhus;;;;")
    assert coverage()["covered_km2"] == pytest.approx(math.pi * 4, rel=5e-4)
    assert coverage()["marginal_km2"] == pytest.approx(math.pi * (2.5**2 - 4), rel=5e-4)
    sites(f"B;sändare;{at(2000, start=start)};småhus;;;;")
    lens = 4 * (2 * math.pi / 3 - math.sqrt(3) / 2)
    assert coverage()["covered_km2"] == pytest.approx(2 * math.pi * 4 - lens, rel=5e-4)


@pytest.mark.parametrize(
    ("reach", "expected"),
    [
        ("flerfamiljshus;", "covered none none none none"),
        ("småhus;", "covered covered marginal marginal none"),
        ("småhus;2,1 km", "covered covered covered none none"),
        (";2 600", "covered covered covered covered covered"),
    ],
)
def test_who_is_covered(reach, expected):
    sites(f"A;;{at(0)};{reach};;;")
    people = [f"P{metres};{at(metres, 37)};;" for metres in (1499, 1999, 2002, 2499, 2502)]
    assert [person["coverage"] for person in coverage(*people)["people"]] == expected.split()


def test_who_lives_too_far_away():
    sites(f"S;station;{at(0)};;;;;")
    homes = [(1990, "vaktstyrka"), (2010, "vaktstyrka"), (2990, "reserve"), (3010, "beredskapsstyrka")]
    people = coverage(*(f"P;{at(metres)};{force};" for metres, force in homes))["people"]
    assert [person["too_far"] for person in people] == [False, True, False, True]


def test_gaps_inside_the_rings():
    sites(f"S;station;{at(0)};;;;;", f"A;sändare;{at(0)};småhus;;;;")
    crew, reserve = coverage()["gaps"]
    assert (crew["gap_km2"], crew["marginal_km2"]) == (0, 0)
    assert reserve["gap_km2"] == pytest.approx(math.pi * (9 - 2.5**2), rel=1e-3)


def test_a_neighbours_transmitter_pages_nobody_of_ours():
    sites(f"S;station;{at(0)};;;;;Vi", f"A;sändare;{at(0)};;5000;;;De")
    found = coverage(f"Vår;{at(100)};;vi", f"Deras;{at(100)};;De")
    assert [person["coverage"] for person in found["people"]] == ["none", "covered"]
    assert found["gaps"][0]["gap_km2"] == pytest.approx(math.pi * 4, rel=1e-3)
    people = table("Namn;Position;Kår", f"P;{at(0)};Wi")
    assert 'no brigade "Wi"' in run("pager", "coverage", "--people", people, code=1).stderr


@pytest.mark.parametrize(
    ("metres", "codes", "brigade", "clashes"),
    [(3990, "B2, a1", "De", 1), (4010, "A1", "De", 0), (3990, "B2", "De", 0), (3990, "A1", "VI", 0)],
)
def test_shared_tone_codes(metres, codes, brigade, clashes):
    sites(f"A;;{at(0)};småhus;;50;A1;Vi", f"B;;{at(metres)};flerfamiljshus;;50,5 W;{codes};{brigade}")
    found = coverage()
    assert (
        found["tone_clashes"] == [{"tone_code": "A1", "brigades": ["Vi", "De"], "transmitters": ["A", "B"]}] * clashes
    )
    assert found["over_power"] == [{"name": "B", "power_w": 50.5}]


@pytest.mark.parametrize(
    ("ours", "theirs", "shared"),
    [("0123", "123", ["0123"]), ("67,0", "77,0", []), ("88,5", "88.5", ["88,5"]), ("1,2", "2,3", ["2"])],
)
def test_tone_codes_as_a_spreadsheet_saves_them(ours, theirs, shared):
    sites(f"A;;{at(0)};småhus;;;{ours};Vi", f"B;;{at(100)};småhus;;;{theirs};De")
    assert [clash["tone_code"] for clash in coverage()["tone_clashes"]] == shared


def test_a_measured_radius_needs_no_known_kind_of_buildings():
    sites(f"A;;{at(0)};blandad;1200;;;")
    [person] = coverage(f"Prov;Ett;{at(1300)}", header="Förnamn;Efternamn;Position")["people"]
    assert (person["name"], person["coverage"]) == ("Prov Ett", "none")


def test_an_unknown_column_is_named_among_the_faults_that_it_causes():
    path = table("Namn;Position;Bebygelse", f"A;{at(0)};småhus")
    assert 'not read: "Bebygelse"' in run("pager", "import", path, code=1).stderr


def test_a_transmitter_at_the_suggested_site_covers_those_it_names(town):
    people = TOWN / "personal.csv"
    site = run_json("pager", "coverage", "--people", people)["suggestion"]
    assert site["reaches"] == ["Övning 05", "Övning 06", "Övning 07"]
    sites(f"Ny;;{site['lat']:.6f} N {site['lon']:.6f} E;flerfamiljshus;;;;")
    after = run_json("pager", "coverage", "--people", people)["people"]
    assert [person["name"] for person in after if person["coverage"] != "covered"] == ["Övning 04"]


def test_of_equal_sites_the_one_for_a_person_without_any_coverage_is_suggested():
    sites(f"A;;{at(0)};småhus;;;;")
    assert coverage(f"Nära;{at(2200)};;", f"Långt;{at(4000, 270)};;")["suggestion"]["reaches"] == ["Långt"]


def most_within(points, radius):
    """By trying every circle through two of the points."""
    centres = list(points)
    for a, b in combinations(set(points), 2):
        if (half := abs(b - a) / 2) <= radius:
            sideways = (b - a) / abs(b - a) * 1j * math.sqrt(radius**2 - half**2)
            centres += [(a + b) / 2 + sideways, (a + b) / 2 - sideways]
    return max(sum(abs(point - centre) <= radius + 1e-6 for point in points) for centre in centres)


@given(st.lists(st.builds(complex, st.integers(-35, 35), st.integers(-35, 35)), min_size=1, max_size=12))
def test_no_site_reaches_more_than_the_suggested_one(hundreds):
    points = [100 * point for point in hundreds]
    homes = [destination(KIRUNA, math.degrees(math.atan2(point.real, point.imag)), abs(point)) for point in points]
    site = suggest_site(standings_of([Person("P", Position(*place)) for place in homes], []), 1500)
    assert len(site.reaches) >= most_within(points, 1499)
    assert all(distance_m(site.position.latlon, person.home.latlon) <= 1500.5 for person in site.reaches)


def test_a_bad_register_lists_its_faults_and_changes_nothing(town):
    before = run_json("pager", "list")
    rows = [f"A;{at(0)};;;", f"B;{at(0)};småhus;2,2;stark", f"b;{at(0)};skog;;", f";{at(0)};småhus;2.200;"]
    faults = run("pager", "import", table("Namn;Position;Bebyggelse;Radie;Effekt", *rows), code=1).stderr
    assert [line[:5] for line in faults.splitlines()[1:]] == [f"Row {number}" for number in (2, 3, 3, 4, 4, 5, 5)]
    assert run_json("pager", "list") == before


def test_importing_again_updates_and_a_site_can_be_removed(town):
    sites(f"vattentornet;sändare;{at(0)};;900;;;")
    run("pager", "remove", "Byns", "mast")
    run("pager", "remove", "Övningsstationen", code=1)
    assert [site["covered_m"] for site in run_json("pager", "list")] == [None, 900, 2000]
    assert "2 000–2 500 m  10 W" in run("pager", "list").stdout


def test_homes_are_never_stored(town):
    assert "--people" in run("pager", "import", TOWN / "personal.csv", code=1).stderr
    before = {path: path.read_bytes() for path in home().iterdir()}
    report = run("pager", "coverage", "--people", TOWN / "personal.csv").stdout
    assert all(words in report for words in ("TOO FAR", "NOT COVERED", "share tone code T1", "60.0 W", "One more"))
    assert {path: path.read_bytes() for path in home().iterdir()} == before
    assert list(Path().iterdir()) == []


def test_reliability_overall_and_by_person():
    found = run_json("pager", "reliability", TOWN / "utkallningar.csv")
    assert (found["paged"], found["turned_out"], found["percent"], found["passes"]) == (20, 18, 90, False)
    assert found["people"][0] == {"name": "Övning 05", "paged": 5, "turned_out": 3, "percent": 60, "passes": False}
    assert "BELOW 95 %" in run("pager", "reliability", TOWN / "utkallningar.csv").stdout


@pytest.mark.parametrize(
    ("rows", "percent", "passes"),
    [
        (["Date,Paged,Turned out", "2025-01-01,12,11", "2025-01-02,8,8"], 95, True),
        (["Namn;Kallade;Inställda", "A;10000;9499"], 94.9, False),
        (["Namn;Kallade;Inställda", "A;10;9", "Summa;20;20"], 90, False),
        (["Namn;Kom", "A;x", "B;", "C;X", "D;x"], 75, False),
        (["Name,Paged,Responded", "A,yes,yes", "B,no,", "A,1,TRUE"], 100, True),
    ],
)
def test_forms_of_the_call_out_table(rows, percent, passes):
    found = run_json("pager", "reliability", table(*rows))
    assert (found["percent"], found["passes"]) == (percent, passes)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (["Namn;Kom", "A;ja", "B;"], "Row 3"),
        (["Namn;Kom", "A;kanske"], "kanske"),
        (["Kallade;Inställda", "3;4"], "More turned out"),
        (["Kallade;Inställda", "0;0"], "Nobody"),
        (["Namn;Datum", "A;2025-01-01"], "no column"),
    ],
)
def test_a_doubtful_call_out_table_is_refused(rows, cause):
    assert cause in run("pager", "reliability", table(*rows), code=1).stderr
