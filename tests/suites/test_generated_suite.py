"""A new generated suite is a generator and one declaration: both are in this file."""

import numpy as np
import pytest

import reorderbench as rb
from reorderbench.generators.structures.planted import Family, Planted
from reorderbench.store.recipes import FamiliesRecipe
from reorderbench.suites.declaration import register
from reorderbench.suites.families import families_suite

pytestmark = pytest.mark.long


def ramp(draws, size):
    position = np.sort(draws.uniform(size))
    cells = np.outer(position, np.ones(8)) + draws.at_level(0.001, 3) * draws.normal(size, 8)
    return Planted(cells, position)


register(families_suite(FamiliesRecipe("ramps", {"ramp": Family(ramp, "position")})))


def test_generate_evaluate_and_publish(tmp_path):
    config = {"suite": "ramps", "sizes": [40, 50], "templates": 20, "test_fraction": 0.5}
    bench = rb.generate({**config, "variations": 1}, tmp_path / "store", jobs=2)
    assert (bench.suite, len(bench), bench[0].matrix.shape) == ("ramps", 40, (40, 8))
    board = rb.evaluate(tmp_path / "store", ["pca"], tmp_path / "results", jobs=2)
    assert board["method"].iloc[0] == "pca" and not board["failures"].any()
    levels = rb.leaderboard(tmp_path / "results", by="level").query("method == 'pca'")
    recovery = levels.set_index("level")["recovery"]
    assert recovery[0] > 0.95 and recovery[9] < 0.4
    assert rb.verify(tmp_path / "store") and rb.verify(tmp_path / "results")
    rb.publish(tmp_path / "results", out=tmp_path / "site")
    page = next(tmp_path.glob("site/samples/*")).read_text("utf-8")
    assert all(word in page for word in ("ramp", "pca", "gallery/"))
