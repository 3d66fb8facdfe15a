"""Truth files go through the same reader as matrices."""

import gzip
import shutil

import numpy as np
import pandas as pd
import pytest
from helpers import FIXTURES

import reorderbench as rb
from reorderbench.io.truths import read_truth

pytestmark = pytest.mark.long

TRUTHS = FIXTURES / "made" / "truths"
TABLE = rb.MatrixFile(np.eye(4), list("abcd"))


@pytest.fixture
def truth(tmp_path):
    def truth(field, cells, delimiter="\t"):
        lines = [["row", field], *zip("abcd", cells, strict=True)]
        (tmp_path / "t.truth.csv").write_text("\n".join(map(delimiter.join, lines)))
        return read_truth(tmp_path / "t.truth.csv", TABLE, notes := [])[field].tolist(), notes

    return truth


@pytest.mark.parametrize("case", ["thousands", "na", "dates", "tsv", "case"])
def test_recovery_is_one(case, capsys):
    board = rb.evaluate(TRUTHS / case, ["ca"], controls=False, jobs=1, per_cell=2, progress=True)
    assert board["recovery"].tolist() == [1]
    expected = {"thousands": "is taken as 1400", "na": "no group", "case": "one group"}
    assert expected.get(case, "") in capsys.readouterr().err


@pytest.mark.parametrize(
    ("cells", "delimiter"),
    [
        (["850", "1,400", "920", "1,100"], "\t"),
        (["850", "1.400", "920", "1.100"], ";"),
        (["850", "1 400", "920", "1 100"], ";"),
        (["0,5", "2", "0,75", "1,25"], ";"),
        (["1,000", "4,000", "2,000", "3,000"], "\t"),
        (["31/01/2020", "01/01/2021", "02/03/2020", "01/04/2020"], ","),
        (["1/31/2020", "1/1/2021", "3/2/2020", "4/1/2020"], ","),
        (["5 Jan 2020", "1 Dec 2020", "3 Feb 2020", "2 Apr 2020"], ","),
        (["8:30", "23:00", "9:15", "14:00"], ","),
    ],
)
def test_positions(truth, cells, delimiter):
    assert np.argsort(truth("position", cells, delimiter)[0]).tolist() == [0, 2, 3, 1]


@pytest.mark.parametrize(
    "cells",
    [["2", "1,405", "3", "1,105"], ["01/02/2020", "02/01/2020", "03/03/2020", "04/05/2020"]],
)
def test_two_readings_with_different_orders_are_refused(truth, cells):
    with pytest.raises(rb.InputError, match=r"may have .* or "):
        truth("position", cells)


def test_groups_that_only_look_missing_or_alike(truth):
    assert truth("group", ["none", "-", "none", "-"])[0] == ["none", "-", "none", "-"]
    groups, notes = truth("group", ["AA", "Aa", "AA", "aa"])
    assert len(set(groups)) == 3 and "kept apart" in notes[-1]


@pytest.mark.parametrize("suffix", ["xlsx", "parquet", "json", "tsv.gz"])
def test_any_format(tmp_path, suffix):
    shutil.copy(TRUTHS / "dates/a.csv", tmp_path)
    known = pd.read_csv(TRUTHS / "dates/a.truth.csv", parse_dates=["position"])
    path = tmp_path / f"a.truth.{suffix}"
    {
        "xlsx": lambda: known.to_excel(path, index=False),
        "parquet": lambda: known.set_index("row").to_parquet(path),
        "json": lambda: known.to_json(path, orient="records", date_format="iso"),
        "tsv.gz": lambda: path.write_bytes(gzip.compress(known.to_csv(sep="\t").encode())),
    }[suffix]()
    board = rb.evaluate(tmp_path, ["ca"], controls=False, jobs=1, per_cell=1)
    assert board["recovery"].tolist() == [1]
    shutil.copy(TRUTHS / "dates/a.truth.csv", tmp_path)
    with pytest.raises(rb.InputError, match="two truths"):
        rb.evaluate(tmp_path, ["ca"])
