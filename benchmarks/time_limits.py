"""How well the iterative methods keep a `time_limit`: the time taken over the time allowed."""

import common  # isort: skip

import warnings

import inputs
import numpy as np

import reorderbench as rb

LIMITS, SIZE = (0.03, 0.3), 300

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    matrix = inputs.planted("communities", 2, SIZE, 0).shuffled(np.random.default_rng(0)).matrix
    print(f"{'':<18} no limit (s)", *(f"{limit:>7} s" for limit in LIMITS))
    for name, method in rb.methods().items():
        if method.defaults.get("time_limit", 0) is None:
            runs = [
                common.timed(rb.reorder, matrix, name, pattern="block", time_limit=limit)[1]
                for limit in (None, 0.01, None, *LIMITS)
            ]
            ratios = (f"{took / limit:>9.2f}" for took, limit in zip(runs[3:], LIMITS, strict=True))
            print(f"{name:<18} {runs[2]:>12.3f}", *ratios, flush=True)
