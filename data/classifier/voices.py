"""Synthetic singers and speakers with exactly known pitch, for what no corpus here holds: notes
from creak to a soprano's top, held for seconds, with vibrato, leaps and no pause."""
from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage, signal

from clip import HOP, RATE_HZ, Array, Clip
from sounds import Random, gain, log_uniform, shaped, unit, wander

SPEAKER = "synthetic"
LOWEST_HZ = 40.0
HIGHEST_HZ = 1500.0
FORMANT_RANGES_HZ = [(250, 900), (800, 2400), (2300, 3200), (3300, 4300), (4500, 5500)]


@dataclass(frozen=True)
class Singer:
    centre_hz: float
    compass_octaves: float
    note_s: float
    size: float  # scales the formants
    vibrato_octaves: float
    unsteadiness: float  # 0 is a machine
    breath_db: float


def random_singer(random: Random) -> Singer:
    if random.random() < 0.06:
        # A drone on a note of the mains differs from hum by its formants alone.
        return Singer(centre_hz=random.choice([50, 60, 100, 120, 150]), compass_octaves=0,
                      note_s=log_uniform(random, 0.5, 3), size=1, vibrato_octaves=0,
                      unsteadiness=0, breath_db=random.uniform(-70, -25))
    centre_hz = log_uniform(random, LOWEST_HZ, HIGHEST_HZ)
    return Singer(
        centre_hz=centre_hz,
        compass_octaves=random.choice([0.25, 0.35, 0.7]),
        note_s=log_uniform(random, 0.12, 3),
        size=random.uniform(0.9, 1.1) * (centre_hz / 150) ** 0.08,
        vibrato_octaves=random.choice([0, random.uniform(0, 0.12)]),
        unsteadiness=random.choice([0, 0.3, 1, 1, 2]),
        breath_db=random.uniform(-50, -10),
    )


def melody_hz(random: Random, singer: Singer, n: int) -> Array:
    octaves = np.zeros(n)
    start = 0
    while start < n:
        octaves[start:] = random.normal(0, singer.compass_octaves)
        start += int(RATE_HZ * singer.note_s * random.uniform(0.6, 2))
    glide = int(RATE_HZ * log_uniform(random, 0.006, 0.2))
    octaves = ndimage.uniform_filter1d(ndimage.uniform_filter1d(octaves, glide), glide // 2)
    times_s = np.arange(n) / RATE_HZ
    octaves += singer.vibrato_octaves * np.sin(2 * np.pi * random.uniform(4.5, 7.5) * times_s)
    octaves += 0.02 * singer.unsteadiness * wander(random, n, 6)
    return np.clip(singer.centre_hz * 2 ** octaves, LOWEST_HZ, HIGHEST_HZ)


def glottal_source(random: Random, singer: Singer, pitch_hz: Array) -> Array:
    """Band-limited pulses with jitter and shimmer, given an open phase and a tilt."""
    n, mean_hz = len(pitch_hz), float(pitch_hz.mean())
    roughness = max(120 / mean_hz, (120 / mean_hz) ** 2)
    jitter = singer.unsteadiness * 0.006 * roughness * wander(random, n, mean_hz)
    angle = np.cumsum(2 * np.pi * pitch_hz * (1 + jitter) / RATE_HZ) + 1e-4
    n_harmonics = int(0.49 * RATE_HZ / pitch_hz.max())
    pulses = np.sin((n_harmonics + 0.5) * angle) / np.sin(angle / 2) - 1
    pulses *= 1 + singer.unsteadiness * 0.05 * wander(random, n, mean_hz)
    pulses *= 1 + singer.unsteadiness * random.choice([0, 0, 0.06]) * np.cos(angle / 2)
    if random.random() < 0.7:
        pole = np.exp(-2 * np.pi * mean_hz * log_uniform(random, 0.5, 3) / RATE_HZ)
        pulses = signal.lfilter([1, -1], np.poly([pole, pole]), pulses[::-1])[::-1]
    tilt = np.exp(-2 * np.pi * log_uniform(random, 150, 8000) / RATE_HZ)
    return unit(signal.lfilter([1], [1, -tilt], pulses))


def vowel_filter(random: Random, size: float, damping: float) -> Array:
    hz = np.array([size * random.uniform(*bounds) for bounds in FORMANT_RANGES_HZ])
    hz = hz[:random.integers(3, len(hz) + 1)]
    bandwidths_hz = damping * (45 + 0.04 * hz) * random.uniform(0.7, 1.8, len(hz))
    poles = np.exp((-np.pi * bandwidths_hz + 2j * np.pi * hz) / RATE_HZ)
    return np.asarray(np.poly(np.concatenate([poles, poles.conj()])).real)


def articulate(random: Random, size: float, source: Array, damping: float = 1) -> Array:
    """Fades to and fro between two vowels."""
    one, other = (unit(signal.lfilter([1], vowel_filter(random, size, damping), source))
                  for _ in range(2))
    share = np.clip(0.5 + wander(random, len(source), log_uniform(random, 0.3, 8)), 0, 1)
    return unit(share * one + (1 - share) * other)


def faded(random: Random, samples: Array, longest_s: float) -> Array:
    places = np.arange(len(samples)) / RATE_HZ
    rise, fall = (np.minimum(places / log_uniform(random, 0.002, longest_s), 1) for _ in range(2))
    return np.asarray(samples * rise * fall[::-1])


def sung(random: Random, singer: Singer) -> tuple[Array, Array]:
    n = int(RATE_HZ * min(singer.note_s * random.uniform(0.6, 4), 8))
    pitch_hz = melody_hz(random, singer, n)
    source = glottal_source(random, singer, pitch_hz)
    source += gain(singer.breath_db) * random.normal(size=n)
    sound = articulate(random, singer.size, source, max(1, singer.centre_hz / 400))
    swell_db = 3 * singer.unsteadiness * wander(random, n, log_uniform(random, 0.5, 5))
    return faded(random, sound * gain(swell_db + random.normal(0, 3)), 0.06), pitch_hz


def unsung(random: Random, singer: Singer) -> Array:
    """A fricative, a breath or whispered vowel, or a pause."""
    kind = random.random()
    n = int(RATE_HZ * log_uniform(random, 0.05, 0.3 if kind < 0.45 else 1.2))
    noise = random.normal(size=n)
    if kind < 0.45:
        edge_hz = log_uniform(random, 1200, 5000)
        db = np.array([random.uniform(-40, 0), 0, random.uniform(-15, 5)])
        noise = unit(shaped(noise, np.array([edge_hz / 3, edge_hz, 8000]), db))
    elif kind < 0.7:
        noise = articulate(random, singer.size, noise, random.uniform(1, 3))
    else:
        return np.zeros(n)
    return faded(random, noise * gain(random.uniform(-42, -2)), 0.04)


def synthetic_clip(random: Random, duration_s: float) -> Clip:
    singer = random_singer(random)
    sounds: list[Array] = []
    pitches = []
    is_sung = random.random() < 0.5
    while sum(len(sound) for sound in sounds) < duration_s * RATE_HZ:
        if is_sung:
            sound, pitch_hz = sung(random, singer)
        else:
            sound = unsung(random, singer)
            pitch_hz = np.zeros(len(sound))
        sounds.append(sound)
        pitches.append(pitch_hz)
        is_sung = not is_sung and random.random() < 0.7
    n = int(duration_s * RATE_HZ)
    samples, pitch_hz = np.concatenate(sounds)[:n], np.concatenate(pitches)[:n:HOP]
    return Clip(SPEAKER, SPEAKER, samples,
                np.stack([pitch_hz > 0, pitch_hz, samples[::HOP] != 0], axis=1))
