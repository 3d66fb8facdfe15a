"""The suites of large sparse matrices, and the way of a sparse matrix to any method."""

import sys
import zipfile

import numpy as np
import pandas as pd
import pytest
from helpers import cli, shared
from scipy import io, sparse

import reorderbench as rb
from reorderbench.core.problem import Problem
from reorderbench.datasets.sparse_graphs import sparse_datasets
from reorderbench.generators.graphs import GRAPH_FAMILIES
from reorderbench.official.entry_file import LINE_FIELDS, _lines_of
from reorderbench.results.shipped import shipped_for
from reorderbench.suites.cases import Request
from reorderbench.suites.declaration import open_suite
from reorderbench.suites.sparse_cases import CRITERIA, REFERENCES

pytestmark = pytest.mark.long

CONFIG = {"suite": "sparse", "sizes": [200], "templates": 1, "variations": 1, "test_fraction": 1}
BY_DEGREE = """
import numpy as np

def order(matrix):
    return np.argsort(np.diff(matrix.indptr), kind="stable")
"""
PROGRAM = """
import sys
import numpy as np

print("ready", flush=True)
for line in sys.stdin.buffer:
    word, rows, columns, count, seed, pattern = line.split()
    assert word == b"sparse"
    starts = np.frombuffer(sys.stdin.buffer.read(4 * (int(rows) + 1)), "<i4")
    sys.stdin.buffer.read(12 * int(count))
    print("order", *np.argsort(np.diff(starts), kind="stable"), flush=True)
"""


def by_degree(matrix):
    return np.argsort(np.diff(matrix.indptr), kind="stable")


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    return rb.generate(CONFIG, tmp_path_factory.mktemp("sparse") / "store", jobs=1)


@pytest.fixture
def outside(tmp_path):
    """The same method as a method file and as a program."""
    (tmp_path / "mine.py").write_text(BY_DEGREE)
    (tmp_path / "mine.yaml").write_text("name: filed\nfunction: mine.py:order\n")
    (tmp_path / "program.py").write_text(PROGRAM)
    program = f'cmd:"{sys.executable}" "{tmp_path / "program.py"}"'
    return {"filed": str(tmp_path / "mine.yaml"), "program": program}


def test_a_store_holds_the_graphs_that_a_stream_makes(bench):
    assert rb.verify(bench.path) and list(bench.index["pattern"]) == list(GRAPH_FAMILIES)
    streamed = {sample.sample_id: sample for sample in rb.stream(CONFIG, split="test")}
    for sample in bench:
        graph = sample.matrix
        assert sample == streamed[sample.sample_id] and "truth" not in sample
        assert not (graph != graph.T).nnz and set(graph.data) == {1} and not graph.diagonal().any()
        assert rb.criterion(graph, "log_gap") > 5  # It is shuffled.


@pytest.mark.parametrize("level", [0, 9])
def test_every_family_fits_its_room_in_a_store(level):
    for sample in rb.stream({**CONFIG, "sizes": [100, 3000], "levels": [level]}, split="test"):
        assert sample.matrix.nnz <= 2 * sample.size * GRAPH_FAMILIES[sample.pattern].most_edges


def test_a_size_past_a_million_is_refused(tmp_path):
    with pytest.raises(rb.InputError, match="outside 100 to 1000000"):
        rb.generate({**CONFIG, "sizes": [1_000_001]}, tmp_path / "store")


def test_every_kind_of_method_gets_the_same_sparse_matrix(bench, outside, tmp_path):
    rb.evaluate(bench, {"function": by_degree, "rcm": "rcm", **outside}, tmp_path / "r", jobs=1)
    rows = pd.read_parquet(tmp_path / "r" / "results.parquet").set_index(["method", "row"])
    assert set(rows["status"]) == {"ok"} and rb.verify(tmp_path / "r")
    for row, sample in enumerate(bench):
        order = by_degree(sample.matrix)
        for name in ("function", *outside):
            assert (rows.loc[(name, row), "order"] == order).all()
        for name in CRITERIA:
            value, reference = (rows.loc[(m, row), f"{name}_value"] for m in ("function", "rcm"))
            assert value == rb.criterion(sample.matrix, name, order)
            assert rows.loc[("function", row), name] == pytest.approx(reference / value)


def test_past_the_dense_limit_a_method_gets_the_sparse_matrix(outside, monkeypatch):
    monkeypatch.setattr(Problem, "cells", None)  # No dense copy can be made.
    half = sparse.random_array((30_000, 30_000), density=1e-4, rng=0, format="csr")
    for method in (by_degree, *outside.values()):
        assert (rb.reorder(half + half.T, method).rows == by_degree(half + half.T)).all()


def test_below_it_only_a_method_that_asks_does(tmp_path):
    path, seen = sparse.csr_array(np.eye(5, k=1) + np.eye(5, k=-1)), []
    rb.reorder(path, lambda matrix: seen.append(matrix) or np.arange(5))
    assert isinstance(seen[0], np.ndarray)
    (tmp_path / "mine.py").write_text(BY_DEGREE)
    (tmp_path / "m.yaml").write_text("name: asks\nfunction: mine.py:order\ninputs: sparse\n")
    assert rb.reorder(path.toarray(), str(tmp_path / "m.yaml")).rows.tolist() == [0, 4, 1, 2, 3]


@pytest.mark.parametrize(("kind", "read"), [("npy", sparse.load_npz), ("csv", io.mmread)])
def test_exported_graphs_are_ordered_elsewhere_and_submitted(kind, read, bench, tmp_path, command):
    command("export", bench.path, "--format", kind, "--out", tmp_path / "export")
    listed = pd.read_csv(tmp_path / "export" / "samples.csv")
    graphs = (sparse.csr_array(read(tmp_path / "export" / file)) for file in listed["file"])
    listed["order"] = [" ".join(map(str, by_degree(graph))) for graph in graphs]
    listed[["id", "order"]].to_csv(tmp_path / "orders.csv", index=False)
    given = tmp_path / "export", tmp_path / "orders.csv"
    command("submit", *given, "--name", "mine", "--out", tmp_path / "r")
    rows = pd.read_parquet(tmp_path / "r" / "results.parquet").sort_values("row")
    wanted = [rb.criterion(sample.matrix, "fill", by_degree(sample.matrix)) for sample in bench]
    assert rows["fill_value"].tolist() == wanted


def test_an_entry_holds_the_order_of_the_largest_official_sample(tmp_path):
    order = " ".join(map(str, range(30_000)))
    with zipfile.ZipFile(tmp_path / "entry.zip", "w") as archive:
        archive.writestr("sparse.csv", f"{','.join(LINE_FIELDS)}\nshuffled,0,0,ok,1,{order},\n")
        assert _lines_of(archive, "sparse.csv", 5)[0].order == order


def test_a_folder_of_sparse_files_is_judged_by_its_patterns(tmp_path):
    (folder := tmp_path / "mine").mkdir()
    arcs = sparse.random_array((60, 60), density=0.05, rng=0, format="csr")
    for name in ("a", "b"):
        io.mmwrite(folder / f"{name}.mtx", -arcs)
    (folder / "catalogue.csv").write_text("name,input,part\na,sparse,test\nb,sparse,development\n")
    rb.evaluate(folder, ["sloan"], tmp_path / "r", split="test", jobs=1)
    row = pd.read_parquet(tmp_path / "r" / "results.parquet").query("method == 'sloan'").squeeze()
    assert row["matrix"] == "a" and rb.verify(tmp_path / "r")
    assert row["profile_value"] == rb.criterion(arcs, "profile", row["order"])
    assert rb.open_benchmark(folder)[0].matrix.nnz > arcs.nnz


def test_every_official_and_real_graph_has_a_reference():
    rows, references = shipped_for("sparse").rows, pd.read_csv(REFERENCES, index_col="name")
    assert set(references.index) == {*rows["sample_id"], *sparse_datasets()}
    for name in CRITERIA:
        wanted = references.loc[rows["sample_id"], name].to_numpy() / rows[f"{name}_value"]
        np.testing.assert_allclose(rows[name], wanted)


@pytest.mark.slow
def test_a_short_function_is_placed_among_the_peers_and_published(tmp_path):
    (tmp_path / "mine.py").write_text(BY_DEGREE)
    report = cli("rank", "mine.py:order", "--suite", "sparse", cwd=tmp_path).stdout
    assert all(f"y {name}" in report for name in CRITERIA)
    cli("publish", "ranked", "--out", "site", cwd=tmp_path)
    assert "peer:metis" in (tmp_path / "site/suites/sparse.html").read_text("utf-8")
    pages = [file.read_text("utf-8") for file in tmp_path.glob("site/samples/*")]
    assert len(pages) == 6 and all(page.count('src="../gallery/') == 5 for page in pages)


@pytest.mark.slow
def test_the_fetched_matrices_have_the_published_values(tmp_path):
    folder = rb.fetch("sparse", tmp_path / "graphs", mirror=shared("real/originals"))
    values = pd.read_csv(shared("real/sparse/values.csv")).query("method == 'file_order'")
    assert len(values) == 26 and "Rozemberczki" in (folder / "CREDITS.md").read_text("utf-8")
    for line in values.itertuples():
        graph = rb.read_matrix(folder / f"{line.name}.mtx").values
        for name in CRITERIA:
            assert rb.criterion(graph, name) == pytest.approx(getattr(line, name), 1e-12, 1e-4)
    cases = open_suite(folder, Request())[1].cases("shuffled", range(26))
    assert all(case.has_shipped_references for case in cases)
