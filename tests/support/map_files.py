"""Small map files, and an incident to put them in."""

import json
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from support.commands import run, run_json
from support.incidents import script

SQUARE = [[14.65, 56.64], [14.66, 56.64], [14.66, 56.65], [14.65, 56.65], [14.65, 56.64]]
HOLE = [[14.653, 56.643], [14.653, 56.646], [14.656, 56.646], [14.656, 56.643], [14.653, 56.643]]


def new_incident(name="fire.lage"):
    run("new", name, "--name", "Skogsbrand", "--near", "4E Tingsryd NO 8029", "--at", "2026-08-21 14:20")


def plot_one_of_each():
    script(
        """
        plot brytpunkt "X 62808 Y 14295" --label "Vägskäl <b>&" --at "2026-08-21 14:30"
        plot riskomrade "X 62830 Y 14320, R 500" --label Ring --at 14:31
        plot gas "X 62850 Y 14320, R 1000, 020-080" --label Moln --at 14:32
        plot sektor "X 62800 Y 14250, S 1000 x 2000" --label Väst --set uppgift=Släckning --set chef=Berg --at 14:33
        plot korvag "808 295; 815 302; 812 310; 808 295" --label Slinga --set planerad=ja --at 14:34
        plot skadeomrade "820 280; 830 290; 820 300" --label A --at 14:35
        plot branddamm "X 6279000 Y 1428000" --label Damm --set volym=2,1250 --set "anteckning=<i>grund</i>" --at 14:36
        plot iakttagelse-optisk "X 6278000 Y 1428000" --label Rök --at 14:37
        unit "2 62-1010" --type Släckbil --status insatt --where Damm --at 14:38
        """
    )


def feature(kind, coordinates, **properties):
    return {"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties}


def geojson(*features, name="in.geojson", **members):
    return written(name, json.dumps({"type": "FeatureCollection", "features": features, **members}))


def written(name, text, encoding="utf-8"):
    Path(name).write_bytes(text.encode(encoding))
    return Path(name)


def zipped(name, members):
    with ZipFile(name, "w", ZIP_DEFLATED) as archive:
        for member, content in members.items():
            archive.writestr(member, content)
    return Path(name)


def on_map(*args):
    return run_json("show", "map", *args)["map"]["features"]
