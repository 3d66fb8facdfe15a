"""Ranking by a user's function, or by a criterion, from the kept orders."""

import numpy as np
import pandas as pd
import pytest

import reorderbench as rb

pytestmark = pytest.mark.long

SMOOTH = "def smooth(matrix, rows):\n    return -abs(matrix[rows][1:] - matrix[rows][:-1]).sum()\n"


def means(board):
    return board.drop_duplicates("method").set_index("method")


@pytest.fixture(scope="module")
def known_results(tmp_path_factory):
    def refuses(matrix):
        raise ValueError

    folder = tmp_path_factory.mktemp("known")
    config = {"suite": "structure", "patterns": ["line", "seasons"], "sizes": [40], "variations": 1}
    rb.evaluate(
        rb.generate(config, folder / "store", jobs=1), ["pca", refuses], folder / "results", jobs=1
    )
    return folder / "results"


def test_a_criterion_ranks_the_lowest_first(bench, results):
    board = rb.leaderboard(results, measure="path_length")
    assert board["method"].iloc[0] == "olo_ward" and board["mean"].is_monotonic_increasing
    assert (board["ci_low"] <= board["path_length"]).all() and (
        board["ci_high"] > board["ci_low"]
    ).any()
    rows = pd.read_parquet(results / "results.parquet").query("method == 'rcm'")
    lengths = [
        rb.criterion(bench[int(r.row)].matrix, "path_length", r.order) for r in rows.itertuples()
    ]
    assert means(board).loc["rcm", "mean"] == pytest.approx(np.mean(lengths))
    overall = rb.compare(results, methods=["olo_ward", "random"], measure="path_length").iloc[-1]
    assert overall["ci_high"] < 0 and overall["wins"] == overall["samples"]


def test_a_file_measures_in_each_command(results, tmp_path, command):
    (tmp_path / "m.py").write_text(SMOOTH)
    flags = "--measure", f"{tmp_path}/m.py:smooth"
    printed = command("leaderboard", results, *flags, "--out", tmp_path / "board.parquet")[0]
    board = pd.read_parquet(tmp_path / "board.parquet")
    assert "Smooth, paper protocol" in printed and board["method"].iloc[0] == "olo_ward"
    assert (
        "Smooth of the method olo_ward less"
        in command("compare", results, "olo_ward", "rcm", *flags)[0]
    )
    assert "by size" in command("leaderboard", results, *flags, "--by", "size")[0]
    command("publish", results, *flags, "--out", tmp_path / "site")
    assert "ranked by smooth" in (tmp_path / "site/suites/paper.html").read_text("utf-8")
    assert pd.read_parquet(tmp_path / "site/leaderboard.parquet")["mean"].equals(board["mean"])
    assert rb.verify(results)


def test_it_gets_what_it_names_and_can_spoil_nothing(known_results):
    def mean(matrix, rows, known, truth, columns, input):
        assert truth.shape == matrix.shape and input == "matrix" and matrix.any()
        assert sorted(columns) == list(range(matrix.shape[1]))
        value = rb.recovery(rows, **known)
        for array in (matrix, *known.values()):
            array[:] = 0
        return np.float32(value)

    own, usual = (means(rb.leaderboard(known_results, measure=m)) for m in (mean, None))
    assert own["measure"].iloc[0] == "own mean"
    for column in ("mean", "mean_ci_low", "mean_ci_high"):
        assert own.loc["pca", column] == pytest.approx(usual.loc["pca", column])
    assert own.loc["refuses", "mean"] == pytest.approx(own.loc["random", "mean"], abs=0.1)


@pytest.mark.parametrize(
    ("measure", "message"),
    [
        (lambda matrix, rows: 1 / 0, r"on '\w+' and the sample block.* failed: ZeroDivisionError"),
        (lambda matrix, rows: np.nan, "must return a finite number, and gave nan"),
        (lambda matrix, rows: rows, "must return a finite number"),
        (lambda matrix: 0, "must take a matrix and its rows' order"),
        (lambda matrix, rows, known: 0, "takes `known`, which this suite does not have"),
        ("path_lenght", "did you mean 'path_length'"),
        ("m.py", "name the function too"),
    ],
)
def test_a_bad_measure_is_refused(results, measure, message):
    with pytest.raises(rb.InputError, match=message):
        rb.leaderboard(results, measure=measure)
