"""Verksamhetstablå, whole or split into personal-, underhålls- and transporttablå."""

from collections.abc import Sequence

from lagesplot.incident.situation import UNIT_STATUSES, Supply, Unit, Weather
from lagesplot.render.drawing import Sheet
from lagesplot.render.forms.cells import Cell, Words
from lagesplot.render.forms.form import Field, Form, form_pages
from lagesplot.render.forms.job import Job
from lagesplot.render.forms.table import Column, Row, Table
from lagesplot.text import swedish_number

_WORKING_FIRST = ("insatt", "pa-brytpunkt", "under-fard", "", "klar")
_MOVING_FIRST = ("under-fard", "pa-brytpunkt", "klar", "insatt", "")

_UNIT = (Column("Anrop", 25, "Enhet"), Column("Typ", 28, "Enhet"), Column("Status", 27))
_TIMES = (Column("Insatt kl", 22), Column("Beräknat", 22, "Klar kl"), Column("Verkligt", 22, "Klar kl"))
_SUPPLY = (
    Column("Förnödenhet", 80),
    Column("Tillfört", 34),
    Column("Förbrukat", 34),
    Column("Kvar", 34),
    Column("Åtgång per timme", 40),
    Column("Beräknas ta slut kl", 51),
)


def verksamhet(job: Job) -> Sheet:
    columns = [*_UNIT, Column("Geografiskt läge", 34), Column("Order/Uppgift", 55), *_TIMES, Column("Anteckningar", 38)]
    rows = [
        _row(job, unit, [unit.where, unit.task, *_times(job, unit)], crew_in_notes=True)
        for unit in _units(job, _WORKING_FIRST)
    ]
    supplies = [_supplies(job)] if job.situation.supplies else []
    return _board(job, "Verksamhetstablå", [_outlook(job), Table(columns, rows, job.ruled and not supplies), *supplies])


def personal(job: Job) -> Sheet:
    columns = [*_UNIT, Column("Personal", 21), Column("Order/Uppgift", 46), *_TIMES, Column("Insatt tid", 24)]
    units = _units(job, _WORKING_FIRST)
    rows = [
        _row(job, unit, [_text(unit.crew), unit.task, *_times(job, unit), _time_at_work(job, unit)]) for unit in units
    ]
    if units:
        rows.append(Row([Words(_head_count(units), bold=True)]))
    return _board(job, "Personaltablå", [Table([*columns, Column("Anteckningar", 36)], rows, job.ruled)])


def underhall(job: Job) -> Sheet:
    return _board(job, "Underhållstablå", [_supplies(job)])


def transport(job: Job) -> Sheet:
    columns = [*_UNIT, Column("Sedan kl", 22), Column("Geografiskt läge", 50), Column("Order/Uppgift", 75)]
    rows = [
        _row(job, unit, [job.time(unit.status_since), unit.where, unit.task], crew_in_notes=True)
        for unit in _units(job, _MOVING_FIRST)
    ]
    return _board(job, "Transporttablå", [Table([*columns, Column("Anteckningar", 46)], rows, job.ruled)])


def _board(job: Job, title: str, tables: Sequence[Table]) -> Sheet:
    facts = job.situation.facts
    head = [
        Field("Insats/Händelse", facts.name, 131),
        Field("Räddningsledare", facts.leader, 72),
        Field("Datum", job.date, 30),
        Field("Larm nr", facts.alarm_no, 40),
    ]
    form = Form(title, head, facts.org, imprint=job.imprint, landscape=True, numbered=not job.options.blank)
    return Sheet(form_pages(form, tables, job.options.paper))


def _outlook(job: Job) -> Table:
    """The three boxes: the weather, the forecast and the beslut i stort."""
    weather, forecast, decision = job.situation.weather, job.situation.forecast, job.situation.decision
    unknown = "_" * 7
    start, end = (job.time(forecast.valid_from), job.time(forecast.valid_until)) if forecast else ("", "")
    columns = [
        Column(f"VÄDER KL {job.time(weather.time) if weather else unknown}", 64),
        Column(f"PROGNOS Från KL {start or unknown} Till KL {end or unknown}", 88),
        Column(f"BESLUT I STORT KL {job.time(decision.time) if decision else unknown}", 121),
    ]
    return Table(columns, [Row([_weather(weather), _weather(forecast), decision.text if decision else ""])])


def _weather(weather: Weather | None) -> list[Words]:
    values = (weather.wind, weather.temp, weather.visibility, weather.precipitation) if weather else ("",) * 4
    return [
        Words(value, label=label) for value, label in zip(values, ("VIND", "TEMP", "SIKT", "NEDERBÖRD"), strict=True)
    ]


def _units(job: Job, order: tuple[str, ...]) -> list[Unit]:
    return sorted(job.situation.units, key=lambda unit: order.index(unit.status if unit.status in order else ""))


def _row(job: Job, unit: Unit, middle: list[str], crew_in_notes: bool = False) -> Row:
    overdue = unit.overdue(job.situation.at)
    notes = [
        "ÖVER TIDEN" if overdue else "",
        "Samverkande" if unit.cooperating else "",
        f"Personal: {unit.crew}" if crew_in_notes and unit.crew is not None else "",
        unit.note,
    ]
    status = UNIT_STATUSES.get(unit.status, unit.status)
    cells: list[Cell] = [
        Words(unit.callsign, bold=True),
        unit.type,
        status,
        *middle,
        [Words(note) for note in notes if note],
    ]
    return Row(cells, emphasis=overdue)


def _times(job: Job, unit: Unit) -> list[str]:
    return [job.time(unit.deployed), job.time(unit.due), job.time(unit.finished)]


def _time_at_work(job: Job, unit: Unit) -> str:
    end = job.situation.at if unit.status == "insatt" else unit.finished
    if not unit.deployed or not end or end < unit.deployed:
        return ""
    hours, minutes = divmod(int((end - unit.deployed).total_seconds() // 60), 60)
    return f"{hours} h {minutes} min" if hours else f"{minutes} min"


def _head_count(units: list[Unit]) -> str:
    by_status = dict.fromkeys(_WORKING_FIRST, 0)
    for unit in units:
        by_status[unit.status] = by_status.get(unit.status, 0) + (unit.crew or 0)
    parts = [f"{UNIT_STATUSES.get(status, 'utan status').lower()} {crew}" for status, crew in by_status.items() if crew]
    total = f"Summa personal: {sum(by_status.values())}" + (f" ({', '.join(parts)})." if parts else ".")
    unknown = sum(unit.crew is None for unit in units)
    return f"{total} Enheter utan uppgift om personal: {unknown}." if unknown else total


def _supplies(job: Job) -> Table:
    return Table(_SUPPLY, [_supply_row(job, supply) for supply in job.situation.supplies], job.ruled)


def _supply_row(job: Job, supply: Supply) -> Row:
    amounts = [_amount(value, supply.unit) for value in (supply.added, supply.used, supply.left)]
    rate = _amount(round(supply.per_hour, 1) or supply.per_hour, supply.unit) if supply.per_hour else ""
    gone = supply.left <= 0 < supply.used
    due = supply.runs_out is not None and supply.runs_out <= job.situation.at
    end = "SLUT" if gone else job.time(supply.runs_out) + (", PASSERAD" if due else "")
    return Row([Words(supply.name, bold=True), *amounts, rate, end], emphasis=gone or due)


def _amount(value: float, unit: str) -> str:
    return f"{swedish_number(value, 3).rstrip('0').removesuffix(',')} {unit}".strip()


def _text(number: int | None) -> str:
    return "" if number is None else str(number)
