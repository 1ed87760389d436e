"""The index of 50 km map sheets in RT 90. The names are Lantmäteriet's."""

from functools import cache
from typing import NamedTuple

from lagesplot.resources import bundled
from lagesplot.text import fold

SHEET_M = 50_000
_COLUMNS = "ABCDEFGHIJKLMN"
_ROW_ZERO_M = 6_050_000
_COLUMN_A_M = 1_200_000


class MapSheet(NamedTuple):
    code: str
    name: str  # two sheets have none

    @property
    def title(self) -> str:
        return f"{self.code} {self.name}".rstrip()

    @property
    def south(self) -> int:
        return _ROW_ZERO_M + SHEET_M * int(self.code[:-1])

    @property
    def west(self) -> int:
        return _COLUMN_A_M + SHEET_M * _COLUMNS.index(self.code[-1])


@cache
def sheets_by_code() -> dict[str, MapSheet]:
    rows = (bundled("data") / "sheets.csv").read_text(encoding="utf-8").splitlines()[1:]
    return {sheet.code: sheet for sheet in (MapSheet(*row.split(",")) for row in rows)}


def sheet_named(name: str) -> MapSheet | None:
    return _sheets_by_name().get(_key(name)) if name else None


def sheet_at(north: float, east: float) -> MapSheet | None:
    row, column = (north - _ROW_ZERO_M) // SHEET_M, (east - _COLUMN_A_M) // SHEET_M
    if not 0 <= column < len(_COLUMNS):
        return None
    return sheets_by_code().get(f"{row:.0f}{_COLUMNS[int(column)]}")


def quarter_at(north: float, east: float) -> str:
    return ("S" if north % SHEET_M < SHEET_M / 2 else "N") + ("V" if east % SHEET_M < SHEET_M / 2 else "O")


def sheet_name(north: float, east: float) -> str | None:
    """The quarter sheet that holds an RT 90 position, such as `4E Tingsryd NO`."""
    sheet = sheet_at(north, east)
    return f"{sheet.title} {quarter_at(north, east)}" if sheet else None


@cache
def _sheets_by_name() -> dict[str, MapSheet]:
    return {_key(sheet.name): sheet for sheet in sheets_by_code().values() if sheet.name}


def _key(name: str) -> str:
    return fold(name.replace("-", " ").replace(".", " "))
