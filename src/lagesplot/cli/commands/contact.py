import click

from lagesplot.cli.options import check_remove_is_alone
from lagesplot.cli.writing import writes
from lagesplot.i18n import _
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations.contacts import remove_contact, update_contact
from lagesplot.incident.operations.outcome import Outcome


@click.command("contact", help=_("Enter or change a function on the communications and organisation boards."))
@click.argument("function")
@click.option("--org", help=_("Its organisation."))
@click.option("--place", help=_("Where it is, in words."))
@click.option("--phone", help=_("Its telephone number."))
@click.option("--fax", help=_("Its fax number. This puts it on the sending list."))
@click.option("--email", help=_("Its e-mail address. This puts it on the sending list."))
@click.option("--net", help=_("Its radio net (verksamhet)."))
@click.option("--channel", help=_("Its radio channel."))
@click.option("--callsign", help=_("Its spoken call sign."))
@click.option("--selective", help=_("Its selective call number."))
@click.option("--note", help=_("A remark for the board."))
@click.option("--remove", is_flag=True, help=_("Take it off the boards."))
@writes
def command(incident: Incident, stamp: Stamp, function: str, remove: bool, **details: str | None) -> Outcome:
    if remove:
        check_remove_is_alone(details)
        return remove_contact(incident, function, stamp)
    return update_contact(incident, function, details, stamp)
