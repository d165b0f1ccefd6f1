"""Random ingredients of sound, shared by the synthetic voices and the augmentation."""
from __future__ import annotations

import numpy as np
from scipy import fft

from clip import RATE_HZ, Array

Random = np.random.Generator


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def gain(db: float | Array) -> Array:
    return np.asarray(10 ** (db / 20))


def rms(samples: Array) -> float:
    return float(np.sqrt(np.mean(samples ** 2))) + 1e-12


def unit(samples: Array) -> Array:
    return samples / rms(samples)


def wander(random: Random, n_samples: int, rate_hz: float) -> Array:
    """A curve of about unit size that changes course `rate_hz` times a second."""
    places = np.arange(n_samples) * (rate_hz / RATE_HZ)
    knots = random.normal(size=int(places[-1]) + 2)
    return np.interp(places, np.arange(len(knots)), knots)


def shaped(samples: Array, hz: Array, db: Array) -> Array:
    """Filters by a curve through the given points, with no delay."""
    size = fft.next_fast_len(len(samples) + 512, real=True)
    curve = np.interp(np.log(fft.rfftfreq(size, 1 / RATE_HZ) + 1), np.log(hz), db)
    result: Array = fft.irfft(fft.rfft(samples, size) * gain(curve), size)
    return result[:len(samples)]


def coloured_noise(random: Random, n_samples: int) -> Array:
    """From blue to brown, with bumps."""
    hz = np.geomspace(30, 8000, 12)
    db = random.triangular(-8, -3, 2) * np.log2(hz)
    db += random.normal(0, random.uniform(0, 6), len(hz))
    return unit(shaped(random.normal(size=n_samples), hz, db))


def hum(random: Random, n_samples: int) -> Array:
    """Mains at 50 or 60 Hz, from a pure tone to a buzz."""
    numbers = np.arange(1, random.choice([2, 4, 6, 9, 16, 30]))
    db = random.uniform(-12, -3) * np.log2(numbers)
    db += random.normal(0, random.choice([0, 3, 8]), len(numbers))
    db += (numbers % 2) * random.choice([0, 0, 0, 30, -30])
    phases = random.choice([0, 2 * np.pi]) * random.random(len(numbers))
    cycle = fft.irfft(np.append(0, gain(db) * -1j * np.exp(1j * phases)), 2048)
    hz = random.choice([50, 60]) + random.normal(0, 0.05)
    places = (np.arange(n_samples) * (hz / RATE_HZ) + random.random()) % 1 * len(cycle)
    return unit(np.interp(places, np.arange(len(cycle) + 1), np.append(cycle, cycle[0])))
