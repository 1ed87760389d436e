from typing import Any

import click

from lagesplot.cli.options import json_option
from lagesplot.cli.output import say, say_json
from lagesplot.cli.position_options import SYSTEM_HELP, joined, reading, reading_options, show_warnings
from lagesplot.coords.shapes import Area
from lagesplot.i18n import _, number


@click.command(
    "area",
    help=_("Read a polygon, circle, rectangle or wedge. Write it in the handbook's form, with its size."),
    epilog="SYSTEM: " + SYSTEM_HELP,
)
@click.argument("text", nargs=-1, required=True)
@click.option("--to", "target", metavar="SYSTEM", help=_("Write only the area, in this notation. Default: rt90."))
@reading_options
@json_option
def command(text: tuple[str, ...], target: str | None, as_json: bool, **how: Any) -> None:
    import shapely

    from lagesplot.coords.geometry import area_m2, length_m, to_geometry
    from lagesplot.coords.read import read_area

    with reading(**how) as context:
        area = read_area(joined(text), context)
    written, size, perimeter = _written(area, target), area_m2(area), length_m(area)
    show_warnings(area)
    if as_json:
        measures = {"area_m2": round(size, 1), "perimeter_m": round(perimeter, 1)}
        properties = {"text": written, **measures, "warnings": area.warnings}
        geometry = shapely.orient_polygons(to_geometry(area)).__geo_interface__
        say_json({"type": "Feature", "geometry": geometry, "properties": properties})
        return
    say(written)
    if not target:
        message = _("Area {square_km} km² ({hectares} ha), perimeter {metres} m")
        say(message.format(square_km=number(size / 1e6, 3), hectares=number(size / 1e4, 1), metres=number(perimeter)))


def _written(area: Area, target: str | None) -> str:
    from lagesplot.coords.squares import OutOfReachError
    from lagesplot.coords.write import write_area

    try:
        return write_area(area, target or "rt90")
    except OutOfReachError:
        if target:
            raise
        return write_area(area, "dd")
