"""Counts of contacts that decay with distance along one to five chains, as in Hi-C maps.

The level is the depth: the expected count between two neighbours.
"""

import numpy as np

from .planted import Draws, Planted, gaps, mirrored


def chains(draws: Draws, n: int) -> Planted:
    group, places = draws.groups(n, draws.integer(1, 5), 0.4), np.arange(n)
    decay = (np.maximum(gaps(places), 1) * 1.0) ** -draws.between(0.8, 1.3)
    domain = np.cumsum(draws.uniform(n) < 0.1)
    compartment = np.sign(draws.normal(n))[domain]
    means = (
        np.where(group[:, None] == group, decay * (1 + (domain[:, None] == domain)), 0) + 0.5 / n
    )
    bias = draws.uneven(n, draws.between(0.2, 0.7))
    means *= np.outer(bias, bias) * (1 + 0.25 * np.outer(compartment, compartment))
    depth = draws.at_level(1000, 0.1)
    counts = mirrored(draws.counts(depth * means, 0.2))
    if draws.integer(0, 1):  # Many maps keep a heavy diagonal.
        np.fill_diagonal(counts, draws.counts(4 * depth * bias**2))
    return Planted(counts, places, group)
