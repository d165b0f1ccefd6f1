"""Makes a clip into another voice, in another room, through another microphone."""
from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import ndimage, signal

from clip import HOP, RATE_HZ, Array, Clip, count_frames
from sounds import Random, coloured_noise, gain, hum, log_uniform, rms, shaped, unit, wander

Change = Callable[[Random, Clip], Clip]


def excerpt(random: Random, clip: Clip, duration_s: float) -> Clip:
    n = int(duration_s * RATE_HZ) // HOP
    start = int(random.integers(max(len(clip.pitch_hz) - n, 1)))
    return Clip(clip.speaker, clip.samples[start * HOP:(start + n) * HOP],
                clip.pitch_hz[start:start + n])


def change_speed(random: Random, clip: Clip) -> Clip:
    """Moves pitch and formants together, mostly a little and at times by near an octave."""
    down = round(24 * 2 ** np.clip(random.normal(0.03, random.choice([0.15, 0.45])), -0.75, 1))
    samples = signal.resample_poly(clip.samples, 24, down)
    sources = np.rint(np.arange(count_frames(len(samples))) * down / 24).astype(int)
    return Clip(clip.speaker, samples, clip.pitch_hz.take(sources, mode="clip") * down / 24)


def frames_in_pauses(clip: Clip, margin_frames: int) -> Array:
    return np.asarray(~ndimage.maximum_filter1d(clip.pitch_hz > 0, 2 * margin_frames + 1))


def drop_pauses(random: Random, clip: Clip) -> Clip:
    kept = ~frames_in_pauses(clip, int(random.integers(6, 20)))
    if kept.sum() < 50:
        return clip
    return Clip(clip.speaker, clip.samples[np.repeat(kept, HOP)[:len(clip.samples)]],
                clip.pitch_hz[kept])


def whisper(random: Random, clip: Clip) -> Clip:
    """From some point on, noise takes on the smoothed spectrum, less its lowest part."""
    n = len(clip.samples)
    hz, _, spectra = signal.stft(clip.samples, RATE_HZ, nperseg=256)
    _, _, noise = signal.stft(random.normal(size=n), RATE_HZ, nperseg=256)
    power = ndimage.gaussian_filter(np.abs(spectra) ** 2, (random.uniform(1.5, 3), 0.7))
    high_pass = hz ** 2 / (hz ** 2 + log_uniform(random, 150, 1000) ** 2)
    _, sound = signal.istft(noise * np.sqrt(power) * high_pass[:, None], RATE_HZ, nperseg=256)
    sound = unit(sound[:n]) * rms(clip.samples) * gain(random.uniform(-20, 0))
    start = int(random.choice([0, random.integers(len(clip.pitch_hz))]))
    return Clip(clip.speaker, np.concatenate([clip.samples[:start * HOP], sound[start * HOP:]]),
                np.where(np.arange(len(clip.pitch_hz)) < start, clip.pitch_hz, 0))


def change_loudness(random: Random, clip: Clip) -> Clip:
    """Goes from loud to soft or back, suddenly or slowly."""
    n = len(clip.samples)
    ramp = (np.arange(n) - random.integers(n)) / (RATE_HZ * log_uniform(random, 0.1, 3))
    db = random.uniform(-35, 35) * np.clip(ramp, 0, 1)
    return replace(clip, samples=clip.samples * gain(db - db.max()))


def reverberate(random: Random, clip: Clip) -> Clip:
    decay_s = log_uniform(random, 0.12, 1.5)
    times_s = np.arange(int(0.7 * decay_s * RATE_HZ)) / RATE_HZ
    tail = random.normal(size=len(times_s)) * gain(-60 * times_s / decay_s)
    tail[times_s < random.uniform(0.002, 0.02)] = 0
    response = tail / np.linalg.norm(tail) * gain(random.uniform(-24, -3))
    response[0] = 1
    return replace(clip, samples=signal.fftconvolve(clip.samples, response)[:len(clip.samples)])


def equalise(random: Random, clip: Clip) -> Clip:
    hz = np.geomspace(50, 8000, 9)
    db = random.normal(0, 3.5, len(hz)) + random.normal(0, 1.5) * np.log2(hz / 500)
    return replace(clip, samples=shaped(clip.samples, hz, db))


def limit_band(random: Random, clip: Clip) -> Clip:
    """From a small microphone to a telephone."""
    edges_hz = [log_uniform(random, 60, 350), log_uniform(random, 2800, 7800)]
    sections = signal.butter(random.integers(1, 5), edges_hz, "bandpass", fs=RATE_HZ, output="sos")
    return replace(clip, samples=signal.sosfilt(sections, clip.samples))


def mixed(clip: Clip, sound: Array, db: float) -> Clip:
    return replace(clip, samples=clip.samples + sound * rms(clip.samples) * gain(db))


def add_noise(random: Random, clip: Clip) -> Clip:
    n = len(clip.samples)
    swell_db = random.choice([0, 0, 2, 5]) * wander(random, n, log_uniform(random, 0.5, 8))
    db = random.uniform(-24, -8) if random.random() < 0.65 else random.uniform(-60, -24)
    return mixed(clip, unit(coloured_noise(random, n) * gain(swell_db)), db)


def add_hum(random: Random, clip: Clip) -> Clip:
    return mixed(clip, hum(random, len(clip.samples)), random.uniform(-42, -12))


def add_knocks(random: Random, clip: Clip) -> Clip:
    """Clicks, thumps and pops."""
    knocks = np.zeros(len(clip.samples))
    for start in random.integers(len(knocks), size=random.integers(1, 6)):
        n = min(int(RATE_HZ * log_uniform(random, 0.002, 0.15)), len(knocks) - start)
        knocks[start:start + n] += coloured_noise(random, n) * np.exp(-5 * np.arange(n) / n)
    return mixed(clip, knocks, random.uniform(-20, 10))


def add_tones(random: Random, clip: Clip) -> Clip:
    """A fan's whine, a far horn, a neighbour: periodic, but well under the voice."""
    n = len(clip.samples)
    hz = log_uniform(random, 70, 1500) * (1 + random.choice([0, 0.01]) * wander(random, n, 3))
    angle = np.cumsum(2 * np.pi * hz / RATE_HZ)
    tones = sum(gain(random.normal(0, 8)) * np.sin(k * angle) for k in random.integers(1, 6, 3))
    swell = np.clip(random.choice([0, 9]) + wander(random, n, 1), 0, 1)
    tones = unit(np.asarray(tones)) + gain(random.uniform(-15, 5)) * coloured_noise(random, n)
    return mixed(clip, tones * swell, random.uniform(-48, -24))


def remove_voice(random: Random, clip: Clip) -> Clip:
    """Leaves noise, hum or both."""
    clip = excerpt(random, clip, log_uniform(random, 0.5, 6))
    n = len(clip.samples)
    samples = hum(random, n) + gain(random.uniform(-70, 30)) * coloured_noise(random, n)
    return Clip(clip.speaker, samples, np.zeros(len(clip.pitch_hz)))


def overload(random: Random, clip: Clip) -> Clip:
    limit = np.abs(clip.samples).max() * log_uniform(random, 0.1, 0.7)
    return replace(clip, samples=np.clip(clip.samples, -limit, limit))


def gate(random: Random, clip: Clip) -> Clip:
    """Puts digital silence in the pauses."""
    shut = np.repeat(frames_in_pauses(clip, int(random.integers(2, 50))), HOP)
    return replace(clip, samples=np.where(shut[:len(clip.samples)], 0, clip.samples))


def invert(_: Random, clip: Clip) -> Clip:
    return replace(clip, samples=-clip.samples)


# Each change in the order applied, with its chance. A synthetic voice needs only the second list.
VOICE_CHANGES: list[tuple[Change, float]] = [
    (change_speed, 0.7),
    (drop_pauses, 0.1),
    (whisper, 0.05),
]
RECORDING_CHANGES: list[tuple[Change, float]] = [
    (change_loudness, 0.15),
    (reverberate, 0.3),
    (equalise, 0.5),
    (add_knocks, 0.1),
    (add_noise, 0.7),
    (add_hum, 0.3),
    (add_tones, 0.12),
    (remove_voice, 0.04),
    (limit_band, 0.2),
    (overload, 0.05),
    (change_loudness, 0.05),
    (gate, 0.08),
    (invert, 0.5),
]


def changed(random: Random, clip: Clip, changes: list[tuple[Change, float]]) -> Clip:
    for change, chance in changes:
        if random.random() < chance:
            clip = change(random, clip)
    return clip
