"""Axes, groups, gaps, transforms and saved orders, in Python and on the command line."""

import io
from itertools import groupby, permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from helpers import FIXTURES, same_or_reversed
from hypothesis import given
from hypothesis import strategies as st
from scipy import io as scipy_io
from scipy import sparse

import reorderbench as rb

MADE = FIXTURES / "made"
METHODS = ["auto", "olo_ward", "spectral", "tsp", "pca", "rcm", "bea"]


def frame_of(printed):
    return pd.read_csv(io.StringIO(printed), index_col=0)


def beside(labels, first, second):
    return abs(list(labels).index(first) - list(labels).index(second)) == 1


def gradient(n=40, m=25, seed=0):
    """A shuffled table with a ridge, and each row's place along it."""
    rng = np.random.default_rng(seed)
    places = rng.permutation(n)
    return np.exp(-np.square(places[:, None] / n - rng.permutation(m) / m) * 20), places


@pytest.mark.parametrize("method", METHODS)
def test_axes(method):
    square = np.random.default_rng(0).random((12, 12))
    both, same = rb.reorder(square, method), list(range(12))
    rows, columns, joint = (
        rb.reorder(square, method, axes=a) for a in ("rows", "columns", "joint")
    )
    assert (rows.rows.tolist(), rows.columns.tolist()) == (both.rows.tolist(), same)
    assert columns.rows.tolist() == same
    assert joint.rows.tolist() == joint.columns.tolist()


def test_kept_columns(command):
    frame = frame_of(command("reorder", MADE / "course.csv", "--axes", "rows")[0])
    assert list(frame) == ["0h", "2h", "4h", "8h", "24h"]
    assert beside(frame.index, "ga", "gc")
    assert beside(frame.index, "gb", "gd")


def test_one_order_keeps_the_values(command):
    frame = frame_of(command("reorder", MADE / "confusion.csv", "--axes", "joint")[0])
    original = pd.read_csv(MADE / "confusion.csv", index_col=0)
    assert list(frame) == list(frame.index) != list(original)
    pd.testing.assert_frame_equal(frame.loc[original.index, original.columns], original)


def test_dependencies(command):
    steps = list(frame_of(command("reorder", MADE / "dsm.csv", "-m", "triangular")[0]))
    assert (steps[:2], sorted(steps[2:4]), steps[4]) == (["plan", "spec"], ["code", "test"], "ship")


@given(st.integers(2, 6), st.integers(0, 999))
def test_triangular_against_all_orders(n, seed):
    needs = np.random.default_rng(seed).random((n, n)) < 0.35

    def backward(order):
        return np.triu(needs[np.ix_(order, order)], 1).sum()

    order = rb.reorder(needs, "triangular").rows
    assert backward(order) == min(map(backward, permutations(range(n))))
    loops = sparse.csgraph.connected_components(needs, connection="strong")
    assert len(list(groupby(loops[1][order]))) == loops[0]


@pytest.mark.parametrize("method", METHODS)
def test_groups_stay_whole(method):
    table, places = gradient()
    groups = np.array(list("abc"))[places % 3]
    order = rb.reorder(table, method, within=groups).rows
    assert len(list(groupby(groups[order]))) == 3


def test_each_group_is_ordered():
    table, places = gradient()
    order = rb.reorder(table, "olo_ward", within=places // 10).rows
    assert same_or_reversed(places[order], range(40))


def test_groups_from_a_column_or_a_file(command, tmp_path):
    (tmp_path / "t.csv").write_text("id,team,a,b\np,x,1,9\nq,y,2,9\nr,x,9,1\ns,y,9,2\n")
    (tmp_path / "g.csv").write_text("row,group\ns,1\nr,1\nq,2\np,1\n")
    teams = frame_of(command("reorder", tmp_path / "t.csv", "--within", "team")[0])["team"]
    assert len(list(groupby(teams))) == 2
    rows = frame_of(command("reorder", tmp_path / "t.csv", "--within", tmp_path / "g.csv")[0]).index
    assert "q" in (rows[0], rows[-1])


def test_a_users_parameter_of_the_same_name_is_theirs():
    def mine(matrix, axes="none", transform=None):
        assert (axes, transform, matrix.max()) == ("own", "log", 100)
        return np.arange(len(matrix))[::-1]

    result = rb.reorder(100 * np.eye(3), mine, axes="own", transform="log")
    assert result.rows.tolist() == [2, 1, 0]


@pytest.mark.parametrize("way", ["keep", "mean"])
def test_gaps_stay_gaps(command, way):
    frame = frame_of(command("reorder", MADE / "cor.csv", "--missing", way)[0])
    assert frame.isna().sum().sum() == 6
    assert beside(frame, "a", "c")
    assert beside(frame, "b", "d")


def test_order_in_spite_of_gaps():
    table, places = gradient()
    table[np.random.default_rng(1).random(table.shape) < 0.3] = np.nan
    with pytest.raises(rb.InputError, match="missing='keep'"):
        rb.reorder(table)
    assert rb.recovery(rb.reorder(table, missing="keep").rows, position=places) > 0.97


@pytest.mark.parametrize("method", ["auto", "spectral", "olo_ward"])
def test_a_constant_row_goes_last(command, method):
    printed, said = command("reorder", MADE / "traces.csv", "--metric", "correlation", "-m", method)
    assert frame_of(printed).index[-1] == "n2"
    assert "'n2'" in said


@pytest.mark.parametrize(
    ("name", "plain"),
    [
        ("sqrt", np.sqrt),
        ("log", lambda x: np.log1p(x / x.min())),
        ("rank", lambda x: x.ravel().argsort().argsort().reshape(x.shape) + 1.0),
        ("zscore", lambda x: (x - x.mean(axis=0)) / x.std(axis=0)),
        ("rank-columns", lambda x: x.argsort(axis=0).argsort(axis=0) + 1.0),
        ("hellinger", lambda x: np.sqrt(x / x.sum(axis=1, keepdims=True))),
        ("log-ratio", lambda x: np.log(x) - np.log(x).mean(axis=1, keepdims=True)),
    ],
)
def test_transforms(name, plain):
    table = np.random.default_rng(0).lognormal(0, 3, (20, 6))
    order = rb.reorder(table, "olo_ward", transform=name).rows.tolist()
    assert order == rb.reorder(plain(table), "olo_ward").rows.tolist()
    assert order != rb.reorder(table, "olo_ward").rows.tolist()


@pytest.mark.parametrize(
    ("name", "cells", "kind", "message"),
    [
        ("hellinger", -np.eye(5), "matrix", "no negative values"),
        ("log-ratio", np.eye(5), "matrix", "only positive values"),
        ("rank-columns", 1 - np.eye(5), "dissimilarity", "is for a table"),
    ],
)
def test_a_transform_refuses_what_it_cannot_take(name, cells, kind, message):
    with pytest.raises(rb.InputError, match=message):
        rb.reorder(cells, "olo_ward", transform=name, input=kind)


def test_a_transform_leaves_the_output_alone(command):
    frame = frame_of(command("reorder", MADE / "course.csv", "--transform", "rank")[0])
    original = pd.read_csv(MADE / "course.csv", index_col=0)
    pd.testing.assert_frame_equal(frame.loc[original.index, original.columns], original)


def test_apply_goes_by_label(command, tmp_path):
    command("reorder", MADE / "course.csv", "--order", "--out", tmp_path / "order.csv")
    ordered = frame_of(command("reorder", MADE / "course.csv")[0])
    second = (10 * ordered).iloc[[2, 0, 3, 1], ::-1]
    second.loc["new"] = 1
    second.to_csv(tmp_path / "second.csv")
    printed, said = command("apply", tmp_path / "order.csv", tmp_path / "second.csv")
    pd.testing.assert_frame_equal(frame_of(printed)[:4], 10 * ordered)
    assert "'new'" in said
    with pytest.raises(rb.InputError, match="no label is the same"):
        command("apply", tmp_path / "order.csv", MADE / "traces.csv")


def test_networkx_graphs():
    path = nx.path_graph("abcdef")
    graph = nx.Graph()
    graph.add_nodes_from("dbfaec")
    graph.add_edges_from(path.edges)
    assert same_or_reversed(rb.reorder(graph, "rcm").apply(graph), "abcdef")


def test_the_printed_criterion_is_the_written_matrixs(command, tmp_path):
    out = tmp_path / "o.mtx"
    _, said = command(
        "reorder", MADE / "signed.mtx", "-m", "rcm", "--criterion", "bandwidth", "--out", out
    )
    written = scipy_io.mmread(out)
    assert np.abs(written.row - written.col).max() == 3
    assert "-> 3 " in said


def test_a_worse_criterion_is_said(command):
    assert "made it worse" in command("reorder", MADE / "mesh.mtx", "-m", "rcm")[1]
