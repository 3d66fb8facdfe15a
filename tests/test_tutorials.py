"""The tutorials run as they are written."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import ROOT

import reorderbench as rb
from reorderbench.results.shipped import shipped_for


def run_page(name, folder, smaller=()):
    """As one program, so that a later Python block sees what an earlier one defined."""
    text = (ROOT / "docs" / name).read_text("utf-8")
    for old, new in smaller:
        assert old in text
        text = text.replace(old, new)
    blocks = re.findall(r"^```(sh|python)\n(.*?)^```", text, re.S | re.M)
    steps = [
        code if language == "python" else f"subprocess.run(['sh', '-ec', {code!r}], check=True)"
        for language, code in blocks
    ]
    (folder / "tutorial.py").write_text("\n".join(["import subprocess", *steps]))
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    done = subprocess.run(
        [sys.executable, "tutorial.py"],
        cwd=folder,
        env=os.environ | {"PATH": path},
        capture_output=True,
    )
    assert done.returncode == 0, done.stderr.decode()


@pytest.mark.slow
def test_from_a_split_to_a_leaderboard(tmp_path):
    run_page("tutorial.md", tmp_path, [("--suite structure", "--suite mixed")])
    assert len(rb.open_benchmark(tmp_path / "out/first")) == 600
    page = (tmp_path / "out/first-site/methods.html").read_text("utf-8")
    assert all(name in page for name in ("nearest", "tsp"))


@pytest.mark.slow
def test_design_train_and_share(tmp_path):
    pytest.importorskip("torch", reason="PyTorch is an extra")
    run_page("tutorial-own-split.md", tmp_path)
    gain = rb.compare(tmp_path / "out/ramps-results", methods=["learned", "mean"])
    assert (gain["ci_low"] > 0).all()
    assert rb.verify(tmp_path / "out/ramps-results", store=tmp_path / "out/www/ramps")


@pytest.mark.slow
def test_from_a_method_to_a_results_section(tmp_path):
    smaller = {"sizes: [60]\ntemplates: 10": "sizes: [40]\ntemplates: 4", "repeats 3": "repeats 2"}
    run_page("tutorial-paper.md", tmp_path, [*smaller.items(), ("2|5|10|20", "2|10")])
    tuned = rb.leaderboard(tmp_path / "out/tuned").query("tuned").iloc[0]
    families = rb.open_benchmark(tmp_path / "out/study").index["pattern"]
    assert set(families) == set(shipped_for("structure").rows["pattern"])
    assert (tuned["seeds"], tuned["settings_tried"]) == (2, 2)
    assert r"$\mathparagraph$ is tuned" in (tmp_path / "out/table.tex").read_text("utf-8")
    made = "worst.png", "references.bib", "figures/means.pdf", "figures/level.pdf"
    assert all((tmp_path / "out" / name).stat().st_size > 1000 for name in made)


@pytest.mark.slow
@pytest.mark.parametrize("page", ["labels.md", "files.md", "pictures.md"])
def test_the_examples_for_one_matrix(page, tmp_path):
    (tmp_path / "out").mkdir()
    run_page(page, tmp_path)


@pytest.mark.slow
def test_each_picture_of_the_gallery_takes_five_lines_at_most(tmp_path, monkeypatch):
    text = (ROOT / "docs" / "gallery.md").read_text("utf-8")
    *examples, data = re.findall(r"^```python\n(.*?)^```", text, re.S | re.M)
    assert len(examples) == 6 and all(code.count("\n") <= 5 for code in examples)
    monkeypatch.chdir(tmp_path)
    exec("\n".join([data, *examples, "import matplotlib.pyplot as plt; plt.close('all')"]), {})
    shown = re.findall(r"\]\(pictures/(\w+\.png)\)", text)
    assert sorted(shown) == sorted(file.name for file in tmp_path.iterdir())
