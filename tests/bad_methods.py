"""Methods that misbehave, for the robustness tests."""

import ctypes
import os
import subprocess
import time

import numpy as np


def hangs(matrix):
    subprocess.run(["sleep", "600"])


def raises(matrix):
    raise KeyError("no such thing")


def duplicates(matrix):
    return np.zeros(len(matrix), int)


def exits(matrix):
    os._exit(3)


def crashes(matrix):
    ctypes.string_at(0)


def eats(matrix):
    held = []
    while True:
        held.append(np.ones(1 << 20))


def slow(matrix):
    time.sleep(0.02)
    return np.random.permutation(len(matrix))
