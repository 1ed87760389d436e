"""Issued sheets: each gets a number, and its very PDF is kept."""

from datetime import datetime

from lagesplot.incident import clock
from lagesplot.incident.events import store_time, subject_named
from lagesplot.incident.fold.boards import organisation_digest
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.limits import clean_text
from lagesplot.incident.operations.diary import store_file
from lagesplot.incident.operations.outcome import Outcome, diary_entry


def next_number(incident: Incident, sheet: str) -> int:
    """Outside `writing`, somebody else may take the number first."""
    issues = incident.history().changes(subject_named("edition", sheet))
    return 1 + max((int(event.fields["no"]) for event in issues), default=0)


def issue(
    incident: Incident,
    sheet: str,
    pdf: bytes,
    shows: datetime,
    stamp: Stamp = Stamp(),
    title: str = "",
    fax_pdf: bytes | None = None,
) -> Outcome:
    """Keep the PDF as the sheet's next edition. `title` is the sheet's Swedish name, for the diary."""
    with incident.writing():
        no = next_number(incident, sheet)
        name = f"{sheet.partition(':')[0]}-{no}"
        fields = {"sheet": sheet, "no": no, "shows": store_time(shows), "pdf": store_file(incident, f"{name}.pdf", pdf)}
        if fax_pdf is not None:
            fields["fax_pdf"] = store_file(incident, f"{name}-fax.pdf", fax_pdf)
        if sheet.endswith("organisation") and ":" not in sheet:
            fields["organisation"] = organisation_digest(incident.history(), shows)
        text = f"Utfärdat: {title or sheet}, utgåva {no}, tidsnummer {clock.tidsnummer(shows)}."
        event = incident.record(
            "issue", subject_named("edition", sheet), {"fields": fields, **diary_entry(text)}, stamp
        )
    return Outcome(event, text)


def record_sending(incident: Incident, text: str, stamp: Stamp = Stamp()) -> Outcome:
    """Write in the diary who was sent what, or was refused."""
    with incident.writing():
        return Outcome(incident.record("send", "", diary_entry(clean_text(text), "given"), stamp), text)
