"""Which incident a command is about, and the options and report that every writing command shares."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lagesplot.cli.options import Callback
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.errors import InputError
from lagesplot.i18n import _

if TYPE_CHECKING:
    from lagesplot.incident.incident import Incident, Stamp
    from lagesplot.incident.operations.outcome import Outcome


@dataclass
class Script:
    """What the lines of a running script share."""

    path: Path | None  # the incident's file, if it is named or has been created
    transaction: ExitStack = field(default_factory=ExitStack)
    incident: "Incident | None" = None
    at: datetime | None = None  # for the lines that give none
    by: str | None = None
    previous_time: datetime | None = None
    last_typed_time: datetime | None = None


def running_script() -> Script | None:
    context = click.get_current_context(silent=True)
    return context.find_object(Script) if context else None


def find_incident(path: Path | None) -> Path | None:
    """The incident at hand, if there is exactly one."""
    script = running_script()
    if path := path or (script.path if script else None):
        return path
    if named := os.environ.get("LAGESPLOT_INCIDENT"):
        return Path(named)
    here = _incidents_here()
    return here[0] if len(here) == 1 else None


def require_incident(path: Path | None) -> Path:
    if found := find_incident(path):
        return found
    if here := _incidents_here():
        message = _("This folder has several incidents: {names}. Choose one with -i {first}.")
        raise InputError(message.format(names=", ".join(map(str, here)), first=here[0]))
    raise InputError(_("There is no incident in this folder. Name one with -i FILE, or start one with: lagesplot new"))


@contextmanager
def opened(path: Path | None) -> Iterator["Incident"]:
    script = running_script()
    if script and script.incident and script.path:
        if path and path.resolve() != script.path.resolve():
            raise InputError(_("A script works on one incident, and this one is {path}.").format(path=script.path))
        yield script.incident
        return
    from lagesplot.station.desk import open_incident

    with open_incident(require_incident(path)) as incident:
        yield incident


def stamp_options(callback: Callback) -> Callback:
    at = click.option("--at", metavar="TIME", help=_("When it happened. Default: now."))
    by = click.option("--by", metavar="NAME", help=_("Who writes it. Default: the keeper of the diary."))
    return at(by(callback))


def stamp_for(at: str | None, by: str | None) -> "Stamp":
    from lagesplot.incident import clock, times
    from lagesplot.incident.incident import Stamp

    script, now = running_script(), clock.now()
    if at is None:
        moment = script.at if script else None
    elif script and script.previous_time:
        moment = times.read_nearest(at, script.previous_time)
    else:
        moment = times.read_happened(at, now)
    if script is None:
        return Stamp(moment, by)
    script.previous_time, script.last_typed_time = moment or now, moment or script.last_typed_time
    return Stamp(moment, script.by if by is None else by)


def report(result: "Outcome | list[Outcome]", as_json: bool) -> None:
    """Confirm what was written, with each entry's number first. Call it only once the entries are stored."""
    if as_json:
        say_json(list(map(_outcome_json, result)) if isinstance(result, list) else _outcome_json(result))
    for outcome in result if isinstance(result, list) else [result]:
        if not as_json:
            say(f"{outcome.event.no}  {outcome.summary}")
            if reading := _reading_of(outcome):
                say(f"   {reading}")
        for text in outcome.notes:
            note(text)
        for text in outcome.warnings:
            warn(text)


def _outcome_json(outcome: "Outcome") -> dict[str, object]:
    from lagesplot.incident import clock

    entry = {"no": outcome.event.no, "time": clock.iso(outcome.event.happened), "text": outcome.summary}
    return entry | {"reading": _reading_of(outcome), "notes": outcome.notes, "warnings": outcome.warnings}


def _reading_of(outcome: "Outcome") -> str | None:
    if outcome.shape is None:
        return None
    from lagesplot.station.reading import how_read

    return how_read(outcome.shape)


def _incidents_here() -> list[Path]:
    found = (path for path in Path().glob("*.[lL][aA][gG][eE]") if not path.name.startswith("."))
    return sorted(path for path in found if path.is_file())
