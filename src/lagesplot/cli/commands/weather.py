import click

from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.outcome import Outcome


@click.command("weather", help=_("Enter the weather now or, with --from and --until, a forecast."))
@click.option("--wind", help=_('Where it comes from, and metres a second: "SV 8".'))
@click.option("--temp", help=_("Degrees Celsius."))
@click.option("--visibility", help=_("In words or metres."))
@click.option("--precipitation", help=_("In words or millimetres."))
@click.option("--from", "valid_from", metavar="TIME", help=_("When the forecast begins."))
@click.option("--until", metavar="TIME", help=_("When the forecast ends."))
@writes
def command(incident: Incident, stamp: Stamp, **report: str | None) -> Outcome:
    from lagesplot.incident.operations.weather import WeatherReport, report_weather

    return report_weather(incident, WeatherReport(**report), stamp)
