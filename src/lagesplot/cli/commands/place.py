from collections.abc import Sequence
from itertools import dropwhile
from pathlib import Path
from typing import Any

import click

from lagesplot.cli.options import PATH, json_option
from lagesplot.cli.output import note, say, say_json, say_table, warn
from lagesplot.cli.position_options import joined, read_aloud, reading, reading_options
from lagesplot.coords.corners import is_position
from lagesplot.coords.tokens import tidy
from lagesplot.coords.write import write_position
from lagesplot.errors import InputError
from lagesplot.i18n import _, ngettext
from lagesplot.station.places import Place, new_place, remove_place, save_places, saved_places
from lagesplot.text import quote


@click.group("place", help=_("The station's own landmarks, such as lighthouses. Their names work as positions."))
def command() -> None:
    pass


@command.command("add", help=_("Save a place, or move the one of that name."))
@click.argument("name")
@click.argument("position", nargs=-1, required=True)
@reading_options
@json_option
def add(name: str, position: tuple[str, ...], as_json: bool, **how: Any) -> None:
    with reading(**how) as context:
        text, rest = joined(position), joined(tuple(dropwhile(_is_word, position)))
        # In `place add Utö fyr N 58.9 E 18.2` the second word would be passed over, and Utö moved.
        if rest != text and not is_position(tidy(text), context) and is_position(tidy(rest), context):
            message = _("Cannot read {text} as a position. A name with spaces needs quotation marks: {name}")
            raise InputError(message.format(text=quote(text), name=quote(f"{name} {text.removesuffix(rest)}")))
        place = new_place(name, read_aloud(text, context))
    _save([place])
    if as_json:
        say_json(_as_json(place))
    else:
        say(_("Saved {name} at {position}.").format(name=place.name, position=write_position(place.position, "dm")))


@command.command("list", help=_("Show the saved places."))
@json_option
def list_(as_json: bool) -> None:
    places = saved_places()
    if as_json:
        say_json([_as_json(place) for place in places])
    elif places:
        say_table((name, write_position(position, "dm"), position.text) for name, position in places)
    else:
        note(_("No places are saved. Save one with: lagesplot place add NAME POSITION"))


@command.command("remove", help=_("Forget a place. What was plotted from it stays where it is."))
@click.argument("name", nargs=-1, required=True)
@json_option
def remove(name: tuple[str, ...], as_json: bool) -> None:
    place = remove_place(joined(name))
    if as_json:
        say_json(_as_json(place))
    else:
        say(_("Removed {name} at {position}.").format(name=place.name, position=write_position(place.position, "dm")))


@command.command("import", help=_("Save the places of a CSV or xlsx table with names and positions: all, or none."))
@click.argument("file", type=PATH)
@click.option(
    "--column", "columns", multiple=True, metavar="NAME", help=_("The position's column. Give it twice for two.")
)
@reading_options
@json_option
def import_(file: Path, columns: tuple[str, ...], as_json: bool, **how: Any) -> None:
    from lagesplot.exchange.place_import import read_places

    with reading(**how) as context:
        places, remarks = read_places(file, context, columns)
    _save(places)
    for remark in remarks:
        warn(remark)
    if as_json:
        say_json([_as_json(place) for place in places])
    else:
        say(ngettext("Saved {count} place.", "Saved {count} places.", len(places)).format(count=len(places)))


def _is_word(argument: str) -> bool:
    return argument.isalpha() and len(argument) > 1


def _save(places: Sequence[Place]) -> None:
    for name, position in save_places(places):
        warn(_("{name} was moved. It lay at {position}.").format(name=name, position=write_position(position, "dm")))


def _as_json(place: Place) -> dict[str, object]:
    return {"name": place.name, "lat": place.position.lat, "lon": place.position.lon, "text": place.position.text}
