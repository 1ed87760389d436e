from typing import Any

import click

from lagesplot.cli.options import json_option
from lagesplot.cli.output import say, say_json
from lagesplot.cli.position_options import read_aloud, reading, reading_options
from lagesplot.coords.geodesy import NAUTICAL_MILE_M, bearing_and_distance, compass_point
from lagesplot.i18n import _, number


@click.command("measure", help=_("The true bearing and the distance from one position to another. Quote each of them."))
@click.argument("start", metavar="FROM")
@click.argument("end", metavar="TO")
@reading_options
@json_option
def command(start: str, end: str, as_json: bool, **how: Any) -> None:
    with reading(**how) as context:
        bearing, metres = bearing_and_distance(read_aloud(start, context).latlon, read_aloud(end, context).latlon)
    miles = metres / NAUTICAL_MILE_M
    if as_json:
        say_json({"bearing_deg": bearing, "distance_m": metres, "distance_nm": miles})
        return
    message = _("Bearing {bearing:03}° ({point}), {metres} m = {miles} M")
    say(
        message.format(
            bearing=round(bearing) % 360, point=compass_point(bearing), metres=number(metres), miles=number(miles, 2)
        )
    )
