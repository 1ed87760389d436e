"""Listening: the socket, the addresses that lead to it, and the server's start and end."""

import errno
import ipaddress
import socket
import ssl
from collections.abc import Callable
from pathlib import Path

import ifaddr
import uvicorn

from lagesplot.errors import InputError, OutsideError
from lagesplot.files import cause_of
from lagesplot.i18n import _
from lagesplot.text import quote
from lagesplot.web.access import Access
from lagesplot.web.app import create_app
from lagesplot.web.office import Office

LOOPBACK, EVERY_NETWORK = "127.0.0.1", "0.0.0.0"
_SECONDS_TO_FINISH = 10


class Server(uvicorn.Server):
    def __init__(self, office: Office, access: Access, certificate: Path | None, private_key: Path | None) -> None:
        config = uvicorn.Config(
            create_app(office, access),
            ssl_certfile=certificate,
            ssl_keyfile=private_key,
            ssl_keyfile_password="" if certificate else None,
            ws="none",
            lifespan="off",
            log_level="error",
            proxy_headers=False,
            server_header=False,
            timeout_keep_alive=60,
            timeout_graceful_shutdown=_SECONDS_TO_FINISH,
        )
        try:
            config.load()
        except (ssl.SSLError, OSError) as error:
            message = _("The certificate {path} cannot be used: {cause}. Give PEM files, the key without a password.")
            raise InputError(message.format(path=certificate, cause=cause_of(error))) from error
        super().__init__(config)
        self._office = office
        self._when_ready: Callable[[], None] = lambda: None

    def serve_on(self, listener: socket.socket, when_ready: Callable[[], None]) -> None:
        self._when_ready = when_ready
        self.run([listener])

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        self._when_ready()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._office.pulse.end()  # the event streams would otherwise keep the server waiting
        await super().shutdown(sockets)
        self._office.close()


def listen(address: str, port: int) -> socket.socket:
    try:
        ipaddress.IPv4Address(address)
    except ValueError as error:
        raise InputError(_("{text} is not an address such as 192.168.1.20.").format(text=quote(address))) from error
    try:
        listener = socket.create_server((address, port))
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            message = _("Port {port} is in use, perhaps by another lagesplot. Close that, or give another with --port.")
        else:
            message = _("Cannot listen on {address}, port {port}: {cause}.")
        raise OutsideError(message.format(address=address, port=port, cause=cause_of(error))) from error
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or small answers wait for 40 ms
    return listener


def network_addresses() -> list[str]:
    """This computer's addresses as the system lists them, the likeliest for a staff's network first."""
    found = (ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips if isinstance(ip.ip, str))
    usable = [address for address in dict.fromkeys(found) if not address.startswith("127.")]
    return sorted(usable, key=lambda address: (address.startswith("169.254."), not address.startswith("192.168.")))


def own_names() -> frozenset[str]:
    name = socket.gethostname().lower()
    return frozenset({name, f"{name}.local"})
