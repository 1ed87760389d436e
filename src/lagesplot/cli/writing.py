"""The frame round every command that writes to an incident."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

from lagesplot.cli.options import incident_option, json_option
from lagesplot.cli.session import opened, report, stamp_for, stamp_options
from lagesplot.incident.operations.outcome import Outcome


def writes(operation: Callable[..., Outcome | list[Outcome]]) -> Callable[..., None]:
    """Add -i, --at, --by and --json, call the function with the open incident and a stamp, and report."""

    @incident_option
    @stamp_options
    @json_option
    @wraps(operation)
    def command(incident_path: Path | None, at: str | None, by: str | None, as_json: bool, **values: Any) -> None:
        with opened(incident_path) as incident:
            result = operation(incident, stamp_for(at, by), **values)
        for outcome in result if isinstance(result, list) else [result]:
            report(outcome, as_json)

    return command
