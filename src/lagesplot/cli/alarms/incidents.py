"""The commands that turn an alarm into an incident, and keep track of the units."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from lagesplot.cli.alarms.wording import say_assignments
from lagesplot.cli.options import PATH, json_option
from lagesplot.cli.output import say, say_json, say_table, warn
from lagesplot.cli.registers import at_option, by_option, happened
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.station.alarms.units import STATUSES, UnitStatus, all_units, find_unit, set_unit_status
from lagesplot.text import quote

if TYPE_CHECKING:
    from lagesplot.station.alarms.dispatch import Dispatch


@click.command("open", help=_("Start an incident from an alarm, with the first alarm's units under way."))
@click.argument("no", type=int)
@click.argument("file", metavar="FILE.lage", type=PATH)
@click.option("--name", help=_("The incident's name. Default: the kind of alarm and the box's address."))
@click.option("--org", help=_("The rescue service that leads it."))
@click.option("--alarm-no", help=_("The alarm's number."))
@click.option("--leader", metavar="NAME", help=_("The incident commander (räddningsledare)."))
@at_option
@click.option("--by", metavar="NAME", help=_("Who opens it, and keeps its diary."))
@json_option
def open_(no: int, file: Path, at: str | None, by: str | None, as_json: bool, **facts: str | None) -> None:
    from lagesplot.incident.incident import Stamp
    from lagesplot.incident.operations.facts import Details
    from lagesplot.station.alarms.dispatch import open_from_alarm

    details = Details(facts["name"], facts["org"], facts["alarm_no"], facts["leader"], keeper=by or None)
    dispatch = open_from_alarm(no, file, details, Stamp(happened(at), by))
    if not as_json:
        say(_("Opened the incident {name} in {path}.").format(name=quote(dispatch.name), path=file))
    _report(dispatch, as_json)


@click.command("escalate", help=_("Send the second alarm's units to an alarm's incident, or after that the third's."))
@click.argument("no", type=int)
@click.option("-i", "--incident", "path", type=PATH, metavar="FILE", help=_("The incident, if it has been moved."))
@at_option
@by_option
@json_option
def escalate_(no: int, path: Path | None, at: str | None, by: str | None, as_json: bool) -> None:
    from lagesplot.incident.incident import Stamp
    from lagesplot.station.alarms.dispatch import escalate

    _report(escalate(no, path, Stamp(happened(at), by)), as_json)


@click.command("close", help=_("End an alarm and free its units, or end a trouble that has been mended."))
@click.argument("no", type=int)
@at_option
@by_option
@json_option
def close(no: int, at: str | None, by: str | None, as_json: bool) -> None:
    from lagesplot.incident.incident import Stamp
    from lagesplot.station.alarms.dispatch import close_alarm

    freed = close_alarm(no, Stamp(happened(at), by))
    if as_json:
        say_json({"no": no, "freed": freed})
    else:
        say(_("Message {no} is closed. Units freed: {units}").format(no=no, units=", ".join(freed) or "–"))


@click.command("unit", help=_("Show which of the run cards' units can be sent, or set the status of one."))
@click.argument("callsign", nargs=-1)
@click.option("--status", metavar="|".join(STATUSES), help=_("Available, busy or out of service."))
@click.option("--note", "remark", default="", help=_("Why, or until when."))
@by_option
@json_option
def unit(callsign: tuple[str, ...], status: str | None, remark: str, by: str | None, as_json: bool) -> None:
    if (status and not callsign) or (remark and not status):
        raise click.UsageError(_("To change a unit, give its call sign and --status."))
    name = " ".join(callsign)
    units = [set_unit_status(name, status, remark, by) if status else find_unit(name)] if name else all_units()
    if as_json:
        say_json([one.as_json() for one in units])
    else:
        say_table(map(_unit_cells, units))


COMMANDS = (open_, escalate_, close, unit)


def _report(dispatch: "Dispatch", as_json: bool) -> None:
    if as_json:
        say_json(dispatch.as_json())
    else:
        say_assignments(dispatch.level, dispatch.assignments)
    for text in dispatch.warnings:
        warn(text)


def _unit_cells(one: UnitStatus) -> list[str]:
    since = clock.time_seen_from(one.since, clock.now()) if one.since else ""
    why = _("alarm {no}").format(no=one.alarm_no) if one.alarm_no else one.note
    return [one.callsign, _(STATUSES[one.status]), since, one.by, why]
