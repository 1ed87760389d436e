"""Who sits at the desk."""

import getpass

from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.incident.limits import clean_name


def operator(by: str | None) -> str:
    """The name given, else the name of the computer's account."""
    if name := clean_name(by or ""):
        return name
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError) as error:
        raise InputError(_("Say who you are, with --by NAME.")) from error
