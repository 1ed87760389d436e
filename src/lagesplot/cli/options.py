"""Options that several commands share."""

from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import click

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import keyword, quote

Callback = TypeVar("Callback", bound=Callable[..., Any])

# Files are checked where they are read, so that a missing one is a refusal (exit 1) and not wrong usage.
PATH = click.Path(path_type=Path, readable=False)

json_option = click.option("--json", "as_json", is_flag=True, help=_("Write the result as JSON."))

incident_option = click.option(
    "-i",
    "--incident",
    "incident_path",
    type=PATH,
    metavar="FILE",
    help=_("The incident. Default: $LAGESPLOT_INCIDENT, else the only .lage file in this folder."),
)

moment_option = click.option("--at", metavar="TIME", help=_("The situation as it was at this time."))


def _pairs(ctx: click.Context, param: click.Parameter, texts: tuple[str, ...]) -> dict[str, str]:
    for text in texts:
        if "=" not in text:
            raise InputError(
                _("{text} is not KEY=VALUE. For example: --set uppgift=Släckning").format(text=quote(text))
            )
    pairs = [(key.strip(), value) for key, _sign, value in (text.partition("=") for text in texts)]
    if len(dict(pairs)) < len(set(pairs)):
        raise InputError(_("An attribute is given two values in {text}.").format(text=quote(" ".join(texts))))
    return dict(pairs)


attributes_option = click.option(
    "--set",
    "attributes",
    multiple=True,
    metavar="KEY=VALUE",
    callback=_pairs,
    help=_("An attribute of the symbol. May be repeated. `lagesplot symbols` lists them."),
)

kind_option = click.option(
    "--as",
    "kind",
    type=click.Choice(["line", "area"], case_sensitive=False),
    help=_("Whether three or more positions make a line or an area."),
)


def details_options(callback: Callback) -> Callback:
    """What `new` and `set` can say about an incident, apart from its name."""
    options = [
        click.option("--org", help=_("The rescue service that leads it.")),
        click.option("--alarm-no", help=_("The alarm's number.")),
        click.option("--leader", metavar="NAME", help=_("The incident commander (räddningsledare).")),
        click.option("--keeper", metavar="NAME", help=_("Who keeps the diary. A new keeper starts a new page.")),
        click.option("--near", metavar="POSITION", help=_("Where it is. This completes shortened references.")),
        click.option(
            "--map-scale", type=int, metavar="N", help=_("The scale 1:N of the map that millimetres refer to.")
        ),
    ]
    for option in reversed(options):
        callback = option(callback)
    return callback


def completing(choices: Callable[[], Iterable[str]]) -> Callable[[click.Context, click.Parameter, str], list[str]]:
    """Shell completion for a value that is checked later, and more leniently than click.Choice would."""
    return lambda ctx, param, typed: [choice for choice in choices() if choice.startswith(keyword(typed))]


def symbol_ids() -> list[str]:
    from lagesplot.station.symbols import station_catalogue

    return [symbol.id for symbol in station_catalogue()]


def check_remove_is_alone(others: Mapping[str, object]) -> None:
    if any(value is not None for value in others.values()):
        raise click.UsageError(_("--remove cannot be combined with a change."))
