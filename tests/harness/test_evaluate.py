import json
import shutil
import sys
import types

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, TINY, cli, rows_of

import reorderbench as rb
from reorderbench.core.patterns import FORMS, Shape, shape_cells, shapes_mask
from reorderbench.store.selection import select

pytestmark = pytest.mark.long


def test_rows_follow_from_the_orders(bench, results):
    rows = pd.read_parquet(results / "results.parquet")
    assert rows.groupby("method").size().to_dict() == dict.fromkeys(
        ["identity", "olo_ward", "random", "rcm"], 64
    )
    for row in rows[rows["method"] == "olo_ward"].itertuples():
        sample = bench[row.row]
        assert (sample.sample_id, sample.split) == (row.sample_id, "test")
        turned = rb.reorder(sample.matrix, "olo_ward").rows.tolist()
        assert row.order.tolist() in (turned, turned[::-1])
        ordered = sample.matrix[row.order][:, row.order]
        score = rb.score(ordered, sample.pattern, sample.shapes)
        assert row.performance == pytest.approx(min(1, score.value / sample.truth_score))
        back = sample.permutation[row.order]
        rule = FORMS["symmetric"][sample.pattern]
        mask = shapes_mask([Shape(*s, rule) for s in sample.placements if s[2]], (40, 40))
        template = mask[back][:, back]
        cells = [
            shape_cells(Shape(*r.position, *r.shape, rule)) for r in score.regions if r.position
        ]
        clean, shown = (rb.score(t, sample.pattern, sample.shapes).value for t in (mask, template))
        assert row.revealed == pytest.approx(min(1, shown / clean))
        assert row.planted == pytest.approx(
            np.concatenate([template[c][ordered[c] > 0] for c in cells]).mean()
        )


def test_a_users_function_gets_a_copy_a_seed_and_the_pattern(bench, results, tmp_path):
    def spoils(matrix, seed, pattern):
        assert pattern in ("block", "offblock", "star", "band") and matrix.base is None
        matrix[:] = 0
        return np.random.default_rng(seed).permutation(len(matrix)).tolist()

    board = rb.evaluate(bench, [spoils, "rcm"], tmp_path, per_cell=8, jobs=1)
    assert rows_of(tmp_path, "rcm").equals(rows_of(results, "rcm"))
    assert rows_of(tmp_path, "spoils")["order"].equals(rows_of(results, "random")["order"])
    assert set(board.loc[board["told_pattern"], "method"]) == {"spoils"}


def test_the_shuffled_protocol_gives_each_variation_once(bench, tmp_path):
    board = rb.evaluate(bench, ["identity"], tmp_path, protocol="shuffled", jobs=1)
    rows = rows_of(tmp_path, "identity")
    assert list(rows["sample_id"]) == list(bench.filter(split="test", swaps=0).index["sample_id"])
    assert board.groupby("method")["mean"].first().max() < 0.55 and (rows["swaps"] == -1).all()


def test_selection_is_even_and_nested(bench):
    before = set()
    for count in (3, 8, 16, 21, 99):
        rows = select(bench, "paper", "test", count)
        assert before <= set(rows)
        before = set(rows)
        for _, cell in bench.index.iloc[rows].groupby(["pattern", "kind"]):
            assert len(cell) == min(count, 32)
            assert (
                np.ptp(cell["template"].value_counts()) <= 1
                and np.ptp(cell["swaps"].value_counts()) <= 1
            )


def test_only_what_is_missing_or_stale_is_done(bench, tmp_path):
    method, helper, out = (tmp_path / name for name in ("method.py", "turns.py", "out"))
    helper.write_text("STEP = 1\n")
    method.write_text(
        "import turns\n"
        "def order(matrix, by=1):\n"
        "    return range(len(matrix))[:: turns.STEP * by]\n"
    )

    def calls(benchmark=bench, suffix="", **options):
        before = set(out.glob("results.parquet/*"))
        rb.evaluate(
            benchmark,
            {"mine": f"{method}:order{suffix}"},
            out,
            jobs=1,
            controls=False,
            **{"per_cell": 2, **options},
        )
        return sum(len(pd.read_parquet(p)) for p in set(out.glob("results.parquet/*")) - before)

    assert [calls(), calls(), calls(per_cell=3), calls()] == [16, 0, 8, 0]
    helper.write_text("STEP = -1\n")
    assert calls() == 16 and rows_of(out)["order"].str.startswith("[39").all()
    assert len(rows_of(next(out.glob("superseded/*")))) == 24
    assert calls(suffix="[by=-1]") == 16
    assert calls(rb.generate({**TINY, "seed": 6}, tmp_path / "other", jobs=1), "[by=-1]") == 16
    assert len(rows_of(out)) == 16 and rb.verify(out)


def test_a_changed_closure_is_stale(bench, tmp_path):
    def stepping(step):
        return lambda matrix: range(len(matrix))[::step]

    for step, start in ((1, "[ 0"), (-1, "[39")):
        rb.evaluate(bench, {"mine": stepping(step)}, tmp_path, per_cell=1, jobs=1, controls=False)
        assert rows_of(tmp_path)["order"].str.startswith(start).all()


def test_a_function_from_a_module_that_workers_cannot_import(bench, tmp_path, monkeypatch):
    module = types.ModuleType("made_on_the_spot")
    exec("def backward(matrix): return range(len(matrix))[::-1]", vars(module))
    monkeypatch.setitem(sys.modules, module.__name__, module)
    assert not rb.evaluate(bench, [module.backward], per_cell=1, jobs=1)["failures"].any()


@pytest.mark.skipif(not shutil.which("Rscript"), reason="R is not installed")
def test_the_r_example(bench, tmp_path):
    methods = {
        "r": f"cmd:Rscript {ROOT}/examples/by_row_sum.R",
        "python": lambda x: x.sum(axis=1).argsort(kind="stable"),
    }
    rb.evaluate(bench, methods, tmp_path, per_cell=2, jobs=1)
    assert rows_of(tmp_path, "r")["order"].equals(rows_of(tmp_path, "python")["order"])


def test_an_entry_point(bench, tmp_path, monkeypatch):
    (tmp_path / "plugin-1.dist-info").mkdir()
    (tmp_path / "plugin-1.dist-info/METADATA").write_text("Name: plugin\nVersion: 1\n")
    (tmp_path / "plugin-1.dist-info/entry_points.txt").write_text(
        "[reorderbench.methods]\nbackward = plugin:order\n"
    )
    (tmp_path / "plugin.py").write_text("def order(matrix):\n    return range(len(matrix))[::-1]\n")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    cli("evaluate", bench.path, "-m", "backward", "--per-cell", 1, "--out", tmp_path / "out")
    assert (
        rows_of(tmp_path / "out", "backward")["order"].str.startswith("[39").tolist() == [True] * 8
    )


def test_results_record_their_origin_and_can_be_scored_again(bench, results, tmp_path):
    record = json.loads((results / "run.json").read_text("utf-8"))
    assert record["source"]["digest"] == bench.digest
    assert {"cpu", "numpy", "reorderbench"} <= set(
        record["protocols"]["paper"]["methods"]["rcm"]["machines"][0]
    )
    moved = shutil.copytree(results, tmp_path / "far" / "moved")
    assert rb.verify(moved, store=bench.path)
    with pytest.raises(rb.StoreError, match="store="):
        rb.verify(moved)
    part = next(moved.glob("results.parquet/*"))
    rows = pd.read_parquet(part)
    rows.loc[0, "performance"] += 0.01
    rows.to_parquet(part)
    (fault,) = rb.verify(moved, store=bench.path).faults
    assert rows["sample_id"][0] in fault and "performance" in fault


@pytest.mark.parametrize(
    ("methods", "options", "message"),
    [
        (["olo_wart"], {}, "did you mean 'olo_ward'"),
        (["nowhere.py:order"], {}, "no file"),
        (["cmd:no-such-program"], {}, "no program"),
        ([lambda m: 1, lambda m: 2], {}, "two different methods"),
        (["rcm"], {"protocol": "shufled"}, "did you mean 'shuffled'"),
        (["rcm"], {"per_cell": 0}, "at least 1"),
        (["rcm"], {"memory": "lots"}, "such as 500M"),
        (["rcm"], {"timeout": -1}, "positive"),
        (["rcm"], {"jobs": 0}, "at least 1"),
        (["rcm"], {"timout": 5}, "did you mean 'timeout'"),
        (["rcm"], {"metric": "cosine"}, "metric= is for a folder"),
    ],
)
def test_mistakes_stop_the_run_before_it_starts(bench, tmp_path, methods, options, message):
    with pytest.raises(rb.InputError, match=message):
        rb.evaluate(bench, methods, tmp_path / "out", **options)
    assert not (tmp_path / "out").exists()


def test_a_folder_of_real_matrices(tmp_path):
    rng = np.random.default_rng(0)
    np.savetxt(tmp_path / "table.csv", rng.random((12, 5)), delimiter=",")
    np.save(tmp_path / "graph.npy", np.abs(np.subtract.outer(range(15), range(15))) < 3)
    out, criteria = tmp_path / "results", ["path_length", "me"]
    rb.evaluate(tmp_path, ["spectral"], out, criteria=criteria, jobs=1)
    board = rb.evaluate(tmp_path, ["tsp", "bea_tsp"], out, criteria=criteria, jobs=1).set_index(
        ["method", "kind"]
    )
    assert board.loc[[("tsp", "path_length"), ("bea_tsp", "me")], "deviation"].max() < 1e-12
    rows = rows_of(out).query("kind == 'path_length'")
    best = rows.groupby("sample_id")["score"].transform("min")
    np.testing.assert_allclose(1 - rows["performance"], rows["score"] / best - 1, atol=1e-12)
    for row in pd.read_parquet(out / "results.parquet").itertuples():
        given = rb.read_matrix(tmp_path / row.sample_id).values
        value = rb.criterion(given, row.kind, row.order, column_order=row.column_order)
        assert value == pytest.approx(row.score)
    with pytest.raises(rb.InputError, match="metric= must be a name"):
        rb.evaluate(tmp_path, ["tsp"], metric=lambda a, b: 1)
    site = rb.publish(out, out=tmp_path / ".site").parent
    assert rb.verify(out) and "graph.npy" in (site / "compare.html").read_text("utf-8")
