"""Makes the sound of a ship's alarm signal, with what a receiver would hear beside it."""

import numpy as np
import soundfile

RATE = 4000


def keying(dashes, gaps, start=1.0):
    """(start, end) of each dash."""
    times = []
    for dash, gap in zip(dashes, [*gaps, 0], strict=True):
        times.append((start, start + dash))
        start += dash + gap
    return times


def lawful_keying(random, count):
    """Dashes and gaps from all over what the rule allows. Short gaps are the hard ones, so a third are under 50 ms."""
    gaps = [random.uniform(0.01, 0.05 if random.random() < 1 / 3 else 1.5) for _ in range(count - 1)]
    return keying(random.uniform(3.5, 6, count), gaps, random.uniform(0, 3))


def morse(random, seconds):
    """Random letters at 12 to 30 words a minute."""
    dot, time, times = 1.2 / random.uniform(12, 30), random.uniform(0, 0.5), []
    while time < seconds:
        for length in random.choice([dot, 3 * dot], random.integers(1, 5)):
            times.append((time, time + length))
            time += length + dot
        time += dot * (6 if random.random() < 0.2 else 2)
    return times


def tone(times, hertz, seconds, rate=RATE):
    sound = np.zeros(round(seconds * rate))
    for start, end in times:
        keyed = sound[round(start * rate) : round(end * rate)]
        keyed[:] = np.sin(2 * np.pi * hertz * np.arange(len(keyed)) / rate)
    return sound


def interference(random, seconds, noise_db=0, stations=2, rate=RATE):
    """Hiss `noise_db` stronger than a tone of amplitude 1, and Morse from half to twice that amplitude in its band."""
    sound = random.normal(0, 10 ** (noise_db / 20) / np.sqrt(2), round(seconds * rate))
    for _ in range(stations):
        sound += 2 ** random.uniform(-1, 1) * tone(morse(random, seconds), random.uniform(450, 1350), seconds, rate)
    return sound


def call(random, times, **disturbed):
    seconds = times[-1][1] + random.uniform(0, 1)
    sound = tone(times, random.uniform(450, 1350), seconds)
    return sound + interference(random, seconds, **disturbed) if disturbed else sound


def save(path, sound, rate=RATE, **kind):
    soundfile.write(path, 0.9 * sound / max(np.abs(sound).max(), 1e-9), rate, **kind)
    return path
