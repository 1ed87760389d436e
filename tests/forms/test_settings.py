import sqlite3
from contextlib import closing

import pytest
from support.commands import run, run_json

from lagesplot.errors import InputError
from lagesplot.station.addresses import fax_address, read_address
from lagesplot.station.home import home


def test_a_setting_is_saved_overridden_by_the_environment_and_unset(monkeypatch):
    run("settings", "set", "SMTP_HOST", "smtp.example.org")
    assert run_json("settings")["smtp-host"] == "smtp.example.org"
    with monkeypatch.context() as patch:
        patch.setenv("LAGESPLOT_SMTP_HOST", "annan.example.org")
        patch.setenv("LAGESPLOT_SMTP_PASSWORD", "hemligt")
        assert run_json("settings")["smtp-host"] == "annan.example.org"
        shown = run("settings").stdout
        assert "From LAGESPLOT_SMTP_HOST" in shown
        assert "hemligt" not in shown
    run("settings", "unset", "smtp-host")
    assert run_json("settings")["smtp-host"] is None


@pytest.mark.parametrize(
    ("name", "value", "said"),
    [
        ("smtp-password", "hemligt", "LAGESPLOT_SMTP_PASSWORD"),
        ("server", "a", "smtp-host, smtp-port"),
        ("smtp-host", "smtp.example.org:587", "smtp-port"),
        ("smtp-port", "70000", "587"),
        ("smtp-security", "ssl3", "starttls, tls, none"),
        ("mail-from", "stab", "rl@example.org"),
        ("fax-pattern", "fax@example.org", "{number}@fax.example.org"),
        ("fax-pattern", "{number}{nummer}@example.org", "{number}@fax.example.org"),
    ],
)
def test_a_bad_setting_is_refused(name, value, said):
    assert said in run("settings", "set", name, value, code=1).stderr
    assert not any(run_json("settings").values())


def test_settings_from_a_later_version_are_left_alone():
    run("settings", "set", "smtp-port", "25")
    with closing(sqlite3.connect(home() / "settings.db")) as database:
        database.execute("PRAGMA user_version = 2")
    assert "later version" in run("settings", "set", "smtp-port", "26", code=1).stderr


@pytest.mark.parametrize(
    ("number", "dialled", "international"),
    [
        ("040-628 04 00", "0406280400", "46406280400"),
        ("+46 (0)40 628 04 00", "0406280400", "46406280400"),
        ("0046 40–6280400", "0406280400", "46406280400"),
        ("+45 20 12 34 56", "004520123456", "4520123456"),
    ],
)
def test_a_fax_number_fills_the_pattern(number, dialled, international):
    assert fax_address(number, "{number}@fax.example.org") == f"{dialled}@fax.example.org"
    assert fax_address(number, "fax=+{international}@example.org") == f"fax=+{international}@example.org"


@pytest.mark.parametrize("number", ["628 04 00", "040-628 04 00 ankn 12", "040-628 04 00/01", "+46 040 628 04 00"])
def test_a_doubtful_fax_number_is_not_guessed(number):
    with pytest.raises(InputError, match="area code"):
        fax_address(number, "{number}@fax.example.org")


def test_an_address_may_have_a_name_or_a_swedish_domain():
    assert read_address("Eva Berg <eva@example.org>") == "eva@example.org"
    assert read_address("rl@räddning.example") == "rl@xn--rddning-5wa.example"


@pytest.mark.parametrize(
    "text", ["a@example.org\nBcc: b@example.org", "a b@example.org", "a@", "å@example.org", "a@b..c"]
)
def test_what_is_not_one_address_is_refused(text):
    with pytest.raises(InputError):
        read_address(text)
