"""The diary and the boards as rows for a spreadsheet. Times are Swedish local time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple
from datetime import datetime

from lagesplot.coords.geometry import anchor
from lagesplot.coords.shapes import Position, kind_of
from lagesplot.incident import clock
from lagesplot.incident.situation import DIARY_KINDS, UNIT_STATUSES, DiaryLine, Situation
from lagesplot.incident.wording import attributes_in_words, reference_of, sentences
from lagesplot.symbols.catalogue import Catalogue

Rows = Iterator[Sequence[object]]  # the header first


def _diary(situation: Situation, catalogue: Catalogue) -> Rows:
    yield ("Nr", "Tid", "Slag", "Händelse", "Sign", "Dagbok", "Skriven", "Anmärkning", "Tidigare lydelse", "Bilagor")
    for line in situation.diary:
        entry = (line.no, _time(line.time), DIARY_KINDS.get(line.kind, line.kind), line.text, line.by, line.book)
        files = ", ".join(attachment.name for attachment in line.attachments)
        yield (*entry, _time(line.recorded), _remarks(line), "\n".join(line.struck), files)


def _remarks(line: DiaryLine) -> str:
    remarks = {"Ångrad": line.undone, "Rekonstruerad": line.reconstructed, "Skriven i efterhand": line.late}
    if line.transferred_from:
        remarks["Överförd från {}, nr {}".format(*line.transferred_from)] = True
    remarks[f"Gäller nr {line.about_no}"] = line.about_no is not None
    remarks[f"Nr {line.written_as} i en annan kopia, som nummer i texten gäller"] = line.written_as is not None
    earlier = (f"Tidigare tid {_time(change.earlier_time)}" for change in line.corrections if change.earlier_time)
    return sentences(*(remark for remark, applies in remarks.items() if applies), *earlier)


def _units(situation: Situation, catalogue: Catalogue) -> Rows:
    yield (
        *("Anrop", "Typ", "Status", "Geografiskt läge", "Order/Uppgift", "Insatt kl", "Klar beräknat"),
        *("Klar verkligt", "Personal", "Samverkande", "Anteckningar", "Lat", "Lon"),
    )
    for unit in situation.units:
        state = (unit.callsign, unit.type, UNIT_STATUSES.get(unit.status, ""), unit.where, unit.task)
        times = map(_time, (unit.deployed, unit.due, unit.finished))
        yield (*state, *times, unit.crew, "ja" if unit.cooperating else "", unit.note, *_degrees(unit.position))


def _supplies(situation: Situation, catalogue: Catalogue) -> Rows:
    yield ("Förnödenhet", "Enhet", "Tillfört", "Förbrukat", "Kvar", "Per timme", "Beräknas ta slut")
    for supply in situation.supplies:
        figures = (supply.added, supply.used, supply.left, supply.per_hour)
        yield (supply.name, supply.unit, *(figure and round(figure, 3) for figure in figures), _time(supply.runs_out))


def _weather(situation: Situation, catalogue: Catalogue) -> Rows:
    yield ("Slag", "Kl", "Från kl", "Till kl", "Vind", "Temp", "Sikt", "Nederbörd")
    for title, weather in (("Väder", situation.weather), ("Prognos", situation.forecast)):
        if weather:
            times = map(_time, (weather.time, weather.valid_from, weather.valid_until))
            yield (title, *times, weather.wind, weather.temp, weather.visibility, weather.precipitation)


def _contacts(situation: Situation, catalogue: Catalogue) -> Rows:
    yield (
        *("Funktion", "Organisation", "Plats", "Telefon", "Fax", "E-post"),
        *("Radio", "Kanal", "Anrop", "Selektiv", "Anmärkning"),
    )
    yield from map(astuple, situation.contacts)


def _map(situation: Situation, catalogue: Catalogue) -> Rows:
    yield ("Nr", "Symbol", "Namn", "Form", "Lat", "Lon", "Referens", "Angivet som", "Uppgifter", "Om-fall", "Inritad")
    for item in situation.objects:
        symbol, at = catalogue.get(item.symbol), anchor(item.shape)
        form = {"point": "punkt", "line": "linje", "area": "område"}[kind_of(item.shape)]
        place = (*_degrees(at), reference_of(at), item.shape.text)
        details = sentences(*attributes_in_words(symbol, item.attributes))
        yield (item.no, symbol.name, item.label, form, *place, details, item.scenario, _time(item.time))


def _time(moment: datetime | None) -> str:
    """As text, since a spreadsheet's own times cannot tell the two hours in October apart."""
    return clock.date_and_time(moment) if moment else ""


def _degrees(position: Position | None) -> tuple[float | None, float | None]:
    return (round(position.lat, 6), round(position.lon, 6)) if position else (None, None)


# By the name that the command line takes: the sheet's name in a workbook, and its rows.
TABLES: dict[str, tuple[str, Callable[[Situation, Catalogue], Rows]]] = {
    "diary": ("Dagbok", _diary),
    "units": ("Enheter", _units),
    "supplies": ("Underhåll", _supplies),
    "weather": ("Väder", _weather),
    "contacts": ("Samband och organisation", _contacts),
    "map": ("Karta", _map),
}
