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

    corpus: str
    speaker: str
    truth: Array
    frames: Array  # the bytes of each VmFrame
    candidates_hz: Array
    cues: Array


@dataclass(frozen=True)
class Described:
    """What the classifiers learn from, which depends on the pitch model."""

    corpus: str
    truth: Array
    features: Array
    path_hz: Array


@dataclass(frozen=True)
class Reviewed:
    """What the network of doubts learns from, which depends on the other models."""

    truth: Array
    clues: Array
    labels: Array
    track_hz: Array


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
        sizes = list((ctypes.c_int * 6).in_dll(self.library, "vm_bridge_sizes"))
        self.frame_bytes, self.n_features, self.n_classic = sizes[:3]
        self.n_candidates, self.n_cues, self.n_clues = sizes[3:]

    def measure(self, clip: Clip, is_wide: bool) -> Measured:
        """`is_wide` seeks the pitch as far as --pitch-range can reach."""
        n = len(clip.truth)
        samples = clip.samples.astype(np.float32)
        frames = np.zeros((n, self.frame_bytes), np.uint8)
        proposals = np.zeros((n, self.n_candidates * (1 + self.n_cues)), np.float32)
        self.library.vm_bridge_measure(addresses(frames, proposals),
                                       ctypes.c_void_p(samples.ctypes.data), len(samples), is_wide)
        hz, cues = np.hsplit(proposals, [self.n_candidates])
        return Measured(clip.corpus, clip.speaker, clip.truth, frames, hz.copy(),
                        cues.reshape(n, self.n_candidates, -1).copy())

    def call(self, name: str, clip: Measured, pitch: Network, *tables: Array) -> None:
        n = len(clip.truth)
        weights = pitch.weights()
        network = CNetwork(*pitch.sizes(), tuple(pitch.distances), weights.ctypes.data)
        proposals = np.hstack([clip.candidates_hz, clip.cues.reshape(n, -1)])
        self.library[name](addresses(clip.frames, proposals, *tables), ctypes.byref(network), n)

    def describe(self, clip: Measured, pitch: Network) -> Described:
        features = np.zeros((len(clip.truth), self.n_features), np.float32)
        octaves = np.zeros(len(clip.truth), np.float32)
        self.call("vm_bridge_describe", clip, pitch, features, octaves)
        return Described(clip.corpus, clip.truth, features, 2 ** octaves)

    def review(self, clip: Measured, pitch: Network, odds: Array, slips: Array) -> Reviewed:
        """`odds` has a VmOdds for each frame, and `slips` a Slip."""
        n = len(clip.truth)
        octaves, labels = np.zeros(n, np.float32), np.zeros(n, np.uint8)
        clues = np.zeros((n, self.n_clues), np.float32)
        self.call("vm_bridge_review", clip, pitch, np.empty(0), octaves,
                  np.ascontiguousarray(odds, np.float32), slips, labels, clues)
        return Reviewed(clip.truth, clues, labels, 2 ** octaves)
