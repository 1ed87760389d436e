"""Two ways to run the staff view's server. Both listen on loopback only."""

import json
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path

import httpx

from lagesplot.web.access import Access
from lagesplot.web.office import Office
from lagesplot.web.server import LOOPBACK, Server, listen
from support.commands import INSTALLED, run

FILE = "brand.lage"
ROUTE = f"/api/incidents/{FILE}"
NEAR = "X 6280800 Y 1429500"


def new_incident(*args):
    run("new", FILE, "--name", "Skogsbrand", "--near", NEAR, "--keeper", "Stab 1", *args)


class Client(httpx.Client):
    def answer(self, method, path, status=200, **options):
        response = self.request(method, path, **options)
        assert response.status_code == status, response.text
        return response.json()

    def read(self, path, status=200, **query):
        return self.answer("GET", path, status, params=query)

    def tell(self, path, status=200, /, **fields):
        return self.answer("POST", path, status, json={"by": "Anna", **fields})

    def enter(self, kind, status=200, /, **fields):
        return self.tell(f"{ROUTE}/entries", status, type=kind, **fields)


@contextmanager
def serving(keys=None):
    """Serve the current folder from a thread of this process, which is quick. Gives a client."""
    server, ready = Server(Office(Path.cwd()), Access(keys), None, None), threading.Event()
    with listen(LOOPBACK, 0) as listener:
        site = f"http://{LOOPBACK}:{listener.getsockname()[1]}"
        thread = threading.Thread(target=server.serve_on, args=(listener, ready.set))
        thread.start()
        try:
            assert ready.wait(30)
            with Client(base_url=site, trust_env=False, verify=False, timeout=60) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def serve_command(*args, port=0):
    """Run `lagesplot serve`. Gives the process, whose `links` are what it printed."""
    command = [INSTALLED, "serve", "--no-browser", "--json", "--port", str(port), *map(str, args)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            process.links = json.loads(process.stdout.readline() or "null")
            assert process.links, process.stderr.read()
            yield process
        finally:
            process.kill()
