"""Listens to a recording of any length, a stretch at a time."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
import soundfile

from lagesplot.errors import InputError
from lagesplot.files import cause_of
from lagesplot.i18n import _, number
from lagesplot.station.distress.dashes import Dash, Signal, signals_among
from lagesplot.station.distress.tones import LOWEST_RATE_HZ, TOLERANCE_S, Samples, dashes_in

HIGHEST_RATE_HZ = 192_000
MOST_CHANNELS = 8

# Each stretch answers for the dashes that start within its step. The margins hold such a dash and its surroundings.
_BEFORE_S, _STEP_S, _AFTER_S = 2, 14, 8
_STRETCH_S = _BEFORE_S + _STEP_S + _AFTER_S


def listen(path: Path) -> list[Signal]:
    try:
        with path.open("rb") as file, soundfile.SoundFile(file) as sound:
            _check(sound, path)
            return signals_among(_dashes(sound), TOLERANCE_S)
    except OSError as error:
        raise InputError(_("Cannot read {path}: {cause}.").format(path=path, cause=cause_of(error))) from error
    except soundfile.LibsndfileError as error:
        message = _("{path} cannot be read as a recording ({cause}). Give a .wav file, or a table as .csv or .xlsx.")
        raise InputError(message.format(path=path, cause=error.error_string.rstrip("."))) from error


def _check(sound: soundfile.SoundFile, path: Path) -> None:
    if not LOWEST_RATE_HZ <= sound.samplerate <= HIGHEST_RATE_HZ or sound.channels > MOST_CHANNELS:
        message = _("{path} has {channels} channels at {rate} Hz. Save it with at most 8, at 3 000 to 192 000 Hz.")
        raise InputError(message.format(path=path, channels=sound.channels, rate=number(sound.samplerate)))
    if not sound.frames:
        message = _("{path} holds no sound, or its recorder never finished it. If so, repair it in a sound editor.")
        raise InputError(message.format(path=path))


def _dashes(sound: soundfile.SoundFile) -> Iterator[Dash]:
    for offset, stretch in _stretches(sound):
        # Each channel by itself: two in opposite phase would cancel if mixed.
        for channel in stretch.T:
            for dash in dashes_in(channel, sound.samplerate):
                if _BEFORE_S - 0.5 <= dash.start <= _BEFORE_S + _STEP_S + 0.5:
                    yield Dash(max(dash.start + offset, 0), dash.end + offset, dash.tone_hz)


def _stretches(sound: soundfile.SoundFile) -> Iterator[tuple[int, Samples]]:
    """Each with the second that it starts at. Silence stands in for what lies outside the recording."""
    rate = sound.samplerate
    held = np.zeros((_BEFORE_S * rate, sound.channels))
    offset = -_BEFORE_S
    while True:
        fresh = np.nan_to_num(sound.read(_STRETCH_S * rate - len(held), "float32", always_2d=True))
        held = np.concatenate([held, fresh])
        if len(held) <= (_BEFORE_S + 3) * rate:
            return
        yield offset, np.pad(held, ((0, _STRETCH_S * rate - len(held)), (0, 0)))
        held, offset = held[_STEP_S * rate :], offset + _STEP_S
