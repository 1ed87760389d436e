"""The cover sheet of a fax."""

from collections.abc import Sequence

from lagesplot.incident import clock
from lagesplot.render.drawing import Page
from lagesplot.render.forms.cells import Words
from lagesplot.render.forms.form import Field, Form, form_pages
from lagesplot.render.forms.job import Job
from lagesplot.render.forms.table import Column, Row, Table


def cover_pages(job: Job, contents: Sequence[tuple[str, int]]) -> list[Page]:
    """`contents` is each document's name and its number of pages."""
    following = sum(count for _, count in contents)
    own = len(_pages(job, contents, following))
    return _pages(job, contents, following + own)


def _pages(job: Job, contents: Sequence[tuple[str, int]], total: int) -> list[Page]:
    facts, contacts = job.situation.facts, job.situation.contacts
    head = [
        Field("Insats/Händelse", facts.name, 92),
        Field("Datum", job.date, 27),
        Field("Tidsnummer", job.filled(clock.tidsnummer(job.situation.at)), 27),
        Field("Larm nr", facts.alarm_no, 34),
    ]
    sender = [
        Words("", label="Till"),
        Words(facts.org, label="Från"),
        Words(facts.leader, label="Räddningsledare"),
        Words(str(total), bold=True, label="Antal sidor, med försättsblad"),
    ]
    receivers = [Row([c.function, c.org, c.fax]) for c in contacts if c.fax] or [Row(["\n", "", ""])]
    tables = [
        Table([Column("", 1)], [Row([sender])]),
        Table([Column("Sändlista", 70), Column("Organisation", 65), Column("Fax", 45)], receivers),
        Table([Column("Innehåll", 135), Column("Sidor", 45)], [Row([name, str(count)]) for name, count in contents]),
        Table([Column("Meddelande", 1)], [Row(["\n" * 8])]),
    ]
    return form_pages(Form("Fax, försättsblad", head, facts.org, imprint=job.imprint), tables, job.options.paper)
