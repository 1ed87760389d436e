import pytest
from support.commands import run, run_json
from support.incidents import diary, features, refused, script, texts

pytestmark = pytest.mark.usefixtures("fire")

TRIANGLE = "800 290; 810 290; 810 300"


def test_a_plot_says_how_it_was_read_and_writes_its_own_line():
    result = run("plot", "Brand", "808 295", "--label", "Julås")
    assert result.stdout.startswith("2 ")
    assert "X 6280800 Y 1429500" in result.stdout
    assert result.stderr == ""
    assert features()["Julås"]["geometry"]["coordinates"] == pytest.approx([14.6559369, 56.6491172], abs=1e-5)
    assert texts() == ["Inritat: Brand ”Julås”. Läge: ”808 295” (X 6280800 Y 1429500)."]


@pytest.mark.parametrize(
    ("arguments", "geometry"),
    [
        (["sektor", TRIANGLE], "Polygon"),
        (["sektor", TRIANGLE, "--as", "line"], "LineString"),
        (["sektor", "800 290; 810 290"], "LineString"),
        (["avsparrning", TRIANGLE], "LineString"),
        (["avsparrning", TRIANGLE + "; 800 290"], "Polygon"),
        (["text", TRIANGLE], "LineString"),
        (["brand", TRIANGLE], "Polygon"),
        (["gas", "808 295, R 1000, 020-080"], "Polygon"),
        (["baring", "Bäring 340° 3,2 M från X 6280 Y 1429"], "LineString"),
    ],
)
def test_the_symbol_decides_between_line_and_area(arguments, geometry):
    run("plot", *arguments)
    assert features()[""]["geometry"]["type"] == geometry


def test_every_earlier_moment_can_be_shown():
    script("""
        plot ledningsplats "800 290" --label LP --at "2026-08-21 14:30"
        move LP "810 290" --at 14:40
        edit 2 --label "Ny LP" --set befattning=RL --at 14:45
        remove "ny lp" --at 14:50
    """)
    assert features("--at", "14:29") == features() == {}
    assert features("--at", "14:30")["LP"]["properties"]["text"] == "800 290"
    assert features("--at", "14:44")["LP"]["properties"]["text"] == "810 290"
    assert features("--at", "14:49")["Ny LP"]["properties"]["attributes"] == {"befattning": "RL"}
    assert [text.split(":")[0] for text in texts()] == ["Inritat", "Flyttat", "Ändrat", "Borttaget"]
    assert "has been removed" in refused("move", 2, "800 290")
    run("undo")
    assert list(features()) == ["Ny LP"]


def test_a_label_is_a_position_as_it_stood_at_the_time():
    script("""
        plot skadeplats "800 290" --label Vagn --at "2026-08-21 14:30"
        plot riskomrade "Vagn, R 100" --label Risk --at 14:31
    """)
    assert (
        "Number 3, Riskområde ”Risk”, was placed from it"
        in run("move", "Vagn", "810 290", "--at", "2026-08-21 15:00").stderr
    )
    assert "X 6280000 Y 1429000" in run("plot", "depa", "vagn", "--at", "2026-08-21 14:40").stdout
    assert "X 6281000 Y 1429000" in run("plot", "depa", "nr 2").stdout


def test_a_circle_that_is_moved_to_a_point_keeps_its_radius():
    script('plot riskomrade "800 290, R 100" --label Risk\nmove Risk "810 290"')
    assert features()["Risk"]["properties"]["area_m2"] == pytest.approx(31416, rel=0.01)


def test_a_change_in_the_same_minute_comes_after_the_plot(set_clock):
    set_clock("2026-08-21T14:30:40+02:00")
    script('plot depa "800 290" --label D\nmove D "805 290"\nmove D "810 290" --at 14:30')
    assert features("--at", "14:30")["D"]["properties"]["text"] == "810 290"


def test_a_back_dated_move_says_that_the_later_one_holds():
    script('plot depa "800 290" --label D --at "2026-08-21 14:30"\nmove D "810 290" --at 15:00')
    assert "entry 3" in run("move", "D", "805 290", "--at", "2026-08-21 14:45").stderr
    assert features()["D"]["properties"]["text"] == "810 290"


def test_a_corrected_time_moves_the_plot_too():
    script('plot depa "800 290" --label D --at "2026-08-21 14:30"\nmove D "810 290" --at 15:00\ncorrect 2 --time 14:22')
    assert list(features("--at", "14:25")) == ["D"]
    assert "before it was plotted" in refused("correct", 2, "--time", "15:30")


@pytest.mark.parametrize("where", ["X 6380 Y 1429", "6280000 1429000; 6281000 1429000; 6281000 1529000"])
def test_a_position_far_away_is_plotted_with_a_warning(where):
    assert "far from the incident: 100 km" in run("plot", "brand", where).stderr
    assert len(features()) == 1


def test_a_new_symbol_keeps_the_shape_and_names_what_it_drops():
    run("plot", "sektor", TRIANGLE, "--set", "chef=1010", "--set", "planerad=ja")
    before = features()[""]
    assert "chef=1010" in run("edit", 2, "--symbol", "riskområde").stderr
    after = features()[""]
    assert (after["geometry"], after["properties"]["symbol"]) == (before["geometry"], "riskomrade")
    assert after["properties"]["attributes"] == {"planerad": "ja"}


def test_an_om_fall_shows_only_when_asked_for():
    script("""plot gas "808 295, R 500" --label A --scenario "Västlig vind"
        plot brand "808 295" --label B --scenario "vastlig VIND" """)
    assert features() == {}
    assert list(features("--scenario", "västlig vind")) == ["A", "B"]
    assert run_json("show")["incident"]["scenarios"] == ["Västlig vind"]
    assert diary()[0]["text"].startswith("Om-fall ”Västlig vind”")
    assert "Västlig vind" in refused("show", "--scenario", "Östlig")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["plot", "brytpunk", "808 295"], "brytpunkt"),
        (["plot", "brand", "X 6280 Y 14295"], "X 6280 Y 14295"),
        (["plot", "skadeomrade", "800 290; 810 300; 810 290; 800 300"], "cross"),
        (["plot", "riskomrade", "808 295"], "R 500"),
        (["plot", "brytpunkt", TRIANGLE], "a point"),
        (["plot", "sektor", "808 295, R 50", "--as", "line"], "cannot be plotted as a line"),
        (["plot", "sektor", TRIANGLE, "--set", "boss=x"], "chef"),
        (["plot", "sektor", TRIANGLE, "--set", "chef"], "KEY=VALUE"),
        (["plot", "sektor", TRIANGLE, "--set", "chef=A", "--set", "chef=B"], "two values"),
        (["plot", "depa", "Tvilling"], "several objects"),
        (["move", "Tvilling", "808 295"], "2 (depa), 3 (depa)"),
        (["move", "Tviling", "808 295"], 'Did you mean "Tvilling"'),
        (["move", 2, "808 295", "--at", "2026-08-21 14:25"], "before number 2"),
        (["remove", 2, "--at", "2026-08-21 14:25"], "before number 2"),
        (["remove", 3], "both a number and a label"),
        (["edit", 2], "Nothing to change"),
        (["edit", 2, "--symbol", "gas"], "an area"),
    ],
)
def test_bad_input_is_refused_and_changes_nothing(arguments, cause):
    script("""
        plot depa "800 290" --label Tvilling --at "2026-08-21 14:30"
        plot depa "810 290" --label Tvilling --at 14:30
        plot depa "820 290" --label 3 --at 14:30
    """)
    assert cause in refused(*arguments)


def test_the_diary_names_an_oil_grade_once():
    run("plot", "olja", "808 295", "--set", "grad=2", "--set", "zon=vatten")
    assert texts()[-1].endswith(". Grad 2. Zon: vatten.")
