"""The alarm desk at scale, and the detector of the distress signal.

python benchmarks/alarms.py [register] [feed] [recording] [detector]
"""

import json
import os
import random
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

from timing import LAGESPLOT, Cost, compare, measure, report, report_ratio

MESSAGES = 10_000
# One synced transaction for each line, and nothing else.
BARE_FEED = """
import sqlite3, sys
database = sqlite3.connect("bare.sqlite", isolation_level=None)
database.execute("PRAGMA synchronous = EXTRA")
database.execute("PRAGMA journal_mode = PERSIST")
database.execute("CREATE TABLE IF NOT EXISTS lines (line TEXT)")
for line in sys.stdin:
    database.execute("INSERT INTO lines VALUES (?)", (line,))
"""
MAKE_RECORDING = """
import sys, numpy, soundfile
with soundfile.SoundFile(sys.argv[1], "w", 16000, 1) as sound:
    for minute in range(int(sys.argv[2])):
        time = numpy.arange(60 * 16000) / 16000
        hiss = numpy.random.default_rng(minute).normal(0, 0.1, len(time))
        sound.write(hiss + 0.2 * numpy.sin(2 * numpy.pi * 800 * time) * (time % 5 < 4) * (time < 30))
"""


def lagesplot(*words: object) -> str:
    return subprocess.run([LAGESPLOT, *map(str, words)], check=True, capture_output=True, encoding="utf-8").stdout


def new_station() -> None:
    os.environ["LAGESPLOT_HOME"] = tempfile.mkdtemp(dir=Path.cwd())


def write_register(count: int) -> Path:
    chance = random.Random(count)
    lines = ["Kod;Typ;Position;Adress;Zon 1;Larm 1;Reserv;Farliga ämnen"]
    for code in range(1, count + 1):
        place = f"X {6146000 + chance.randrange(6000)} Y {1372000 + chance.randrange(6000)}"
        lines.append(f"{code};sändare;{place};Gatan {code};Lager;1010, 1030;4010;{'Gasol' * (code % 10 == 0)}")
    path = Path(f"boxes-{count}.csv")
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def register() -> None:
    lagesplot("new", "town.lage", "--name", "Benchmark")
    lagesplot("plot", "riskomrade", "X 6149000 Y 1375000, R 3000")
    jobs = ("import", "overlay", "import and overlay")
    costs: dict[tuple[str, int], list[Cost]] = {(job, count): [] for job in jobs for count in (1000, 9999)}
    for count in (1000, 9999) * 3:
        new_station()
        imported = measure([LAGESPLOT, "box", "import", write_register(count)])
        drawn = measure([LAGESPLOT, "print", "lageskarta", "--overlay", "boxes", "-o", "map.pdf"])
        both = Cost(*map(sum, zip(imported, drawn, strict=True)))
        for job, cost in zip(jobs, (imported, drawn, both), strict=True):
            costs[job, count].append(cost)
    for job in jobs:
        report_ratio(f"{job}, 9,999 boxes against 1,000", min(costs[job, 9999]), min(costs[job, 1000]), 12)


def feed() -> None:
    new_station()
    lagesplot("box", "import", write_register(9999))
    chance, kinds = random.Random(1), ("FIRE", "MASTER 1", "SUPERVISORY 1", "TROUBLE", "LOW BATTERY")
    source = Path("messages.txt")
    lines = (f"{chance.randint(1, 9999)} {chance.choice(kinds)}\n" for _ in range(MESSAGES))
    source.write_text("".join(lines), encoding="utf-8")
    acknowledged: list[int] = []
    with subprocess.Popen([LAGESPLOT, "alarm", "feed", source], stdout=subprocess.DEVNULL) as feeding:
        while feeding.poll() is None:
            if numbers := [one["no"] for one in json.loads(lagesplot("alarm", "list", "--json"))[:200]]:
                lagesplot("alarm", "ack", *numbers, "--by", "Benchmark")
                acknowledged += numbers
    log = json.loads(lagesplot("alarm", "log", "--json"))
    lost = abs(MESSAGES - sum(one["count"] for one in log))
    report(f"lost of {MESSAGES:,} fed while another process acknowledged {len(acknowledged):,}", lost, 0, "messages")
    wrong = {one["no"] for one in log if not one["waiting"]} ^ set(acknowledged)
    report("out of the queue without acknowledgement, or the reverse", len(wrong), 0, "messages")
    ours, bare = compare([LAGESPLOT, "alarm", "feed", "-"], [sys.executable, "-c", BARE_FEED], rounds=1, stdin=source)
    report_ratio("feed against bare SQLite with a synced commit for each line", ours, bare, 4)


def recording() -> None:
    for name, minutes in (("short.wav", 6), ("long.wav", 60)):
        subprocess.run([sys.executable, "-c", MAKE_RECORDING, name, str(minutes)], check=True)
    long, short = compare(*([LAGESPLOT, "distress", "detect", name] for name in ("long.wav", "short.wav")), rounds=1)
    report_ratio("detect, 60 minutes against 6", long, short, 12)
    report(f"its memory ({long.megabytes:.0f} MB / {short.megabytes:.0f} MB)", long.megabytes / short.megabytes, 1.2)


def detector() -> None:
    """Calls recognised, of 100, as the noise rises. Two Morse stations are on the air in all but the clean ones."""
    sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
    from numpy.random import default_rng
    from support.signals import call, keying, lawful_keying, save

    from lagesplot.station.distress.recording import listen

    kinds = {
        "three dashes of 4 s, gaps of 1 s": lambda chance: keying([4] * 3, [1, 1]),
        "any three lawful dashes": lambda chance: lawful_keying(chance, 3),
        "two dashes (must be 0)": lambda chance: lawful_keying(chance, 2),
        "one tone of 11-17 s (must be 0)": lambda chance: keying([chance.uniform(11, 17)], []),
    }
    levels = {"clean": {}} | {f"noise {db:+} dB": {"noise_db": db} for db in (-3, 0, 6, 12)}
    for kind, times in kinds.items():
        counts = []
        for level, disturbed in levels.items():
            chance = default_rng(2025)
            sounds = (call(chance, times(chance), **disturbed) for _ in range(100))
            counts.append(f"{level}: {sum(bool(listen(save(Path('call.wav'), sound))) for sound in sounds)}")
        print(f"{kind}: {', '.join(counts)}", flush=True)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (register, feed, recording, detector)}
    os.environ.pop("LAGESPLOT_INCIDENT", None)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        new_station()
        for chosen in sys.argv[1:] or parts:
            parts[chosen]()
