"""Choosing a setting without the test split."""

import numpy as np
import pandas as pd
import pytest
from helpers import ROOT, TINY, rows_of

import reorderbench as rb

pytestmark = pytest.mark.long

FILE = ROOT / "tests/study_methods.py"


def by_method(board):
    return board.drop_duplicates("method").set_index("method")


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
