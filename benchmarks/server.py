"""How soon a change reaches 30 clients, on an incident of 10,000 events and on an empty one.

Both servers run at once, on loopback, and get the same changes in turn. A client does what the page does.
"""

import asyncio
import json
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

from timing import LAGESPLOT, report

from lagesplot.coords.shapes import Circle, Position
from lagesplot.incident.incident import Incident, Stamp
from lagesplot.incident.operations import diary, plotting, units
from lagesplot.incident.operations.facts import Details
from lagesplot.station.desk import create_incident, open_incident

CLIENTS, EVENTS, CHANGES = 30, 10_000, 120
KINDS = ("log", "plot", "unit", "move", "log", "outside")  # outside: written by another process, as a command does
SYMBOLS = ("brand", "vattentag", "avstangd-vag", "brytpunkt", "skadeplats")
FINDINGS_PAUSE_S, PAUSE_S, PATIENCE_S = 0.4, 0.25, 30
chance = random.Random(1)


def somewhere() -> tuple[float, float]:
    return 56.6 + chance.random() / 10, 14.6 + chance.random() / 5


def add_events(incident: Incident, count: int) -> None:
    """A tenth are objects, a twentieth moves, a quarter changes to 100 units, and the rest plain lines."""
    latest = ""
    for number in range(count):
        if number % 500 == 0:
            plotting.plot(incident, "riskomrade", Circle(somewhere(), 400))
        elif number % 10 == 1:
            latest = plotting.plot(incident, chance.choice(SYMBOLS), Position(*somewhere()), f"P{number}").event.subject
        elif number % 20 == 2:
            plotting.move(incident, latest, Position(*somewhere()))
        elif number % 4 == 3:
            change = units.UnitChange(task=f"Uppgift {number}", where=Position(*somewhere()) if number < 400 else None)
            units.update_unit(incident, f"E{number // 4 % 100}", change)
        else:
            diary.log(incident, f"Rapport nummer {number} från sektorchefen om läget i sektorn.")


class Connection:
    """Just enough HTTP, so that the clients leave the processor to the server."""

    def __init__(self, port: int) -> None:
        self.port, self.streams = port, None

    async def open(self, path: str, body: bytes = b"") -> asyncio.StreamReader:
        self.streams = self.streams or await asyncio.open_connection("127.0.0.1", self.port)
        head = f"{'POST' if body else 'GET'} {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
        self.streams[1].write(head.encode() + body)
        return self.streams[0]

    async def ask(self, path: str, entry: dict | None = None) -> dict:
        reader = await self.open(path, json.dumps(entry).encode() if entry else b"")
        head = await reader.readuntil(b"\r\n\r\n")
        body = await reader.readexactly(int(head.partition(b"content-length: ")[2].split()[0]))
        if b" 200 " not in head:
            sys.exit(f"{path}: {body.decode()}")
        return json.loads(body)


class Staff:
    """One server, its writer and its clients."""

    def __init__(self, path: Path, port: int) -> None:
        self.path, self.port, self.route = path, port, f"/api/incidents/{path.name}"
        self.writer = Connection(port)
        self.received: list[Counter[str]] = []
        self.news = asyncio.Event()
        self.written: list[str] = []
        self.seconds: list[float] = []
        self.latest_object = ""

    async def follow(self, cursor: str) -> None:
        events, changes, findings = (Connection(self.port) for _ in range(3))
        stream, timer = await events.open("/api/events"), None
        self.received.append(received := Counter())

        async def fetch_findings(after: asyncio.Task | None) -> None:
            if after:
                await after
            await asyncio.sleep(FINDINGS_PAUSE_S)
            await findings.ask(f"{self.route}/findings")

        async for line in stream:
            if line.startswith(b"data: ") and cursor.encode() + b'"' not in line:
                change = await changes.ask(f"{self.route}?after={cursor}")
                cursor = change["cursor"]
                received.update(change["diary"].keys())
                self.news.set()
                if change["objects"]:
                    timer = asyncio.create_task(fetch_findings(timer))

    async def change(self, kind: str, number: int) -> None:
        start = time.perf_counter()
        no = await asyncio.to_thread(self.write_outside) if kind == "outside" else await self.write(kind, number)
        self.written.append(str(no))
        while not all(str(no) in received for received in self.received):
            self.news.clear()
            await asyncio.wait_for(self.news.wait(), PATIENCE_S)
        self.seconds.append(time.perf_counter() - start)

    async def write(self, kind: str, number: int) -> int:
        where = {"type": "point", "points": [somewhere()]}
        fields = {
            "log": {"text": f"Rad {number}"},
            "plot": {"symbol": chance.choice(SYMBOLS), "where": where},
            "move": {"object": self.latest_object, "where": where},
            "unit": {"callsign": "E1", "status": ("insatt", "klar")[number // len(KINDS) % 2]},
        }[kind]
        receipt = await self.writer.ask(f"{self.route}/entries", {"type": kind, "by": "Stab", **fields})
        self.latest_object = receipt["object"] if kind == "plot" else self.latest_object
        return receipt["no"]

    def write_outside(self) -> int:
        with open_incident(self.path) as incident:
            return diary.log(incident, "Från kommandoraden", stamp=Stamp(by="Stab")).event.no

    def faults(self) -> int:
        return sum(received[no] != 1 for received in self.received for no in self.written)

    def percentile_ms(self, percent: int) -> float:
        return 1000 * statistics.quantiles(self.seconds, n=100)[percent - 1]


@contextmanager
def served(path: Path, events: int) -> Iterator[Staff]:
    with create_incident(path, Details(name="Prov", near=Position(56.65, 14.7))) as (incident, _opened):
        add_events(incident, events)
    command = [LAGESPLOT, "serve", "-i", path, "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            yield Staff(path, urlsplit(server.stdout.readline()).port)
        finally:
            server.terminate()


async def exercise(staffs: list[Staff]) -> None:
    async with asyncio.TaskGroup() as group:
        clients = []
        for staff in staffs:
            start = time.perf_counter()
            picture = await staff.writer.ask(staff.route)
            print(f"{staff.path.name}: first picture in {time.perf_counter() - start:.1f} s")
            clients += [group.create_task(staff.follow(picture["cursor"])) for _ in range(CLIENTS)]
        await asyncio.sleep(1)
        for number in range(CHANGES):
            for staff in staffs:
                await staff.change(KINDS[number % len(KINDS)], number)
                await asyncio.sleep(chance.uniform(0, PAUSE_S))
        for client in clients:
            client.cancel()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["LAGESPLOT_HOME"] = folder
        with served(Path(folder, "empty.lage"), 0) as empty, served(Path(folder, "large.lage"), EVENTS) as large:
            asyncio.run(exercise([empty, large]))
    print(f"median: {large.percentile_ms(50):.0f} ms, and {empty.percentile_ms(50):.0f} ms on the empty incident")
    report(f"a change reaches all {CLIENTS} clients, 95th percentile", large.percentile_ms(95), 250, "ms")
    report("the same, against an empty incident", large.percentile_ms(95) / empty.percentile_ms(95), 2)
    report("lost or doubled", large.faults() + empty.faults(), 0, "changes")


if __name__ == "__main__":
    main()
