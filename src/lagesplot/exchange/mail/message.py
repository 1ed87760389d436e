"""The mail that carries issued sheets."""

import email.policy
import email.utils
import re
from collections.abc import Callable, Sequence
from email.header import Header
from email.message import EmailMessage

from lagesplot.exchange.editions import name_of
from lagesplot.exchange.mail.recipients import Recipient
from lagesplot.incident import clock
from lagesplot.incident.situation import Edition, Facts
from lagesplot.text import keyword

_POLICY = email.policy.SMTP.clone(cte_type="7bit", refold_source="none")  # passes through every server
_LONGEST_NAME_IN_SUBJECT = 150


def compose(
    facts: Facts,
    editions: Sequence[Edition],
    read_file: Callable[[str], bytes],
    sender: str,
    recipients: Sequence[Recipient],
    draft: bool = False,
) -> bytes:
    """A mail to fax numbers only carries the black-and-white PDF, and no text that a gateway would print as a page."""
    for_fax = bool(recipients) and all(recipient.fax for recipient in recipients)
    message = EmailMessage(_POLICY)
    # EmailMessage's own folding drops a space between two encoded words.
    message.set_raw("Subject", Header(_subject(facts, editions), "utf-8", header_name="Subject").encode())
    if sender:
        message["From"] = sender
    if recipients:
        message["To"] = ", ".join(recipient.address for recipient in recipients)
    message["Date"] = email.utils.format_datetime(clock.local(clock.now()))
    if draft:
        message["X-Unsent"] = "1"  # makes a mail program open it for sending
    else:
        message["Message-ID"] = email.utils.make_msgid(domain=sender.rpartition("@")[2])
    message.set_content("" if for_fax else _body(facts, editions))
    by_file: dict[str, list[Edition]] = {}
    for edition in editions:
        by_file.setdefault(((for_fax and edition.fax_pdf) or edition.pdf).sha256, []).append(edition)
    for sha256, together in by_file.items():
        message.add_attachment(read_file(sha256), "application", "pdf", filename=_file_name(together))
    return message.as_bytes()


def _subject(facts: Facts, editions: Sequence[Edition]) -> str:
    name = facts.name if len(facts.name) <= _LONGEST_NAME_IN_SUBJECT else facts.name[:_LONGEST_NAME_IN_SUBJECT] + "…"
    text = f"{name}: {', '.join(map(name_of, editions))}, tidsnummer {clock.tidsnummer(editions[-1].shows)}"
    one_line = " ".join("".join(sign if sign.isprintable() else " " for sign in text).split())
    return one_line.replace("=?", "= ?")  # or a reader might decode it once more, and find a line break


def _body(facts: Facts, editions: Sequence[Edition]) -> str:
    head = {
        "Insats/Händelse": facts.name,
        "Larm nr": facts.alarm_no,
        "Organisation": facts.org,
        "Räddningsledare": facts.leader,
    }
    sheets = [f"{name_of(e)}, läget {clock.date(e.shows)} kl {clock.clock_time(e.shows)}" for e in editions]
    return "\n".join([*(f"{label}: {value}" for label, value in head.items() if value), "", "Bifogat:", *sheets])


def _file_name(editions: Sequence[Edition]) -> str:
    first = editions[0]
    sheets = re.sub(r"[^a-z0-9]+", "-", keyword(first.sheet))[:40] + f"-{first.no}" if len(editions) == 1 else "laget"
    return f"{sheets}-{clock.tidsnummer(first.shows)}.pdf"
