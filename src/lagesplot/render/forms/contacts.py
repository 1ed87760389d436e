"""Sambandstablå and organisationstablå, apart or as one form."""

from dataclasses import replace

from lagesplot.incident import clock
from lagesplot.incident.situation import Contact
from lagesplot.render.drawing import Sheet
from lagesplot.render.forms.cells import Words
from lagesplot.render.forms.form import Field, Form, form_pages
from lagesplot.render.forms.job import FIXED_LINE, Job
from lagesplot.render.forms.table import Column, Row, Table

_PRIMARY = "Primärt samband"
_LONGEST_NUMBER = 22
_LONGEST_UNBROKEN_ADDRESS = 28


def samband(job: Job) -> Sheet:
    columns = [
        Column("Funktion", 48),
        Column("Verksamhet", 30, "Radio"),
        Column("Kanal", 18, "Radio"),
        Column("Tal", 28, "Anrop"),
        Column("Selektiv", 21, "Anrop"),
        Column("Telefon", 35),
        Column("Fax", 35),
        Column("Anmärkning", 58),
    ]
    rows = [
        Row([Words(c.function, bold=True), c.net, c.channel, c.callsign, c.selective, *_numbers(c), c.note])
        for c in job.situation.contacts
    ]
    return Sheet(form_pages(communications_form(job), [Table(columns, rows, job.ruled)], job.options.paper))


def organisation(job: Job) -> Sheet:
    columns = [
        Column("Funktion", 46),
        Column("Plats", 32),
        Column("Organisation", 38),
        Column("Telefon", 32, _PRIMARY),
        Column("Telefax", 32, _PRIMARY),
        Column("Övrigt", 52, _PRIMARY),
        Column("Anmärkning", 41),
    ]
    rows = [
        Row([Words(c.function, bold=True), c.place, c.org, *_numbers(c), _other_means(c), c.note])
        for c in job.situation.contacts
    ]
    return Sheet(form_pages(_organisation_form(job), [Table(columns, rows, job.ruled)], job.options.paper))


def samband_organisation(job: Job) -> Sheet:
    columns = [
        Column("Funktion och organisation", 46),
        Column("Plats", 30),
        Column("Verksamhet", 27, "Radio"),
        Column("Kanal", 15, "Radio"),
        Column("Tal", 24, "Anrop"),
        Column("Selektiv", 19, "Anrop"),
        Column(_PRIMARY, 72),
        Column("Anmärkning", 36),
    ]
    rows = [_combined_row(contact) for contact in job.situation.contacts]
    form = _organisation_form(job)
    head = [*form.head, Field("Datum", job.date, 34), Field("Larm nr", job.situation.facts.alarm_no, 40)]
    form = replace(form, title="Sambands- och organisationstablå", head=head)
    return Sheet(form_pages(form, [Table(columns, rows, job.ruled)], job.options.paper))


def communications_form(job: Job) -> Form:
    facts = job.situation.facts
    head = [
        Field("För insats/händelse", facts.name, 168),
        Field("Datum", job.date, 30),
        Field("Tid", job.filled(clock.clock_time(job.situation.at)), 35),
        Field("Larm nr", facts.alarm_no, 40),
    ]
    foot = [Field("Sambandstablån fastställd av"), Field("Namnförtydligande", facts.leader)]
    return _form(job, "Sambandstablå", head, foot, facts.org)


def _organisation_form(job: Job) -> Form:
    facts = job.situation.facts
    head = [
        Field("NR", job.filled(str(job.options.edition or "Ej utfärdad")), 31),
        Field("Tidsnummer", job.filled(clock.tidsnummer(job.situation.at)), 33),
        Field("Utfärdande organisation", facts.org, 80),
        Field("Insats", facts.name, 129),
    ]
    foot = [
        Field("Fastställd kl", job.time(job.issued), 40),
        Field("Räddningsledare", facts.leader, 118),
        Field("Sänd med fax enligt sändlista kl", share=70),
        Field("Sign", share=45),
    ]
    return _form(job, "Organisationstablå", head, foot)


def _form(job: Job, title: str, head: list[Field], foot: list[Field], organisation: str = "") -> Form:
    numbered = not job.options.blank
    return Form(
        title, head, organisation, FIXED_LINE, foot=foot, imprint=job.imprint, landscape=True, numbered=numbered
    )


def radio_net(contact: Contact) -> str:
    """`Ledning, kanal 12`."""
    if contact.net and contact.channel:
        return f"{contact.net}, kanal {contact.channel}"
    return f"Kanal {contact.channel}" if contact.channel else contact.net


def labelled(**values: str) -> list[Words]:
    return [Words(value, label=label) for label, value in values.items() if value]


def _numbers(contact: Contact) -> list[str]:
    """Telephone and fax, each kept on one line."""
    return [
        number.replace(" ", "\N{NO-BREAK SPACE}") if len(number) <= _LONGEST_NUMBER else number
        for number in (contact.phone, contact.fax)
    ]


def _address(contact: Contact) -> str:
    """A long address goes on two lines, broken where nobody can misread it."""
    return contact.email.replace("@", "\n@") if len(contact.email) > _LONGEST_UNBROKEN_ADDRESS else contact.email


def _other_means(contact: Contact) -> list[Words]:
    means = _address(contact), radio_net(contact), contact.callsign and f"Anrop {contact.callsign}"
    return [Words(text) for text in means if text]


def _combined_row(c: Contact) -> Row:
    who = [Words(c.function, bold=True), *([Words(c.org)] if c.org else [])]
    means = labelled(Telefon=c.phone, Telefax=c.fax, Övrigt=_address(c))
    return Row([who, c.place, c.net, c.channel, c.callsign, c.selective, means, c.note])
