"""Times whole processes beside each other, so that a figure is a ratio from one run on one machine."""

import compileall
import os
import shutil
import subprocess
import sys
import sysconfig
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import lagesplot

LAGESPLOT = shutil.which("lagesplot", path=sysconfig.get_path("scripts")) or "lagesplot"

# An ordinary install has its bytecode ready, as the peers' libraries have. An editable one may not.
compileall.compile_dir(Path(lagesplot.__file__).parent, quiet=1)

Command = Sequence[str | Path]


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float


def measure(command: Command, stdin: Path | None = None) -> Cost:
    """Run a command once. Linux counts this process's own peak memory as the child's floor, so keep it small."""
    with (stdin or Path(os.devnull)).open("rb") as source:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdin=source, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"failed: {' '.join(map(str, command))}")
    return Cost(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def compare(*commands: Command, rounds: int = 5, stdin: Path | None = None) -> list[Cost]:
    """The best cost of each command. They take turns, so that a busy moment hits them alike."""
    runs = [[measure(command, stdin) for command in commands] for _ in range(rounds)]
    return [Cost(*map(min, zip(*costs, strict=True))) for costs in zip(*runs, strict=True)]


def report(what: str, value: float, limit: float, unit: str = "×") -> None:
    print(f"{what}: {value:.2f} {unit} (limit {limit:g}) {'ok' if value <= limit else 'OVER'}", flush=True)


def report_ratio(what: str, ours: Cost, peer: Cost, limit: float) -> None:
    cpu = ours.cpu_seconds / peer.cpu_seconds
    report(f"{what} ({ours.seconds:.2f} s / {peer.seconds:.2f} s; CPU {cpu:.2f} ×)", ours.seconds / peer.seconds, limit)
