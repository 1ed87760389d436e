"""Foam, air, water, fuel: what comes in and what is used."""

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident import clock
from lagesplot.incident.events import Payload, subject_named
from lagesplot.incident.fold.boards import supply_at
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.limits import clean_name, read_amount, required
from lagesplot.incident.operations.outcome import Outcome, diary_entry, look_alike_warnings, not_before_entered
from lagesplot.incident.situation import Supply
from lagesplot.incident.wording import amount_in_words
from lagesplot.text import fold, quote


def update_supply(
    incident: Incident,
    name: str,
    add: str | float | None = None,
    use: str | float | None = None,
    unit: str | None = None,
    stamp: Stamp = Stamp(),
) -> Outcome:
    name = required(clean_name(name), _("A supply needs a name, such as Skumvätska."))
    amounts: Payload = {key: read_amount(text) for key, text in (("add", add), ("use", use)) if text is not None}
    if not amounts:
        raise InputError(_("Give an amount with --add or --use, as in: lagesplot supply Luftpaket --add 40 --unit st"))
    subject = subject_named("supply", name)
    with incident.writing():
        history = incident.history()
        known = supply_at(history, subject)
        if known and stamp.at and "add" not in amounts:  # an earlier delivery may be filled in
            stamp = not_before_entered(stamp, history, subject)
        warnings = [] if known else look_alike_warnings(history, "supply", "name", name)
        fields = {"name": known.name if known else name, "unit": _unit(known, clean_name(unit or ""))}
        verbs = {"add": "tillfört", "use": "förbrukat"}
        changes = ", ".join(
            f"{verbs[key]} {amount_in_words(amount, fields['unit'])}" for key, amount in amounts.items()
        )
        payload = {"fields": fields, **amounts, **diary_entry(f"{fields['name']}: {changes}.")}
        event = incident.record("supply", subject, payload, stamp)
        supply = supply_at(incident.history(), subject)
    assert supply is not None
    outcome = Outcome(event, status_of(supply), warnings=warnings)
    if supply.left < 0:
        outcome.warnings.append(_("More {name} has been used than was added.").format(name=quote(supply.name)))
    return outcome


def status_of(supply: Supply) -> str:
    left = amount_in_words(supply.left, supply.unit)
    if supply.runs_out is None or supply.left <= 0:
        return _("{name}: {left} left.").format(name=supply.name, left=left)
    message = _("{name}: {left} left. At this rate it runs out {time}.")
    return message.format(name=supply.name, left=left, time=clock.date_and_time(supply.runs_out))


def _unit(known: Supply | None, unit: str) -> str:
    if not known or not known.unit:
        return unit
    if unit and fold(unit) != fold(known.unit):
        message = _("{name} is counted in {known}, not in {unit}. Give the amount in {known}.")
        raise InputError(message.format(name=quote(known.name), known=known.unit, unit=quote(unit)))
    return known.unit
