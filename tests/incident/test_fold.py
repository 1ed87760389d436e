from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from random import Random

import pytest
from support.incidents import texts

from lagesplot.errors import InputError
from lagesplot.incident.fold.whole import situation_at
from lagesplot.incident.history import History
from lagesplot.incident.incident import Stamp
from lagesplot.incident.operations import diary, plotting, units
from lagesplot.incident.operations.undo import undo
from lagesplot.station.desk import open_incident

START = datetime(2026, 8, 21, 12, 20, tzinfo=UTC)


def random_entry(incident, random):
    stamp = Stamp(START + timedelta(minutes=random.randrange(30)))
    no, where = random.randint(1, incident.history().last_no), f"80{random.randrange(10)} 295"
    random.choice(
        [
            lambda: diary.log(incident, where, stamp=stamp),
            lambda: diary.correct(incident, no, where, random.choice([None, stamp.at]), stamp),
            lambda: plotting.plot(incident, "depa", where, stamp=stamp),
            lambda: plotting.move(incident, str(no), where, stamp=stamp),
            lambda: plotting.remove(incident, str(no), stamp),
            lambda: units.update_unit(incident, random.choice("AB"), units.UnitChange(where=f"nr {no}"), stamp),
            lambda: undo(incident, no, stamp),
        ]
    )()


@pytest.mark.parametrize("seed", range(5))
def test_the_order_of_arrival_never_changes_the_situation_and_no_line_disappears(fire, seed):
    random = Random(seed)
    with open_incident(Path("fire.lage")) as incident, incident.writing():
        lines = set()
        for _ in range(120):
            with suppress(InputError):
                random_entry(incident, random)
            now_shown = {line.no for line in incident.situation().diary}
            assert now_shown >= lines
            lines = now_shown
        events = incident.journal.events()
    assert len(lines) > 30
    shuffled = History(random.sample(events, len(events)))
    for minutes in (5, 15, 40):
        at = START + timedelta(minutes=minutes)
        assert situation_at(shuffled, at) == situation_at(History(events), at)


def test_a_retried_request_is_stored_once(fire):
    with open_incident(Path("fire.lage")) as incident:
        numbers = [diary.log(incident, "Larm", stamp=Stamp(id="a1")).event.no for _ in range(2)]
    assert (numbers, texts()) == ([2, 2], ["Larm"])


def test_what_was_rolled_back_is_forgotten(fire):
    with open_incident(Path("fire.lage")) as incident:
        with pytest.raises(InputError), incident.writing():
            plotting.plot(incident, "depa", "808 295", "Spöke")
            plotting.move(incident, "Spöke", "månen")
        diary.log(incident, "Larm")
        assert [line.text for line in incident.situation().diary] == ["Larm"]
