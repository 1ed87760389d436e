"""The station's settings. An environment variable of the same name goes before a saved value."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.i18n import N_, _
from lagesplot.station.addresses import FAX_FIELDS, fax_address, read_address
from lagesplot.station.database import Store
from lagesplot.text import keyword, quote

PASSWORD_VARIABLE = "LAGESPLOT_SMTP_PASSWORD"
SECURITIES = ("starttls", "tls", "none")

_STORE = Store("settings.db", 1, ("CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL)",))


def _host(text: str) -> str:
    is_name = all(re.fullmatch(r"[\w-]{1,63}", label) for label in text.removesuffix(".").split("."))
    if is_name or re.fullmatch(r"[0-9a-fA-F]*(:[0-9a-fA-F]*){2,7}", text):
        return text
    message = _("{text} is not a server's name. Write it as smtp.example.org, and give the port as smtp-port.")
    raise InputError(message.format(text=quote(text)))


def _port(text: str) -> str:
    if re.fullmatch(r"[0-9]{1,5}", text) and 0 < int(text) < 2**16:
        return text
    raise InputError(_("{text} is not a port. Write a number, such as 587.").format(text=quote(text)))


def _security(text: str) -> str:
    if keyword(text) in SECURITIES:
        return keyword(text)
    raise InputError(_("{text} is not one of: {choices}.").format(text=quote(text), choices=", ".join(SECURITIES)))


def _user(text: str) -> str:
    if text.isprintable():
        return text
    raise InputError(_("{text} is not a user name: it holds a control character.").format(text=quote(text)))


def _fax_pattern(text: str) -> str:
    try:
        address = fax_address("040-628 04 00", text)
    except InputError:
        address = ""
    if address and "{" not in address and any(field in text for field in FAX_FIELDS):
        return text
    message = _("{text} is not an address with a place for the number. Write it as {example} or {other}.")
    examples = [f"{field}@fax.example.org" for field in FAX_FIELDS]
    raise InputError(message.format(text=quote(text), example=examples[0], other=examples[1]))


@dataclass(frozen=True)
class Setting:
    name: str
    meaning: str
    read: Callable[[str], str]

    @property
    def variable(self) -> str:
        return "LAGESPLOT_" + self.name.upper().replace("-", "_")


SETTINGS = (
    Setting("smtp-host", N_("The mail server's name."), _host),
    Setting("smtp-port", N_("Default: 587 for starttls, 465 for tls, 25 for none."), _port),
    Setting("smtp-security", N_("starttls (the default), tls, or none for a relay without login."), _security),
    Setting("smtp-user", N_("The name to log in with, if the server wants one."), _user),
    Setting("smtp-ca-file", N_("A PEM file with the station's own CA."), lambda text: str(Path(text).absolute())),
    Setting("mail-from", N_("The sender's address."), read_address),
    Setting("fax-pattern", N_("A fax number as an address: {number}@fax.example.org."), _fax_pattern),
)


def find_setting(name: str) -> Setting:
    for setting in SETTINGS:
        if keyword(name) == setting.name:
            return setting
    if "password" in keyword(name):
        message = _("The password is never saved. Put it in the environment variable {variable}.")
        raise InputError(message.format(variable=PASSWORD_VARIABLE))
    names = ", ".join(setting.name for setting in SETTINGS)
    raise InputError(_("There is no setting {name}. The settings are: {names}.").format(name=quote(name), names=names))


def from_environment(setting: Setting) -> str:
    text = os.environ.get(setting.variable, "").strip()
    try:
        return text and setting.read(text)
    except InputError as error:
        raise InputError(f"{setting.variable}: {error}") from error


def load_settings() -> dict[str, str]:
    """Every setting by its name; empty where it is not set."""
    with _STORE.reading() as database:
        saved = dict(map(tuple, database.execute("SELECT name, value FROM setting")))
    return {setting.name: from_environment(setting) or saved.get(setting.name, "") for setting in SETTINGS}


def save_setting(setting: Setting, text: str) -> str:
    """The value as it was saved. An empty one unsets it."""
    value = text.strip() and setting.read(text.strip())
    with _STORE.writing() as database:
        database.execute("INSERT OR REPLACE INTO setting VALUES (?, ?)", (setting.name, value))
    return value
