"""Short ways to write to and read from the incident in the test's folder."""

from pathlib import Path

from support.commands import run, run_json


def script(text, code=0):
    return run("run", "-", stdin=text.encode(), code=code)


def diary(*args):
    return run_json("show", "diary", *args)["diary"]


def texts(*args):
    return [line["text"] for line in diary(*args)]


def features(*args):
    """The map's features by label."""
    return {item["properties"]["label"]: item for item in run_json("show", "map", *args)["map"]["features"]}


def refused(*args):
    """The message of a command that must be refused and change no file."""
    before = {path: path.read_bytes() for path in Path().iterdir() if path.is_file()}
    result = run(*args, code=1)
    assert {path: path.read_bytes() for path in Path().iterdir() if path.is_file()} == before
    assert result.stdout == ""
    return result.stderr
