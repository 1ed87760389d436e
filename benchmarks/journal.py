"""How log, show, verify and merge grow with an incident: python benchmarks/journal.py [EVENTS]"""

import shutil
import subprocess
import sys
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from timing import LAGESPLOT, Cost, compare, measure, report, report_ratio

START = datetime(2026, 8, 21, 12, tzinfo=UTC)


def fill(path: Path, count: int, post: str) -> None:
    """Diary lines, with a plot, a move and a unit's change in every ten. It runs in a process of its own."""
    from lagesplot.coords.shapes import Position
    from lagesplot.incident.incident import Stamp, new_id
    from lagesplot.incident.operations.outcome import diary_entry
    from lagesplot.incident.stored_shapes import store_shape
    from lagesplot.station.desk import open_incident

    with open_incident(path) as incident, incident.writing():
        for step in range(count):
            payload = diary_entry(f"{post} rapporterar: elden har nått vägen vid punkt {step}.", "handelse")
            shape = store_shape(Position(56.6 + step % 997 / 10_000, 14.6 + step % 991 / 10_000))
            kind, subject, fields = "log", "", None
            if step % 10 == 0:
                plotted = f"object:{new_id()}"
                kind, subject, fields = "plot", plotted, {"symbol": "brand", "shape": shape, "label": f"{post} {step}"}
            elif step % 10 == 1:
                kind, subject, fields = "move", plotted, {"shape": shape}
            elif step % 10 == 2:
                callsign = str(1000 + step % 2000)
                kind, subject, fields = "unit", f"unit:{callsign}", {"callsign": callsign, "task": f"{post} {step}"}
            stamp = Stamp(START + timedelta(seconds=step, microseconds=1), post)
            incident.record(kind, subject, payload | ({"fields": fields} if fields else {}), stamp)


def filled(empty: Path, count: int, post: str) -> Path:
    path = Path(shutil.copy(empty, empty.with_stem(f"{post}-{count}")))
    subprocess.run([sys.executable, __file__, "fill", path, str(count), post], check=True)
    return path


def merge_cost(ours: Path, theirs: Path) -> Cost:
    """The hardest case: the copies have nothing but their first event in common."""
    merged = ours.with_stem("merged")
    return min(measure([LAGESPLOT, "merge", theirs, "-i", shutil.copy(ours, merged)]) for _ in range(2))


def main(large: int) -> None:
    small = large // 10
    with TemporaryDirectory() as folder:
        empty = Path(folder) / "empty.lage"
        measure([LAGESPLOT, "new", empty, "--name", "Prov", "--at", START.isoformat()])
        files = {(post, count): filled(empty, count, post) for post in ("Fram", "Bak") for count in (large, small)}
        pair = [files["Fram", large], files["Fram", small]]
        costs = {
            name: compare(*([LAGESPLOT, *name.split(), "-i", path] for path in pair), rounds=2)
            for name in ("show", "show --json", "verify")
        }
        costs["merge"] = [merge_cost(files["Fram", count], files["Bak", count]) for count in (large, small)]
        for name, (on_large, on_small) in costs.items():
            report_ratio(f"{name}, {large} events against {small}", on_large, on_small, 12)
            report(f"{name}, {large} events", on_large.megabytes, 500, "MB")
        logs = compare(*([LAGESPLOT, "log", "En rad", "-i", path] for path in (pair[0], empty)), rounds=9)
        report_ratio(f"log, {large} events against none", *logs, 1.3)


if __name__ == "__main__":
    if sys.argv[1:2] == ["fill"]:
        fill(Path(sys.argv[2]), int(sys.argv[3]), sys.argv[4])
    else:
        main(int(sys.argv[1]) if sys.argv[1:] else 100_000)
