"""A method's place among the shipped baselines, and whether those are still true."""

import json
import re
import shutil

import pyarrow.parquet as pq
import pytest
from helpers import cli, shared

import reorderbench as rb
from reorderbench.official import samples as official_samples
from reorderbench.official.samples import official_suites
from reorderbench.results.shipped import FOLDER, shipped_for

pytestmark = pytest.mark.long

SUITES = {suite.name: suite for suite in official_suites()}
METHOD = """
from reorderbench.core.problem import Problem
from reorderbench.ordering.dispatch import solve

def order(matrix):  # `reorder` would also turn the order, which the harness does not.
    return solve(Problem.check(matrix), "olo_ward", 0, None, {}).rows
"""


@pytest.fixture(scope="module")
def ranked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rank")
    (folder / "mine.py").write_text(METHOD)
    return folder, cli(
        "rank", "mine.py:order as mine", "--suite", "mixed", "-j", 1, cwd=folder
    ).stdout


def test_a_copy_of_a_baseline_lands_beside_it(ranked):
    folder, report = ranked
    assert "Against the method olo_ward: +0.000" in report.replace("-0.000", "+0.000")
    assert all(
        word in report for word in ("Weakest:", "Against the method neural:", "By revealed:")
    )
    assert re.search(r"Weakest:\n +mixed \w+: 0\.\d\d, where the method \w+", report)
    assert report.count("on 12 fresh ones") == 2
    board = rb.leaderboard(folder / "ranked").query("protocol == 'shuffled'")
    places = board[board["variant_of"] == ""].groupby("method")["rank"].first()
    assert len(places) > 50 and abs(places["mine"] - places["olo_ward"]) <= 1
    assert f"place {places['mine']} of {len(places)}" in report
    assert "mine &" in (folder / "ranked/mixed/leaderboard.tex").read_text("utf-8")


def test_it_resumes_and_only_the_users_method_runs(ranked):
    done = cli("rank", "mine.py:order as mine", "--suite", "mixed", cwd=ranked[0])
    assert done.stderr.count("0 of 80 rows to do") == 2 and "80 of 80" not in done.stderr
    assert done.stdout == ranked[1]


def test_rows_that_lost_their_checksums_are_verified_and_keep_their_place(ranked, tmp_path):
    copy = shutil.copytree(ranked[0], tmp_path / "copy")
    for part in copy.glob("ranked/mixed/results/results.parquet/*"):
        pq.write_table(pq.read_table(part).replace_schema_metadata(), part)
    standing = rb.rank(f"{copy}/mine.py:order as mine", copy / "ranked", suites="mixed", jobs=1)
    assert standing.leaderboards["mixed"]["verified"].all()
    assert standing.places[["place", "fresh_mean"]].notna().all(axis=None)


@pytest.mark.slow
def test_the_site_has_the_baselines(ranked, tmp_path):
    rb.publish(ranked[0] / "ranked", out=tmp_path)
    for name in ("mine", "auto", "olo_ward"):
        assert f'ordered by {name}"' in (tmp_path / f"methods/{name}.html").read_text("utf-8")


def test_a_measure_of_ones_own_leaves_out_the_shipped_baselines(ranked):
    results = ranked[0] / "ranked/mixed"
    with pytest.warns(UserWarning, match="shipped baselines have no orders"):
        assert set(rb.leaderboard(results, measure="2sum")["method"]) == {"mine"}
    with pytest.raises(rb.InputError, match="have no orders"):
        rb.compare(results, methods=["mine", "olo_ward"], measure="2sum")


def test_a_method_cannot_pass_for_a_baseline(ranked, tmp_path):
    assert rb.verify(ranked[0] / "ranked")
    shutil.copytree(ranked[0] / "ranked", tmp_path / "copy")
    file = tmp_path / "copy/mixed/results/run.json"
    record = json.loads(file.read_text("utf-8"))
    record["protocols"]["paper"]["methods"]["mine"]["shipped"] = True
    file.write_text(json.dumps(record))
    assert "not among this release's shipped" in rb.verify(tmp_path / "copy").faults[0]
    with pytest.raises(rb.InputError, match="name of a baseline"):
        rb.rank({"auto": "tsp"})


def test_other_samples_are_refused(monkeypatch, tmp_path):
    with pytest.raises(rb.InputError, match="fetch real"):
        rb.rank("tsp", suites="real")
    shipped = shipped_for("mixed")
    other = shipped._replace(record=shipped.record.model_copy(update={"samples": "0" * 64}))
    monkeypatch.setattr(official_samples, "shipped_for", lambda *_: other)
    with pytest.raises(rb.StoreError, match="not those on which the baselines were run"):
        rb.rank("tsp", tmp_path, suites="mixed", jobs=1)
    assert not (tmp_path / "mixed/results").exists()


@pytest.mark.slow
def test_the_real_matrices_are_known_by_their_content():
    place = rb.rank("pca as mine", suites="real", matrices=shared("real/matrices")).places.iloc[0]
    assert "pca" in (place["above"], place["below"]) or "mds" in (place["above"], place["below"])
    assert place["to_best_low"] < place["to_best"] < place["to_best_high"] < 0


def test_what_is_shipped_is_small():
    sizes = [file.stat().st_size for file in FOLDER.glob("*.parquet")]
    assert len(sizes) == sum(s.official.edition for s in SUITES.values()) and sum(sizes) < 3_000_000
