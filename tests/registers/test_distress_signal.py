import tracemalloc
from pathlib import Path

import numpy as np
import pytest
import soundfile
from support.commands import run, run_json
from support.registers import TOWN, table
from support.signals import RATE, call, interference, keying, lawful_keying, morse, save, tone

from lagesplot.station.distress.dashes import Dash, signals_in_keying
from lagesplot.station.distress.recording import listen

STANDARD = keying([4] * 3, [1, 1])
LIMITS = [
    ([3.5] * 3, [0.01, 0.01], True),
    ([6] * 3, [1.5, 1.5], True),
    ([6, 6], [0.01], False),
    ([4, 3.4, 4], [1, 1], False),
    ([4, 6.1, 4], [1, 1], False),
    ([4] * 3, [1, 1.6], False),
    ([4] * 3, [1, 0.004], False),
    ([4] * 3, [0, 0], False),
    ([4, 4, 2, 4, 4], [0.5] * 4, False),
    ([4, 0.2, 4, 4], [0.4, 0.4, 1], True),
]


def heard(sound, **kind):
    return listen(save(Path("a.wav"), sound, **kind))


def detections(times_for, count, seed, **disturbed):
    random = np.random.default_rng(seed)
    return sum(bool(heard(call(random, times_for(random), **disturbed))) for _ in range(count))


def test_all_of_a_hundred_clean_calls_are_recognised():
    assert detections(lambda random: lawful_keying(random, 3), 100, seed=1) == 100


def test_ninety_of_a_hundred_are_recognised_through_noise_and_morse():
    assert detections(lambda random: lawful_keying(random, 3), 100, seed=2, noise_db=-3) >= 90


@pytest.mark.parametrize("disturbed", [{}, {"noise_db": -3}, {"noise_db": 8}])
def test_never_after_two_dashes(disturbed):
    assert detections(lambda random: lawful_keying(random, 2), 8, seed=3, **disturbed) == 0


@pytest.mark.parametrize("noise_db", [0, 5, 10])
def test_noise_does_not_chop_a_long_tone_into_dashes(noise_db):
    assert detections(lambda random: keying([random.uniform(11, 17)], []), 8, seed=4, noise_db=noise_db) == 0


def test_morse_on_the_same_tone_is_not_a_third_dash():
    random = np.random.default_rng(5)
    for _ in range(10):
        traffic = [(11 + start, 11 + end) for start, end in morse(random, 4)]
        assert heard(tone(STANDARD[:2] + traffic, 800, 18)) == []


@pytest.mark.parametrize(("dashes", "gaps", "is_signal"), LIMITS)
def test_the_limits_of_the_rule(dashes, gaps, is_signal):
    times = keying(dashes, gaps, start=0)
    assert bool(signals_in_keying(Dash(*pair) for pair in times)) == is_signal
    assert bool(heard(tone(times, 777.7, times[-1][1]))) == is_signal


@pytest.mark.parametrize(
    ("hertz", "is_signal"), [(430, False), (450, True), (1350, True), (1370, False), (1900, False)]
)
def test_the_limits_of_the_tone(hertz, is_signal):
    assert bool(heard(tone(STANDARD, hertz, 16))) == is_signal


def test_dashes_from_different_stations_do_not_add_up():
    assert heard(tone(STANDARD[:2], 600, 16) + tone(STANDARD[2:], 1000, 16)) == []


def test_a_fading_signal_beside_a_steady_whistle_and_hum():
    fading = 1 + 0.4 * np.sin(np.arange(16 * RATE) / RATE)
    beside = 2 * tone([(0, 16)], 1100, 16) + 5 * tone([(0, 16)], 50, 16)
    assert len(heard(fading * tone(STANDARD, 700, 16) + beside)) == 1


@pytest.mark.parametrize(
    ("rate", "kind"),
    [
        (8000, {"subtype": "PCM_U8"}),
        (8000, {"subtype": "ULAW"}),
        (11025, {"subtype": "FLOAT"}),
        (44100, {"subtype": "PCM_24", "format": "WAVEX"}),
    ],
)
def test_kinds_of_wav_with_channels_in_opposite_phase(rate, kind):
    sound = tone(STANDARD, 1000, 15, rate)
    save("a.wav", np.column_stack([sound, -sound]), rate, **kind)
    [signal] = run_json("distress", "detect", "a.wav")["signals"]
    expected = {"start_s": 1, "recognised_s": 15, "end_s": 15, "dashes": 3, "tone_hz": 1000}
    assert signal == pytest.approx(expected, abs=0.05)


def test_a_long_recording_gives_each_signal_once_in_little_memory():
    times = keying([4] * 12, [1] * 11, start=27.3) + keying([4] * 3, [1, 1], start=400)
    save("a.wav", tone(times, 900, 600) + interference(np.random.default_rng(6), 600))
    tracemalloc.start()
    signals = listen(Path("a.wav"))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert [(round(signal.recognised, 1), signal.dashes) for signal in signals] == [(41.3, 12), (414, 3)]
    assert peak < 600 * RATE * 8


def test_silence_is_no_signal_and_rubbish_is_refused():
    soundfile.write("tyst.wav", np.zeros(20 * RATE), RATE)
    assert "No alarm signal" in run("distress", "detect", "tyst.wav").stdout
    Path("trasig.wav").write_bytes(b"RIFF" + bytes(20))
    assert "cannot be read as a recording" in run("distress", "detect", "trasig.wav", code=1).stderr
    assert "no such file" in run("distress", "detect", "borta.wav", code=1).stderr


@pytest.mark.parametrize(
    "rows",
    [
        ["start,end", "1,5", "6,10", "11,15"],
        ["1,0;5,0", "6,0;10,0", "11,0;15,0"],
        ["1.0,5.0", "6.0,10.0", "11.0,15.0"],
        ["start_time,end_time", "1,5", "6,10", "11,15"],
        ["down_ms,duration_ms", "1000,4000", "6000,4000", "11000,4000"],
        ["1 5", "6 10", "11 15"],
        ["Start (s);Längd (s)", "11;4", "1;4", "6;3", "8,5;1,5"],
        ["Ned;Upp", "0:00:01;0:00:05", "0:00:06;0:00:10", "0:00:11;0:00:15"],
    ],
)
def test_tables_of_key_down_times(rows):
    assert [signal["recognised_s"] for signal in run_json("distress", "detect", table(*rows))["signals"]] == [15]


def test_a_signal_across_midnight_is_found_and_unmarked_milliseconds_are_refused():
    rows = ["Start;Slut", "23:59:52;23:59:56", "23:59:57;00:00:01", "00:00:02;00:00:06"]
    assert run_json("distress", "detect", table(*rows))["signals"][0]["recognised_s"] == 86_406
    assert "milliseconds" in run("distress", "detect", table("Start;Slut", "0;4000", "5000;9000"), code=1).stderr


def test_the_example_table_and_a_faulty_one():
    assert "recognised at 0:00:17" in run("distress", "detect", TOWN / "teckengivning.csv").stdout
    faults = run("distress", "detect", table("Start;Slut", "6;4", "x;9"), code=1).stderr
    assert all(fault in faults for fault in ("Row 2: The key goes up before", 'Row 3: "x" is not a time'))
