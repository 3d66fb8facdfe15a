"""Ways in which a leaderboard could be wrong in silence."""

import shutil

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from helpers import cli

import reorderbench as rb
from reorderbench.harness.fresh import LEVEL, chance_of_drop
from reorderbench.report.official_samples import official_benchmark
from reorderbench.report.table_files import as_text
from reorderbench.results.leaderboards import rank
from reorderbench.results.merged import Merged
from reorderbench.results.places import places_of
from reorderbench.results.statistics import FixedLabel, estimate_mean
from reorderbench.suites.declaration import Measure, suites

LOOKUP = """
import numpy as np, reorderbench as rb
bench = rb.open_benchmark("ranked/mixed/store")
known = {s.matrix.astype(float).tobytes(): np.argsort(s.permutation) for s in bench}
def lookup(matrix):
    return known.get(matrix.tobytes(), range(len(matrix)))
"""


@pytest.fixture
def copy(bench, results, tmp_path):
    shutil.copytree(bench.path, tmp_path / "store")
    return shutil.copytree(results, tmp_path / "results")


def edit(folder, method, column, value):
    for part in (folder / "results.parquet").iterdir():
        table = pq.read_table(part)
        values = np.where(table["method"].to_numpy() == method, value, table[column])
        pq.write_table(
            table.set_column(table.column_names.index(column), column, pa.array(values)), part
        )


def exported(bench, folder, command, **columns):
    command("export", bench.path, "--per-cell", 8, "--out", folder / "export")
    samples = pd.read_csv(folder / "export/samples.csv")
    samples.assign(order=" ".join(map(str, range(40))), **columns).to_csv(folder / "orders.csv")
    return "submit", folder / "export", folder / "orders.csv", "--out", folder / "results", "--name"


def test_a_submission_cannot_take_the_name_of_a_method_that_was_run(bench, copy, command):
    submit, before = exported(bench, copy.parent, command, seconds=0.5), rb.leaderboard(copy)
    for name in ("olo_ward", "OLO_Ward "):
        with pytest.raises(rb.InputError, match="name of a method that was run"):
            command(*submit, name)
    assert rb.leaderboard(copy).equals(before)
    assert "~500" in command(*submit, "theirs")[0]
    origins = rb.leaderboard(copy).groupby("method")[["origin", "time_self_reported"]].first()
    assert origins.loc[["theirs", "rcm"]].to_numpy().tolist() == [
        ["submitted", True],
        ["run", False],
    ]


@pytest.mark.parametrize("seconds", [-5, "inf", 1e12])
def test_an_impossible_time_is_refused(seconds, bench, tmp_path, command):
    with pytest.raises(rb.InputError, match="a time is from 0"):
        command(*exported(bench, tmp_path, command, seconds=seconds), "theirs")
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(("column", "value"), [("performance", 1.0), ("seconds", -5.0)])
def test_rows_that_were_edited_are_neither_ranked_nor_published(column, value, copy, tmp_path):
    store = {"store": tmp_path / "store"}
    assert not rb.leaderboard(copy)[["verified", "changed"]].any(axis=None)
    assert rb.verify(copy, **store) and rb.leaderboard(copy)["verified"].all()
    edit(copy, "rcm", column, value)
    board = rb.leaderboard(copy)
    assert board.query("method == 'rcm'")["changed"].all() and not board["verified"].any()
    assert board["rank"].isna().all() and not (board["seconds"] < 0).any()
    with pytest.warns(UserWarning, match="changed after it was written"):
        rb.compare(copy, methods=["rcm", "olo_ward"])
    assert "changed after it was written" in as_text(rank(Merged([copy])), "markdown")
    with pytest.raises(rb.StoreError, match="the row of 'rcm' on"):
        rb.publish(copy, out=tmp_path / "site", **store)
    assert not (tmp_path / "site").exists()
    # Publishing has verified the others, which only shared a file with the edited rows.
    board = rb.leaderboard(copy)
    assert set(board.loc[board["rank"].isna(), "method"]) == {"rcm"}


def test_without_the_store_rows_are_published_as_unverified(copy, tmp_path):
    page = rb.publish(copy, out=tmp_path / "site", store=tmp_path / "nowhere")
    assert page.read_text().count("<b>unverified</b>") == 2 * 4
    assert not pd.read_parquet(page.with_name("leaderboard.parquet"))["verified"].any()


def test_looking_up_the_answers_does_not_hold_on_fresh_samples(tmp_path):
    official_benchmark(suites()["mixed"], tmp_path / "ranked/mixed/store", None, jobs=1)
    (tmp_path / "cheat.py").write_text(LOOKUP)
    printed = cli("rank", "cheat.py:lookup", "--suite", "mixed", "-j", 1, cwd=tmp_path).stdout
    assert "with 1.000" in printed and "The result does not hold on fresh samples" in printed
    board = rb.leaderboard(tmp_path / "ranked").query("protocol == 'paper'")
    assert board.loc[board["method"] == "lookup", "fails_fresh"].all()
    assert "lookup ! &" in (tmp_path / "ranked/mixed/leaderboard.tex").read_text()


def test_the_check_on_fresh_samples_keeps_its_level():
    rng = np.random.default_rng(0)

    def drawn(count, shift=0.0):
        return pd.Series(rng.beta(0.5, 0.5, count) - shift, np.arange(count) % 2)

    chances = np.array([chance_of_drop(drawn(20), drawn(6), rng) for _ in range(100)])
    assert (chances > LEVEL).all() and 0.1 < (chances < 0.2).mean() < 0.3
    assert chance_of_drop(drawn(80), drawn(12, 0.7), rng) <= LEVEL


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
