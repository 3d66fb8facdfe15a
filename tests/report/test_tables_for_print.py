"""Tables and figures for a paper, and what they ask readers to cite."""

import re
import shutil
import subprocess

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

import reorderbench as rb
from reorderbench.adapters.peer_names import peer_names
from reorderbench.baselines.bibliography import Citation
from reorderbench.datasets.catalogue import datasets, references
from reorderbench.official.samples import add_baselines, official_suites
from reorderbench.report.table_files import as_text
from reorderbench.report.tables import Layout
from reorderbench.results.competitors import Wanted
from reorderbench.results.leaderboards import board_of
from reorderbench.results.merged import Merged
from reorderbench.results.record import MethodRecord

pytestmark = pytest.mark.long

SUITES = {suite.name: suite for suite in official_suites()}
LONG = "my_{new}_method_WITH_A_LONG_NAME[neighbourhood=25,smoothing=50%,方法=$#&~^]"


def official(name, folder):
    """The shipped board, with one of its methods passed off as a user's."""
    add_baselines(folder, SUITES[name])
    merged = Merged([folder])
    for protocol in merged.suite.protocols:
        merged.methods[protocol, "rcm"] = MethodRecord(source="function", digest="")
    return merged


def renamed(board):
    table = board.table.replace({"method": {"rcm": LONG}})
    return board._replace(table=table, methods={**board.methods, LONG: board.methods["rcm"]})


def compiled(folder, body, bibliography=None):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")
    start = r"\documentclass{article}\usepackage{booktabs}\begin{document}"
    (folder / "paper.tex").write_text(f"{start}\n{body}\n\\end{{document}}\n")
    latex = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper"]
    (folder / "works.bib").write_text(bibliography or "")
    for command in [latex, ["bibtex", "paper"], latex] if bibliography else [latex]:
        done = subprocess.run(command, cwd=folder, capture_output=True, errors="replace")
        assert done.returncode == 0, done.stdout[-2000:]
    return (folder / "paper.log").read_text(errors="replace")


@pytest.mark.parametrize("name", SUITES)
@pytest.mark.slow
def test_the_default_table_fits_a_page(name, tmp_path):
    board = renamed(board_of(official(name, tmp_path / "results")))
    table = as_text(board, "latex")
    log = compiled(tmp_path, rf"\begin{{table}}{table}\caption{{Ours.}}\end{{table}}")
    assert "Overfull" not in log and "Float too large" not in log
    references = ["& multilevel"] if name == "sparse" else ["& auto", r"& olo\_ward"]
    assert all(word in table for word in (*references, "& random", r"my\_", "digest"))
    best = board.table.query("rank_low == 1").drop_duplicates(["protocol", "method"])
    shown = re.findall(r"\\textbf\{([\d.]+)\}", table)
    assert shown and set(shown) <= {f"{mean:.3f}" for mean in best["mean"]}


@pytest.mark.slow
def test_a_large_table_continues_and_the_references_compile(tmp_path):
    merged = official("real", tmp_path / "results")
    board = renamed(board_of(merged))
    everything = Layout(Wanted(top=100), ["cells", "mean", "wins", "time", "growth", "origin"])
    tables = as_text(board, "latex", everything), as_text(board_of(merged, "matrix"), "latex")
    assert tables[0].count("& spin\\_sts &") > 1
    assert "Overfull" not in compiled(tmp_path, "\n".join(tables))
    works = as_text(board, "bibtex")
    keys = re.findall(r"^@\w+\{(.*),", works, re.M)
    assert len(set(keys)) == len(keys) and {"zhu2025", "hodson1968", "stringer2024"} < set(keys)
    assert "edition 3" in works.splitlines()[0]
    compiled(tmp_path, r"\nocite{*}\bibliographystyle{plain}\bibliography{works}", works)


def test_the_user_chooses_rows_and_columns(tmp_path, command):
    add_baselines(tmp_path, SUITES["mixed"])
    options = "--top", 2, "--method", "vat", "--column", "mean,wins", "--format", "markdown"
    table = command("leaderboard", tmp_path, *options)[0].split("##")[1]
    assert "| method | mean | ± | win rate |" in table and "| vat |" in table
    assert 7 <= table.count("%" + " |") <= 8
    with pytest.raises(rb.InputError, match="unknown column 'tme'"):
        command("leaderboard", tmp_path, "--column", "tme")


@pytest.fixture(scope="module")
def crowded(bench, tmp_path_factory):
    """The user's method is the worst of many."""

    def _mine(matrix, step=3):
        return np.argsort(np.arange(len(matrix)) * step % len(matrix))

    out = tmp_path_factory.mktemp("crowded")
    others = [
        f"{kind}_{linkage}"
        for kind in ("hc", "olo", "gw")
        for linkage in ("ward", "single", "average")
    ]
    rb.evaluate(bench, [(_mine, {"step": [7, 17]}), "pca", *others], out, per_cell=8, jobs=1)
    return out


@pytest.mark.parametrize(
    "name", ["means", "quality_against_time", "trend", "performance_profile", "critical_difference"]
)
def test_the_users_method_is_always_named_and_highlighted(name, crowded):
    ax = getattr(rb.plot, name)(crowded, top=1, **({"by": "noise"} if name == "trend" else {}))
    ax.figure.canvas.draw()
    texts = ax.get_legend().get_texts() if ax.get_legend() else ax.get_yticklabels()
    bold = [text.get_text() for text in texts if text.get_fontweight() == "bold"]
    assert bold and all("_mine" in text for text in bold) and len(texts) < 10
    box = ax.figure.get_tightbbox()
    assert ax.figure.get_figwidth() == 3.3 and box.x0 >= 0 and box.x1 <= 3.3 and box.y0 >= 0
    assert name != "trend" or all(len(line.get_xdata()) <= 6 for line in ax.lines)
    plt.close(ax.figure)


def test_the_critical_difference_is_the_published_one(crowded):
    ax = rb.plot.critical_difference(crowded, top=3)
    count, templates = len(ax.get_yticklabels()), 16
    q = {5: 2.728, 6: 2.850, 7: 2.949, 8: 3.031, 9: 3.102}[count]  # Demšar (2006), Table 5.
    assert f"{q * np.sqrt(count * (count + 1) / (6 * templates)):.2f}" in ax.get_xlabel()
    plt.close(ax.figure)


def test_the_command_writes_vector_figures_and_overwrites_none(crowded, tmp_path, command):
    arguments = "figures", crowded, "--kind", "means", "--kind", "swaps", "--out", tmp_path
    command(*arguments)
    content = (tmp_path / "swaps.pdf").read_bytes()
    assert b"/MediaBox [ 0 0 237.6 " in content and b"/Image" not in content.replace(
        b"/Image", b"", 3
    )
    with pytest.raises(rb.InputError, match="exists already"):
        command(*arguments)
    with pytest.raises(rb.InputError, match="do not differ in size"):
        command("figures", crowded, "--kind", "size", "--out", tmp_path)
    plt.close("all")


def test_a_matrix_of_zeros_and_ones_has_two_colours():
    ax = rb.plot.matrix(np.eye(6))
    assert ax.images[0].cmap.N == 2 and list(ax.images[0].colorbar.get_ticks()) == [0, 1]
    plt.close(ax.figure)


def test_long_labels_do_not_overlap_in_a_column():
    names = [f"a rather long $name$, no. {k}" for k in range(40)]
    figure, ax = plt.subplots(figsize=(3.3, 3.3), layout="constrained")
    rb.plot.matrix(pd.DataFrame(np.eye(40), names, names), ax=ax)
    figure.canvas.draw()
    labels = ax.get_yticklabels()
    assert len(labels) > 5 and all(
        t.get_text() == names[round(t.get_position()[1])] for t in labels
    )
    heights = [72 / figure.dpi * label.get_window_extent().y0 for label in labels]
    assert np.abs(np.diff(heights)).min() >= 8 and not any(t.get_parse_math() for t in labels)
    plt.close(figure)


@pytest.mark.parametrize("name", peer_names())
def test_every_peer_has_a_real_bibtex_entry(name, command):
    text, entry = command("methods", "--cite", name)[0].split("\n\n")
    fields = dict(re.findall(r"(\w+) = \{+(.*?)\}+,", entry))
    authors, _, rest = text.partition(" (")
    assert rest.startswith(f"{fields['year']}). {fields['title']}.")
    listed = fields["author"].replace(" and others", " et al.")
    assert listed.replace(" and ", ", ") == authors.replace(" and ", ", ")


def test_a_citation_that_could_hold_commands_is_not_parsed():
    assert r"100\% of a\_b" in Citation.parse("Doe, J. (2020). 100% of a_b. Ideas, 3, 1.").bibtex()
    assert Citation.parse(r"Doe, J. (2020). \input{secret}. Ideas, 3, 1.") is None


def test_confirmed_data_have_authors_and_titles(tmp_path):
    works = as_text(board_of(official("real", tmp_path)), "bibtex")
    assert re.search(r"% The matrix abernethy_pollen.*\n@article\{birks1978,\n  author", works)
    assert references().keys() <= datasets().keys() and "@misc{data-zoo-animals" in works
