"""Finds the dashes in a stretch of sound.

Each tone that lasts is followed through filters of several widths. A wide one sees a gap of 10 ms; a narrow one hears
the tone through noise and beside other stations. A dash counts only where the filter that saw it gave a steady level,
so that noise cannot chop one long tone into three.
"""

from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from lagesplot.station.distress.dashes import HIGHEST_TONE_HZ, LOWEST_TONE_HZ, Dash, is_dash

Samples = NDArray[np.float64]
Spectrum = NDArray[np.complex128]

TOLERANCE_S = 0.04
LOWEST_RATE_HZ = 3000

_TOP_HZ = 1500  # of the band that is searched; a tone just above the limit must be known for what it is
_HUM_HZ = 100
_TONE_TOLERANCE_HZ = 3
_FRAME_S = 0.25
_FRAMES_THAT_LAST = 12
_MOST_TONES = 5
_ABOVE_NOISE = 2.0
_BELOW_STRONGEST = 1 / 50  # what is weaker than this is distortion of another tone
_ENVELOPE_RATE_HZ = 1000
_FILTERS_S = (0.064, 0.032, 0.016, 0.008, 0.0056, 0.004)  # the standard deviation of each Gaussian
_LEVEL_STEP = 50  # samples of the envelope
_MOST_FLUTTER = 0.16


def dashes_in(samples: Samples, rate: int) -> Iterator[Dash]:
    """`samples` hold a whole number of seconds. One dash is given once for each filter that saw it."""
    seconds = len(samples) // rate
    spectrum = np.fft.rfft(samples)
    for tone_hz in _lasting_tones(spectrum, seconds):
        envelopes = _envelopes(spectrum, seconds, tone_hz)
        for filter_s, envelope in zip(_FILTERS_S, envelopes, strict=True):
            yield from _steady_dashes(envelope, filter_s, tone_hz)


def _lasting_tones(spectrum: Spectrum, seconds: int) -> list[float]:
    band = np.fft.ifft(spectrum[: _TOP_HZ * seconds])
    frames = band.reshape(-1, round(_TOP_HZ * _FRAME_S))
    bins = 2 * frames.shape[1]
    strengths = np.abs(np.fft.fft(frames * np.hanning(frames.shape[1]), bins))
    # A low quartile is deaf to Morse and to crashes of static, which come and go.
    spans = sliding_window_view(strengths, _FRAMES_THAT_LAST, axis=0)[::2]
    lasting = np.sort(spans, axis=2)[:, :, _FRAMES_THAT_LAST // 4].max(axis=0)
    hertz = np.arange(bins) * _TOP_HZ / bins
    in_band = (hertz >= LOWEST_TONE_HZ - _TONE_TOLERANCE_HZ) & (hertz <= HIGHEST_TONE_HZ + _TONE_TOLERANCE_HZ)
    strongest = max(lasting[hertz > _HUM_HZ].max(), _strongest_above_band(spectrum, seconds, lasting))
    floor = max(_ABOVE_NOISE * np.median(lasting[in_band]), _BELOW_STRONGEST * strongest)
    neighbours = sliding_window_view(np.pad(lasting, 4), 9).max(axis=1)
    peaks = np.flatnonzero(in_band & (lasting >= neighbours) & (lasting > floor))
    return [float(hertz[peak]) for peak in peaks[np.argsort(-lasting[peaks])][:_MOST_TONES]]


def _strongest_above_band(spectrum: Spectrum, seconds: int, lasting: Samples) -> float:
    """On the scale of `lasting`, roughly: the whole stretch's spectrum gives the proportion."""
    within, above = np.split(np.abs(spectrum), [_TOP_HZ * seconds])
    return float(lasting.max() * above.max(initial=0) / within.max()) if within.any() else 0.0


def _envelopes(spectrum: Spectrum, seconds: int, tone_hz: float) -> Iterator[Samples]:
    count = _ENVELOPE_RATE_HZ * seconds
    offsets = np.arange(count) - count // 2
    around = spectrum.take(round(tone_hz * seconds) + offsets, mode="clip")
    for filter_s in _FILTERS_S:
        yield np.abs(np.fft.ifft(around * np.exp(-2 * (np.pi * filter_s * offsets / seconds) ** 2)))


def _level(envelope: Samples) -> Samples:
    """How strong the tone is hereabouts when the key is down. It follows fading, and bridges the longest gap."""
    coarse = envelope[::_LEVEL_STEP]
    typical = np.median(sliding_window_view(np.pad(coarse, 12), 25), axis=1)
    highest = sliding_window_view(np.pad(typical, 16), 33).max(axis=1)
    return np.repeat(highest, _LEVEL_STEP)


def _steady_dashes(envelope: Samples, filter_s: float, tone_hz: float) -> Iterator[Dash]:
    down = envelope > _level(envelope) / 2
    starts, ends = np.flatnonzero(np.diff(down, prepend=False, append=False)).reshape(-1, 2).T / _ENVELOPE_RATE_HZ
    # A jump in phase dips the envelope for a little over one standard deviation, and is no gap.
    bridged = np.flatnonzero(starts[1:] - ends[:-1] < 2 * filter_s - 1e-9)
    for start, end in zip(np.delete(starts, bridged + 1).tolist(), np.delete(ends, bridged).tolist(), strict=True):
        dash = Dash(start, end, tone_hz)
        if is_dash(dash, TOLERANCE_S) and _flutter(envelope, dash, filter_s) <= _MOST_FLUTTER:
            yield dash


def _flutter(envelope: Samples, dash: Dash, filter_s: float) -> float:
    """How much the level varies within half a second, as a share of it. Slow fading does not count."""
    first, last = (round(time * _ENVELOPE_RATE_HZ) for time in (dash.start + 2 * filter_s, dash.end - 2 * filter_s))
    pieces = np.array_split(envelope[first:last], round(2 * (dash.end - dash.start)))
    return float(np.sqrt(np.mean([piece.var() / piece.mean() ** 2 for piece in pieces])))
