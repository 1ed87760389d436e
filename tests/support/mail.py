"""A real SMTP server on loopback."""

import email
import email.policy
import socket
import ssl
from contextlib import contextmanager
from typing import NamedTuple

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

HOST = "127.0.0.1"


class Received(NamedTuple):
    recipients: list
    message: email.message.EmailMessage

    @property
    def pdfs(self):
        return [part.get_content() for part in self.message.iter_attachments()]


class Mailbox:
    """Refuses the addresses in `unknown`, and hangs up on the command named in `drop_at`."""

    def __init__(self, password):
        self.password = password
        self.mails, self.logins = [], []
        self.unknown, self.drop_at = set(), None

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.drop_at == "RCPT":
            server.transport.abort()
        if address in self.unknown:
            return "550 No such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.drop_at == "DATA":
            server.transport.abort()
        else:
            message = email.message_from_bytes(envelope.content, policy=email.policy.default)
            self.mails.append(Received(envelope.rcpt_tos, message))
        return "250 OK"

    def authenticate(self, server, session, envelope, mechanism, data):
        self.logins.append(data.login.decode())
        return AuthResult(success=data.password.decode() == self.password, handled=False)


def free_port():
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        return probe.getsockname()[1]


@contextmanager
def mail_server(monkeypatch, security="none", certificate=None, password=None):
    """Start a server and point the station at it. `certificate` is from trustme."""
    mailbox, port, options = Mailbox(password), free_port(), {}
    if certificate:
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        certificate.configure_cert(context)
        options = {"ssl_context" if security == "tls" else "tls_context": context}
    controller = Controller(
        mailbox,
        HOST,
        port,
        server_hostname="test",
        authenticator=mailbox.authenticate,
        auth_require_tls=False,
        **options,
    )
    settings = {"SMTP_HOST": HOST, "SMTP_PORT": str(port), "SMTP_SECURITY": security, "MAIL_FROM": "stab@example.org"}
    for name, value in settings.items():
        monkeypatch.setenv(f"LAGESPLOT_{name}", value)
    controller.start()
    try:
        yield mailbox
    finally:
        controller.stop()
