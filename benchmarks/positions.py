"""One `coord`, a million lines, and the parser's worst texts, each beside a peer.

    python benchmarks/positions.py [--long]

Needs PROJ's cs2cs (Debian's proj-bin). --long also converts ten million lines.
"""

import os
import random
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

from timing import LAGESPLOT, compare, measure, report, report_ratio

PEER_SCRIPT = "import click, pyproj; print(pyproj.Transformer.from_crs(3021, 4326).transform(6280800, 1429500))"
CS2CS = ["cs2cs", "-f", "%.6f", "EPSG:3021", "EPSG:4326"]
CONVERT = [LAGESPLOT, "convert", "-", "--to", "dd"]
AWKWARD = ("1", "1 ", "1,", "N ", "N 59.3 E 18.0 ", "4E ", "33V VC 1 ", "(", "a.", "a; ", "83 05; ", "1 m N ", "RT90 ")


def one_position() -> None:
    peer = [sys.executable, "-c", PEER_SCRIPT]
    coord = [LAGESPLOT, "coord", "X 6280800 Y 1429500"]
    one_line, everything, theirs = compare([*coord, "--to", "dd"], coord, peer, rounds=15)
    report_ratio("coord --to dd / click and pyproj", one_line, theirs, 1.25)
    report_ratio("coord, every notation / click and pyproj", everything, theirs, 1.25)


def many_lines(folder: Path, long: bool) -> None:
    lines = folder / "lines.txt"
    write_lines(lines, 1_000_000)
    ours, theirs = compare(CONVERT, CS2CS, rounds=3, stdin=lines)
    report_ratio("a million RT 90 lines / cs2cs", ours, theirs, 1)
    report("memory at a million lines", ours.megabytes, 200, "MB")
    if long:
        write_lines(lines, 10_000_000)
        report("memory at ten million / at one million", measure(CONVERT, lines).megabytes / ours.megabytes, 1.1)


def write_lines(path: Path, count: int) -> None:
    dice = random.Random(1)
    with path.open("w", encoding="ascii") as file:
        for _ in range(count):
            file.write(f"{dice.randrange(6_150_000, 7_650_000)} {dice.randrange(1_250_000, 1_850_000)}\n")


def awkward_texts() -> None:
    from lagesplot import InputError, parse_area, parse_position

    def seconds(parse, text: str) -> float:
        start = time.process_time()
        for _ in range(3):
            with suppress(InputError):
                parse(text, near="X 6480 Y 1210")
        return (time.process_time() - start) / 3

    for parse, longest in ((parse_position, 4000), (parse_area, 40_000)):
        seconds(parse, "83 05; N 59.3 E 18.0")  # loads the modules
        texts = [piece * (longest // len(piece)) for piece in AWKWARD]
        slowest = max(texts, key=lambda text: seconds(parse, text))
        whole, quarter = seconds(parse, slowest), seconds(parse, slowest[: longest // 4])
        report(f"{parse.__name__}, slowest text ({whole:.3f} s) / a quarter of it", whole / quarter, 6)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        os.environ["LAGESPLOT_HOME"] = name
        os.environ.pop("PYTHONUNBUFFERED", None)
        one_position()
        many_lines(Path(name), long="--long" in sys.argv)
    awkward_texts()


if __name__ == "__main__":
    main()
