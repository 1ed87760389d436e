"""Who takes part and how they are reached: the rows of the communications and organisation boards."""

import re
from collections.abc import Mapping

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.events import subject_named
from lagesplot.incident.fold.boards import contact_at
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.limits import clean_name, required
from lagesplot.incident.operations.outcome import (
    Outcome,
    diary_entry,
    given,
    look_alike_warnings,
    not_before_entered,
    overtaken_notes,
)
from lagesplot.text import quote

CONTACT_TITLES = {
    "org": "organisation",
    "place": "plats",
    "phone": "telefon",
    "fax": "fax",
    "email": "e-post",
    "net": "radionät",
    "channel": "kanal",
    "callsign": "anrop",
    "selective": "selektivanrop",
    "note": "anmärkning",
}
_ADDRESS = re.compile(r"""[^\s@<>(),;:"\\\[\]]+@[\w.-]+""")


def update_contact(
    incident: Incident, function: str, details: Mapping[str, str | None], stamp: Stamp = Stamp()
) -> Outcome:
    """Enter a function, or change it. The details have the keys of CONTACT_TITLES."""
    function = required(clean_name(function), _("A contact needs a function, such as Polisinsatschef."))
    fields = given(**{key: details.get(key) for key in CONTACT_TITLES})
    if fields.get("email") and not _ADDRESS.fullmatch(fields["email"]):
        message = _("{text} is not one e-mail address. Write it as rl@example.org.")
        raise InputError(message.format(text=quote(fields["email"])))
    subject = subject_named("contact", function)
    with incident.writing():
        history = incident.history()
        known = contact_at(history, subject)
        if known and not fields:
            raise InputError(
                _("Nothing to change for {name}. Give, for example, --phone.").format(name=quote(function))
            )
        if known and stamp.at:
            stamp = not_before_entered(stamp, history, subject)
        warnings = [] if known else look_alike_warnings(history, "contact", "function", function)
        function = known.function if known else function
        changes = [f"{CONTACT_TITLES[key]} {value or '–'}" for key, value in fields.items()]
        text = f"{'Ändrat samband' if known else 'Samband'}: {', '.join([function, *changes])}."
        event = incident.record(
            "contact", subject, {"fields": {"function": function, **fields}, **diary_entry(text)}, stamp
        )
        return Outcome(event, text, notes=overtaken_notes(incident.history(), event), warnings=warnings)


def remove_contact(incident: Incident, function: str, stamp: Stamp = Stamp()) -> Outcome:
    subject = subject_named("contact", function)
    with incident.writing():
        history = incident.history()
        known = contact_at(history, subject)
        if known is None:
            message = _("There is no contact {name}. See them with: lagesplot show contacts")
            raise InputError(message.format(name=quote(function)))
        text = f"Samband borttaget: {known.function}."
        payload = {"fields": {"removed": True}, **diary_entry(text)}
        return Outcome(incident.record("contact", subject, payload, not_before_entered(stamp, history, subject)), text)
