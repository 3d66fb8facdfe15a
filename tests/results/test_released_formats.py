"""What the released commits 90a4611 and b610903 wrote: stores, results and an export.

Also stores of formats 3 and 4, results of format 3, and an entry and a contest of format 1.
"""

import json
import shutil

import numpy as np
import pandas as pd
import pytest
from helpers import FIXTURES, cli, rows_of

import reorderbench as rb
from reorderbench.official.entry_file import read_entry

pytestmark = pytest.mark.long


@pytest.fixture
def old(tmp_path):
    shutil.unpack_archive(FIXTURES / "release_90a4611.zip", tmp_path)
    return tmp_path


def contents(folder):
    return {file: file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def assert_as_saved(folder, saved):
    """But for the intervals, whose bootstrap in those releases ignored the design."""
    saved = saved.drop(columns=["ci_low", "ci_high", "mean_ci_low", "mean_ci_high"])
    board = rb.leaderboard(folder)
    pd.testing.assert_frame_equal(board[saved.columns], saved, check_dtype=False)
    assert board["mean"].between(board["mean_ci_low"], board["mean_ci_high"]).all()
    assert not board["changed"].any()


@pytest.mark.parametrize("name", ["results", "real"])
def test_results_open_whole_and_stay_as_they_are(old, name):
    before, saved = contents(old / name), pd.read_parquet(old / name / "leaderboard.parquet")
    assert_as_saved(old / name, saved)
    assert rb.verify(old / name) and rb.verify(old / "store")
    assert "gallery/" in rb.publish(old / name, out=old / "site").read_text("utf-8")
    assert contents(old / name) == before


def test_old_and_new_results_merge_and_give_revealed(old):
    for protocol in ("paper", "shuffled"):
        rb.evaluate(old / "store", ["rcm"], old / "new", protocol=protocol, per_cell=4, jobs=1)
    merged, new = (
        rb.leaderboard(*folders, measure="revealed").query("method == 'rcm'")
        for folders in ((old / "results",), (old / "new",))
    )
    np.testing.assert_allclose(merged["revealed"], new["revealed"])
    both = rb.leaderboard(old / "results", old / "new")
    assert set(both["method"]) == {"identity", "random", "rcm", "reverse"}
    shutil.rmtree(old / "store")
    assert rb.leaderboard(old / "results")["revealed"].isna().all()
    with pytest.raises(rb.StoreError, match="store="):
        rb.leaderboard(old / "results", measure="revealed")


def test_old_results_take_a_new_method(old):
    before = rows_of(old / "results", "rcm")
    rb.evaluate(old / "store", ["mds"], old / "results", per_cell=4, jobs=1, controls=False)
    after = rows_of(old / "results", "rcm")
    assert after[before.columns].equals(before) and after["revealed"].between(0, 1).all()
    assert json.loads((old / "results/run.json").read_text("utf-8"))["format_version"] == 3
    assert rb.verify(old / "results")


def test_old_orders_become_those_of_the_users_files(old):
    criteria = ["path_length", "me"]
    rb.evaluate(old / "matrices", ["tsp"], old / "real", criteria=criteria, jobs=1, controls=False)
    rows = pd.read_parquet(old / "real/results.parquet")
    assert set(rows["method"]) == {"identity", "random", "rcm", "reverse", "tsp"}
    for row in rows.itertuples():
        matrix = rb.read_matrix(old / "matrices" / row.sample_id).values
        columns = row.order if row.column_order is None else row.column_order
        value = rb.criterion(matrix, row.kind, row.order, column_order=columns)
        assert value == pytest.approx(row.score)
    assert rb.verify(old / "real")


def test_an_old_export_takes_a_submission(old):
    samples = pd.read_csv(old / "export/samples.csv")
    samples.assign(order=" ".join(map(str, range(32)))).to_csv(old / "orders.csv")
    cli("submit", old / "export", old / "orders.csv", "--name", "still", "--out", old / "results")
    rows = (
        rows_of(old / "results").query("protocol == 'paper'").pivot(index="row", columns="method")
    )
    scores = rows["score"].dropna()
    assert len(scores) == 4 and np.allclose(scores["still"], scores["identity"])


def test_generate_names_the_dimensions_of_an_old_store(old):
    xarray = pytest.importorskip("xarray")
    bench = rb.open_benchmark(old / "store")
    config = json.loads((old / "store/zarr.json").read_text("utf-8"))["attributes"]["reorderbench"][
        "config"
    ]
    assert rb.generate(config, old / "store").digest == bench.digest and rb.verify(old / "store")
    cell = xarray.open_zarr(old / "store", group="star/binary/32", consolidated=False, chunks=None)
    assert (cell["truth"].isel(variation=0) == bench[0].truth).all()


@pytest.mark.parametrize("name", ["structure", "tables", "real"])
def test_format_2_opens_whole_and_takes_a_new_method(name, tmp_path):
    shutil.unpack_archive(FIXTURES / "release_b610903.zip", tmp_path)
    results = tmp_path / name / "results"
    benchmark = results.with_name("matrices" if name == "real" else "store")
    before, saved = contents(tmp_path), pd.read_parquet(results / "leaderboard.parquet")
    assert_as_saved(results, saved)
    assert rb.verify(results) and (name == "real" or rb.verify(benchmark))
    assert contents(tmp_path) == before
    board = rb.evaluate(benchmark, ["mds"], results, protocol="shuffled", per_cell=2, jobs=1)
    assert set(board["method"]) == {"mds", *saved["method"]} and (board["coverage"] == 1).all()
    assert not board["changed"].any() and (board["seeds"] == 1).all()
    assert "gallery/" in rb.publish(results, out=tmp_path / "site").read_text("utf-8")


@pytest.mark.parametrize(("name", "digest"), [("own", "73973bb1862b"), ("swaps", "cd8456ca72e5")])
def test_stores_of_format_3_open(name, digest, tmp_path):
    shutil.unpack_archive(FIXTURES / "format_3.zip", tmp_path)
    bench = rb.open_benchmark(tmp_path / name)
    assert bench.digest.startswith(digest) and rb.verify(bench.path)
    assert sorted(sample.split for sample in bench) == ["test", "train", "validation"]


def test_a_sparse_store_of_format_4_opens(tmp_path):
    shutil.unpack_archive(FIXTURES / "format_4.zip", tmp_path)
    bench = rb.open_benchmark(tmp_path / "sparse")
    assert bench.digest.startswith("3f575e461ae6") and rb.verify(bench.path)
    assert [sample.matrix.nnz for sample in bench] == [578, 1286, 246, 680, 808, 936]


def test_a_store_of_format_4_keeps_the_truth_of_its_columns(tmp_path):
    shutil.unpack_archive(FIXTURES / "format_4.zip", tmp_path)
    bench = rb.open_benchmark(tmp_path / "columns")
    assert bench.digest.startswith("3a6e31690b4a") and rb.verify(bench.path)
    board = rb.evaluate(bench, ["ca"], controls=False, jobs=1)
    assert board.loc[0, "column_recovery"] == pytest.approx(0.866, abs=0.02)


def test_results_of_format_3_open_with_their_checksums(tmp_path):
    shutil.unpack_archive(FIXTURES / "results_format_3.zip", tmp_path)
    saved = pd.read_parquet(tmp_path / "results/leaderboard.parquet")
    assert_as_saved(tmp_path / "results", saved)
    assert saved["seeds"].max() == 2 and rb.verify(tmp_path / "results")


def test_an_entry_and_a_contest_of_format_1_open(tmp_path, command):
    shutil.unpack_archive(FIXTURES / "competition_format_1.zip", tmp_path)
    manifest, orders = read_entry(tmp_path / "entry.zip")
    assert (manifest.name, manifest.commit, len(orders["mixed"])) == ("unmoved", "0a1b2c3", 160)
    assert orders["mixed"][0].order.startswith("0 1 2")
    printed, _ = command("contest", "check", tmp_path / "contest", "-j", 1)
    assert "unmoved" in printed and "are right" in printed
