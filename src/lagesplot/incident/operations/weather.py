"""Observed and forecast weather."""

import re
from dataclasses import dataclass
from datetime import datetime

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import store_time
from lagesplot.incident.fold.boards import FORECAST, WEATHER
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome, diary_entry, given
from lagesplot.incident.times import read_nearest, read_next
from lagesplot.incident.wind import read_wind
from lagesplot.text import quote

_TITLES = {"wind": "vind", "temp": "temperatur", "visibility": "sikt", "precipitation": "nederbörd"}


@dataclass(frozen=True)
class WeatherReport:
    """With `until` it is a forecast. The times are as typed."""

    wind: str | None = None
    temp: str | None = None
    visibility: str | None = None
    precipitation: str | None = None
    valid_from: str | None = None
    until: str | None = None


def report_weather(incident: Incident, report: WeatherReport, stamp: Stamp = Stamp()) -> Outcome:
    fields = given(wind=report.wind, temp=report.temp, visibility=report.visibility, precipitation=report.precipitation)
    if not fields:
        raise InputError(_('No weather was given. For example: lagesplot weather --wind "SV 8" --temp 15'))
    warnings = []
    if "wind" in fields:
        fields["wind"], fields["wind_from_deg"], understood = read_wind(fields["wind"])
        if not understood:
            message = _('No direction could be read in {text}, so the map shows no arrow. Write it as "SV 8".')
            warnings.append(message.format(text=quote(fields["wind"])))
    if re.fullmatch(r"[-+−]?\d+(?:[.,]\d+)?", fields.get("temp", "")):
        fields["temp"] += " °C"
    heading, at = "Väder", stamp.at or clock.now()
    if period := _period(report, at):
        fields["from"], fields["until"] = map(store_time, period)
        heading = f"Väderprognos {clock.time_seen_from(period[0], at)}–{clock.time_seen_from(period[1], period[0])}"
    parts = [f"{title} {fields[key] or '–'}" for key, title in _TITLES.items() if key in fields]
    text = f"{heading}: {', '.join(parts)}."
    with incident.writing():
        payload = {"fields": fields, **diary_entry(text, "mottagen")}
        event = incident.record("weather", FORECAST if period else WEATHER, payload, stamp)
    return Outcome(event, text, warnings=warnings)


def _period(report: WeatherReport, at: datetime) -> tuple[datetime, datetime] | None:
    if not report.valid_from and not report.until:
        return None
    if not report.until:
        raise InputError(_("A forecast needs its end too, as in --from 17:00 --until 22:00."))
    start = read_nearest(report.valid_from, at) if report.valid_from else at
    end = read_next(report.until, start)
    if end <= start:
        raise InputError(_("The forecast ends at {time}, before it begins.").format(time=clock.date_and_time(end)))
    return start, end
