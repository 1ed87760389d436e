"""Who gets in: the keys, and the names by which the server lets itself be called."""

import json
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from lagesplot.errors import InputError
from lagesplot.files import cause_of, replacing
from lagesplot.i18n import _
from lagesplot.station.home import home

VIEW, WRITE, ADMIN = ROLES = ("view", "write", "admin")  # each may do what those before it may
LOOPBACK_NAMES = frozenset({"localhost", "127.0.0.1", "[::1]"})
_FORMAT = 1
_KEY_BYTES = 16


@dataclass(frozen=True)
class Access:
    keys: Mapping[str, str] | None = None  # by role; None when only this computer can connect
    names: frozenset[str] = LOOPBACK_NAMES

    def role_of(self, key: str) -> str | None:
        if self.keys is None:
            return ADMIN
        given = key.encode(errors="replace")
        return next((role for role, known in self.keys.items() if secrets.compare_digest(known.encode(), given)), None)


def allows(role: str, needed: str) -> bool:
    return ROLES.index(role) >= ROLES.index(needed)


def station_keys(renew: bool = False) -> dict[str, str]:
    """The keys outlive a restart, so that every open page finds its way back and delivers what it holds."""
    path = home() / "server-keys.json"
    stored = _stored_keys(path) if path.exists() else None
    if stored and not renew:
        return stored
    if path.exists() and not renew:
        raise InputError(_("{path} is damaged. Make new keys with: lagesplot serve --lan --new-keys").format(path=path))
    keys = {role: secrets.token_urlsafe(_KEY_BYTES) for role in ROLES}
    path.parent.mkdir(parents=True, exist_ok=True)
    with replacing(path) as draft:
        draft.touch(mode=0o600)
        draft.write_text(json.dumps({"format": _FORMAT, "keys": keys}), encoding="utf-8")
    return keys


def _stored_keys(path: Path) -> dict[str, str] | None:
    """None if the file is damaged."""
    try:
        content = json.loads(path.read_bytes())
        later = content["format"] > _FORMAT
        keys = {} if later else {role: content["keys"][role] for role in ROLES}
    except OSError as error:
        raise InputError(_("Cannot read {path}: {cause}.").format(path=path, cause=cause_of(error))) from error
    except (ValueError, KeyError, TypeError):
        return None
    if later:
        message = _("{path} was written by a later version of lagesplot, and was left untouched. Upgrade first.")
        raise InputError(message.format(path=path))
    return keys if all(isinstance(key, str) and len(key) >= _KEY_BYTES for key in keys.values()) else None
