"""Builds the product's C code and has it measure clips."""
from __future__ import annotations

import ctypes
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from clip import RATE_HZ, Array, Clip

ROOT = Path(__file__).resolve().parents[2]
# Neighbouring frames have much the same candidates, and all of them would fill the memory.
CUE_STEP = 4


@dataclass(frozen=True)
class Measures:
    """A row for each frame; for candidates and cues, one for every CUE_STEP frames."""

    speaker: str
    pitch_hz: Array
    features: Array
    candidates_hz: Array
    cues: Array
    is_silent: Array


def build(source: Path, folder: Path, target: str) -> Path:
    if not (folder / "build.ninja").exists():
        subprocess.run(["meson", "setup", "-Deditor=false", folder, source], check=True,
                       stdout=subprocess.DEVNULL)
    subprocess.run(["ninja", "--quiet", "-C", folder, target], check=True)
    return folder / target


class Engine:
    def __init__(self, library: Path) -> None:
        self.library = ctypes.CDLL(str(library))
        sizes = (ctypes.c_int * 4).in_dll(self.library, "vm_bridge_sizes")
        self.n_features, self.n_classic_features, self.n_candidates, self.n_cues = list(sizes)

    def measure(self, clip: Clip) -> Measures:
        n = len(clip.pitch_hz)
        samples = clip.samples.astype(np.float32)
        voiced = (clip.pitch_hz > 0).astype(np.uint8)
        features = np.zeros((n, self.n_features), np.float32)
        proposals = np.zeros((n, self.n_candidates * (1 + self.n_cues)), np.float32)
        sound_log_odds = np.zeros(n, np.float32)
        arrays: list[Array] = [voiced, features, proposals, sound_log_odds]
        tables = (ctypes.c_void_p * len(arrays))(*(array.ctypes.data for array in arrays))
        self.library.vm_bridge_measure(ctypes.c_void_p(samples.ctypes.data),
                                       ctypes.c_int64(len(samples)), RATE_HZ, tables)
        proposals = proposals[::CUE_STEP]
        cues = proposals[:, self.n_candidates:].reshape(-1, self.n_candidates, self.n_cues)
        return Measures(clip.speaker, clip.pitch_hz, features.astype(np.float16),
                        proposals[:, :self.n_candidates].copy(), cues.astype(np.float16),
                        sound_log_odds < 0)
