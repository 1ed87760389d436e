import json
import os
import signal
import socket
import ssl
import sys
from pathlib import Path

import httpx
import pytest
import trustme
from support.commands import run
from support.incidents import texts
from support.server import FILE, ROUTE, new_incident, serve_command, serving

from lagesplot.errors import InputError
from lagesplot.station.home import home
from lagesplot.web.access import station_keys
from lagesplot.web.routes import alarms, incidents, maps, paper, station

EVERY_ROUTE = [
    (min(route.methods), route.path.format(file=FILE, no=1, index=1, entry=1, name="boxes", code=1, register="boxes"))
    for module in (incidents, maps, paper, alarms, station)
    for route in module.ROUTES
]
LINE = {"type": "log", "text": "Larm", "by": "Anna"}


@pytest.fixture
def locked():
    new_incident()
    with serving(station_keys()) as client:
        yield client


def bearer(role):
    return {"Authorization": f"Bearer {station_keys()[role]}"}


@pytest.mark.parametrize("headers", [{}, {"Authorization": "Bearer wrong"}, {"Authorization": "Bearer å".encode()}])
def test_nothing_is_served_without_a_key(locked, headers):
    files = [("GET", path) for path in ("/", "/main.js", "/fonts/Regular.ttf", "/api/events", "/nothing", "/?key=x")]
    assert {locked.request(*asked, headers=headers).status_code for asked in [*EVERY_ROUTE, *files]} == {401}


def test_each_key_allows_its_own_methods_only(locked):
    for role, allowed in (("view", {"GET"}), ("write", {"GET", "POST"}), ("admin", {"GET", "POST", "PUT"})):
        for method, path in EVERY_ROUTE:
            status = locked.request(method, path, headers=bearer(role)).status_code
            assert status in ((200, 400, 404) if method in allowed else (403,)), (role, method, path)


def test_a_link_moves_its_key_to_a_cookie(locked):
    answer = locked.get("/", params={"incident": FILE, "key": station_keys()["write"]})
    assert (answer.status_code, answer.headers["location"]) == (303, f"/?incident={FILE}")
    assert "HttpOnly" in answer.headers["set-cookie"]
    assert locked.read("/api/session")["role"] == "write"


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "example.org"},
        {"Host": "localhost.example.org:80"},
        {"Host": ""},
        {"Origin": "http://example.org"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_a_foreign_host_or_origin_is_refused(api, headers):
    api.answer("POST", f"{ROUTE}/entries", 403, json=LINE, headers=headers)
    api.answer("GET", ROUTE, 403, headers=headers)
    assert texts() == []


def test_the_page_has_a_strict_policy_and_can_be_linked_to(api):
    answer = api.get("/", headers={"Sec-Fetch-Site": "cross-site"})
    assert answer.status_code == 200
    assert "default-src 'none'" in answer.headers["content-security-policy"]
    assert "unsafe" not in answer.headers["content-security-policy"]


def test_no_name_leads_out_of_the_folder(api, tmp_path_factory):
    elsewhere = tmp_path_factory.mktemp("elsewhere") / "annan.lage"
    run("new", elsewhere, "--name", "Annan")
    Path("link.lage").symlink_to(elsewhere)
    relative = os.path.relpath(elsewhere)
    for name in ("link.lage", relative.replace("/", "%2F"), relative.replace("/", "%5C")):
        assert api.get(f"/api/incidents/{name}").status_code == 404
    api.read("/api/reading", 404, text="1 2", incident=str(elsewhere))
    for path in ("/%2E%2E/app.py", "/render/%2E%2E/errors.py", "/render/pdf.py", f"/{FILE}"):
        assert api.get(path).status_code == 404
    assert [row["file"] for row in api.read("/api/incidents")] == [FILE]


def test_keys_last_until_they_are_renewed():
    first = station_keys()
    assert station_keys() == first
    assert sys.platform == "win32" or (home() / "server-keys.json").stat().st_mode & 0o077 == 0
    assert len({*first.values(), *station_keys(renew=True).values()}) == 6


def test_a_damaged_or_later_file_of_keys_is_left_alone():
    path = home() / "server-keys.json"
    path.write_text(json.dumps({"format": 1, "keys": dict.fromkeys(["view", "write", "admin"], "")}))
    with pytest.raises(InputError, match="--new-keys"):
        station_keys()
    path.write_text('{"format": 2}')
    with pytest.raises(InputError, match="later version"):
        station_keys(renew=True)
    assert path.read_text() == '{"format": 2}'


def test_the_command_serves_https_with_keys_and_ends_quietly():
    new_incident()
    authority, context = trustme.CA(), ssl.create_default_context()
    authority.issue_cert("127.0.0.1").private_key_and_cert_chain_pem.write_to_path("server.pem")
    authority.configure_trust(context)
    with serve_command("--lan", "--address", "127.0.0.1", "--cert", "server.pem") as server:
        assert server.links["view"].startswith("https://127.0.0.1:")
        with httpx.Client(verify=context, trust_env=False, follow_redirects=True) as client:
            session = httpx.URL(server.links["view"]).join("/api/session")
            assert client.get(session).status_code == 401
            for role, link in server.links.items():
                assert "Secure" in client.get(link).history[0].headers["set-cookie"]
                assert client.get(session).json()["role"] == role
            with client.stream("GET", session.join("events")) as stream:
                server.send_signal(signal.SIGINT)
                assert stream.read().startswith(b"data: ")
        assert server.wait(30) == 0
        assert "Traceback" not in server.stderr.read()


def test_the_command_explains_what_stops_it():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in run("serve", "--port", taken.getsockname()[1], code=3).stderr
    Path("no.pem").write_text("not a certificate")
    assert "no.pem" in run("serve", "--port", 0, "--cert", "no.pem", code=1).stderr
    assert "borta.lage" in run("serve", "-i", "borta.lage", code=1).stderr
    assert "--lan" in run("serve", "--new-keys", code=2).stderr
