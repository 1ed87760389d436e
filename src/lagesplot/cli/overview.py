"""The situation as text, for `show`."""

from collections.abc import Sequence
from datetime import datetime

from lagesplot.cli.output import say, say_table
from lagesplot.coords.shapes import Position
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.operations.contacts import CONTACT_TITLES
from lagesplot.incident.operations.supplies import status_of
from lagesplot.incident.situation import DIARY_KINDS, UNIT_STATUSES, DiaryLine, Situation, Unit, Weather
from lagesplot.incident.views import shown_objects
from lagesplot.incident.wording import attributes_in_words, object_name, place_in_words
from lagesplot.symbols.catalogue import Catalogue
from lagesplot.text import quote

_INDENT = " " * 13


def say_situation(situation: Situation, catalogue: Catalogue, parts: Sequence[str], scenario: str | None) -> None:
    facts = situation.facts
    say(" · ".join(filter(None, (facts.name, facts.org, facts.alarm_no))))
    say(_("The situation at {time}").format(time=clock.date_and_time(situation.at)))
    if facts.leader or facts.keeper:
        say(_("Commander: {leader}. Diary: {keeper}.").format(leader=facts.leader or "–", keeper=facts.keeper or "–"))
    if "diary" in parts and situation.diary:
        _say_diary(situation.diary)
    if "map" in parts and situation.objects:
        _say_map(situation, catalogue, scenario)
    if "units" in parts:
        _say_activity_board(situation)
    if "contacts" in parts and situation.contacts:
        say("\n" + _("CONTACTS"))
        for contact in situation.contacts:
            details = [f"{title} {value}" for key, title in CONTACT_TITLES.items() if (value := getattr(contact, key))]
            say(f"{contact.function}: {', '.join(details)}")


def _say_diary(lines: Sequence[DiaryLine]) -> None:
    say("\n" + _("DIARY"))
    day = None
    for line in lines:
        if day != (day := clock.date(line.time)):
            say(day)
        tags = [line.book, "" if line.kind == "handelse" else DIARY_KINDS.get(line.kind, line.kind)]
        tags += [_("UNDONE")] if line.undone else []
        text = "".join(f"[{tag}] " for tag in tags if tag) + line.text
        say(
            f"{line.no:>4}  {clock.clock_time(line.time)}  "
            + f"\n{_INDENT}".join([*text.splitlines(), *_remarks(line)])
        )


def _remarks(line: DiaryLine) -> list[str]:
    times = [clock.date_and_time(change.earlier_time) for change in line.corrections if change.earlier_time]
    remarks = [_("Struck: {text}").format(text=" ".join(text.split())) for text in (*line.struck, *times)]
    remarks += [_("Attached: {name}").format(name=file.name) for file in line.attachments]
    if line.transferred_from:
        remarks.append(_("From line {no} in {book}").format(book=line.transferred_from[0], no=line.transferred_from[1]))
    if line.about_no:
        remarks.append(_("Concerns number {no}").format(no=line.about_no))
    if line.written_as:
        remarks.append(_("Written as number {no} in another copy").format(no=line.written_as))
    return remarks


def _say_map(situation: Situation, catalogue: Catalogue, scenario: str | None) -> None:
    from lagesplot.incident.findings import size_in_words, summary

    say("\n" + _("MAP"))
    for item in shown_objects(situation, scenario):
        place = place_in_words(item.shape) if isinstance(item.shape, Position) else size_in_words(item.shape)
        details = [place, *attributes_in_words(catalogue.get(item.symbol), item.attributes)]
        say(
            f"{item.no:>4}  {'[OM-FALL] ' if item.scenario else ''}{object_name(item, catalogue)}, {'; '.join(details)}"
        )
    for finding in summary(situation, catalogue, scenario):
        say(finding)
    for name in situation.scenarios:
        if name != scenario:
            say(_("There is also an om-fall. Show it with: --scenario {name}").format(name=quote(name)))


def _say_activity_board(situation: Situation) -> None:
    if situation.units:
        say("\n" + _("UNITS"))
        say_table(_unit_row(unit, situation) for unit in situation.units)
    if situation.supplies:
        say("\n" + _("SUPPLIES"))
        say("\n".join(map(status_of, situation.supplies)))
    if situation.weather or situation.forecast:
        say("\n" + _("WEATHER"))
        for weather in filter(None, (situation.weather, situation.forecast)):
            say(_weather_line(weather, situation.at))


def _unit_row(unit: Unit, situation: Situation) -> list[str]:
    message = _("OVERDUE since {time}") if unit.overdue(situation.at) else _("due {time}")
    due = message.format(time=clock.time_seen_from(unit.due, situation.at)) if unit.due and not unit.finished else ""
    return [unit.callsign, unit.type, UNIT_STATUSES.get(unit.status, ""), unit.where, due, unit.task]


def _weather_line(weather: Weather, at: datetime) -> str:
    times = (weather.valid_from or weather.time, weather.valid_until)
    values = (weather.wind, weather.temp, weather.visibility, weather.precipitation)
    return f"{'–'.join(clock.time_seen_from(time, at) for time in times if time)}  {', '.join(filter(None, values))}"
