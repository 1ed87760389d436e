import pytest
from support.commands import run, run_json
from support.incidents import features, script

pytestmark = pytest.mark.usefixtures("fire")


def findings(*args):
    return run_json("show", "map", *args)["findings"]


def test_the_warning_comes_whichever_is_plotted_last():
    run("plot", "brytpunkt", "808 295", "--label", "BP")
    assert "Brytpunkt ”BP” lies inside Gas" in run("plot", "gas", "808 295, R 500").stderr
    assert "Ledningsplats lies inside Gas" in run("plot", "ledningsplats", "809 295").stderr
    assert "lies inside Gas" in run("unit", "1010", "--where", "BP").stderr
    assert run("plot", "brytpunkt", "820 295").stderr == run("plot", "brand", "808 295").stderr == ""
    assert findings() == ["Inom Gas: BP, Ledningsplats, 1010."]


def test_a_unit_that_follows_its_host_into_danger_is_named():
    script('plot gas "808 295, R 500"\nplot depa "820 295" --label D\nunit 1010 --where D')
    assert "Enhet ”1010” lies inside Gas" in run("move", "D", "808 296").stderr


def test_a_forecast_danger_is_told_apart():
    run("plot", "brytpunkt", "808 295", "--label", "BP")
    assert 'In the om-fall "Vrid"' in run("plot", "gas", "808 295, R 500", "--scenario", "Vrid").stderr
    assert (findings(), findings("--scenario", "Vrid")) == ([], ["I om-fallet inom Gas: BP."])


def test_oil_is_summed_by_zone_and_grade():
    script("""
        plot olja "800 290; 812 290" --set grad=3 --set zon=strand
        plot olja "800 300; 800 310" --set grad=3 --set zon=strand
        plot olja "800 290, S 1000 x 500" --set grad=1 --set zon=vatten
    """)
    assert findings() == ["Olja, strand, grad 3: 2,2 km.", "Olja, vatten, grad 1: 50,0 ha."]


def test_the_part_that_no_search_area_covers():
    script('plot insatsomrade "80 20, S 10000 x 10000"\nplot sokomrade "80 20, S 10000 x 7500"')
    assert findings() == ["Utan sökområde: 25,0 km², 25 % av insatsområdet."]
    run("plot", "sokomrade", "800 275, S 10000 x 2500")
    assert findings() == ["Sökområdena täcker hela insatsområdet (100,0 km²)."]


def test_the_share_of_air_search_that_is_done():
    script("""
        plot spaningsomrade "80 20, S 1000 x 1000" --set status=genomförd
        plot spaningsomrade "81 20, S 3000 x 1000" --set status=påbörjad
    """)
    assert findings() == ["Spaning genomförd i 1 av 2 områden, 25 % av ytan."]


def test_observations_number_themselves_and_no_number_returns():
    script("""
        plot iakttagelse-optisk "800 290" --label A
        plot iakttagelse-akustisk "801 290" --label B
        remove B
        plot iakttagelse-ovrig "802 290" --label C
        plot fjall-saknad "803 290" --label D
    """)
    assert {label: item["properties"]["fact_no"] for label, item in features().items()} == {"A": 1, "C": 3, "D": 1}
