"""The score as it is defined, with no thought for speed."""

from itertools import combinations

import numpy as np
from scipy.signal import correlate2d
from skimage.measure import label


def plain_score(matrix, pattern, shapes):
    """The score, and each shape's position."""
    on, claimed = matrix > 0, np.zeros(matrix.shape, bool)
    positions, weighted, total = [None] * len(shapes), 0.0, 0

    def turn(k):
        a, b = shapes[k]
        return (-a * b,) if pattern == "offblock" else (-b, -a)

    for k in sorted(range(len(shapes)), key=turn):
        area = kernel_of(pattern, *shapes[k]).sum()
        total += area
        found = best_position(on, claimed, pattern, *shapes[k])
        if found is None:
            continue
        kernel, r, c = found
        positions[k] = (r, c)
        region = np.zeros_like(on)
        region[r : r + kernel.shape[0], c : c + kernel.shape[1]] = kernel
        claimed |= region | region.T
        seen = on & (region | region.T if pattern == "star" else region)
        shares = np.bincount(label(seen, connectivity=2).ravel())[1:] / seen.sum()
        disorder = -(shares * np.log(shares)).sum() / np.log(area) if area > 1 else 0
        values = matrix[r : r + kernel.shape[0], c : c + kernel.shape[1]].astype(float)
        weighted += (on & region).sum() * (1 - disorder) * (1 - deviation(values, pattern, r - c))
    return weighted / total, positions


def kernel_of(pattern, a, b):
    return (
        np.tri(b, k=a - 1, dtype=bool) & ~np.tri(b, k=-1, dtype=bool)
        if pattern == "band"
        else np.ones((a, b), bool)
    )


def best_position(on, claimed, pattern, a, b):
    candidates = []
    for attempt, dimensions in enumerate([(b, a), (a, b)] if pattern == "offblock" else [(a, b)]):
        kernel = kernel_of(pattern, *dimensions)
        counts, clashes = (
            correlate2d(x.astype(int), kernel.astype(int), "valid") for x in (on, claimed)
        )
        h, w = kernel.shape
        for r, c in np.argwhere((counts > 0) & (clashes == 0)).tolist():
            allowed, tie = {
                "block": (r == c, (r,)),
                "offblock": (c >= r + h, (attempt, r + c, r)),
                "star": (c <= r and r + h <= c + w, (r, c)),
                "band": (c > r, (c - r, r)),
            }[pattern]
            if allowed:
                candidates.append(((-counts[r, c], tie), kernel, r, c))
    return min(candidates, key=lambda candidate: candidate[0])[1:] if candidates else None


def deviation(values, pattern, offset):
    if pattern == "band":
        return 0
    if pattern != "offblock":
        return deviation_about(values, offset)
    h, w = values.shape
    return min(
        deviation_about(side, o) for side in (values, values[:, ::-1]) for o in range(1 - h, w)
    )


def deviation_about(values, offset):
    wrong = whole = 0.0
    lines = [(row, i + offset) for i, row in enumerate(values)]
    lines += [(column, j - offset) for j, column in enumerate(values.T)]
    for line, peak in lines:
        peak = min(max(peak, 0), len(line) - 1)
        for side in (line[peak::-1], line[peak:]):
            for near, far in combinations(side[side > 0], 2):
                whole += abs(near - far)
                wrong += max(far - near, 0)
    return wrong / whole if whole >= 1e-6 else 0
