import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import note, say, say_json, say_table, warn
from lagesplot.cli.session import find_incident, opened, stamp_for, stamp_options
from lagesplot.i18n import _, number
from lagesplot.text import decode

if TYPE_CHECKING:
    from lagesplot.station.distress.calls import Call
    from lagesplot.station.distress.dashes import Signal

_LONGEST_INPUT = 100_000


@click.group("distress", help=_("Ships in distress: read a message, or find the alarm signal in a recording."))
def command() -> None:
    pass


@command.command(
    "read", help=_("Find the vessel and the position in a distress message, and plot it if there is an incident.")
)
@click.argument("text", nargs=-1, required=True)
@click.option("--no-plot", is_flag=True, help=_("Only read it, and leave the incident as it is."))
@incident_option
@stamp_options
@json_option
def read(
    text: tuple[str, ...], no_plot: bool, incident_path: Path | None, at: str | None, by: str | None, as_json: bool
) -> None:
    from lagesplot.coords.context import Context
    from lagesplot.station.distress.calls import plot_call, read_call
    from lagesplot.station.gazetteer import find_place

    message = decode(sys.stdin.buffer.read(_LONGEST_INPUT), "-") if text == ("-",) else " ".join(text)
    if no_plot or not find_incident(incident_path):
        call = read_call(message, Context(find_place=find_place))
        _report(call, None, list(call.position.warnings), as_json)
        if not no_plot:
            note(_("Nothing was plotted. To plot it, name an incident with -i FILE."))
        return
    with opened(incident_path) as incident:
        call = read_call(message, incident.context())
        outcome = plot_call(incident, call, stamp_for(at, by))
    _report(call, outcome.event.no, outcome.warnings, as_json)
    for remark in outcome.notes:
        note(remark)


@command.command("detect", help=_("Find the alarm signal in a WAV recording, or in a table of key-down times."))
@click.argument("file", type=PATH)
@json_option
def detect(file: Path, as_json: bool) -> None:
    from lagesplot.exchange.registers.keying import signals_in_file

    signals = signals_in_file(file)
    if as_json:
        say_json({"detected": bool(signals), "signals": [signal.as_json() for signal in signals]})
    else:
        say("\n".join(map(_in_words, signals)) or _("No alarm signal was found."))


def _report(call: "Call", plotted_as: int | None, warnings: list[str], as_json: bool) -> None:
    from lagesplot.station.reading import how_read

    if as_json:
        say_json(call.as_json() | {"no": plotted_as, "warnings": warnings})
    else:
        if plotted_as:
            say(f"{plotted_as}  " + _("Plotted {name}, and wrote the message in the diary.").format(name=call.label))
        rows = (
            (_("Vessel"), call.vessel or _("not found in the text")),
            ("MMSI", call.mmsi),
            (_("Call sign"), call.callsign),
            (_("On board"), call.persons),
        )
        say_table((f"{name}:", value) for name, value in rows if value)
        say(how_read(call.position))
    for text in warnings:
        warn(text)


def _in_words(signal: "Signal") -> str:
    text = _("ALARM SIGNAL recognised at {time} ({seconds} s). It began at {start}, and has {count} dashes.")
    times = {"time": _clock(signal.recognised), "seconds": number(signal.recognised, 1), "start": _clock(signal.start)}
    tone = " " + _("The tone is {hertz} Hz.").format(hertz=round(signal.tone_hz)) if signal.tone_hz else ""
    return text.format(count=signal.dashes, **times) + tone


def _clock(seconds: float) -> str:
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{second:02}"
