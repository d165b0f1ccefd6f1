"""Builds the product's C code and has it measure clips."""
from __future__ import annotations

import ctypes
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from clip import Array, Clip
from network import Network

ROOT = Path(__file__).resolve().parents[2]
MAX_LAYERS = 8


@dataclass(frozen=True)
class Measured:
    """What needs no model. A row for each frame, as in all that follows."""

    speaker: str
    pitch_hz: Array
    frames: Array  # the bytes of each VmFrame
    candidates_hz: Array
    cues: Array


@dataclass(frozen=True)
class Described:
    """What the classifiers learn from, which depends on the pitch model."""

    pitch_hz: Array
    features: Array
    path_hz: Array
    is_silent: Array


class CNetwork(ctypes.Structure):
    """A VmNetwork."""

    _fields_ = [("n_inputs", ctypes.c_int), ("n_outputs", ctypes.c_int), ("width", ctypes.c_int),
                ("n_layers", ctypes.c_int), ("distances", ctypes.c_int * MAX_LAYERS),
                ("weights", ctypes.c_void_p)]


def addresses(*arrays: Array) -> ctypes.Array[ctypes.c_void_p]:
    return (ctypes.c_void_p * len(arrays))(*(array.ctypes.data for array in arrays))


def build(source: Path, folder: Path, target: str) -> Path:
    if not (folder / "build.ninja").exists():
        subprocess.run(["meson", "setup", "-Deditor=false", folder, source], check=True,
                       stdout=subprocess.DEVNULL)
    subprocess.run(["ninja", "--quiet", "-C", folder, target], check=True)
    return folder / target


class Engine:
    def __init__(self, library: Path) -> None:
        self.library = ctypes.CDLL(str(library))
        sizes = list((ctypes.c_int * 5).in_dll(self.library, "vm_bridge_sizes"))
        self.frame_bytes, self.n_features, self.n_classic, self.n_candidates, self.n_cues = sizes

    def measure(self, clip: Clip) -> Measured:
        n = len(clip.pitch_hz)
        samples = clip.samples.astype(np.float32)
        frames = np.zeros((n, self.frame_bytes), np.uint8)
        proposals = np.zeros((n, self.n_candidates * (1 + self.n_cues)), np.float32)
        self.library.vm_bridge_measure(addresses(frames, proposals),
                                       ctypes.c_void_p(samples.ctypes.data), len(samples))
        hz, cues = np.hsplit(proposals, [self.n_candidates])
        return Measured(clip.speaker, clip.pitch_hz, frames, hz.copy(),
                        cues.reshape(n, self.n_candidates, -1).copy())

    def describe(self, clip: Measured, pitch: Network) -> Described:
        n = len(clip.pitch_hz)
        weights = pitch.weights()
        network = CNetwork(*pitch.sizes(), tuple(pitch.distances), weights.ctypes.data)
        proposals = np.hstack([clip.candidates_hz, clip.cues.reshape(n, -1)])
        voiced = (clip.pitch_hz > 0).astype(np.uint8)
        features = np.zeros((n, self.n_features), np.float32)
        octaves, sound_log_odds = np.zeros((2, n), np.float32)
        tables = addresses(clip.frames, proposals, voiced, features, octaves, sound_log_odds)
        self.library.vm_bridge_describe(tables, ctypes.byref(network), n)
        return Described(clip.pitch_hz, features, 2 ** octaves, sound_log_odds < 0)
