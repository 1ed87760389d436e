import threading
from collections.abc import Mapping, Sequence
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import urlencode

import click

from lagesplot.cli.options import PATH, incident_option, json_option
from lagesplot.cli.output import note, say, say_json, warn
from lagesplot.cli.session import find_incident, opened
from lagesplot.i18n import _

_PORT = 8112


@click.command("serve", help=_("Open the staff view in a browser, on the incident or on a start page."))
@incident_option
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=_PORT,
    metavar="N",
    help=_("The port. Default: 8112. With 0, any free one."),
)
@click.option("--lan", is_flag=True, help=_("Let in other computers, with the links and keys that are printed."))
@click.option("--address", metavar="IP", help=_("With --lan: listen on this one of the computer's addresses only."))
@click.option("--host", metavar="NAME", help=_("With --lan: the computer's name in the links and the certificate."))
@click.option("--new-keys", is_flag=True, help=_("With --lan: make new keys. The earlier links stop working."))
@click.option("--cert", type=PATH, metavar="FILE", help=_("A certificate in PEM form, for HTTPS."))
@click.option("--cert-key", type=PATH, metavar="FILE", help=_("The certificate's private key, if it is kept apart."))
@click.option("--no-browser", is_flag=True, help=_("Do not open a browser."))
@json_option
def command(
    incident_path: Path | None,
    port: int,
    lan: bool,
    address: str | None,
    host: str | None,
    new_keys: bool,
    cert: Path | None,
    cert_key: Path | None,
    no_browser: bool,
    as_json: bool,
) -> None:
    if not lan and (address or host or new_keys):
        raise click.UsageError(_("--address, --host and --new-keys need --lan."))
    if cert_key and not cert:
        raise click.UsageError(_("--cert-key needs --cert."))
    path = _checked_incident(incident_path)
    from lagesplot.web import server
    from lagesplot.web.access import LOOPBACK_NAMES, Access, station_keys
    from lagesplot.web.office import Office

    bound = (address or server.EVERY_NETWORK) if lan else server.LOOPBACK
    with server.listen(bound, port) as listener, closing(Office(path.parent if path else Path.cwd(), path)) as office:
        named = {host.lower()} if host else set()
        access = Access(station_keys(new_keys), LOOPBACK_NAMES | server.own_names() | named) if lan else Access()
        own = [bound] if bound != server.EVERY_NETWORK else server.network_addresses() or [server.LOOPBACK]
        hosts = [host] if host else own
        sites = [f"{'https' if cert else 'http'}://{name}:{listener.getsockname()[1]}/" for name in hosts]
        links = _links(sites[0], path, access.keys)

        def when_ready() -> None:
            _announce(links, sites[1:], as_json)
            if not no_browser:
                threading.Thread(target=_open_browser, args=[links["admin"]], daemon=True).start()

        with suppress(KeyboardInterrupt):
            server.Server(office, access, cert, cert_key).serve_on(listener, when_ready)


def _checked_incident(named: Path | None) -> Path | None:
    path = find_incident(named)
    if path is None:
        return None
    with opened(path) as incident:
        incident.facts()
    return path.resolve()


def _links(site: str, incident: Path | None, keys: Mapping[str, str] | None) -> dict[str, str]:
    def link(**query: str) -> str:
        text = urlencode(({"incident": incident.name} if incident else {}) | query)
        return f"{site}?{text}" if text else site

    return {role: link(key=key) for role, key in keys.items()} if keys else {"admin": link()}


def _announce(links: Mapping[str, str], other_sites: Sequence[str], as_json: bool) -> None:
    if as_json:
        say_json(links)
    elif len(links) == 1:
        say(links["admin"])
    else:
        for role, title in (("view", _("To look:")), ("write", _("To write:")), ("admin", _("To administer:"))):
            say(f"{title}\n{links[role]}\n{_qr_code(links[role])}")
    if other_sites:
        note(_("On its other networks this computer is: {sites}").format(sites=" ".join(other_sites)))
    if len(links) > 1 and links["admin"].startswith("http:"):
        warn(_("Without --cert, anyone who can listen to the network can read the incident and the keys."))
    note(_("The staff view is running. Leave this window open; Ctrl+C ends it."))


def _qr_code(link: str) -> str:
    import io

    import segno

    text = io.StringIO()
    segno.make(link, error="l").terminal(text, border=2, compact=True)
    return text.getvalue()


def _open_browser(link: str) -> None:
    import webbrowser

    webbrowser.open(link)
