"""The real matrices: their catalogue, their conversion, and the download."""

import functools
import http.server
import shutil
import threading
import time
from collections import Counter
from contextlib import contextmanager
from email.utils import formatdate

import pandas as pd
import pooch
import pytest
from helpers import FIXTURES, cli, page_of_suite, shared

import reorderbench as rb
from reorderbench._runtime import retries
from reorderbench.datasets import download
from reorderbench.datasets.catalogue import datasets

pytestmark = pytest.mark.long

GRAPH = b"graph [ node [ id 0 gt 1 ] node [ id 1 gt 2 ] edge [ source 0 target 1 ] ]"


def test_each_collection_has_both_parts():
    assert Counter((d.collection, d.part) for d in datasets().values()) == {
        ("research data", "development"): 60,
        ("research data", "test"): 40,
        ("package examples", "development"): 21,
        ("package examples", "test"): 18,
    }


@pytest.mark.parametrize(
    ("folder", "collection"), [("added", "research data"), ("more", "package examples")]
)
def test_the_catalogue_agrees_with_the_reference(folder, collection):
    for line in pd.read_csv(shared(f"real/{folder}/sources.csv")).itertuples():
        own = datasets()[line.name]
        assert (own.collection, own.repository) == (collection, line.github_repository)
        assert (own.part, own.kind, own.input) == (line.part, line.kind, line.input)
        assert own.files[line.path] == line.sha256 and own.commit == line.commit


@pytest.fixture(scope="module")
def fetched(tmp_path_factory):
    folder = tmp_path_factory.mktemp("real")
    assert (
        "139 matrices"
        in cli("fetch", "real", "--from", shared("real/originals"), "--out", folder).stdout
    )
    return folder


def assert_equal_to_the_reference(folder):
    references = ("real/matrices", "real/added/matrices", "real/more/matrices")
    files = [file for reference in references for file in shared(reference).iterdir()]
    assert {f.name for f in folder.glob("[a-z]*")} == {"catalogue.csv", *(f.name for f in files)}
    for file in files:
        pair, truth = (folder / file.name, file), file.name.endswith(".truth.csv")
        if truth:
            ours, theirs = (pd.read_csv(f, dtype={"row": str}) for f in pair)
        else:
            ours, theirs = (rb.read_matrix(f, missing="keep").to_frame() for f in pair)
            assert list(ours.shape) == list(datasets()[file.stem].shape), file.name
        # Some of the reference's truths have ten digits.
        pd.testing.assert_frame_equal(
            ours,
            theirs,
            check_dtype=False,
            check_names=False,
            rtol=1e-9 if truth else 1e-14,
            atol=0,
            obj=file.name,
        )


@pytest.mark.slow
def test_all_139_are_fetched_and_ranked_in_two_parts(fetched, tmp_path):
    assert_equal_to_the_reference(fetched)
    credits = (fetched / "CREDITS.md").read_text("utf-8")
    assert credits.count("non-commercial use only") == 2 and "Evans 2010" in credits
    matrices = copy_of(fetched, tmp_path / "matrices", lambda dataset: not dataset.non_commercial)
    standing = rb.rank("mean as mine", tmp_path, suites="real", matrices=matrices, jobs=1)
    assert "test part, official samples, edition 3" in str(standing)
    board = standing.leaderboards["real"].drop_duplicates("method").set_index("method")
    for column in ("mean", "development"):
        assert board.loc["mine", column] == pytest.approx(board.loc["mean", column], abs=0.002)
    by_collection = rb.leaderboard(tmp_path / "real/results", by="collection")
    own = by_collection.query("method == 'mine'")
    samples = own.groupby(["protocol", "collection"])["samples"].sum()
    assert samples["shuffled"].to_dict() == {"research data": 3 * 40, "package examples": 3 * 18}
    assert samples["transposed"].to_dict() == {"research data": 3 * 24, "package examples": 3 * 13}
    assert r"auto $\ddagger$" in (tmp_path / "real/leaderboard.tex").read_text("utf-8")
    for file in matrices.glob("[b-z]*.*.csv"):  # Their truths, and with them most of the test part.
        file.unlink()
    with pytest.raises(rb.StoreError, match="not those on which the baselines were run"):
        rb.rank("mean as mine", suites="real", matrices=matrices)


def copy_of(fetched, folder, wanted):
    """The wanted matrices with their truths. A catalogue that is in the folder stays."""
    folder.mkdir(exist_ok=True)
    if not (folder / "catalogue.csv").exists():
        shutil.copy(fetched / "catalogue.csv", folder)
    for name in (name for name, dataset in datasets().items() if wanted(dataset)):
        for file in fetched.glob(f"{name}.*"):
            shutil.copy(file, folder)
    return folder


def in_second_edition(dataset):
    return dataset.collection == "research data"


@pytest.fixture
def second_edition(tmp_path):
    """What commit bf442b9 wrote: the results of `rank`, and the matrices' catalogue and credits."""
    shutil.unpack_archive(FIXTURES / "real_edition_2.zip", tmp_path)
    return tmp_path / "ranked/real"


@pytest.mark.slow
def test_results_on_the_second_edition_verify_publish_and_go_on(fetched, second_edition, tmp_path):
    matrices = copy_of(fetched, second_edition / "matrices", in_second_edition)
    assert len(rb.open_benchmark(matrices)) == 500 and rb.verify(second_edition / "results")
    page = page_of_suite(rb.publish(second_edition, out=tmp_path / "site"))
    assert "edition 2" in page and "by collection" not in page
    ranked = second_edition.parent
    standing = rb.rank("mean as new", ranked, suites="real", matrices=matrices, jobs=1)
    assert "edition 2" in str(standing) and "mine" in set(standing.leaderboards["real"]["method"])
    assert rb.verify(second_edition / "results")


@pytest.mark.slow
def test_the_second_edition_is_ranked_without_the_non_commercial(fetched, second_edition):
    def wanted(dataset):
        return in_second_edition(dataset) and not dataset.non_commercial

    matrices = copy_of(fetched, second_edition / "matrices", wanted)
    standing = rb.rank("mean as mine", suites="real", matrices=matrices, jobs=1)
    assert "test part, official samples, edition 2" in str(standing)
    means = standing.leaderboards["real"].groupby("method")["mean"].first()
    assert means["mine"] == pytest.approx(means["mean"], abs=0.002)


@pytest.mark.slow
def test_an_entry_on_the_second_edition_is_scored_there(fetched, second_edition, tmp_path, command):
    matrices = copy_of(fetched, second_edition / "matrices", in_second_edition)
    credits = "authors: A\ncode: https://example.org/a\ncommit: 0a1b\ntuned_on: nothing"
    (tmp_path / "mine.yaml").write_text(f"name: mine\nfunction: a.py:order\n{credits}")
    entry, scope = tmp_path / "mine.zip", ("--suite", "real", "--matrices")
    command("entry", "pack", second_edition, tmp_path / "mine.yaml", "--out", entry)
    command("entry", "score", entry, *scope, matrices, "--out", tmp_path / "second")
    ranked, scored = (
        rb.leaderboard(folder).query("method == 'mine'").iloc[0]
        for folder in (second_edition, tmp_path / "second")
    )
    assert scored["mean"] == pytest.approx(ranked["mean"]) and scored["edition"] == 2
    with pytest.warns(UserWarning, match="left off edition 3 of the real suite"):
        command("entry", "score", entry, *scope, fetched, "--out", tmp_path / "third")


def test_a_folder_of_the_second_edition_is_not_fetched_into_the_third(second_edition, tmp_path):
    matrices = second_edition / "matrices"
    before = {file: file.read_bytes() for file in matrices.iterdir()}
    for folder in (matrices / ".originals", mirror := tmp_path / "empty"):
        folder.mkdir()
    with pytest.raises(rb.ReorderBenchError, match=r"^100 of 100 matrices were not fetched"):
        rb.fetch("real", matrices, mirror=mirror)
    assert before == {file: file.read_bytes() for file in before}


@contextmanager
def server(monkeypatch, out, answers):
    """Each matrix has a list of answers, the last of which repeats: bytes, or (status, headers)."""
    (out.parent / "g.gml").write_bytes(GRAPH)
    entry = datasets()["dolphins"]._replace(files={"g.gml": pooch.file_hash(out.parent / "g.gml")})
    entries = {name: entry._replace(licence=name.upper()) for name in answers}
    monkeypatch.setattr(download, "datasets", lambda: entries)
    monkeypatch.setattr(retries, "_PAUSES", (0.05, 0.1, 0.2))
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    asked = {name: [] for name in answers}

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_GET(self):
            name = self.path.split("/")[1]
            answer = answers[name][min(len(asked[name]), len(answers[name]) - 1)]
            asked[name].append(time.monotonic())
            status, headers = (200, {}) if isinstance(answer, bytes) else answer
            self.send_response(status)
            for header in headers.items():
                self.send_header(*header)
            self.end_headers()
            self.wfile.write(answer if isinstance(answer, bytes) else b"")

        def log_message(self, *_):
            pass

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as listening:
        threading.Thread(target=listening.serve_forever, daemon=True).start()
        mirror = f"http://127.0.0.1:{listening.server_port}"
        try:
            yield functools.partial(rb.fetch, "real", out, mirror=mirror), asked
        finally:
            listening.shutdown()


def test_fetching_resumes_and_names_what_is_wrong(tmp_path, monkeypatch):
    out = tmp_path / "out"
    answers = {"whole": [GRAPH], "cut": [GRAPH[:30], GRAPH], "absent": [(404, {}), GRAPH]}
    with server(monkeypatch, out, answers) as (fetch, asked):
        with pytest.raises(rb.ReorderBenchError, match=r"cut/g.gml is altered.*\n.*absent.*404"):
            fetch()
        written = {f.name for f in out.rglob("*") if f.is_file() and f.name != ".lock"}
        assert written == {
            "CREDITS.unfinished.md",
            "catalogue.csv",
            "g.gml",
            "whole.mtx",
            "whole.truth.csv",
        }
        assert len(list(fetch().glob("*.mtx"))) == 3 and len(asked["whole"]) == 1
        (out / "cut.truth.csv").write_text("mine")
        with pytest.raises(rb.ReorderBenchError, match=r"cut.truth.csv has been changed"):
            fetch()
    assert (out / "cut.truth.csv").read_text("utf-8") == "mine"


def test_a_busy_server_is_asked_again_after_a_pause(tmp_path, monkeypatch):
    answers = {
        "dated": [(503, {"Retry-After": formatdate(time.time() + 3, usegmt=True)}), GRAPH],
        "limited": [(429, {"Retry-After": "1"}), GRAPH],
        "failing": [(500, {}), (502, {"Retry-After": "soon"}), (200, {"Content-Length": 9}), GRAPH],
    }
    began = time.monotonic()
    with server(monkeypatch, tmp_path / "out", answers) as (fetch, asked):
        assert len(list(fetch().glob("*.mtx"))) == 3
    pauses = {name: pd.Series(times).diff().tolist()[1:] for name, times in asked.items()}
    assert asked["dated"][1] - began > 1.9 and pauses["limited"][0] >= 1
    assert all(
        took >= least for took, least in zip(pauses["failing"], (0.05, 0.1, 0.2), strict=True)
    )


@pytest.mark.parametrize(
    ("answer", "requests"),
    [((429, {}), [4, 0, 0]), ((500, {}), [4, 4, 0]), ((503, {"Retry-After": "86400"}), [1, 0, 0])],
)
def test_a_server_that_keeps_refusing_is_left_alone(answer, requests, tmp_path, monkeypatch):
    answers, message = (
        {name: [answer] for name in "abc"},
        f"3 of 3(?s:.*){answer[0]}.*\n.*not asked",
    )
    with (
        server(monkeypatch, tmp_path / "out", answers) as (fetch, asked),
        pytest.raises(rb.ReorderBenchError, match=message),
    ):
        fetch()
    assert list(map(len, asked.values())) == requests


def test_non_commercial_matrices_are_left_out_on_request(tmp_path, monkeypatch):
    answers = {"cc-by": [GRAPH], "cc-by-nc": [GRAPH]}
    with server(monkeypatch, tmp_path / "out", answers) as (fetch, asked):
        assert [f.name for f in fetch(skip_non_commercial=True).glob("*.mtx")] == ["cc-by.mtx"]
        assert not asked["cc-by-nc"] and len(list(fetch().glob("*.mtx"))) == 2
        with pytest.raises(rb.InputError, match="already has the non-commercial cc-by-nc"):
            fetch(skip_non_commercial=True)
