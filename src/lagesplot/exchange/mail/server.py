"""The station's SMTP server."""

import base64
import os
import smtplib
import socket
import ssl
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field

from lagesplot.errors import InputError
from lagesplot.exchange.mail.recipients import Recipient
from lagesplot.files import cause_of
from lagesplot.i18n import _
from lagesplot.station.settings import PASSWORD_VARIABLE
from lagesplot.text import quote

_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_PATIENCE_S = 30
_PATIENCE_WITH_MAIL_S = 180  # a slow link, and a server that scans the PDF before it answers
_LOGGED_IN = 235


@dataclass(frozen=True)
class Server:
    host: str
    port: int
    security: str
    sender: str
    trust: ssl.SSLContext
    user: str = ""
    password: str = field(default="", repr=False)


@dataclass(frozen=True)
class Failure:
    cause: str  # for the user
    in_diary: str


def server_from(settings: dict[str, str]) -> Server:
    """Refuses settings that cannot work, before anything is issued."""
    host, user, port = settings["smtp-host"], settings["smtp-user"], int(settings["smtp-port"] or 0)
    security = settings["smtp-security"] or ("tls" if port == _PORTS["tls"] else "starttls")
    password = os.environ.get(PASSWORD_VARIABLE, "") if user else ""
    if not host:
        raise InputError(
            _(
                "No mail server is set. Add --eml utskick.eml to get a draft for your own mail program, "
                "or set a server with: lagesplot settings set smtp-host smtp.example.org"
            )
        )
    if not settings["mail-from"]:
        raise InputError(_("No sender is set. Set one with: lagesplot settings set mail-from stab@example.org"))
    if user and security == "none":
        raise InputError(_("A password is never sent without TLS. Set smtp-security to starttls, or unset smtp-user."))
    if user and not password:
        message = _("There is no password for {user}. Put it in the environment variable {variable}.")
        raise InputError(message.format(user=quote(user), variable=PASSWORD_VARIABLE))
    trust = _trust(settings["smtp-ca-file"])
    return Server(host, port or _PORTS[security], security, settings["mail-from"], trust, user, password)


def _trust(ca_file: str) -> ssl.SSLContext:
    context = ssl.create_default_context()
    if ca_file:
        try:
            context.load_verify_locations(ca_file)
        except OSError as error:
            cause = _("it holds no certificate in PEM form") if isinstance(error, ssl.SSLError) else cause_of(error)
            raise InputError(_("Cannot use smtp-ca-file {path}: {cause}.").format(path=ca_file, cause=cause)) from error
    return context


def deliver(server: Server, mails: Sequence[tuple[Sequence[Recipient], bytes]]) -> dict[Recipient, Failure]:
    """Hand over the mails. The result has those recipients whom the server did not accept."""
    failures: dict[Recipient, Failure] = {}
    waiting = list(mails)
    try:
        with _connected(server) as connection:
            while waiting and connection.sock:
                connection.sock.settimeout(_PATIENCE_WITH_MAIL_S)
                failures |= _hand_over(connection, server.sender, *waiting.pop(0))
        failure = _explained(smtplib.SMTPServerDisconnected(), server)
    except OSError as error:
        failure = _explained(error, server)
    return failures | {recipient: failure for recipients, _mail in waiting for recipient in recipients}


@contextmanager
def _connected(server: Server) -> Iterator[smtplib.SMTP]:
    # With a name to greet with, smtplib does not look one up, which is slow on a poor network.
    where = server.host, server.port, server.sender.rpartition("@")[2]
    if server.security == "tls":
        connection: smtplib.SMTP = smtplib.SMTP_SSL(*where, timeout=_PATIENCE_S, context=server.trust)
    else:
        connection = smtplib.SMTP(*where, timeout=_PATIENCE_S)
    with closing(connection):
        if server.security == "starttls":
            connection.starttls(context=server.trust)
        connection.ehlo_or_helo_if_needed()
        if server.user:
            _log_in(connection, server.user, server.password)
        yield connection
        with suppress(OSError):  # what was accepted stays accepted
            connection.quit()


def _log_in(connection: smtplib.SMTP, user: str, password: str) -> None:
    if (user + password).isascii():
        connection.login(user, password)
        return
    # smtplib cannot log in with å, ä or ö.
    code, answer = connection.docmd("AUTH PLAIN", base64.b64encode(f"\0{user}\0{password}".encode()).decode())
    if code != _LOGGED_IN:
        raise smtplib.SMTPAuthenticationError(code, answer)


def _hand_over(
    connection: smtplib.SMTP, sender: str, recipients: Sequence[Recipient], mail: bytes
) -> dict[Recipient, Failure]:
    try:
        refused = connection.sendmail(sender, [recipient.address for recipient in recipients], mail)
        return {
            recipient: _refusal(*refused[recipient.address]) for recipient in recipients if recipient.address in refused
        }
    except smtplib.SMTPRecipientsRefused as error:  # all of them, or the server closed after refusing one
        last = list(error.recipients.values())[-1]
        return {recipient: _refusal(*error.recipients.get(recipient.address, last)) for recipient in recipients}
    except smtplib.SMTPResponseException as error:
        return dict.fromkeys(recipients, _refusal(error.smtp_code, error.smtp_error))
    except OSError:
        connection.close()
        cause = _("the connection broke before the server had confirmed the mail")
        return dict.fromkeys(recipients, Failure(cause, "förbindelsen bröts innan servern hade bekräftat"))


def _refusal(code: int, answer: bytes | str) -> Failure:
    said = _said(code, answer)
    return Failure(_("the server refused: {answer}").format(answer=said), f"avvisat av servern, {said}")


def _said(code: int, answer: bytes | str) -> str:
    return quote(f"{code} {answer.decode(errors='replace') if isinstance(answer, bytes) else answer}", 160)


def _explained(error: OSError, server: Server) -> Failure:
    """Why no mail could be handed over."""
    answer = _said(error.smtp_code, error.smtp_error) if isinstance(error, smtplib.SMTPResponseException) else ""
    match error:
        case ssl.SSLCertVerificationError():
            cause = _("the certificate of {server} is not trusted ({detail}); see smtp-ca-file in the settings")
            answer, in_diary = error.verify_message, "serverns certifikat godtogs inte"
        case smtplib.SMTPAuthenticationError():
            cause, in_diary = _("{server} refused the login: {detail}"), "inloggningen nekades"
        case smtplib.SMTPNotSupportedError() | ssl.SSLError():
            cause = _("{server} does not offer the encryption or login of the settings; see smtp-security")
            in_diary = "servern erbjöd inte den kryptering eller inloggning som krävs"
        case smtplib.SMTPServerDisconnected():
            cause, in_diary = _("{server} broke the connection or did not answer in time"), "förbindelsen bröts"
        case socket.gaierror():
            cause, in_diary = _("the name of {server} could not be looked up"), "ingen kontakt med servern"
        case _:
            cause, in_diary = _("{server} could not be used: {detail}"), "ingen kontakt med servern"
    return Failure(cause.format(server=f"{server.host}:{server.port}", detail=answer or cause_of(error)), in_diary)
