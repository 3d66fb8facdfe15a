import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import TINY, cli
from scipy import io, sparse

import reorderbench as rb

pytestmark = pytest.mark.long

TABLE = "site,p,q\n007,0,1\nNA,9,8\n=x,1,1\n"


def test_help_loads_nothing_heavy():
    code = "import sys, reorderbench.cli; print({'numpy', 'numba', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], encoding="utf-8") == "set()\n"
    assert "leaderboard" in cli("--help").stdout


def test_run(tmp_path):
    (tmp_path / "tiny.yaml").write_text(yaml.safe_dump({**TINY, "methods": ["dendser[passes=1]"]}))
    said = cli("run", "tiny.yaml", "--out", "out", "--per-cell", 2, cwd=tmp_path).stdout
    assert all(word in said for word in ("dendser[passes=1]", "identity", "random", "band"))
    cli("leaderboard", "out", "--out", "board.parquet", "--out", "board.md", cwd=tmp_path)
    assert pd.read_parquet(tmp_path / "board.parquet").equals(
        pd.read_parquet(tmp_path / "out/results/leaderboard.parquet")
    )
    assert (
        "did you mean 'demo'"
        in cli("run", "dem", "--out", "other", cwd=tmp_path, fails=True).stderr
    )


def test_reorder_from_standard_input():
    done = cli("reorder", "-", "-m", "pca", input=TABLE)
    assert done.stdout == "site,p,q\n007,0,1\n'=x,1,1\nNA,9,8\n"
    assert "a header, row labels" in done.stderr and "path_length" in done.stderr
    assert (
        cli("reorder", "-", "-m", "pca", "--order", input=TABLE).stdout.splitlines()[2]
        == "row,1,2,'=x"
    )


@pytest.mark.parametrize(
    ("kind", "suffix", "start"),
    [("matrix", "png", b"\x89PNG"), ("heatmap", "svg", b"<?xml"), ("bertin", "pdf", b"%PDF")],
)
def test_reorder_writes_files_and_never_over_others(tmp_path, kind, suffix, start):
    (tmp_path / "in.csv").write_text(TABLE)
    command = [
        "reorder",
        "in.csv",
        "--out",
        "out.xlsx",
        "--plot",
        f"p.{suffix}",
        "--plot-kind",
        kind,
    ]
    assert not cli(*command, cwd=tmp_path).stdout
    assert rb.read_matrix(tmp_path / "out.xlsx").row_labels[1] == "=x"
    assert (tmp_path / f"p.{suffix}").read_bytes().startswith(start)
    assert (
        "exists already"
        in cli("reorder", "in.csv", "--out", "in.csv", cwd=tmp_path, fails=True).stderr
    )


def test_a_large_sparse_file(tmp_path):
    order = np.random.default_rng(0).permutation(30_000)
    path = sparse.coo_array((np.ones(29_999), (order[1:], order[:-1])), (30_000, 30_000))
    io.mmwrite(tmp_path / "in.mtx", path + path.T)
    cli("reorder", "in.mtx", "-m", "rcm", "--out", "out.npz", cwd=tmp_path)
    assert rb.criterion(sparse.load_npz(tmp_path / "out.npz"), "bandwidth") == 1
    assert "dense limit" in cli("reorder", "in.mtx", "-m", "rcm", cwd=tmp_path, fails=True).stderr
    assert (
        "rcm" in cli("reorder", "in.mtx", "-m", "tsp", "--order", cwd=tmp_path, fails=True).stderr
    )


def test_score_methods_and_criteria():
    assert ["me", "98", "higher"] in [
        line.split() for line in cli("score", "-", input=TABLE).stdout.splitlines()
    ]
    assert all(name in cli("methods").stdout for name in ("cooling=0.92", "Bar-Joseph"))
    assert "anti-Robinson" in cli("criteria").stdout


def test_errors_name_flags_here_and_arguments_in_python(tmp_path):
    (tmp_path / "gaps.csv").write_text("a,b,c\n1,,3\n4,5,6\n")
    assert "--missing keep|zero" in cli("reorder", tmp_path / "gaps.csv", fails=True).stderr
    with pytest.raises(rb.InputError, match="missing='keep"):
        rb.read_matrix(tmp_path / "gaps.csv")


def test_with_passes_on_the_pattern(tmp_path, command):
    np.savetxt(file := tmp_path / "a.csv", np.eye(6)[::-1] + 1, delimiter=",")
    (tmp_path / "f.py").write_text("def told(m, pattern): return range(6)[:: -(pattern == 'star')]")
    options = "-m", f"{tmp_path}/f.py:told", "--pattern", "star", "--order"
    printed, _ = command("reorder", file, "--with", file, *options)
    assert printed.splitlines()[1].split(",")[2] in ("5", "6")


def test_several_methods_on_a_large_sparse_file_get_a_sparse_criterion(tmp_path, command):
    io.mmwrite(file := tmp_path / "path.mtx", sparse.diags([1.0, 1.0], [-1, 1], (30_000, 30_000)))
    _, said = command("reorder", file, "-m", "rcm", "-m", "random", "--order")
    assert "Kept the best of 2 runs by envelope" in said and "Ordered by rcm" in said
    (tmp_path / "f.py").write_text("def never(m): raise AssertionError")
    with pytest.raises(rb.InputError, match="path_length needs a dense matrix"):
        command("reorder", file, "-m", f"{tmp_path}/f.py:never", "--criterion", "path_length")


def test_the_help_groups_commands_and_cuts_off_no_summary():
    printed = cli("--help").stdout
    listed = re.findall(r"(?m)^  ([a-z]+)  +\S", printed)
    assert len(listed) == 28 and "..." not in printed.partition("Options:")[2]
    assert "Order a matrix of your own:\n  reorder" in printed
    picture, _, reading = cli("reorder", "--help").stdout.partition("How files are read:")
    assert "--dpi" in picture.partition("The picture:")[2] and "--delimiter" in reading
