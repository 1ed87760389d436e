"""Who a sending goes to."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.situation import Contact
from lagesplot.station.addresses import fax_address, international_digits, read_address
from lagesplot.text import fold, quote


@dataclass(frozen=True)
class Recipient:
    address: str
    function: str = ""
    fax: str = ""  # the number, if the address is a gateway's

    def __str__(self) -> str:
        means = f"fax {self.fax}" if self.fax else self.address
        return f"{self.function} ({means})" if self.function else means


def find_recipients(
    typed: Sequence[str], contacts: Sequence[Contact], fax_pattern: str
) -> tuple[list[Recipient], list[str]]:
    """Those named, or else the sändlista, each once; and warnings about those who were left out."""
    warnings: list[str] = []
    if typed:
        found = [recipient for text in typed for recipient in _named(text, contacts, fax_pattern, warnings)]
    else:
        found = [recipient for contact in contacts for recipient in _of_contact(contact, fax_pattern, warnings)]
    by_address: dict[str, Recipient] = {}
    for recipient in found:
        by_address.setdefault(recipient.address.lower(), recipient)
    return list(by_address.values()), warnings


def _named(text: str, contacts: Sequence[Contact], fax_pattern: str, warnings: list[str]) -> Iterable[Recipient]:
    if contact := next((contact for contact in contacts if fold(contact.function) == fold(text)), None):
        if found := list(_of_contact(contact, fax_pattern, warnings)):
            return found
        message = _(
            "{name} has no address that can be sent to. Give one with: lagesplot contact {name} --email ADDRESS"
        )
        raise InputError(message.format(name=quote(contact.function)))
    parts = [part for part in re.split(r"[;,]", text) if part.strip()] if text.count("@") > 1 else [text.strip(" ;,")]
    return [_addressed(part, contacts, fax_pattern) for part in parts]


def _addressed(text: str, contacts: Sequence[Contact], fax_pattern: str) -> Recipient:
    if "@" in text:
        address = read_address(text)
        return Recipient(address, next((c.function for c in contacts if c.email.lower() == address.lower()), ""))
    if digits := international_digits(text):
        function = next((c.function for c in contacts if international_digits(c.fax) == digits), "")
        return _by_fax(" ".join(text.split()), function, fax_pattern)
    message = _("{text} is not an e-mail address, a fax number or a contact. Write rl@example.org or 040-628 04 00.")
    raise InputError(message.format(text=quote(text)))


def _of_contact(contact: Contact, fax_pattern: str, warnings: list[str]) -> Iterator[Recipient]:
    for text, is_fax in ((contact.email, False), (contact.fax, True)):
        try:
            if text and is_fax:
                yield _by_fax(text, contact.function, fax_pattern)
            elif text:
                yield Recipient(read_address(text), contact.function)
        except InputError as error:
            message = _("Nothing goes to {means} of {name}. {cause}")
            warnings.append(message.format(means=quote(text), name=contact.function, cause=error))


def _by_fax(number: str, function: str, fax_pattern: str) -> Recipient:
    if not fax_pattern:
        raise InputError(_("No fax gateway is set. See fax-pattern in: lagesplot settings"))
    return Recipient(fax_address(number, fax_pattern), function, number)
