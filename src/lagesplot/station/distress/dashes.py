"""The rule for the alarm signal: three dashes in a row, each 3.5 to 6 s long, with gaps of 10 ms to 1.5 s."""

from collections import deque
from collections.abc import Iterable
from typing import Any, NamedTuple

SHORTEST_DASH_S, LONGEST_DASH_S = 3.5, 6.0
SHORTEST_GAP_S, LONGEST_GAP_S = 0.010, 1.5
LOWEST_TONE_HZ, HIGHEST_TONE_HZ = 450, 1350
DASHES_NEEDED = 3

_ROUNDING_S = 1e-6
_SAME_TONE_HZ = 40


class Dash(NamedTuple):
    """A time with the key down, in seconds."""

    start: float
    end: float
    tone_hz: float | None = None


class Signal(NamedTuple):
    start: float
    recognised: float  # the end of the third dash
    end: float
    dashes: int
    tone_hz: float | None

    def as_json(self) -> dict[str, Any]:
        times = {"start_s": self.start, "recognised_s": self.recognised, "end_s": self.end}
        tone = round(self.tone_hz) if self.tone_hz else None
        return {name: round(time, 3) for name, time in times.items()} | {"dashes": self.dashes, "tone_hz": tone}


def signals_in_keying(key_downs: Iterable[Dash]) -> list[Signal]:
    """From exact times, in any order. Those that overlap are heard as one."""
    return signals_among(_joined(sorted(key_downs), SHORTEST_GAP_S - _ROUNDING_S), _ROUNDING_S)


def _joined(key_downs: Iterable[Dash], shortest_gap_s: float) -> list[Dash]:
    """Key-downs in order of time, without the gaps that are too short to count."""
    result: list[Dash] = []
    for dash in key_downs:
        if result and dash.start - result[-1].end < shortest_gap_s:
            result[-1] = result[-1]._replace(end=max(result[-1].end, dash.end))
        else:
            result.append(dash)
    return result


def is_dash(key_down: Dash, tolerance_s: float) -> bool:
    return SHORTEST_DASH_S - tolerance_s <= key_down.end - key_down.start <= LONGEST_DASH_S + tolerance_s


def signals_among(key_downs: Iterable[Dash], tolerance_s: float) -> list[Signal]:
    """Short marks within a gap are other traffic, and do not break a row. A dash may be given more than once."""
    recent: deque[Signal] = deque()  # for each dash of late, the longest row that ends with it
    signals: list[Signal] = []
    for dash in sorted((one for one in key_downs if is_dash(one, tolerance_s)), key=lambda one: one.start):
        while recent and dash.start - recent[0].end > LONGEST_GAP_S + tolerance_s:
            recent.popleft()
        before = [row for row in recent if _follows(dash, row, tolerance_s)]
        row = _extended(max(before, key=lambda row: row.dashes, default=None), dash)
        recent.append(row)
        if row.dashes < DASHES_NEEDED:
            continue
        if signals and row.start < signals[-1].end:
            signals[-1] = signals[-1]._replace(end=row.end, dashes=max(row.dashes, signals[-1].dashes))
        else:
            signals.append(row)
    return signals


def _follows(dash: Dash, row: Signal, tolerance_s: float) -> bool:
    same_tone = abs((dash.tone_hz or 0) - (row.tone_hz or 0)) <= _SAME_TONE_HZ
    return same_tone and -tolerance_s <= dash.start - row.end <= LONGEST_GAP_S + tolerance_s


def _extended(row: Signal | None, dash: Dash) -> Signal:
    if row is None:
        return Signal(dash.start, dash.end, dash.end, 1, dash.tone_hz)
    recognised = dash.end if row.dashes < DASHES_NEEDED else row.recognised
    return Signal(row.start, recognised, dash.end, row.dashes + 1, dash.tone_hz)
