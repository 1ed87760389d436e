import os

import click

from lagesplot.cli.options import json_option
from lagesplot.cli.output import say, say_json, say_table, warn
from lagesplot.i18n import _


@click.group("settings", invoke_without_command=True, help=_("Show or change the station's mail and fax settings."))
@json_option
@click.pass_context
def command(context: click.Context, as_json: bool) -> None:
    if context.invoked_subcommand:
        return
    from lagesplot.station.settings import PASSWORD_VARIABLE, SETTINGS, from_environment, load_settings

    values = load_settings()
    if as_json:
        say_json({name: value or None for name, value in values.items()})
        return
    from_variable = _("From {variable}.")
    rows = [
        (
            s.name,
            values[s.name] or "–",
            from_variable.format(variable=s.variable) if from_environment(s) else _(s.meaning),
        )
        for s in SETTINGS
    ]
    password = "****" if os.environ.get(PASSWORD_VARIABLE) else "–"
    say_table([*rows, (_("password"), password, from_variable.format(variable=PASSWORD_VARIABLE))])


@command.command("set", help=_("Save a setting, as in: lagesplot settings set smtp-host smtp.example.org"))
@click.argument("name")
@click.argument("value")
def set_setting(name: str, value: str) -> None:
    _save(name, value)


@command.command("unset", help=_("Take a setting away."))
@click.argument("name")
def unset_setting(name: str) -> None:
    _save(name, "")


def _save(name: str, text: str) -> None:
    from lagesplot.station.settings import find_setting, save_setting

    setting = find_setting(name)
    say(f"{setting.name}  {save_setting(setting, text) or '–'}")
    if os.environ.get(setting.variable):
        warn(_("{variable} is set, and goes before the saved value.").format(variable=setting.variable))
