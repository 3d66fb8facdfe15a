"""Repeats, sweeps, tuning, budgets and failures."""

import json
from functools import partial

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, TINY, cli, rows_of
from hypothesis import given, settings
from hypothesis import strategies as st
from study_methods import smooth

import reorderbench as rb
from reorderbench._runtime import deadline
from reorderbench.harness.method_specs import method_specs
from reorderbench.report.tables import tables_of
from reorderbench.results.leaderboards import rank
from reorderbench.results.merged import Merged
from reorderbench.results.sums import time_exponent

FILE = ROOT / "tests/study_methods.py"
SMALL = {"per_cell": 2, "jobs": 1}


def names(methods, budgets=None):
    return [spec.name for spec in method_specs(methods, False, budgets)]


def by_method(board):
    return board.drop_duplicates("method").set_index("method")


@pytest.fixture(scope="module")
def repeated(bench, tmp_path_factory):
    out = tmp_path_factory.mktemp("repeated")
    rb.evaluate(bench, ["tsp", "pca"], out, repeats=2, **SMALL)
    return out, set((out / "results.parquet").iterdir())


def test_more_repeats_do_only_what_is_missing(bench, repeated):
    out, parts = repeated
    board = rb.evaluate(bench, ["tsp", "pca"], out, repeats=3, **SMALL)
    added = pd.concat(map(pd.read_parquet, set((out / "results.parquet").iterdir()) - parts))
    assert set(zip(added["method"], added["seed"], strict=True)) == {("tsp", 2), ("random", 2)}
    assert by_method(board)["seeds"].to_dict() == {"tsp": 3, "random": 3, "pca": 1, "identity": 1}
    means = rows_of(out, "random").groupby("seed")["performance"].mean()
    own = by_method(board).loc["random"]
    assert (own["mean"], own["seed_sd"]) == pytest.approx((means.mean(), means.std()))
    assert (board["samples"] == 2).all() and (board["coverage"] == 1).all() and rb.verify(out)
    gap = rb.compare(out, methods=["pca", "random"]).iloc[-1]
    assert gap["samples"] == 16
    assert gap["difference"] == pytest.approx(by_method(board)["mean"]["pca"] - means.mean())


def test_seeds_from_other_runs_are_one_competitor(bench, repeated, tmp_path):
    rb.evaluate(bench, "pca", tmp_path, seed=7, **SMALL)
    rb.evaluate(bench, "pca", tmp_path, seed=10**30, **SMALL)
    assert not (tmp_path / "superseded").exists() and rb.verify(tmp_path)
    alone, both = (by_method(rb.leaderboard(*f)) for f in ([repeated[0]], [repeated[0], tmp_path]))
    assert set(both.index) == set(alone.index) and both["seeds"]["identity"] == 1
    assert both["seeds"]["random"] == alone["seeds"]["random"] + 2
    rb.evaluate(bench, "random", tmp_path, seed=8, per_cell=1, jobs=1, controls=False)
    assert by_method(rb.leaderboard(tmp_path)).loc["random", ["seeds", "coverage"]].tolist() == [
        2,
        1,
    ]


def test_the_ways_to_write_a_sweep():
    assert names("arsa[cooling=0.3|0.6, restarts=1|4]") == [
        f"arsa[cooling={c},restarts={r}]" for c in (0.3, 0.6) for r in (1, 4)
    ]
    both = ["smooth[k=1]", "smooth[k=4]"]
    assert names(f"{FILE}:smooth[k=1|4]") == names((smooth, {"k": np.array([1, 4])})) == both
    assert names([partial(smooth, k=k) for k in (1, 4)]) == both
    assert names(partial(smooth, k=1)) == ["smooth"]
    assert names("arsa[cooling=0.3|0.6,restarts=1] as a") == ["a[cooling=0.3]", "a[cooling=0.6]"]
    assert names(f"{FILE}:smooth[k='a|b']") == ["smooth[k=a|b]"]


@settings(max_examples=8)
@given(st.lists(st.integers(1, 99), min_size=1, max_size=4, unique=True), st.booleans())
def test_a_sweep_is_its_settings(values, spaced):
    written = (" | " if spaced else "|").join(map(str, values))
    assert names(f"bea[starts={written}]") == names([f"bea[starts={value}]" for value in values])


@pytest.mark.parametrize(
    ("methods", "budget", "message"),
    [
        ("arsa[cooling=0.3|]", None, "a value is missing"),
        ("arsa[cooling=0.3|7]", None, "cooling must be"),
        (("bea", {"starts": []}), None, "no value for starts"),
        (("bea", {"starts": range(1, 2000)}), None, "may have 1,000 settings"),
        ("tsp", [0.1, -1], "budget must be"),
        ("tsp", "long", "budget must be"),
    ],
)
def test_a_bad_sweep_is_refused(methods, budget, message):
    with pytest.raises(rb.InputError, match=message):
        names(methods, budget)


def test_settings_stand_together_in_a_table(bench, tmp_path):
    board = rb.evaluate(bench, ["isomap[neighbours=1|10]", "olo_ward", "rcm"], tmp_path, **SMALL)
    assert set(board["group"]) == {"isomap", "olo_ward", "rcm", "identity", "random"}
    shown = [row[1] for row in next(tables_of(rank(Merged([tmp_path])))).rows]
    assert abs(shown.index("isomap[neighbours=1]") - shown.index("isomap[neighbours=10]")) == 1


def test_tuning_never_tries_settings_on_the_test_split(tmp_path, command):
    config = {**TINY, "patterns": ["block"], "templates": 8, "validation_fraction": 0.25}
    bench = rb.generate(config, tmp_path / "store", jobs=1)
    arguments = "-m", f"{FILE}:smooth[k=0|6]", "--protocol", "shuffled", "-j", 1
    printed, _ = command("tune", bench.path, *arguments, "--out", tmp_path / "out")
    tried, tested = (rows_of(tmp_path / "out" / name) for name in ("tuning", "results"))
    splits = bench.index["split"]
    assert set(splits[tried["row"]]) == {"validation"} and set(splits[tested["row"]]) == {"test"}
    assert set(tested["method"]) == {"smooth[k=6]", "smooth", "identity", "random"}
    board = by_method(rb.leaderboard(tmp_path / "out"))
    assert board.loc[board["tuned"], "settings_tried"].to_dict() == {"smooth[k=6]": 2}
    assert "chosen from 2 settings on the validation split" in printed


def test_tuning_needs_a_sweep_and_other_samples(bench, tmp_path):
    with pytest.raises(rb.InputError, match="give a sweep"):
        rb.tune(bench, "arsa")
    with pytest.raises(rb.InputError, match="only test samples"):
        rb.tune(bench.filter(split="test"), "bea[starts=1|2]", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_budgets_overruns_and_memory(bench, tmp_path, command):
    methods = [f"{FILE}:patient", f"{FILE}:hungry"]
    assert names(["tsp", "pca", "tsp[time_limit=3]"], [1.0, 0.5]) == [
        *("tsp[time_limit=0.5]", "tsp[time_limit=1]", "pca", "tsp[time_limit=3]")
    ]
    board = rb.evaluate(bench[:64], methods, tmp_path, budget=[0.001, 60], controls=False, **SMALL)
    overruns = board.groupby("method")["overruns"].sum().to_dict()
    assert overruns == {"patient[time_limit=0.001]": 2, "patient[time_limit=60]": 0, "hungry": 0}
    memory = by_method(board)["peak_memory"]
    assert 35e6 < memory["hungry"] < 60e6 and memory["patient[time_limit=60]"] < 10e6
    assert "overran its budget of 0.001 s on 2 of 2" in command("leaderboard", tmp_path)[0]


def test_the_exponent_is_a_slope():
    x = np.log([100, 100, 200, 400])
    y = 2.5 * x - 20
    sums = pd.DataFrame({"timed": 1, "x": x, "y": y, "xx": x * x, "xy": x * y})
    assert time_exponent(sums) == pytest.approx(2.5) and np.isnan(time_exponent(sums[:2]))


def test_steps_stop_before_the_deadline(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(deadline, "_now", lambda: clock[0])

    def taken(**options):
        return len([clock.append(clock.pop() + 3) for _ in deadline.in_time(range(9), **options)])

    assert taken() == 9
    with deadline.time_limited(20), deadline.time_limited(99):
        assert [taken(share=0.5), taken(), taken(), taken(least=0)] == [3, 3, 1, 0]


ITERATIVE = [
    n for n, m in rb.methods().items() if m.built_in and m.defaults.get("time_limit", 0) is None
]


@pytest.mark.parametrize("name", ITERATIVE)
def test_a_method_with_no_time_still_gives_an_order(name):
    cells = np.random.default_rng(0).random((30, 30)) < 0.3
    result = rb.reorder(cells | cells.T, name, pattern="block", time_limit=1e-6)
    assert sorted(result.rows) == list(range(30)) and len(ITERATIVE) > 30


@pytest.fixture(scope="module")
def failed(bench, tmp_path_factory):
    out = tmp_path_factory.mktemp("failed") / "results"
    cli("evaluate", bench.path, "-m", "study_methods.py:picky", "-m", "olo_ward", "--seed", 3,
        "--per-cell", 2, "-j", 1, "--out", out, cwd=FILE.parent)  # fmt: skip
    return out


def test_a_failure_is_kept_and_can_be_run_again(failed, tmp_path):
    row = rows_of(failed, "picky").query("status != 'ok'").iloc[0]
    assert "in _complain" in row["traceback"] and "harness" not in row["traceback"]
    message = row["traceback"].splitlines()[-1]
    done = cli(
        "show", failed, "-m", "picky", "--pdb", fails=True, cwd=tmp_path, input="p seed\nq\n"
    )
    assert done.stdout.count(message) == 2 and f"(Pdb) {message.split()[-1]}" in done.stdout
    with pytest.raises(ValueError, match=message.split(": ")[1]):
        rb.rerun(failed, "picky")
    good = rows_of(failed, "random").iloc[0]
    assert str(rb.rerun(failed, "random", good["sample_id"]).rows.astype("int32")) == good["order"]
    with pytest.raises(rb.InputError, match="no failed call"):
        rb.rerun(failed, "olo_ward")
    assert str(ROOT) not in json.dumps(json.loads((failed / "run.json").read_text())["source"])


def test_the_worst_cases_are_those_furthest_behind(failed, tmp_path, command):
    values = rows_of(failed).pivot(index="sample_id", columns="method", values="performance")
    behind = values.drop(columns="olo_ward").max(axis=1) - values["olo_ward"]
    axes = rb.plot.worst_cases(failed, method="olo_ward", count=3)
    assert [ax.get_gid() for ax in axes[:, 0]] == list(behind.nlargest(3).index)
    titles = [ax.get_title() for ax in axes[0]]
    assert titles[1] == f"olo_ward\nperformance {values['olo_ward'][behind.idxmax()]:.2f}"
    assert titles[2].startswith("best: ") and titles[3] == "truth\nperformance 1.00"
    name = values.index[-1]
    assert name in command("show", failed, name, "-m", "picky", "--out", tmp_path / "a.png")[0]
    with pytest.raises(rb.InputError, match="--method"):
        command("show", failed, "--out", tmp_path / "b.png")


def test_real_matrices_are_tuned_on_their_development_part(tmp_path):
    (folder := tmp_path / "matrices").mkdir()
    for k, name in enumerate("abcd"):
        places = np.arange(1, 20 + k)
        np.savetxt(folder / f"{name}.csv", np.abs(places[:, None] - places) < 4, "%d", ",")
        truth = pd.DataFrame({"row": places, "position": places})
        truth.to_csv(folder / f"{name}.truth.csv", index=False)
    with pytest.raises(rb.InputError, match="only test samples"):
        rb.tune(folder, "isomap[neighbours=2|5]")
    (folder / "catalogue.csv").write_text("name,part\na,test\nb,development\nc,test\nd,development")
    board = rb.tune(folder, "isomap[neighbours=2|5]", tmp_path / "out", jobs=1)
    tried, tested = (set(rows_of(tmp_path / "out" / k)["matrix"]) for k in ("tuning", "results"))
    assert (tried, tested) == ({"b", "d"}, {"a", "c"}) and board["tuned"].sum() == 1
    axes = rb.plot.worst_cases(tmp_path / "out", method="random", count=2)
    assert {ax.get_gid()[0] for ax in axes[:, 0]} == {"a", "c"}
