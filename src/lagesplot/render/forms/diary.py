"""Dagbok: the formal record, with a new page for each keeper."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from lagesplot.incident import clock
from lagesplot.incident.situation import DIARY_KINDS, Correction, DiaryLine, Facts, Undoing
from lagesplot.render.drawing import Item, Sheet
from lagesplot.render.forms.cells import Words
from lagesplot.render.forms.flow import paginate
from lagesplot.render.forms.form import Field, Form, Frame
from lagesplot.render.forms.job import Job
from lagesplot.render.forms.pictures import picture_pages
from lagesplot.render.forms.table import Column, Row, Table
from lagesplot.text import fold

_COLUMNS = (Column("Nr", 14), Column("Tid", 22), Column("Händelse", 116), Column("Slag", 28))
_DECISIONS = ("beslut-i-stort", "beslut", "order")
_NO_ORGANISATION = f"Räddningstjänsten {'_' * 24} kommun"


@dataclass(frozen=True)
class _DatedRow(Row):
    date: str = ""


@dataclass(frozen=True)
class _Leaf:
    keeper: str
    date: str
    body: Sequence[Item]


def dagbok(job: Job) -> Sheet:
    book = fold(job.options.book or "")
    lines = [line for line in job.situation.diary if fold(line.book) == book]
    leaves = list(_leaves(job, lines))
    picture_frame = Frame(_picture_form(job, job.date, ""))
    pictures, notes = picture_pages(job, lines, picture_frame.width, picture_frame.height)
    count, paper = len(leaves) + len(pictures), job.options.paper
    pages = [
        Frame(_form(job, leaf.keeper, leaf.date, str(number))).page(leaf.body, number, count, paper)
        for number, leaf in enumerate(leaves, 1)
    ]
    for number, (line, body) in enumerate(pictures, len(leaves) + 1):
        pages.append(Frame(_picture_form(job, clock.date(line.time), str(number))).page(body, number, count, paper))
    return Sheet(pages, notes)


def _form(job: Job, keeper: str, date: str, number: str) -> Form:
    facts, book, seal = job.situation.facts, job.options.book, job.situation.seal
    head = [
        Field("Insats/Händelse", facts.name, 62 if book else 100),
        *([Field("Funktion", book, 38)] if book else []),
        Field("Datum", date, 27),
        Field("Larm nr", facts.alarm_no, 36),
        Field("Sida nr", job.filled(number), 17),
    ]
    foot = [Field("Datum", share=32), Field("Tid", share=22), Field("Signatur", share=66), Field("Förd av", keeper, 60)]
    return Form(
        "Dagbok",
        head,
        organisation=facts.org or _NO_ORGANISATION,
        foot_title="Dagboksbladet avslutat",
        foot=foot,
        imprint=f"{job.imprint}\nKontrollkod {seal}" if seal else job.imprint,
        numbered=not job.options.blank,
    )


def _picture_form(job: Job, date: str, number: str) -> Form:
    return replace(_form(job, "", date, number), title="Bilaga till dagbok", foot_title="", foot=())


def _leaves(job: Job, lines: list[DiaryLine]) -> Iterator[_Leaf]:
    facts = job.situation.facts
    turns = _turns(facts, lines) if not job.options.book else [(_sole_writer(lines), lines)]
    first_running = next((line for line in lines if not line.reconstructed), None)
    date = clock.date(lines[0].time) if lines else job.date
    for index, (keeper, own_lines) in enumerate(turns):
        rows = list(_rows(own_lines, keeper, facts, first_running if lines and lines[0].reconstructed else None))
        if index == 0 and lines and lines[0].reconstructed:
            rows.insert(0, Row(["Rekonstruerat i efterhand"], heading=True))
        if index:
            rows.insert(0, _handover(facts, own_lines[0]))
        if index == len(turns) - 1:
            rows += _closing_rows(job, bool(lines), first_running is not None)
        frame = Frame(_form(job, keeper, date, "1"))
        tables = [*frame.overflow, Table(_COLUMNS, rows, ruled=job.options.blank, fitted=False)]
        for body in paginate(tables, frame.width, frame.height):
            dates = [row.date for row in body.rows if isinstance(row, _DatedRow)] or [date]
            yield _Leaf(keeper, dates[0], body.items)
            date = dates[-1]


def _turns(facts: Facts, lines: list[DiaryLine]) -> list[tuple[str, list[DiaryLine]]]:
    """Each keeper's lines. Those from before the first keeper are that keeper's."""
    names = [keeper.name for keeper in facts.keepers] or [""]
    handovers = [keeper.since for keeper in facts.keepers[1:]]
    turns = groupby(lines, key=lambda line: names[bisect_right(handovers, line.time)])
    return [(name, list(own)) for name, own in turns] or [(facts.keeper, [])]


def _sole_writer(lines: list[DiaryLine]) -> str:
    """A function's diary has no appointed keeper."""
    writers = {line.by for line in lines}
    return writers.pop() if len(writers) == 1 else ""


def _rows(lines: list[DiaryLine], keeper: str, facts: Facts, takeover: DiaryLine | None) -> Iterator[Row]:
    earlier = ""
    for line in lines:
        date = clock.date(line.time)
        if line is takeover:
            yield _takeover(facts)
        if earlier and date != earlier:
            yield _DatedRow([f"Nytt datum: {date}"], heading=True, date=date)
        yield _row(line, keeper, date)
        earlier = date


def _handover(facts: Facts, first: DiaryLine) -> Row:
    keeper = [keeper for keeper in facts.keepers if keeper.since <= first.time][-1]
    return Row([f"Dagboken förs av {keeper.name} från {clock.time_seen_from(keeper.since, first.time)}."], heading=True)


def _takeover(facts: Facts) -> Row:
    moment = f"{clock.date(facts.opened)} kl {clock.clock_time(facts.opened)}"
    return Row([f"Rekonstruktionen slutar här. Löpande dagbok förs från {moment}."], emphasis=True)


def _closing_rows(job: Job, has_lines: bool, has_running: bool) -> Iterator[Row]:
    if job.options.blank:
        return
    if not has_lines:
        yield Row(["Inget är infört."])
    elif not has_running and job.situation.facts.opened <= job.situation.at:
        yield _takeover(job.situation.facts)


def _row(line: DiaryLine, keeper: str, date: str) -> Row:
    written = f"Infört {clock.date(line.recorded)} kl {clock.clock_time(line.recorded)}." if line.late else ""
    earlier_times = [change.earlier_time for change in line.corrections if change.earlier_time]
    times = [
        Words(clock.clock_time(line.time), bold=True, struck=line.undone, footnote=written),
        *(Words(clock.clock_time(time), struck=True) for time in reversed(earlier_times)),
    ]
    kind = [Words(DIARY_KINDS.get(line.kind, line.kind), bold=line.kind in _DECISIONS)]
    if line.by and line.by != keeper:
        kind.append(Words(f"av {line.by}"))
    return _DatedRow([str(line.no), times, list(_text(line)), kind], date=date)


def _text(line: DiaryLine) -> Iterator[Words]:
    yield Words(line.text, bold=line.kind == "beslut-i-stort", struck=line.undone)
    for change in reversed(line.corrections):
        yield from _correction(change, line)
    if line.undoing:
        yield Words(f"(Struket {_when_and_who(line.undoing, line)}.)")
    for attachment in line.attachments:
        yield Words(f"Bilaga: {attachment.name}", struck=line.undone)
    yield from (Words(f"({text}.)") for text in _references(line))


def _references(line: DiaryLine) -> Iterator[str]:
    if line.about_no:
        yield f"Avser nr {line.about_no}"
    if line.written_as:
        yield f"Nr {line.written_as} i en annan kopia av insatsen"
    if line.transferred_from:
        yield "Överfört från dagbok {}, nr {}".format(*line.transferred_from)
    if line.transferred_to:
        yield f"Överfört till huvuddagboken, nr {line.transferred_to}"


def _when_and_who(change: Correction | Undoing, line: DiaryLine) -> str:
    return clock.time_seen_from(change.time, line.time) + (f" av {change.by}" if change.by else "")


def _correction(change: Correction, line: DiaryLine) -> Iterator[Words]:
    when = _when_and_who(change, line)
    if change.earlier_text is not None:
        yield Words(change.earlier_text, struck=True)
        yield Words(f"(Rättat {when}.)")
    if change.earlier_time:
        yield Words(f"(Tiden rättad {when}, var {clock.time_seen_from(change.earlier_time, line.time)}.)")
