import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from helpers import FIXTURES, TINY, cli

import reorderbench as rb
from reorderbench.learned import neighbours, places, reorderer, scorer
from reorderbench.learned.layers import NumpyOps
from reorderbench.learned.weights_file import load_network, read_weights, save_weights
from reorderbench.training import loop
from reorderbench.training.run import train
from reorderbench.training.supply import Supply
from reorderbench.training.torch_ops import TorchOps

pytestmark = pytest.mark.long

UNSEEN = {"seed": 77, "sizes": [100], "templates": 2, "variations": 1}
FORMAT_1 = FIXTURES / "weights_format_1"
"""The reorderer that was shipped in that format, and a small scorer from that release."""


@pytest.fixture
def torch():
    return pytest.importorskip("torch", reason="PyTorch is an extra")


def shipped(module):
    return load_network(None, module.__name__.rpartition(".")[2], {2: module.shapes}).weights


def score_after(sample, method, matrix=None, **parameters):
    matrix = sample.matrix if matrix is None else matrix
    ordered = rb.reorder(matrix, method, **parameters).apply(matrix)
    return rb.score(ordered, sample.pattern, sample.shapes).value


def test_the_shipped_scorer_is_close_to_the_score_and_gives_absent_patterns_little():
    errors, absent = [], []
    for sample in rb.stream(UNSEEN):
        scores = rb.estimate_scores(sample.matrix)
        errors.append(abs(scores.pop(sample.pattern) - sample.score))
        absent += scores.values()
    assert np.mean(errors) < 0.03 and np.mean(absent) < 0.05


@pytest.mark.parametrize("n", [1, 2, 7, 60, 900])
def test_the_scorer_takes_any_size_and_scale(n):
    matrix = np.abs(np.subtract.outer(range(n), range(n))) < n / 4
    scores = rb.estimate_scores(matrix)
    assert scores == rb.estimate_scores(matrix * 1e9 - 5) and all(
        0 <= v <= 1 for v in scores.values()
    )


@pytest.mark.parametrize("diagonal", [0, 1, 50])
def test_the_diagonal_does_not_change_an_estimate(diagonal):
    for sample in rb.stream(UNSEEN | {"templates": 1, "swaps": [4]}):
        changed = sample.matrix.astype(float)
        np.fill_diagonal(changed, diagonal)
        assert rb.estimate_scores(changed) == rb.estimate_scores(sample.matrix)


@pytest.mark.parametrize("density", [0.03, 0.2, 0.5, 1])
def test_noise_gets_low_estimates(density):
    rng, n = np.random.default_rng(0), 300
    upper = np.triu(rng.random((n, n)) * (rng.random((n, n)) < density), 1)
    assert max(rb.estimate_scores(upper + upper.T).values()) < 0.2


@pytest.mark.parametrize("n", [24, 80, 300, 1001])
def test_the_plainest_example_of_each_pattern_is_named(n):
    rows, columns = np.indices((n, n))
    examples = {
        "block": 3 * rows // n == 3 * columns // n,
        "offblock": (rows < n / 2) != (columns < n / 2),
        "star": (rows == n // 3) | (columns == n // 3),
        "band": abs(rows - columns) <= 2,
    }
    for pattern, matrix in examples.items():
        scores = rb.estimate_scores(matrix)
        assert scores.pop(pattern) > 0.8 and max(scores.values()) < 0.3, pattern


def test_missing_values_are_refused_without_advice_that_does_not_apply():
    with pytest.raises(rb.InputError, match=r"cannot be estimated with missing values$"):
        rb.estimate_scores(np.where(np.eye(9, k=2), np.nan, 1))


def test_correlations_in_groups_show_blocks_only_when_they_are_in_order():
    rng = np.random.default_rng(0)
    groups = np.repeat(range(5), [30, 10, 25, 20, 15])
    correlations = np.corrcoef(rng.normal(size=(5, 80))[groups] + rng.normal(size=(100, 80)))
    order = rng.permutation(100)
    ordered, shuffled = map(rb.estimate_scores, (correlations, correlations[order][:, order]))
    assert max(ordered, key=ordered.get) == "block"
    assert ordered["block"] > max(shuffled.values()) + 0.2


@pytest.mark.parametrize("weights", [None, str(FORMAT_1 / "reorderer.npz")])
def test_the_network_undoes_swaps(weights):
    samples = [sample for sample in rb.stream(UNSEEN) if sample.swaps == 8]
    assert np.mean([score_after(s, "neural", weights=weights) - s.score for s in samples]) > 0.1


def test_the_network_beats_a_dendrogram_on_shuffled_matrices():
    leads, shuffle = [], np.random.default_rng(0).permutation(100)
    for sample in (each for each in rb.stream(UNSEEN) if each.swaps == 0):
        matrix = sample.matrix[np.ix_(shuffle, shuffle)]
        leads.append(
            score_after(sample, "neural", matrix) - score_after(sample, "olo_ward", matrix)
        )
    assert np.mean(leads) > 0.08


def test_the_first_part_is_equivariant(bench):
    matrix, shuffle = bench[100].matrix, np.random.default_rng(0).permutation(40)
    before = reorderer.read(shipped(reorderer), matrix).cells
    after = reorderer.read(shipped(reorderer), matrix[np.ix_(shuffle, shuffle)]).cells
    np.testing.assert_allclose(after, before[:, shuffle][:, :, shuffle], atol=0.01)


@pytest.mark.parametrize("shape", [(130, 130), (150, 30), (30, 150)])
def test_rows_that_the_network_does_not_see_join_their_like(shape, monkeypatch):
    monkeypatch.setattr("reorderbench.baselines.neural._MOST_ROWS", 80)
    rng = np.random.default_rng(0)
    rows = rng.integers(3, size=shape[0])
    columns = rows if shape[0] == shape[1] else rng.integers(3, size=shape[1])
    result = rb.reorder(rows[:, None] == columns, "neural")
    for groups in (rows[result.rows], columns[result.columns]):
        assert np.count_nonzero(np.diff(groups)) == 2


def test_a_scorer_of_format_1_gives_what_its_release_gave():
    config = {
        **UNSEEN,
        "sizes": [60],
        "templates": 1,
        "patterns": ["block"],
        "kinds": ["continuous"],
    }
    (sample,) = (each for each in rb.stream(config) if each.swaps == 4)
    scores = rb.estimate_scores(sample.matrix, weights=FORMAT_1 / "scorer.npz")
    assert list(scores.values()) == pytest.approx([0.75865, 0, 0, 0.11576], abs=1e-4)


def test_using_the_networks_needs_no_pytorch():
    code = (
        "import sys, numpy, reorderbench as rb; rb.reorder(numpy.tri(9), 'neural'); "
        "rb.estimate_scores(numpy.eye(9)); print('torch' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], encoding="utf-8") == "False\n"


def test_numpy_and_pytorch_run_the_same_networks(torch, bench):
    ops, matrix = TorchOps("cpu"), bench[100].matrix
    cells = reorderer.read(shipped(reorderer), matrix).cells

    def chances(ops, weights, *inputs):
        return places.forward(ops, weights, places.Inputs(*inputs))[0]

    for forward, weights, inputs in (
        (scorer.forward, shipped(scorer), [part[None] for part in scorer.prepare(matrix)]),
        (neighbours.forward, shipped(reorderer), neighbours.prepare(matrix)),
        (chances, shipped(reorderer), places.prepare(cells, None)),
    ):
        tensors = {name: ops.tensor(weight) for name, weight in weights.items()}
        theirs = forward(ops, tensors, *map(ops.tensor, inputs))
        np.testing.assert_allclose(
            forward(NumpyOps, weights, *inputs), theirs, atol=2e-3, rtol=1e-3
        )


@pytest.mark.parametrize("split", ["train", "validation"])
def test_training_and_validation_see_their_own_split_only(split, tmp_path):
    config = {**TINY, "patterns": ["band"], "validation_fraction": 0.25}
    (tmp_path / "tiny.yaml").write_text(str(config))
    drawn = []
    for data in (rb.generate(config, tmp_path / "store", jobs=1).path, tmp_path / "tiny.yaml"):
        supply, rng = Supply(str(data), None, split), np.random.default_rng(0)
        drawn.append([(s.sample_id, s.split) for _ in range(40) for s in supply.draw(rng, 40, 2)])
    assert drawn[0] == drawn[1] and {own for _, own in drawn[0]} == {split}


@pytest.mark.slow
def test_the_scorers_loss_falls(torch, bench, tmp_path):
    cli(
        "train",
        "scorer",
        "--data",
        bench.path,
        "--out",
        tmp_path,
        "--steps",
        60,
        "--samples",
        150,
        "--batch",
        32,
        "-j",
        1,
    )
    losses = pd.read_csv(tmp_path / "losses.csv")["loss"]
    assert losses[-10:].mean() < 0.3 * losses[:3].mean()
    # On samples that it has not seen, the saved weights beat the best constant by far.
    unseen = list(bench.filter(split="test", variation=0))[::3]
    scores = np.array([s.score for s in unseen])
    estimates = [rb.estimate_scores(s.matrix, weights=tmp_path)[s.pattern] for s in unseen]
    assert np.abs(estimates - scores).mean() < 0.75 * np.abs(np.median(scores) - scores).mean()


@pytest.mark.slow
def test_the_reorderers_loss_falls(torch, bench, tmp_path):
    """Against the same batches without learning, since batches differ more than steps do."""
    losses = []
    for name, rate in (("still", 1e-12), ("learning", 0.02)):
        train("reorderer", str(bench.path), tmp_path / name, steps=60, rate=rate, jobs=1)
        losses.append(pd.read_csv(tmp_path / name / "losses.csv")["loss"][-20:].mean())
    assert losses[1] < 0.95 * losses[0]
    board = rb.evaluate(
        bench, [f"neural[weights={tmp_path}/learning/weights.npz]"], per_cell=1, jobs=1
    )
    assert not board["failures"].any()


def test_a_resumed_training_is_the_one_that_was_stopped(torch, bench, tmp_path, monkeypatch):
    def run(name, **changes):
        return read_weights(
            train(
                "reorderer", str(bench.path), tmp_path / name, **{"steps": 4, "jobs": 1, **changes}
            ),
            "reorderer",
        )[1]

    def stop(*_):
        raise KeyboardInterrupt

    whole = run("whole")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(loop, "_SAVE_SECONDS", 0)
        patch.setattr(loop, "say", stop)
        run("cut")
    assert len(pd.read_csv(tmp_path / "cut/losses.csv")) == 1
    for name, weight in run("cut").items():
        np.testing.assert_allclose(weight, whole[name], atol=1e-6)
    for name, weight in run("two threads", jobs=2).items():
        np.testing.assert_allclose(weight, whole[name], atol=1e-6)
    with pytest.raises(rb.StoreError, match="started with steps = 4"):
        run("cut", steps=9)
    with pytest.raises(rb.InputError, match="device 'abacus'"):
        run("other", device="abacus")


def test_the_smallest_size_of_the_split_is_kept(tmp_path):
    (tmp_path / "c.yaml").write_text(str({**TINY, "sizes": [40, 60], "hold_out": {"sizes": [40]}}))
    assert Supply(str(tmp_path / "c.yaml"), 40).draw_size(np.random.default_rng(0)) == 60


def test_bad_weights(tmp_path):
    np.savez(tmp_path / "pickled.npz", **{"about.json": np.array({})})
    for file, message in (("absent.npz", "no file of weights"), ("pickled.npz", "no file that")):
        with pytest.raises(rb.InputError, match=message):
            rb.reorder(np.eye(4), "neural", weights=str(tmp_path / file))
    with pytest.raises(rb.InputError, match="holds a scorer, not a reorderer"):
        rb.reorder(np.eye(4), "neural", weights=str(FORMAT_1 / "scorer.npz"))
    save_weights(tmp_path / "later.npz", {"model": "scorer", "format_version": 3}, {})
    with pytest.raises(rb.InputError, match="needs a newer reorderbench"):
        rb.estimate_scores(np.eye(4), weights=tmp_path / "later.npz")
