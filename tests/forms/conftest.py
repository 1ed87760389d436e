import pytest
from support.commands import run

from lagesplot.station.settings import PASSWORD_VARIABLE, SETTINGS

STAFF_WORK = """
new brand.lage --name "ÖVNING Lagerbrand" --org "Räddningstjänsten Växjö" --alarm-no 2025-77 --leader "Eva Berg" \
    --near "X 6305000 Y 1439000" --at "2025-05-06 10:00"
set --keeper Anna --at 10:00
log "Larm om rök från taket." --at 09:50
log "Begränsa branden till hall A." --kind beslut-i-stort --at 10:05
plot brand "X 6305100 Y 1439100" --label "Hall A" --at 10:06
weather --wind "NV 6" --temp 11 --visibility God --precipitation Inget --at 10:07
weather --wind "N 9" --temp 8 --visibility Dis --precipitation Regn --from 12:00 --until 16:00 --at 10:08
unit "2 67-1010" --type Räddningsenhet --crew 5 --status insatt --where "Hall A" --task Släckning --due 10:40 --at 10:10
unit "2 67-1040" --type Tankbil --crew 2 --status under-fard --note "Från Alvesta" --at 10:12
supply Skum --add 1000 --unit liter --at 10:15
contact Räddningsledare --org Räddningstjänsten --place Gården --phone "070-174 06 10" --fax "040-628 04 10" \
    --email rl@example.org --net Ledning --channel 21 --callsign "2 67-1080" --selective 7080 --note Dygnet --at 10:20
contact Polisen --email polis@example.org --at 10:21
set --keeper Bo --at 10:30
supply Skum --use 250 --at 10:45
"""


@pytest.fixture(autouse=True)
def no_mail_settings(monkeypatch):
    """A developer's own mail server must never get a test's mail."""
    for variable in (PASSWORD_VARIABLE, *(setting.variable for setting in SETTINGS)):
        monkeypatch.delenv(variable, raising=False)


@pytest.fixture
def incident(own_folders):
    run("run", "-", stdin=STAFF_WORK)
