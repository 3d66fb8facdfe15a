"""A new suite is one file: this one."""

import math

import numpy as np
import pandas as pd
import pytest
from helpers import page_of_suite

import reorderbench as rb
from reorderbench.core.problem import Problem
from reorderbench.suites.cases import Case, Source, SourceRecord
from reorderbench.suites.declaration import Measure, Resampling, Suite, register

COLOURS, DECKS = ("red", "blue"), 25


class Deck(Case):
    def measure(self, solution):
        cards = self.problem.data[solution.rows, 0]
        return {"rises": float(np.mean(np.diff(cards) > 0))}


class Decks(Source):
    @classmethod
    def recognises(cls, benchmark, request):
        return str(benchmark).endswith(".decks")

    def describe(self):
        return SourceRecord(name="decks", digest="1", split="all", rows=2 * DECKS)

    def cases(self, protocol, rows):
        for row in rows:
            cards = np.random.default_rng(row).permutation(9)[:, None]
            labels = {"colour": COLOURS[row // DECKS], "deck": row, "top": int(cards[0, 0])}
            yield Deck(Problem.check(cards), {"row": row, "sample_id": f"deck {row}", **labels})


register(
    Suite(
        "toy",
        Decks,
        labels={"colour": str, "deck": int, "top": int},
        cell=("colour",),
        measures=(Measure("rises", "The share of cards that are followed by a higher one."),),
        resampling=Resampling("deck"),
        breakdowns={"top": "top"},
        trends={"top": "the top card"},
    )
)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("toy")
    (folder / "toy.decks").touch()
    methods = {"sort": lambda cards: np.argsort(cards[:, 0]), "reverse": "reverse"}
    rb.evaluate(folder / "toy.decks", methods, folder / "results", jobs=1)
    return folder / "results"


def test_rows_and_a_leaderboard(out):
    rows, board = pd.read_parquet(out / "results.parquet"), rb.leaderboard(out)
    assert len(rows) == 4 * 2 * DECKS and "pattern" not in rows and rb.verify(out)
    means = rows.groupby(["method", "colour"])["rises"].mean()
    np.testing.assert_allclose(board.set_index(["method", "colour"])["rises"][means.index], means)
    assert board.iloc[0][["method", "mean", "rank"]].tolist() == ["sort", 1, 1]
    assert set(rb.leaderboard(out, by="top")["top"]) == set(rows["top"])


def test_intervals_have_the_width_of_the_standard_error(out):
    rises = pd.read_parquet(out / "results.parquet").query("method == 'random'")["rises"]
    own = rb.leaderboard(out).query("method == 'random'").iloc[0]
    error = rises.std() / math.sqrt(len(rises))
    assert own["mean_ci_high"] - own["mean"] == pytest.approx(1.96 * error, rel=0.2)
    assert own["mean"] - own["mean_ci_low"] == pytest.approx(1.96 * error, rel=0.2)


def test_compare_and_a_site(out, tmp_path):
    table = rb.compare(out, methods=("sort", "identity"))
    assert table["colour"].tolist() == ["blue", "red", "all"] and (table["ci_low"] > 0.3).all()
    index = rb.publish(out, out=tmp_path / "site")
    page = index.read_text("utf-8") + page_of_suite(index)
    assert all(word in page for word in ("followed by a higher", "Rises against top", "gallery/"))
