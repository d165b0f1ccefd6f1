"""Makes a clip into another voice, in another room, through another microphone."""
from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import ndimage, signal

from clip import (HOP, PITCH_HZ, RATE_HZ, SOUND, VOICED, Array, Clip, against_loud_db, band_powers,
                  count_frames, decibels, sample_rows)
from sounds import Random, coloured_noise, gain, hum, log_uniform, rms, shaped, unit, wander

Change = Callable[[Random, Clip], Clip]

# A sound this far under added noise, in every band, is lost in it; one this far above is heard.
MASKED_DB = -6
UNMASKED_DB = 2
# Silence would be missed if it were this near the loud level, or in a brief gap, this near.
ALWAYS_HEARD_DB = -10
HEARD_IN_GAP_DB = -25
GAP_FRAMES = 31


def with_sound(clip: Clip, frames: Array, value: float) -> Clip:
    """Changes the truth about U and S on some frames."""
    truth = clip.truth.copy()
    truth[frames & ~(truth[:, VOICED] > 0), SOUND] = value
    return replace(clip, truth=truth)


def for_samples(clip: Clip, values: Array) -> Array:
    return np.repeat(values, HOP)[:len(clip.samples)]


def excerpt(random: Random, clip: Clip, duration_s: float) -> Clip:
    n = int(duration_s * RATE_HZ) // HOP
    start = int(random.integers(max(len(clip.truth) - n, 1)))
    return replace(clip, samples=clip.samples[start * HOP:(start + n) * HOP],
                   truth=clip.truth[start:start + n])


def change_speed(random: Random, clip: Clip) -> Clip:
    """Moves pitch and formants together, mostly a little and at times by near an octave."""
    down = round(24 * 2 ** np.clip(random.normal(0.03, random.choice([0.15, 0.45])), -0.75, 1))
    samples = signal.resample_poly(clip.samples, 24, down)
    truth = sample_rows(np.arange(len(clip.truth)), clip.truth,
                        np.arange(count_frames(len(samples))) * down / 24)
    truth[:, PITCH_HZ] *= down / 24
    return replace(clip, samples=samples, truth=truth)


def frames_in_pauses(clip: Clip, margin_frames: int) -> Array:
    sounding = ndimage.binary_opening(clip.truth[:, SOUND] > 0, np.ones(5))
    return np.asarray(~ndimage.maximum_filter1d(sounding, 2 * margin_frames + 1))


def drop_pauses(random: Random, clip: Clip) -> Clip:
    """Leaves the breaths."""
    kept = ~frames_in_pauses(clip, int(random.integers(2, 14)))
    if kept.sum() < 50:
        return clip
    return replace(clip, samples=clip.samples[for_samples(clip, kept)], truth=clip.truth[kept])


def breathe_harder(random: Random, clip: Clip) -> Clip:
    """Raises long unvoiced sounds that are soft."""
    soft = against_loud_db(band_powers(clip.samples)) < -22
    breaths = ndimage.binary_opening(
        soft & (clip.truth[:, SOUND] > 0) & (clip.truth[:, VOICED] == 0), np.ones(21))
    share = ndimage.uniform_filter1d(ndimage.binary_erosion(breaths, np.ones(7)) * 1.0, 9)
    db = random.uniform(6, 20) * for_samples(clip, share)
    return replace(clip, samples=clip.samples * gain(db))


def whisper(random: Random, clip: Clip) -> Clip:
    """From some point on, noise takes on the smoothed spectrum, less its lowest part."""
    n = len(clip.samples)
    hz, _, spectra = signal.stft(clip.samples, RATE_HZ, nperseg=256)
    _, _, noise = signal.stft(random.normal(size=n), RATE_HZ, nperseg=256)
    power = ndimage.gaussian_filter(np.abs(spectra) ** 2, (random.uniform(1.5, 3), 0.7))
    high_pass = hz ** 2 / (hz ** 2 + log_uniform(random, 150, 1000) ** 2)
    _, sound = signal.istft(noise * np.sqrt(power) * high_pass[:, None], RATE_HZ, nperseg=256)
    sound = unit(sound[:n]) * rms(clip.samples) * gain(random.uniform(-20, 0))
    start = int(random.choice([0, random.integers(len(clip.truth))]))
    truth = clip.truth.copy()
    truth[start:, [VOICED, PITCH_HZ]] = 0
    samples = np.concatenate([clip.samples[:start * HOP], sound[start * HOP:]])
    return replace(clip, samples=samples, truth=truth)


def change_loudness(random: Random, clip: Clip) -> Clip:
    """Goes from loud to soft or back, suddenly or slowly."""
    n = len(clip.samples)
    ramp = (np.arange(n) - random.integers(n)) / (RATE_HZ * log_uniform(random, 0.1, 3))
    db = random.uniform(-35, 35) * np.clip(ramp, 0, 1)
    return replace(clip, samples=clip.samples * gain(db - db.max()))


def disturbed(clip: Clip, samples: Array) -> Clip:
    """An echo or a knock in a pause may pass for either U or S."""
    raised = decibels(band_powers(samples) / band_powers(clip.samples)).max(axis=1) > 6
    clip = with_sound(clip, raised & (clip.truth[:, SOUND] == 0), np.nan)
    return replace(clip, samples=samples)


def reverberate(random: Random, clip: Clip) -> Clip:
    decay_s = log_uniform(random, 0.12, 1.5)
    times_s = np.arange(int(0.7 * decay_s * RATE_HZ)) / RATE_HZ
    tail = random.normal(size=len(times_s)) * gain(-60 * times_s / decay_s)
    tail[times_s < random.uniform(0.002, 0.02)] = 0
    response = tail / np.linalg.norm(tail) * gain(random.uniform(-24, -3))
    response[0] = 1
    return disturbed(clip, signal.fftconvolve(clip.samples, response)[:len(clip.samples)])


def equalise(random: Random, clip: Clip) -> Clip:
    hz = np.geomspace(50, 8000, 9)
    db = random.normal(0, 3.5, len(hz)) + random.normal(0, 1.5) * np.log2(hz / 500)
    return replace(clip, samples=shaped(clip.samples, hz, db))


def limit_band(random: Random, clip: Clip) -> Clip:
    """From a small microphone to a telephone."""
    edges_hz = [log_uniform(random, 60, 350), log_uniform(random, 2800, 7800)]
    sections = signal.butter(random.integers(1, 5), edges_hz, "bandpass", fs=RATE_HZ, output="sos")
    return replace(clip, samples=signal.sosfilt(sections, clip.samples))


def lower_rate(random: Random, clip: Clip) -> Clip:
    """As if recorded at 8 to 12 kHz."""
    edge_hz = random.choice([3800, 3800, 5200, 5700]) + np.array([0, 200])
    return replace(clip, samples=shaped(clip.samples, edge_hz, np.array([0, -140])))


def mixed(clip: Clip, sound: Array, db: float) -> Clip:
    """Adds the room's own sound, which is S, and may hide what was U."""
    sound = sound * rms(clip.samples) * gain(db)
    lead_db = decibels(band_powers(clip.samples) / band_powers(sound).mean(axis=0)).max(axis=1)
    clip = with_sound(clip, (lead_db < UNMASKED_DB) & (clip.truth[:, SOUND] > 0), np.nan)
    clip = with_sound(clip, lead_db < MASKED_DB, 0)
    return replace(clip, samples=clip.samples + sound)


def add_noise(random: Random, clip: Clip) -> Clip:
    n = len(clip.samples)
    swell_db = random.choice([0, 0, 2, 5]) * wander(random, n, log_uniform(random, 0.5, 8))
    db = random.uniform(-24, -8) if random.random() < 0.55 else random.uniform(-60, -24)
    return mixed(clip, unit(coloured_noise(random, n) * gain(swell_db)), db)


def add_hum(random: Random, clip: Clip) -> Clip:
    return mixed(clip, hum(random, len(clip.samples)), random.uniform(-42, -12))


def add_knocks(random: Random, clip: Clip) -> Clip:
    """Clicks, thumps and pops."""
    knocks = np.zeros(len(clip.samples))
    for start in random.integers(len(knocks), size=random.integers(1, 6)):
        n = min(int(RATE_HZ * log_uniform(random, 0.002, 0.15)), len(knocks) - start)
        knocks[start:start + n] += coloured_noise(random, n) * np.exp(-5 * np.arange(n) / n)
    knocks *= rms(clip.samples) * gain(random.uniform(-20, 10))
    return disturbed(clip, clip.samples + knocks)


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
    return replace(clip, samples=samples, truth=np.tile([0, 0, np.nan], (len(clip.truth), 1)))


def overload(random: Random, clip: Clip) -> Clip:
    limit = np.abs(clip.samples).max() * log_uniform(random, 0.1, 0.7)
    return replace(clip, samples=np.clip(clip.samples, -limit, limit))


def gate(random: Random, clip: Clip) -> Clip:
    """Puts digital silence in the pauses."""
    shut = frames_in_pauses(clip, int(log_uniform(random, 1, 50)))
    clip = with_sound(clip, shut, 0)
    return replace(clip, samples=np.where(for_samples(clip, shut), 0, clip.samples))


def keep_what_would_be_missed(_: Random, clip: Clip) -> Clip:
    """In a loud room, a brief hole is heard as a fault and not as a pause."""
    level_db = against_loud_db(band_powers(clip.samples))
    in_gap = ndimage.binary_closing(clip.truth[:, SOUND] > 0, np.ones(GAP_FRAMES))
    loud = level_db > np.where(in_gap, HEARD_IN_GAP_DB, ALWAYS_HEARD_DB)
    return with_sound(clip, loud, 1) if np.any(clip.truth[:, SOUND] > 0) else clip


def invert(_: Random, clip: Clip) -> Clip:
    return replace(clip, samples=-clip.samples)


# Each change in the order applied, with its chance. A synthetic voice needs only the second list.
VOICE_CHANGES: list[tuple[Change, float]] = [
    (change_speed, 0.7),
    (breathe_harder, 0.2),
    (drop_pauses, 0.2),
    (whisper, 0.06),
]
RECORDING_CHANGES: list[tuple[Change, float]] = [
    (change_loudness, 0.15),
    (reverberate, 0.2),
    (equalise, 0.5),
    (add_knocks, 0.1),
    (add_noise, 0.55),
    (add_hum, 0.25),
    (add_tones, 0.12),
    (remove_voice, 0.03),
    (limit_band, 0.2),
    (lower_rate, 0.1),
    (overload, 0.05),
    (change_loudness, 0.05),
    (gate, 0.08),
    (invert, 0.5),
    (keep_what_would_be_missed, 1),
]


def changed(random: Random, clip: Clip, changes: list[tuple[Change, float]]) -> Clip:
    for change, chance in changes:
        if random.random() < chance:
            clip = change(random, clip)
    return clip
