"""Two ways to run lagesplot. Both check the exit code."""

import json
import shutil
import subprocess
import sysconfig

from click.testing import CliRunner

from lagesplot.cli.main import lagesplot

INSTALLED = shutil.which("lagesplot", path=sysconfig.get_path("scripts"))


def run(*args, code=0, stdin=None):
    """Run a command in this process, which is quick. The result has `stdout` and `stderr`."""
    result = CliRunner().invoke(lagesplot, [str(arg) for arg in args], input=stdin, catch_exceptions=False)
    assert result.exit_code == code, result.output
    return result


def run_json(*args):
    return json.loads(run(*args, "--json").stdout)


def run_installed(*args, code=0, **options):
    """Run the installed command in a process of its own."""
    result = subprocess.run([INSTALLED, *map(str, args)], capture_output=True, encoding="utf-8", **options)
    assert result.returncode == code, result.stdout + result.stderr
    assert "Traceback" not in result.stderr
    return result
