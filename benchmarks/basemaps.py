"""How fast a sheet prints over a basemap, and whether the basemap's size matters.

    python benchmarks/basemaps.py [EXTRACT.osm.pbf]

Without an extract it makes a town of its own, with as many roads and buildings as central Malmö.
The peer needs matplotlib: python -m pip install matplotlib
"""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

from timing import LAGESPLOT, compare, measure, report, report_ratio

LAT, LON, HEIGHT, WIDTH = 57.15, 14.55, 0.1, 0.12

# In a process of its own, since this one's memory would count towards every other's.
PREPARE = """
import sys, geopandas, numpy, shapely
source = sys.argv[1]
roads = geopandas.read_file(source, layer="lines", columns=["highway"], where="highway IS NOT NULL")
houses = geopandas.read_file(source, layer="multipolygons", columns=["building"], where="building IS NOT NULL")
for name, layer in (("roads", roads), ("buildings", houses)):
    layer.to_crs(3021).to_file("peer.gpkg", layer=name)
lon, lat = numpy.median(shapely.get_coordinates(houses.geometry), axis=0)
print(f"{lat:.5f} N {lon:.5f} E")

# 99 copies of the town around it, in Lantmäteriet's schema.
roads, houses = roads.to_crs(3006), houses.to_crs(3006)
west, south, east, north = roads.total_bounds
for row in range(-2, 8):
    for column in range(-2, 8):
        for name, layer, code in (("vaglinje", roads, 1810), ("byggnad", houses, 2061)):
            moved = layer.translate(column * (east - west), row * (north - south))
            copy = geopandas.GeoDataFrame({"objekttypnr": code}, geometry=moved, index=moved.index)
            copy.to_file("large.gpkg", layer=name, mode="a")
            if not (row or column):
                copy.to_file("small.gpkg", layer=name)
"""
PEER = """
import geopandas, matplotlib
matplotlib.use("pdf")
from matplotlib import pyplot
figure, axes = pyplot.subplots(figsize=(8.27, 11.69))
geopandas.read_file("peer.gpkg", layer="buildings").plot(ax=axes, color="lightgrey")
geopandas.read_file("peer.gpkg", layer="roads").plot(ax=axes, color="grey", linewidth=0.5)
figure.savefig("peer.pdf")
"""


def write_town(path: Path) -> Path:
    chance = random.Random(1)
    nodes, ways = [], []

    def way(points: list[tuple[float, float]], tags: str, closed: bool = False) -> None:
        ids = list(range(len(nodes) + 1, len(nodes) + 1 + len(points)))
        nodes.extend(f'<node id="{n}" lat="{y:.7f}" lon="{x:.7f}"/>' for n, (y, x) in zip(ids, points, strict=True))
        references = "".join(f'<nd ref="{n}"/>' for n in ids + ids[:closed])
        ways.append(f'<way id="{len(ways) + 1}">{references}{tags}</way>')

    def somewhere(spread: float) -> tuple[float, float]:
        return LAT + HEIGHT * chance.gauss(0.5, spread), LON + WIDTH * chance.gauss(0.5, spread)

    for number in range(3800):
        (lat, lon), (north, east) = somewhere(0.18), chance.choice([(3e-4, 1e-4), (-6e-5, 6e-4)])
        kind = chance.choices(["secondary", "residential", "footway"], [1, 4, 3])[0]
        points = [(lat + step * north + chance.gauss(0, 2e-5), lon + step * east) for step in range(7)]
        way(points, f'<tag k="highway" v="{kind}"/><tag k="name" v="Gata {number}"/>')
    for _ in range(2600):
        lat, lon = somewhere(0.08)
        corners = [(0, 0), (0, 2), (1, 2), (1, 1), (2, 1), (2, 0)]
        way([(lat + y * 1e-4, lon + x * 2e-4) for y, x in corners], '<tag k="building" v="yes"/>', closed=True)
    path.write_text("\n".join(['<osm version="0.6">', *nodes, *ways, "</osm>"]), encoding="utf-8")
    return path


def lagesplot(home: str, *arguments: str | Path) -> list[str | Path]:
    return ["env", f"LAGESPLOT_HOME={home}", LAGESPLOT, *arguments]


def sheet(home: str) -> list[str | Path]:
    return lagesplot(home, "print", "lageskarta", "-o", "sheet.pdf")


def main(extract: Path | None) -> None:
    source = extract or write_town(Path("town.osm"))
    middle = subprocess.check_output([sys.executable, "-W", "ignore", "-c", PREPARE, source], text=True).strip()
    measure(lagesplot("osm", "new", "a.lage", "--name", "Övning", "--near", middle))
    for symbol, where in (("skadeplats", ""), ("riskomrade", ", R 500"), ("gas", ", R 1200, 020-075")):
        measure(lagesplot("osm", "plot", symbol, middle + where, "--label", symbol))
    for home, file in (("osm", source), ("small", "small.gpkg"), ("large", "large.gpkg")):
        cost = measure(lagesplot(home, "basemap", "add", file))
        print(f"add {Path(file).name}: {cost.seconds:.1f} s (CPU {cost.cpu_seconds:.1f} s), {cost.megabytes:.0f} MB")

    ours, peer, small, large = compare(sheet("osm"), [sys.executable, "-c", PEER], sheet("small"), sheet("large"))
    report_ratio("sheet / geopandas and matplotlib", ours, peer, 0.4)
    report("memory of the sheet", ours.megabytes, 300, "MB")
    report_ratio("sheet with a basemap 100 times as large", large, small, 1.3)


if __name__ == "__main__":
    given = Path(sys.argv[1]).absolute() if sys.argv[1:] else None
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(given)
