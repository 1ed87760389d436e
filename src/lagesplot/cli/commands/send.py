from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from lagesplot.cli.options import PATH
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.cli.print_options import (
    SHEET_HELP,
    read_documents,
    read_moment,
    read_order,
    say_issued,
    sheet_options,
    typed_options,
)
from lagesplot.cli.session import opened
from lagesplot.errors import InputError, OutsideError
from lagesplot.files import check_output, write_bytes
from lagesplot.i18n import _

if TYPE_CHECKING:
    from lagesplot.exchange.mail.sending import Delivery, Route
    from lagesplot.incident.incident import Incident
    from lagesplot.incident.situation import Edition
    from lagesplot.render.documents import Document


@click.command("send", help=_("Issue sheets and send them by e-mail and fax."), epilog=SHEET_HELP)
@click.option(
    "--to",
    multiple=True,
    metavar="ADDRESS",
    help=_("An e-mail address, a fax number or a contact. Default: every contact with an address or a fax."),
)
@click.option("--eml", type=PATH, metavar="FILE", help=_("Send nothing: write a draft for your own mail program."))
@click.option("--again", is_flag=True, help=_("Send each sheet's latest edition as it is, without issuing a new one."))
@sheet_options
def command(
    sheets: tuple[str, ...],
    to: tuple[str, ...],
    eml: Path | None,
    again: bool,
    incident_path: Path | None,
    level: int | None,
    by: str | None,
    as_json: bool,
    **choices: Any,
) -> None:
    from lagesplot.exchange.mail.sending import draft_mail, plan_route, send_editions
    from lagesplot.exchange.printing import after_issuing

    documents = read_documents(sheets, level)
    _check(eml, again, choices)
    with opened(incident_path) as incident:
        route = plan_route(incident, to, draft=eml is not None)
        editions, notes = _editions(incident, documents, route, again, by, **choices)
        if eml:
            with after_issuing():
                write_bytes(eml, draft_mail(incident, editions, route))
        if not again and not as_json:
            say_issued(editions)
        for text in notes:
            note(text)
        for text in route.warnings:
            warn(text)
        delivery = send_editions(incident, editions, route, route.server, by) if route.server else None
    _report(editions, delivery, eml, as_json, [*notes, *route.warnings])
    if delivery and delivery.failed:
        raise OutsideError(_failures(delivery, documents, choices["book"], incident_path))


def _check(eml: Path | None, again: bool, choices: dict[str, Any]) -> None:
    from lagesplot.exchange.formats import format_of

    if eml:
        check_output(eml)
        format_of(eml, ["eml"])
    if again and (changes := typed_options(choices.keys() - {"book"})):
        message = _("--again sends the edition as it was issued. Leave out {options}, or --again.")
        raise InputError(message.format(options=", ".join(changes)))


def _editions(
    incident: "Incident",
    documents: Sequence["Document"],
    route: "Route",
    again: bool,
    by: str | None,
    at: str | None,
    **choices: Any,
) -> tuple[list["Edition"], list[str]]:
    from lagesplot.exchange.editions import editions_to_send_again
    from lagesplot.exchange.printing import issue_sheets
    from lagesplot.incident.incident import Stamp

    if again:
        editions, notes = editions_to_send_again(incident, documents, choices["book"]), []
    else:
        moment = read_moment(incident, at)
        order = read_order(documents, incident, incident.situation(moment), **choices)
        printout = issue_sheets(incident, order, moment, Stamp(by=by), fax_too=route.has_fax)
        editions, notes = printout.editions, printout.notes
    if route.sends_colour_by_fax(editions):
        notes.append(_("The fax numbers get the sheets in colour. For a clearer fax, send them anew with --fax."))
    return editions, notes


def _report(
    editions: list["Edition"], delivery: "Delivery | None", eml: Path | None, as_json: bool, notes: list[str]
) -> None:
    from lagesplot.exchange.editions import edition_json

    sent, failed = (delivery.sent, delivery.failed) if delivery else ([], {})
    if as_json:
        result = {
            "editions": list(map(edition_json, editions)),
            "sent": [recipient.address for recipient in sent],
            "failed": [{"address": who.address, "cause": failure.cause} for who, failure in failed.items()],
        }
        say_json(result | {"draft": str(eml) if eml else None, "notes": notes})
        return
    for recipient in sent:
        say(_("Sent to {recipient}.").format(recipient=recipient))
    if eml:
        say(str(eml))
        note(_("Nothing is sent yet. Open the draft in your mail program, send it, and then write that in the diary."))


def _failures(delivery: "Delivery", documents: Sequence["Document"], book: str | None, path: Path | None) -> str:
    from lagesplot.exchange.mail.sending import by_failure

    lines = [
        _("Not sent to {recipients}: {cause}.").format(recipients=", ".join(map(str, recipients)), cause=failure.cause)
        for failure, recipients in by_failure(delivery).items()
    ]
    words = ["lagesplot send", *(document.key for document in documents), "--again"]
    words += [f'{option} "{value}"' for option, value in (("--book", book), ("-i", path)) if value]
    words += [f'--to "{recipient.fax or recipient.address}"' for recipient in delivery.failed]
    retry = _("The PDF is kept in the incident. Try the same edition again, or add --eml FILE for a draft: {command}")
    return "\n".join([*lines, retry.format(command=" ".join(words))])
