"""Labelled containers in memory: their labels go in, and their type comes back."""

import warnings
from itertools import groupby

import anndata
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import xarray as xr
from scipy import sparse

import reorderbench as rb

FRAME = pd.DataFrame({"p": [1.0, 8, 2, 9, 1, 7], "q": [2.0, 9, 2, 7, 4, 7]}, list("uvwxyz"))
CODES = ["0412", "0007", "9001", "0350", "5120", "0099"]
NAMED = FRAME.reset_index()
CONTAINERS = {
    "dates": FRAME.assign(day=pd.date_range("2024-01-01", periods=6)),
    "codes": FRAME.assign(code=CODES),
    "identifiers": FRAME.assign(gene_id=list(map(int, CODES))),
    "names": NAMED,
    "text only": FRAME.astype(str),
    "nullable": FRAME.astype("Int64"),
    "polars": pl.from_pandas(FRAME),
    "polars with names": pl.from_pandas(NAMED),
    "pyarrow": pa.Table.from_pandas(FRAME),
    "xarray": xr.DataArray(FRAME),
    "AnnData": anndata.AnnData(FRAME),
    "sparse AnnData": anndata.AnnData(sparse.csr_matrix(FRAME), FRAME[[]], FRAME.T[[]]),
}


def as_frame(given):
    if isinstance(given, pd.DataFrame):
        return given
    return given.to_df() if isinstance(given, anndata.AnnData) else given.to_pandas()


@pytest.mark.filterwarnings("ignore:.*labels")
@pytest.mark.parametrize("name", CONTAINERS)
def test_the_type_that_went_in_comes_back(name):
    given, plain = CONTAINERS[name], rb.reorder(FRAME.to_numpy(), "olo_ward")
    result = rb.reorder(given, "olo_ward")
    assert (list(result.rows), list(result.columns)) == (list(plain.rows), list(plain.columns))
    ordered = rb.Reordering(result.rows, np.array([1, 0]), "mine").apply(given)
    assert type(ordered) is type(given)
    before, after = as_frame(given), as_frame(ordered)
    assert [name for name in after if name in "pq"] == ["q", "p"]
    assert after[before.columns].to_numpy().tolist() == before.iloc[result.rows].to_numpy().tolist()
    assert rb.criterion(given, "path_length") == rb.criterion(FRAME.to_numpy(), "path_length")


@pytest.mark.parametrize("name", ["names", "polars with names", "pyarrow", "xarray", "AnnData"])
def test_labels_reach_the_picture(name):
    ticks = rb.plot.matrix(CONTAINERS[name]).get_yticklabels()
    assert [tick.get_text() for tick in ticks] == list("uvwxyz")


def test_what_is_not_obvious_is_a_warning_and_a_plain_frame_has_none():
    with pytest.warns(UserWarning, match="'gene_id' taken as labels"):
        rb.reorder(CONTAINERS["identifiers"], "pca")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        grid = pd.DataFrame({"x": [0, 0, 1, 1, 2, 2], "y": [0, 1] * 3, "z": range(6)})
        for frame in (
            FRAME,
            NAMED,
            grid,
            grid[["z", "x", "y"]],
            pd.DataFrame(np.eye(5, dtype=int)),
        ):
            assert len(rb.reorder(frame, "pca").rows) == len(frame)


@pytest.mark.filterwarnings("ignore:left out")
def test_margins_stay_last():
    table = pd.crosstab(pd.Series([0, 0, 1, 2, 2, 2]), pd.Series(list("abbaca")), margins=True)
    result = rb.reorder(table, "reverse")
    ordered = result.apply(table)
    assert (list(ordered.index), list(ordered)) == ([2, 1, 0, "All"], ["c", "b", "a", "All"])


@pytest.mark.parametrize("convert", [pd.DataFrame, pl.DataFrame, pa.table])
def test_an_edge_list_comes_back_as_its_matrix(convert):
    edges = convert({"source": list("ab"), "target": list("bc"), "weight": [2, 3]})
    ordered = rb.reorder(edges, "reverse").apply(edges)
    assert type(ordered) is type(edges)
    assert as_frame(ordered)[list("cba")].to_numpy().tolist() == [[0, 3, 0], [3, 0, 2], [0, 2, 0]]


def test_an_order_applies_to_any_frame_of_its_shape():
    words = pd.DataFrame([["a", "b"], ["c", "d"]])
    assert rb.reorder(np.eye(2), "reverse").apply(words).iloc[0].tolist() == ["d", "c"]
    with pytest.raises(rb.InputError, match="shape"):
        rb.reorder(np.eye(2), "reverse").apply(NAMED)


def test_single_precision_is_still_symmetric():
    values = np.corrcoef(np.random.default_rng(0).random((6, 9))).astype(np.float32)
    values[0, 1] += 1e-6
    assert len(rb.reorder(pd.DataFrame(values), "spectral", input="similarity").rows) == 6


GROUPS = pd.Series(list("aaabbb"), list("uwyvxz"))


@pytest.mark.parametrize("name", ["dates", "names", "polars with names", "xarray", "AnnData"])
@pytest.mark.parametrize("within", [GROUPS, GROUPS.to_dict(), GROUPS.to_xarray()])
def test_groups_are_matched_by_label(name, within):
    rows = rb.reorder(CONTAINERS[name], "identity", within=within).rows
    assert len(list(groupby(GROUPS[FRAME.index[rows]]))) == 2


def test_groups_without_labels_go_by_position_and_wrong_labels_are_refused():
    by_place = pd.Series(list("ababab"))
    for given in (FRAME, FRAME.to_numpy()):
        assert rb.reorder(given, "identity", within=by_place).rows.tolist() == [0, 2, 4, 1, 3, 5]
    shuffled = NAMED.iloc[[1, 0, 3, 2, 4, 5]]
    rows = rb.reorder(shuffled, "identity", within=by_place).rows
    assert len(list(groupby(by_place[shuffled.index[rows]]))) == 2
    with pytest.raises(rb.InputError, match="no group for the row 'z'"):
        rb.reorder(FRAME, within=GROUPS.rename({"z": "other"}))


def test_groups_by_name():
    teams = list("ababab")
    cells = anndata.AnnData(FRAME, obs=pd.DataFrame({"team": teams}, FRAME.index))
    array = xr.DataArray(FRAME, dims=["r", "c"]).assign_coords(team=("r", teams))
    for given in (FRAME.assign(team=teams), pl.from_pandas(NAMED.assign(team=teams)), cells, array):
        assert rb.reorder(given, "identity", within="team").rows.tolist() == [0, 2, 4, 1, 3, 5]


def test_what_cannot_be_a_matrix_is_refused():
    for given, message in (
        (pl.from_pandas(FRAME).lazy(), "collect it first"),
        (pd.DataFrame({"a": list("xyz")}), "no numbers"),
        (FRAME.assign(p=[1, 2, "about 3", 4, 5, 6]), "'about 3' at row 'w'"),
    ):
        with pytest.raises(rb.InputError, match=message):
            rb.reorder(given)
