"""How the time to compose a map grows with the number of labelled objects and of overlay points.

Timed within one process, so that starting Python does not flatter the ratio. Usage: python benchmarks/labels.py
"""

import math
import random
import time
from collections.abc import Callable
from dataclasses import replace
from timeit import timeit

from timing import report

from lagesplot.coords.grids import RT90
from lagesplot.coords.shapes import Circle, Position
from lagesplot.incident.situation import MapObject
from lagesplot.render.map.sheet import Title, map_sheet
from lagesplot.render.options import MapOptions, Overlay, PrintOptions
from lagesplot.render.pdf import to_pdf

POINTS = ("brand", "skadeplats", "depa", "vattentag", "brytpunkt", "ledningsplats", "helikopter")
BARE = MapOptions(basemap=False)
ROUNDS = 3


def scattered(count: int, side_m: float, symbols: tuple[str, ...] = POINTS, areas: bool = True) -> list[MapObject]:
    """Labelled points, with a small area for every tenth."""
    chance, objects = random.Random(count), []
    for number in range(1, count + 1):
        at = RT90.to_latlon(6_280_000 + chance.uniform(0, side_m), 1_429_000 + chance.uniform(0, side_m))
        symbol, shape = ("riskomrade", Circle(at, 80)) if areas and number % 10 == 0 else (None, Position(*at))
        objects.append(MapObject(str(number), number, symbol or chance.choice(symbols), shape, f"Plats {number}"))
    return objects


def printing(objects: list[MapObject], options: PrintOptions) -> Callable[[], object]:
    return lambda: to_pdf(map_sheet(Title("Lägeskarta"), objects, options).pages)


def compare(what: str, small: Callable[[], object], large: Callable[[], object]) -> None:
    """The small job runs ten times over, or it alone would profit from the machine's quickest moments."""
    best = [math.inf, math.inf]
    for _ in range(ROUNDS):
        for index, (job, times) in enumerate(((small, 10), (large, 1))):
            best[index] = min(best[index], timeit(job, "gc.enable()", time.process_time, times) / times)
    report(f"{what} (CPU {best[1]:.2f} s / {best[0]:.2f} s)", best[1] / best[0], 12)


def main() -> None:
    for paper in ("A4", "A0"):
        options = PrintOptions(paper, map=BARE)
        jobs = (printing(scattered(count, 3000), options) for count in (100, 1000))
        compare(f"1,000 objects / 100, on the same {paper} sheet", *jobs)
    overlays = (Overlay("Larmskåp", tuple(scattered(count, 3000, ("larmskap",), False))) for count in (1000, 9999))
    jobs = (printing([], PrintOptions(map=replace(BARE, overlays=(overlay,)))) for overlay in overlays)
    compare("9,999 overlay points / 1,000", *jobs)


if __name__ == "__main__":
    main()
