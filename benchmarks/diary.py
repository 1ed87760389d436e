"""A diary of 10,000 lines against one of 1,000: python benchmarks/diary.py"""

import os
import random
import subprocess
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

from timing import LAGESPLOT, compare, report, report_ratio

from lagesplot.incident.clock import SWEDEN
from lagesplot.incident.situation import DIARY_KINDS

START = datetime(2025, 7, 1, 8, tzinfo=SWEDEN)
LINES_PER_KEEPER = 400
WORDS = "styrka framme vid sektor brand sprider sig mot väg begär förstärkning vattenbrist avlösning klar".split()  # noqa: SIM905


def script(lines: int) -> str:
    chance = random.Random(1)
    commands = [f'new diary-{lines}.lage --name "ÖVNING Skogsbrand" --at {START.isoformat()}']
    for number in range(lines):
        at = (START + timedelta(minutes=number)).isoformat()
        if number % LINES_PER_KEEPER == 0:
            commands.append(f'set --keeper "Stab {number // LINES_PER_KEEPER + 1}" --at {at}')
        text = " ".join(chance.choices(WORDS, k=chance.randint(4, 40)))
        commands.append(f'log "{text} {number}." --kind {chance.choice(list(DIARY_KINDS))} --at {at}')
    return "\n".join(commands)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["LAGESPLOT_HOME"] = str(folder / "station")
        os.environ.pop("LAGESPLOT_INCIDENT", None)
        commands = []
        for lines in (1_000, 10_000):
            run = [LAGESPLOT, "run", "-"]
            subprocess.run(run, input=script(lines).encode(), cwd=folder, check=True, stdout=subprocess.DEVNULL)
            commands.append(
                [LAGESPLOT, "print", "dagbok", "-i", folder / f"diary-{lines}.lage", "-o", folder / "d.pdf"]
            )
        short, long = compare(*commands, rounds=3)
    report_ratio("a diary of 10,000 lines against 1,000", long, short, 12)
    report("memory for 10,000 lines", long.megabytes, 400, "MB")


if __name__ == "__main__":
    main()
