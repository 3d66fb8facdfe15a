"""Folders of real matrices with a catalogue: parts, facts, inputs and marks."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest
from helpers import FIXTURES, cli, page_of_suite, rows_of, shared

import reorderbench as rb
from reorderbench.baselines import registry

pytestmark = pytest.mark.long

CATALOGUE = """\
name,part,field,input,kind,licence
apart,test,<b>maps</b>,dissimilarity,,CC0
gappy,development,finds,table,,CC0
near,Development,finds,,,
wins,test,sport,directed,ranking,MIT
"""
PLACES = np.random.default_rng(0).permutation(12)


@pytest.fixture
def folder(tmp_path):
    distances = np.abs(PLACES[:, None] - PLACES)
    gappy = np.where(np.eye(12, 5, 2), np.nan, PLACES[:, None] * np.arange(1, 6))
    matrices = {"apart": distances, "near": distances < 3, "gappy": gappy}
    (folder := tmp_path / "matrices").mkdir()
    for name, cells in {**matrices, "wins": PLACES[:, None] > PLACES}.items():
        np.save(folder / f"{name}.npy", cells * 1.0)
        truth = pd.DataFrame({"row": range(1, 13), "position": PLACES})
        truth.to_csv(folder / f"{name}.truth.csv", index=False)
    (folder / "catalogue.csv").write_text(CATALOGUE)
    return folder


def means_by_matrix(results, method):
    return rows_of(results, method).groupby("matrix")["recovery"].mean()


def test_the_test_part_is_ranked_with_the_development_part_beside_it(folder, tmp_path):
    out = tmp_path / "out"
    board = rb.evaluate(folder, ["mean", "tsp"], out, jobs=1).query("method == 'mean'")
    own = means_by_matrix(out, "mean")
    assert set(board["kind"]) == {"position", "ranking"} and set(board["part"]) == {"test"}
    np.testing.assert_allclose(board["mean"], own[["apart", "wins"]].mean())
    np.testing.assert_allclose(board["development"], own[["gappy", "near"]].mean())
    for split, names in {"development": ["gappy", "near"], "all": own.index}.items():
        other = rb.leaderboard(out, split=split).query("method == 'mean'")
        np.testing.assert_allclose(other["mean"], own[names].mean())
    gaps = own - means_by_matrix(out, "tsp")
    paired = rb.compare(out, methods=["mean", "tsp"]).iloc[-1]
    assert paired["difference"] == pytest.approx(gaps[["apart", "wins"]].mean())
    assert rb.verify(out)


def test_the_parts_are_run_one_by_one(folder, tmp_path):
    out = tmp_path / "out"
    done = cli("evaluate", folder, "-m", "pca", "--split", "development", "--out", out, "-j", 1)
    assert "development part" in done.stdout and set(rows_of(out)["matrix"]) == {"gappy", "near"}
    with pytest.raises(rb.InputError, match="no test part"):
        rb.leaderboard(out, split="test")
    rb.evaluate(folder, ["pca"], out, split="test", jobs=1)
    board = rb.evaluate(folder, ["tsp"], out, split="test", jobs=1).groupby("method").first()
    assert board["rank"].notna().all()
    assert board["development"].isna().to_dict() == {m: m == "tsp" for m in board.index}


def test_leaderboards_break_down_by_each_fact(folder, tmp_path):
    rb.evaluate(folder, ["mean"], out := tmp_path / "out", jobs=1)
    own = means_by_matrix(out, "mean")
    board = rb.leaderboard(out, by="field", split="all").query("method == 'mean'")
    assert board.groupby("field")["mean"].first().to_dict() == pytest.approx(
        {"<b>maps</b>": own["apart"], "finds": own[["gappy", "near"]].mean(), "sport": own["wins"]}
    )
    assert set(rb.leaderboard(out, by="licence", split="all")["licence"]) == {
        "CC0",
        "MIT",
        "not stated",
    }
    assert set(rb.leaderboard(out, by="input")["input"]) == {"dissimilarity", "directed"}
    assert set(rb.leaderboard(out, by="part")["part"]) == {"development", "test"}
    assert set(rb.leaderboard(out, by="size")["size_class"]) == {"small (up to 100 rows)"}
    page = page_of_suite(rb.publish(out, out=tmp_path / "site"))
    assert "Recovery by field" in page and "&lt;b&gt;maps" in page and "<b>maps" not in page


def test_collections_are_told_apart_and_do_not_outdate_results(folder, tmp_path):
    rb.evaluate(folder, ["mean"], earlier := tmp_path / "earlier", jobs=1)
    catalogue = pd.read_csv(folder / "catalogue.csv").assign(collection=["a", "a", "b", "b"])
    catalogue.to_csv(folder / "catalogue.csv", index=False)
    assert rb.verify(earlier)
    assert set(rb.leaderboard(earlier, by="collection")["collection"]) == {"not stated"}

    rb.evaluate(folder, ["mean"], out := tmp_path / "out", jobs=1)
    own = means_by_matrix(out, "mean")
    board = rb.leaderboard(out, by="collection").query("method == 'mean'")
    means = board.groupby("collection")["mean"].first().to_dict()
    assert means == pytest.approx({"a": own["apart"], "b": own["wins"]})
    assert "Recovery by collection" in page_of_suite(rb.publish(out, out=tmp_path / "site"))


def test_what_a_function_is_given(folder, tmp_path):
    def told(matrix, input):
        if matrix.shape == (12, 5):
            column = np.delete(PLACES * 3, 0)
            assert np.isclose(matrix, column.mean()).sum() == 1, "not the column's mean"
        elif (matrix != matrix.T).any():
            assert (matrix + matrix.T + np.eye(12) == 1).all(), "rows and columns are not in step"
        assert (input == "dissimilarity") == (matrix.max() == 11), input
        return range(12)

    def not_told(matrix):
        assert matrix.shape == (12, 5) or matrix.max() == 1
        return range(12)

    rb.evaluate(folder, [told, not_told, "tsp"], tmp_path / "out", per_cell=1, jobs=1)
    assert set(rows_of(tmp_path / "out")["reason"]) == {""}
    assert means_by_matrix(tmp_path / "out", "tsp")["apart"] == 1


def test_methods_that_saw_the_matrices_are_marked(folder, tmp_path, monkeypatch, command):
    monkeypatch.setattr(registry, "_METHODS", rb.methods())
    mine = rb.register_method("mine", developed_on="real")(lambda matrix: range(12))
    methods = {"mine": mine, "renamed": "fit_gradient", "pca": "pca"}
    rb.evaluate(folder, methods, out := tmp_path / "out", per_cell=1, jobs=1)
    for form, mark in {"markdown": " ‡", "latex": r" $\ddagger$"}.items():
        text = command("leaderboard", out, "--format", form)[0]
        assert [name for name in methods if name + mark in text] == ["mine", "renamed"]
        assert "in view" in text
    assert "mine ‡ less that of pca," in command("compare", out, "mine", "pca")[0]
    page = page_of_suite(rb.publish(out, out=tmp_path / "site"))
    assert 'mine</a></span> <span class="tag"' in page
    samples = (file.read_text("utf-8") for file in tmp_path.glob("site/samples/*"))
    assert all(
        re.search(r"ordered by <a[^>]*>mine</a> <span[^>]*>‡", text)
        for text in [next(samples), *samples]
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("near,Development", "near,", "no part for 'near'"),
        ("near,Development", "near,train", "for 'near'.*part"),
        ("near,", "naer,", "no part for 'near'"),
        ("near,", "gappy,", "'gappy' is listed twice"),
        ("ranking", "group", "gives 'wins' the kind group"),
        ("name,", "matrix,", "header that has 'name'"),
    ],
)
def test_a_wrong_catalogue_is_refused(folder, old, new, message):
    (folder / "catalogue.csv").write_text(CATALOGUE.replace(old, new))
    with pytest.raises(rb.InputError, match=f"catalogue.csv.*{message}"):
        rb.evaluate(folder, ["pca"])


def test_criteria_follow_the_catalogue_too(folder, tmp_path):
    rb.evaluate(folder, ["tsp"], tmp_path / "out", criteria=["path_length"], jobs=1)
    lengths = rows_of(tmp_path / "out", "tsp").set_index("sample_id")["score"]
    assert len(lengths) == 4 and lengths["apart.npy"] == 11


def test_a_folder_without_parts_is_used_whole(folder):
    (folder / "catalogue.csv").unlink()
    board = rb.evaluate(folder, ["pca"], split="test", per_cell=1, jobs=1)
    assert set(board["samples"]) == {4} and "development" not in board
    with pytest.raises(rb.InputError, match="has no development part"):
        rb.evaluate(folder, ["pca"], split="development")


@pytest.mark.parametrize("suite", ["structure", "real"])
@pytest.mark.slow
def test_results_on_the_first_edition_verify_publish_and_go_on(suite, tmp_path):
    shutil.unpack_archive(FIXTURES / "release_b610903.zip", tmp_path)
    folder, matrices = tmp_path / "ranked" / suite, tmp_path / "ranked/real/matrices"
    if suite == "real":
        shutil.copytree(shared("real/matrices"), matrices)
    else:
        config = {"suite": suite, "seed": 102, "sizes": [80, 200, 500], "test_fraction": 1}
        rb.generate({**config, "templates": 10, "variations": 1}, folder / "store", jobs=1)
    assert rb.verify(folder / "results")
    assert "edition 1" in page_of_suite(rb.publish(folder, out=tmp_path / "site"))
    standing = rb.rank("reverse as new", folder.parent, suites=suite, matrices=matrices, jobs=1)
    assert "edition 1" in str(standing)
    assert standing.places["of"].tolist() == [59]  # The three variants of auto take no places.
    assert "mine" in set(standing.leaderboards[suite]["method"]) and rb.verify(folder / "results")
