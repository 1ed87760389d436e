"""Sending editions, and telling the diary who got them. The command line and the staff view both come here."""

from collections.abc import Sequence
from dataclasses import dataclass

from lagesplot.errors import InputError, LagesplotError, OutsideError
from lagesplot.exchange.editions import name_of
from lagesplot.exchange.mail.message import compose
from lagesplot.exchange.mail.recipients import Recipient, find_recipients
from lagesplot.exchange.mail.server import Failure, Server, deliver, server_from
from lagesplot.i18n import _
from lagesplot.incident.fold.boards import contacts_at
from lagesplot.incident.history import END_OF_TIME
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.editions import record_sending
from lagesplot.incident.situation import Edition
from lagesplot.station.settings import load_settings


@dataclass(frozen=True)
class Route:
    """Where a sending goes, and how. It is settled before anything is issued."""

    recipients: list[Recipient]
    warnings: list[str]
    sender: str
    server: Server | None  # None for a draft

    @property
    def has_fax(self) -> bool:
        return any(recipient.fax for recipient in self.recipients)

    def sends_colour_by_fax(self, editions: Sequence[Edition]) -> bool:
        """A draft is one mail, so its fax numbers get what its addresses get."""
        if self.server is None and not all(recipient.fax for recipient in self.recipients):
            return self.has_fax and any(e.fax_pdf is None or e.fax_pdf.sha256 != e.pdf.sha256 for e in editions)
        return self.has_fax and any(edition.fax_pdf is None for edition in editions)


@dataclass(frozen=True)
class Delivery:
    sent: list[Recipient]
    failed: dict[Recipient, Failure]


def plan_route(incident: Incident, to: Sequence[str] = (), draft: bool = False) -> Route:
    """Without `to`, the sändlista as it is now."""
    settings = load_settings()
    server = None if draft else server_from(settings)
    contacts = contacts_at(incident.history(), END_OF_TIME)
    recipients, warnings = find_recipients(to, contacts, settings["fax-pattern"])
    if not recipients and not draft:
        message = _("Nobody to send to. Give --to ADDRESS, or first: lagesplot contact FUNCTION --email ADDRESS")
        raise InputError("\n".join([message, *warnings]))
    return Route(recipients, warnings, settings["mail-from"], server)


def draft_mail(incident: Incident, editions: Sequence[Edition], route: Route) -> bytes:
    """An .eml file's content. Nothing is recorded, since nobody knows if it will be sent."""
    return compose(incident.facts(), editions, incident.file, route.sender, route.recipients, draft=True)


def send_editions(
    incident: Incident, editions: Sequence[Edition], route: Route, server: Server, by: str | None = None
) -> Delivery:
    """Call it outside `writing`: others must be able to write while the server is slow."""
    by_mail = [recipient for recipient in route.recipients if not recipient.fax]
    groups = ([by_mail] if by_mail else []) + [[recipient] for recipient in route.recipients if recipient.fax]
    facts = incident.facts()
    failed = deliver(
        server, [(group, compose(facts, editions, incident.file, route.sender, group)) for group in groups]
    )
    delivery = Delivery([recipient for recipient in route.recipients if recipient not in failed], failed)
    lines = _diary_lines(", ".join(map(name_of, editions)), delivery)
    try:
        with incident.writing():
            for text in lines:
                record_sending(incident, text, Stamp(by=by))
    except LagesplotError as error:
        message = _("The sending is over, but the diary could not record it. {cause} Write this in it later: {lines}")
        raise OutsideError(message.format(cause=error, lines=" ".join(lines))) from error
    return delivery


def _diary_lines(what: str, delivery: Delivery) -> list[str]:
    lines = [f"Sänt: {what}, till {', '.join(map(str, delivery.sent))}."] if delivery.sent else []
    for failure, recipients in by_failure(delivery).items():
        lines.append(f"Ej sänt: {what}, till {', '.join(map(str, recipients))}: {failure.in_diary}.")
    return lines


def by_failure(delivery: Delivery) -> dict[Failure, list[Recipient]]:
    grouped: dict[Failure, list[Recipient]] = {}
    for recipient, failure in delivery.failed.items():
        grouped.setdefault(failure, []).append(recipient)
    return grouped
