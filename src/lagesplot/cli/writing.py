"""The frame round every command that writes to an incident."""

from collections.abc import Callable
from datetime import datetime, timedelta
from functools import wraps
from pathlib import Path
from typing import Any

from lagesplot.cli.options import incident_option, json_option
from lagesplot.cli.session import opened, report, running_script, stamp_for, stamp_options
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.incident import Incident
from lagesplot.incident.operations.outcome import Outcome

_FAR_IN_TIME = timedelta(days=7)


def writes(operation: Callable[..., Outcome | list[Outcome]]) -> Callable[..., None]:
    """Add -i, --at, --by and --json, call the function with the open incident and a stamp, and report."""

    @incident_option
    @stamp_options
    @json_option
    @wraps(operation)
    def command(incident_path: Path | None, at: str | None, by: str | None, as_json: bool, **values: Any) -> None:
        with opened(incident_path) as incident:
            before = _time_of_entry_before(incident) if at else None
            stamp = stamp_for(at, by)
            warnings = _far_in_time(stamp.at, before, incident) if stamp.at and before else []
            result = operation(incident, stamp, **values)
        (result[0] if isinstance(result, list) else result).warnings += warnings
        report(result, as_json)

    return command


def _time_of_entry_before(incident: Incident) -> datetime | None:
    if (script := running_script()) and script.last_typed_time:
        return script.last_typed_time
    last = incident.journal.last_event()
    return last.happened if last else None


def _far_in_time(moment: datetime, before: datetime, incident: Incident) -> list[str]:
    """A tidsnummer that is a few minutes ahead means last month, and a mistyped year looks like any other."""
    if abs(moment - before) <= _FAR_IN_TIME or abs(moment - incident.facts().opened) <= _FAR_IN_TIME:
        return []
    message = _("This is dated {time}, far from the entry before it ({before}). If that is a slip, use undo.")
    return [message.format(time=clock.date_and_time(moment), before=clock.date_and_time(before))]
