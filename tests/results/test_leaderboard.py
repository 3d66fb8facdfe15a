import csv
import io

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, TINY, cli, rows_of

import reorderbench as rb
from reorderbench.report.table_files import as_text
from reorderbench.results.leaderboards import board_of
from reorderbench.results.merged import Merged
from reorderbench.results.statistics import estimate_mean, estimates_by_cell
from reorderbench.suites.declaration import suites


def test_cells_are_means_by_size_and_then_over_sizes():
    sums = pd.DataFrame({"size": [1, 1, 2, 2], "x": [1.0, 3, 0, 0], "samples": [2, 6, 1, 1]})
    sums = sums.assign(pattern="block", kind="binary", template=[0, 1, 0, 1])
    assert estimates_by_cell(suites()["paper"], sums, "x")[1].value == 0.25


def test_intervals_cover_the_mean_of_templates_that_differ():
    rng, covered = np.random.default_rng(0), 0
    for _ in range(400):
        sums = 50 * rng.normal(0.5, 0.1, 30)
        low, high = estimate_mean(("cell", 0), sums, np.full(30, 50)).interval(0, 1)
        covered += low <= 0.5 <= high
    assert 0.91 < covered / 400 < 0.98
    assert estimate_mean(("cell", 0), np.ones(1), np.full(1, 2)).interval(0, 1) == (0, 1)


def test_the_leaderboard_follows_from_the_rows(results):
    board = pd.read_parquet(results / "leaderboard.parquet")
    means = rows_of(results).groupby(["method", "pattern", "kind"])["performance"].mean()
    np.testing.assert_allclose(
        board.set_index(["method", "pattern", "kind"])["performance"][means.index], means
    )
    # With two templates in a cell, the interval is Student's, with one degree of freedom.
    own = rows_of(results).groupby(["method", "pattern", "kind", "template"])["performance"].mean()
    ends = own.groupby(["method", "pattern", "kind"]).agg(["min", "max"])
    intervals = board.set_index(["method", "pattern", "kind"]).loc[
        ends.index, ["ci_low", "ci_high"]
    ]
    reach = np.outer((ends["max"] - ends["min"]) / 2 * 12.7062 / 1.959964, [-1, 1])
    np.testing.assert_allclose(
        intervals, (ends.mean(axis=1).to_numpy()[:, None] + reach).clip(0, 1), atol=1e-4
    )
    assert board["mean"].is_monotonic_decreasing and board["rank"].unique().tolist() == [1, 2, 3, 4]


def test_merging(bench, results, tmp_path):
    rb.evaluate(bench, {"mds": "mds", "rcm": "reverse"}, tmp_path / "more", per_cell=4, jobs=1)
    board = rb.leaderboard(results, tmp_path / "more").groupby("method")
    assert board["coverage"].first().to_dict() == {
        "identity": 1,
        "random": 1,
        "olo_ward": 1,
        "rcm": 1,
        "mds": 0.5,
        "rcm (more)": 0.5,
    }
    assert board["samples"].sum()["identity"] == 64 and board["rank"].first().isna().sum() == 2
    assert rb.leaderboard(tmp_path / "more", results).equals(
        rb.leaderboard(results, tmp_path / "more")
    )
    other = rb.generate({**TINY, "seed": 6}, tmp_path / "store", jobs=1)
    rb.evaluate(other, ["identity"], tmp_path / "other", per_cell=1, jobs=1)
    assert "different splits" in cli("leaderboard", results, tmp_path / "other", fails=True).stderr


def test_a_limit_in_one_run_does_not_make_the_order_of_folders_matter(bench, tmp_path):
    slow, runs = f"{ROOT}/tests/bad_methods.py:slow", {"a": 0.001, "b": None}
    for name, timeout in runs.items():
        rb.evaluate(bench[:64], [slow], tmp_path / name, per_cell=4, timeout=timeout, jobs=1)
    first, second = (rb.leaderboard(*(tmp_path / name for name in names)) for names in ("ab", "ba"))
    assert first.equals(second) and not first["failures"].any()
    assert rb.leaderboard(tmp_path / "a").query("method == 'slow'")["failures"].tolist() == [4]


def test_either_measure_ranks(results):
    rows, board = rows_of(results), rb.leaderboard(results, measure="revealed")
    means = rows.groupby("method")["revealed"].mean().sort_values(ascending=False)
    np.testing.assert_allclose(board.drop_duplicates("method")["mean"], means)
    assert board["performance"].mean() == pytest.approx(rows["performance"].mean())
    gap = rb.compare(results, methods=("olo_ward", "rcm"), measure="revealed")["difference"]
    assert gap.iloc[-1] == pytest.approx(means["olo_ward"] - means["rcm"])
    said = cli("leaderboard", results, "--measure", "reveal", fails=True).stderr
    assert "did you mean 'revealed'" in said


def test_compare_is_paired(results, command):
    table = rb.compare(results, methods=("olo_ward", "rcm"))
    gaps = rows_of(results, "olo_ward")["performance"] - rows_of(results, "rcm")["performance"]
    overall = table.iloc[-1]
    assert (overall["difference"], overall["wins"]) == (
        pytest.approx(gaps.mean()),
        (gaps > 0).sum(),
    )
    assert 0 < overall["ci_low"] < overall["difference"] < overall["ci_high"]
    assert f"{gaps.mean():+.3f}" in command("compare", results, "olo_ward", "rcm")[0]


@pytest.mark.parametrize("by", ["size", "noise", "swaps", "shapes"])
def test_break_downs(results, by):
    keys = ["method", "pattern", "kind", by]
    board, means = (
        rb.leaderboard(results, by=by),
        rows_of(results).groupby(keys)["performance"].mean(),
    )
    np.testing.assert_allclose(board.set_index(keys)["performance"][means.index], means)
    assert f"by {by}" in as_text(board_of(Merged([results]), by), "markdown")


def test_criteria_as_columns(bench, results):
    board = rb.leaderboard(results, criteria=["path_length"]).set_index(
        ["method", "pattern", "kind"]
    )
    rows = rows_of(results, "identity").query("pattern == 'star' and kind == 'binary'")
    expected = np.mean([rb.criterion(bench[row].matrix, "path_length") for row in rows["row"]])
    assert board["path_length"]["identity", "star", "binary"] == pytest.approx(expected)


def test_names_stay_text(results):
    names = {"olo_ward": "<script>x</script>", "rcm": "=1+1", "random": "a_b & c|d"}
    board = board_of(Merged([results]))
    board = board._replace(table=board.table.replace({"method": names}))
    cells = {row[0] for row in csv.reader(io.StringIO(as_text(board, "csv")))}
    assert {"<script>x</script>", "'=1+1", "a_b & c|d"} <= cells
    markdown, latex = as_text(board, "markdown"), as_text(board, "latex")
    assert "| &lt;script&gt;x&lt;/script&gt; |" in markdown and r"| a_b &amp; c\|d |" in markdown
    assert r"& a\_b \& c\textbar{}d &" in latex and r"\textless{}script\textgreater{}" in latex
