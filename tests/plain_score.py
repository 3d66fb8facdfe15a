"""The score as it is defined, with no thought for speed."""

from itertools import combinations

import numpy as np
from scipy.signal import correlate2d
from skimage.measure import label


def plain_score(matrix, pattern, shapes, form="symmetric"):
    """The score, and the position of each shape, or of each arm of a cross."""
    named = [(s[0], s[1:]) if pattern == "mixed" else (pattern, s) for s in shapes]
    flips = form == "table" and any(name == "band" for name, _ in named)
    sides = (matrix, matrix[:, ::-1])[: 1 + flips]
    return max((score_as_it_lies(side, named, form) for side in sides), key=lambda both: both[0])


def score_as_it_lies(matrix, shapes, form):
    on, claimed = matrix > 0, np.zeros(matrix.shape, bool)
    positions, weighted, total = [[] for _ in shapes], 0.0, 0
    parts = [arms_of(form, *shape) for shape in shapes]
    by_length = form == "symmetric" and {name for name, _ in shapes} in ({"star"}, {"band"})

    def turn(k):
        area = sum(kernel.sum() for kernel in parts[k])
        return (-shapes[k][1][1], -shapes[k][1][0]) if by_length else (-area,)

    for k in sorted(range(len(shapes)), key=turn):
        pattern, matched = shapes[k][0], []
        total += sum(kernel.sum() for kernel in parts[k])
        for kernel in parts[k]:
            lost = matched and matched[0] is None
            matched.append(
                None if lost else best_position(on, claimed, form, pattern, kernel, *matched)
            )
        positions[k] = [found and found[1:] for found in matched]
        for found, other in zip(matched, matched[::-1], strict=True):
            if found is None:
                continue
            (kernel, r, c), region = found, np.zeros_like(on)
            (h, w), area = kernel.shape, kernel.sum()
            region[r : r + h, c : c + w] = kernel
            claimed |= region | region.T if form == "symmetric" else region
            seen = on & (region | region.T if (form, pattern) == ("symmetric", "star") else region)
            shares = np.bincount(label(seen, connectivity=2).ravel())[1:] / seen.sum()
            disorder = -(shares * np.log(shares)).sum() / np.log(area) if area > 1 else 0
            values, offset = matrix[r : r + h, c : c + w].astype(float), r - c
            if pattern == "cross":  # The ridge passes through the first cell that both arms have.
                _, its_r, its_c = other or (None, 0, 0)
                offset += max(c, its_c) - max(r, its_r)
            free = pattern == "offblock" or (form, pattern) == ("table", "block")
            wrong = 0 if pattern == "band" else deviation(values, None if free else offset)
            weighted += (on & region).sum() * (1 - disorder) * (1 - wrong)
    return weighted / total, [position for own in positions for position in own]


def arms_of(form, pattern, dimensions):
    if pattern == "cross":
        thickness, height, width = dimensions
        arms = np.ones((thickness, width), bool), np.ones((height, thickness), bool)
        return sorted(arms, key=lambda arm: -arm.size)
    a, b = dimensions
    if pattern != "band":
        return [np.ones((a, b), bool)]
    width = b if form == "symmetric" else b + a - 1
    return [np.tri(b, width, a - 1, dtype=bool) & ~np.tri(b, width, -1, dtype=bool)]


def best_position(on, claimed, form, pattern, given, first_arm=None):
    candidates, rule = [], (form, pattern)
    for attempt, kernel in enumerate(
        [given.T, given] if rule == ("symmetric", "offblock") else [given]
    ):
        h, w = kernel.shape
        if h > on.shape[0] or w > on.shape[1]:
            continue
        counts, clashes = (
            correlate2d(x.astype(int), kernel.astype(int), "valid") for x in (on, claimed)
        )
        for r, c in np.argwhere((counts > 0) & (clashes == 0)).tolist():
            astride = nested(r, h, c, w), (r, c)
            allowed, tie = {
                ("symmetric", "block"): astride,
                ("symmetric", "offblock"): (c >= r + h, (attempt, r + c, r)),
                ("symmetric", "star"): astride,
                ("symmetric", "band"): (c > r, (c - r, r)),
                ("directed", "block"): astride,
                ("directed", "star"): astride,
            }.get(rule, (True, (r, c)))
            if first_arm:
                (its_h, its_w), its_r, its_c = first_arm[0].shape, *first_arm[1:]
                allowed = nested(r, h, its_r, its_h) and nested(c, w, its_c, its_w)
            if allowed:
                candidates.append(((-counts[r, c], tie), kernel, r, c))
    return min(candidates, key=lambda candidate: candidate[0])[1:] if candidates else None


def nested(start, length, other_start, other_length):
    one, other = (
        set(range(start, start + length)),
        set(range(other_start, other_start + other_length)),
    )
    return one <= other or other <= one


def deviation(values, offset):
    """About the diagonal with that offset, or else the least about any."""
    if offset is not None:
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
