"""Rows that were edited, or cannot be scored again."""

import shutil

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from helpers import page_of_suite

import reorderbench as rb
from reorderbench.report.table_files import as_text
from reorderbench.results.leaderboards import board_of
from reorderbench.results.merged import Merged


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
    assert "changed after it was written" in as_text(board_of(Merged([copy])), "markdown")
    with pytest.raises(rb.StoreError, match="the row of 'rcm' on"):
        rb.publish(copy, out=tmp_path / "site", **store)
    assert not (tmp_path / "site").exists()
    # Publishing has verified the others, which only shared a file with the edited rows.
    board = rb.leaderboard(copy)
    assert set(board.loc[board["rank"].isna(), "method"]) == {"rcm"}


def test_without_the_store_rows_are_published_as_unverified(copy, tmp_path):
    with pytest.warns(UserWarning, match="paper suite are not at hand"):
        page = rb.publish(copy, out=tmp_path / "site", store=tmp_path / "nowhere")
    assert page_of_suite(page).count("<small>unverified</small>") == 2 * 4
    assert "were not at hand when this site was built" in page.read_text("utf-8")
    assert not pd.read_parquet(page.with_name("leaderboard.parquet"))["verified"].any()
