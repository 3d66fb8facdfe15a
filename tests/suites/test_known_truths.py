"""The suites that are judged by recovery: generated structures, and real matrices."""

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, cli, rows_of
from scipy import stats

import reorderbench as rb
from reorderbench._runtime.yaml_files import read_yaml
from reorderbench.generators.random_stream import Stream
from reorderbench.generators.structures import DEFAULT_FAMILIES, FAMILIES
from reorderbench.generators.structures.planted import Draws
from reorderbench.store.config_files import load_config

pytestmark = pytest.mark.long

STRUCTURE = {"suite": "structure", "seed": 3, "sizes": [60], "templates": 4, "variations": 1}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "matrices").mkdir()
    places = np.random.default_rng(0).permutation(12)
    names = [f"site {k}" for k in range(12)]
    near = np.abs(places[:, None] - np.arange(14)) < 3
    pd.DataFrame(near * 1, names).add_prefix("c").to_csv(tmp_path / "matrices/line.csv")
    truth = pd.DataFrame({"row": names, "position": places}).sort_values("position")
    truth.to_csv(tmp_path / "matrices/line.truth.csv", index=False)
    np.save(tmp_path / "matrices/camps.npy", places[:, None] % 3 == places % 3)
    truth = pd.DataFrame({"row": range(1, 13), "group": np.array(["NA", "b", "c"])[places % 3]})
    truth.to_csv(tmp_path / "matrices/camps.truth.csv", index=False, sep=";")
    return tmp_path / "matrices"


@pytest.mark.parametrize("mean", [0.05, 3, 29, 400])
def test_counts_are_poisson(mean):
    counts = Draws(Stream(0), Stream(mean), 0).counts(np.full((200, 100), float(mean)))
    steps = np.unique(counts)
    found = np.searchsorted(np.sort(counts, None), steps, "right") / counts.size
    assert np.abs(found - stats.poisson.cdf(steps, mean)).max() < 0.015


@pytest.mark.slow
@pytest.mark.parametrize("family", FAMILIES)
def test_a_family_runs_from_easy_to_hard(family):
    config = {**STRUCTURE, "patterns": [family], "sizes": [120], "templates": 40}
    by_level = {0: [], 9: []}
    methods = ("pca", "mds_angle", "h_gncr", "auto")
    if family not in DEFAULT_FAMILIES:
        methods = ("pca", "mds_angle", "olo_ward", "mean", "tsp", "fit_groups")
    for sample in (sample for sample in rb.stream(config) if sample.level in by_level):
        assert rb.recovery(np.argsort(sample.permutation), **sample.known) == 1
        assert (
            sample.matrix == sample.truth[sample.permutation][:, sample.column_permutation]
        ).all()
        orders = (rb.reorder(sample.matrix, m, axes="rows") for m in methods)
        best = 0
        for order in orders:
            if (best := max(best, rb.recovery(order, **sample.known))) > 0.9 and not sample.level:
                break  # An easy sample needs only one good method.
        by_level[sample.level].append(best)
    assert np.mean(by_level[0]) > 0.8 and np.mean(by_level[9]) < 0.45


@pytest.mark.filterwarnings("error")
def test_the_realistic_preset_has_all_families_and_they_take_the_least_size():
    config = {**load_config("realistic").content(), "sizes": [32], "templates": 30}
    samples = list(rb.stream(config))
    assert {sample.pattern for sample in samples} == set(FAMILIES)
    for sample in samples:
        assert np.isfinite(sample.matrix).all() and max(sample.matrix.shape) == 32
        assert rb.recovery(np.argsort(sample.permutation), **sample.known) == 1


def test_a_config_that_names_no_families_keeps_its_samples():
    counts = dict.fromkeys(("group", "position", "both", "cycle"), 200)
    config = load_config({"suite": "structure", "templates": counts}).content()
    listed = read_yaml(ROOT / "data_manifest.yaml")["structure"]["config"]
    assert all(config[key] == listed[key] for key in ("patterns", "kinds", "templates"))


def test_the_structure_suite_has_the_usual_commands(tmp_path, command):
    (tmp_path / "few.yaml").write_text(str({**STRUCTURE, "test_fraction": 0.5}))
    done = cli("run", "few.yaml", "-m", "olo_ward", "-j", 1, cwd=tmp_path)
    bench = rb.open_benchmark(tmp_path / "out/store")
    assert list(bench) == list(rb.stream(tmp_path / "few.yaml")) and "Recovery" in done.stdout
    assert rb.verify(bench.path) and rb.verify(tmp_path / "out/results")
    for row in rows_of(tmp_path / "out/results", "olo_ward").itertuples():
        sample = bench[row.sample_id]
        order = rb.reorder(sample.matrix, "olo_ward")
        assert row.performance == row.recovery == rb.recovery(order, **sample.known)
    assert {"performance", "ci_low", "pattern", "kind"} < set(
        rb.leaderboard(tmp_path / "out", by="level")
    )
    command("show", bench.path, 0, "--out", tmp_path / "sample.png")
    assert "28 samples" in command("export", bench.path, "--out", tmp_path / "export")[0]
    with pytest.raises(rb.InputError, match="always shuffled"):
        rb.evaluate(bench, ["rcm"], protocol="paper")


def test_a_few_samples_are_spread_over_the_levels(tmp_path):
    bench = rb.generate(
        {**STRUCTURE, "patterns": ["line"], "templates": 100}, tmp_path / "s", jobs=1
    )
    rb.evaluate(bench, ["identity"], tmp_path / "out", per_cell=10, controls=False, jobs=1)
    assert sorted(rows_of(tmp_path / "out")["level"]) == list(range(10))


def test_real_matrices_with_truths(folder, tmp_path):
    np.save(folder / "stranger.npy", np.eye(3))
    done = cli("evaluate", folder, "-m", "spectral_pq", "--out", tmp_path / "out", "-j", 1)
    assert "stranger.npy" in done.stderr and "Recovery by matrix" in done.stdout
    rows = rows_of(tmp_path / "out")
    assert set(rows["kind"]) == {"group", "position"} and len(rows) == 30
    assert rows.query("method == 'spectral_pq'")["recovery"].min() > 0.9
    assert rows.query("method == 'identity'")["order"].nunique() == 10
    truth = pd.read_csv(folder / "line.truth.csv", index_col=0)["position"]
    truth = truth[rb.read_matrix(folder / "line.csv").row_labels]
    for row in (
        pd.read_parquet(tmp_path / "out/results.parquet").query("matrix == 'line'").itertuples()
    ):
        assert rb.recovery(row.order, position=truth) == row.recovery
    assert rb.verify(tmp_path / "out")
    site = rb.publish(tmp_path / "out", out=tmp_path / "site").parent
    assert "camps" in (site / "matrices.html").read_text("utf-8")
    assert set(rb.evaluate(folder, ["rcm"], criteria=["me"], jobs=1)["samples"]) == {3}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("site 3,", "site 33,", "the row 'site 33' is not in the matrix"),
        ("site 3,", "site 4,", "the row 'site 4' is there twice"),
        ("site 3,", "site 3,about ", "the position of the row 'site 3' is 'about"),
        ("site 3,2\n", "", "the row 'site 3' is missing"),
        ("position", "age", "position, cycle or group"),
        ("row,", "name,", "header that has 'row'"),
    ],
)
def test_a_truth_that_does_not_fit_is_refused(folder, old, new, message):
    truth = pd.read_csv(folder / "line.truth.csv")
    text = truth.assign(position=truth["position"].mask(truth["row"] == "site 3", 2)).to_csv(
        index=False
    )
    (folder / "line.truth.csv").write_text(text.replace(old, new))
    with pytest.raises(rb.InputError, match=f"line.truth.csv.*{message}"):
        rb.evaluate(folder, ["rcm"])
