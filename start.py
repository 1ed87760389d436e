"""Installs lagesplot in .venv beside this file, then runs it. Needs only Python.

python start.py demo    runs a lagesplot command, here `demo`
python start.py test    runs the tests; further words go to pytest
"""

import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if sys.platform == "win32" else "bin")
PYTHON = PROGRAMS / ("python.exe" if sys.platform == "win32" else "python")
OLDEST_PYTHON = (3, 11)


def install(extras: str) -> None:
    """Skipped when nothing has changed since the last time, so that it then works without a network."""
    receipt = ENVIRONMENT / f"installed{extras}"
    sources = [ROOT / "pyproject.toml", *ROOT.glob("locale/**/*.po")]
    if receipt.exists() and receipt.stat().st_mtime >= max(source.stat().st_mtime for source in sources):
        return
    print(f"Installing lagesplot in {ENVIRONMENT}", file=sys.stderr, flush=True)
    if not PYTHON.exists() or subprocess.run([PYTHON, "-m", "pip", "--version"], capture_output=True).returncode:
        venv.create(ENVIRONMENT, with_pip=True)
    if subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", "--editable", f".{extras}"], cwd=ROOT).returncode:
        sys.exit("The installation failed; pip says why above. It needs a network the first time.")
    receipt.touch()


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("lagesplot needs Python 3.11 or later.")
    if arguments[:1] == ["test"]:
        install("[test]")
        return subprocess.run([PYTHON, "-m", "pytest", "--numprocesses=auto", *arguments[1:]], cwd=ROOT).returncode
    install("")
    return subprocess.run([PYTHON, "-m", "lagesplot", *arguments]).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
