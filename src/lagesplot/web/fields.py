"""The values of a request's JSON body or query, checked as they are taken."""

import json
import math
import re
from collections.abc import Collection, Mapping
from typing import Any, TypeVar

from lagesplot.coords.shapes import LatLon
from lagesplot.errors import InputError
from lagesplot.i18n import _
from lagesplot.text import quote

Value = TypeVar("Value")


class Fields:
    """A method gives None for a field that is missing or null, unless its name says that the field is needed."""

    def __init__(self, values: object) -> None:
        if not isinstance(values, Mapping):
            raise InputError(_('The request must be a JSON object, such as {"type": "log", "text": "Larm"}.'))
        self._values: Mapping[str, Any] = values
        self._unread = set(values)

    @classmethod
    def from_json(cls, content: bytes) -> "Fields":
        try:
            values = json.loads(content)
        except (ValueError, RecursionError):
            values = None
        return cls(values)

    def raw(self, key: str) -> Any:
        self._unread.discard(key)
        return self._values.get(key)

    def text(self, key: str) -> str | None:
        value = self.raw(key)
        if value is None or (isinstance(value, str) and not re.search("[\0\ud800-\udfff]", value)):
            return value
        raise self.wrong(key, '"text"')

    def needed_text(self, key: str) -> str:
        return _needed(key, self.text(key))

    def choice(self, key: str, choices: Collection[str], default: str | None = None) -> str:
        value = _needed(key, self.text(key) or default)
        if value not in choices:
            raise self.wrong(key, " | ".join(choices))
        return value

    def number(self, key: str) -> float | None:
        value = self.raw(key)
        return None if value in (None, "") else self._finite(key, value, "2.5")

    def needed_number(self, key: str) -> float:
        return _needed(key, self.number(key))

    def whole(self, key: str) -> int | None:
        value = self.raw(key)
        return None if value in (None, "") else self._whole(key, value)

    def needed_whole(self, key: str) -> int:
        return _needed(key, self.whole(key))

    def flag(self, key: str) -> bool | None:
        value = self.raw(key)
        if value is None or isinstance(value, bool):
            return value
        if value in ("true", "false"):
            return bool(value == "true")
        raise self.wrong(key, "true | false")

    def items(self, key: str) -> list[Any]:
        """A list. A query writes it with commas."""
        value = self.raw(key) or []
        if isinstance(value, str):
            return value.split(",")
        if isinstance(value, list):
            return value
        raise self.wrong(key, "[…]")

    def texts(self, key: str) -> list[str]:
        return [Fields({key: item}).needed_text(key) for item in self.items(key)]

    def wholes(self, key: str) -> list[int]:
        return [self._whole(key, item) for item in self.items(key)]

    def pairs(self, key: str) -> dict[str, str]:
        value = self.raw(key) or {}
        if not isinstance(value, dict):
            raise self.wrong(key, '{"key": "text"}')
        inner = Fields(value)
        return {name: inner.needed_text(name) for name in value}

    def point(self, key: str) -> LatLon:
        return self.as_point(key, self.items(key))

    def points(self, key: str) -> tuple[LatLon, ...]:
        return self.as_points(key, self.items(key))

    def as_points(self, key: str, value: object) -> tuple[LatLon, ...]:
        if not isinstance(value, list):
            raise self.wrong(key, "[[55.6, 13.0], …]")
        return tuple(self.as_point(key, item) for item in value)

    def as_point(self, key: str, value: object) -> LatLon:
        if isinstance(value, list) and len(value) == 2:
            lat, lon = (self._finite(key, figure, "[55.6, 13.0]") for figure in value)
            if abs(lat) <= 90 and abs(lon) <= 180:
                return lat, lon
        raise self.wrong(key, "[55.6, 13.0]")

    def check_all_read(self) -> None:
        """A misspelt field would otherwise be lost without a word."""
        if self._unread:
            raise InputError(_("The request has the unknown field {key}.").format(key=quote(min(self._unread))))

    def wrong(self, key: str, example: str) -> InputError:
        message = _("The field {key} cannot be {value}. Write it as: {example}")
        return InputError(message.format(key=quote(key), value=quote(str(self._values.get(key))), example=example))

    def _whole(self, key: str, value: object) -> int:
        if not re.fullmatch(r"-?[0-9]{1,12}", str(value).strip()):
            raise self.wrong(key, "5")
        return int(str(value))

    def _finite(self, key: str, value: object, example: str) -> float:
        try:
            figure = float(str(value))
        except ValueError:
            figure = math.nan
        if not math.isfinite(figure):
            raise self.wrong(key, example)
        return figure


def _needed(key: str, value: Value | None) -> Value:
    if value is None:
        raise InputError(_("The request lacks the field {key}.").format(key=quote(key)))
    return value
