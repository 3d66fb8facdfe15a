"""Ranks, ties and intervals."""

import numpy as np
import pandas as pd
import pytest

import reorderbench as rb
from reorderbench.results.places import places_of
from reorderbench.results.statistics import Estimate, FixedLabel, estimate_mean
from reorderbench.suites.declaration import Measure
from reorderbench.suites.known_truth import RECOVERY


def test_methods_that_cannot_be_told_apart_are_tied():
    rng = np.random.default_rng(0)
    shared, noise = rng.normal(0.8, 0.15, 40), rng.normal(0, 0.03, (3, 40))
    noise -= noise.mean(axis=1, keepdims=True) + np.array([[0], [0.001], [0.002]])
    # The last is within the others' own intervals, but is behind on nearly every sample.
    values = pd.DataFrame(dict(zip("abcd", [*(shared + noise), shared - 0.03], strict=True)))
    estimates = {
        k: estimate_mean(("cell", 0), v.to_numpy(), np.ones(40)) for k, v in values.items()
    }
    places = places_of(estimates, values, Measure("any"), {})
    assert places[["rank", "rank_low", "rank_high"]].to_numpy().tolist() == [
        *([1, 1, 3], [2, 1, 3], [3, 1, 3], [4, 4, 4])
    ]
    wins = np.mean([(values["d"] > values[other]).mean() for other in "abc"])
    assert places["win_rate"].iloc[-1] == pytest.approx(wins)


def test_a_table_shows_ties_and_compare_says_what_it_does_not_do(bench, tmp_path, command):
    rb.evaluate(bench, ["olo_ward", "olo_ward as twin"], tmp_path, protocol="shuffled", jobs=1)
    assert command("leaderboard", tmp_path)[0].count("1–2  ") == 2
    printed = command("compare", tmp_path, "twin", "olo_ward")[0]
    assert "not corrected" in printed and "50%" in printed


@pytest.mark.parametrize(("units", "drawn"), [(10, False), (20, False), (6, True)])
def test_intervals_leave_out_the_levels_that_the_design_fixes(units, drawn):
    rng, effect = np.random.default_rng(0), 1 / (1 + np.exp((np.arange(10) - 4) / 1.5))
    runs = []
    for _ in range(400):
        levels = (rng.permutation(10) if drawn else np.arange(20) % 10)[:units]
        values = effect[levels] + rng.normal(0, 0.1, units)
        for design in (FixedLabel(levels, 10), None):
            estimate = estimate_mean(("cell", 0), values, np.ones(units), design)
            runs.append((estimate.value, *estimate.interval(-9, 9)))
    ours, plain = np.array(runs[::2]), np.array(runs[1::2])
    covered = (ours[:, 1] <= effect.mean()) & (effect.mean() <= ours[:, 2])
    assert 0.92 < covered.mean() < 0.985
    assert drawn or np.ptp(plain[:, 1:], axis=1).mean() > 2 * np.ptp(ours[:, 1:], axis=1).mean()


def places(means, variants):
    """Each mean is known exactly."""
    estimates = {name: Estimate(mean, np.full(99, mean), 50) for name, mean in means.items()}
    table = places_of(estimates, pd.DataFrame([means]), RECOVERY, variants)
    return {name: tuple(row) for name, row in table.set_index("method").iterrows()}


def test_a_tiny_difference_is_a_tie_however_sure_it_is():
    found = places({"a": 0.704, "b": 0.7, "c": 0.694}, {})
    assert found == {"a": (1, 1, 2, 1), "b": (2, 1, 2, 0.5), "c": (3, 3, 3, 0)}


def test_a_variant_takes_no_place():
    found = places({"auto": 0.7, "fit": 0.6, "rival": 0.5, "best": 0.9}, {"fit": "auto"})
    assert {name: own[:3] for name, own in found.items()} == {
        "best": (1, 1, 1),
        "auto": (2, 2, 2),
        "fit": (2, 2, 2),
        "rival": (3, 3, 3),
    }
