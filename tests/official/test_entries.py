"""An entry from `rank` to the site, and entries that are refused."""

import json
import tracemalloc
import zipfile

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import cli

import reorderbench as rb
from reorderbench.official import entry_file

pytestmark = pytest.mark.long

CODE = """
import pathlib
pathlib.Path(__file__).with_name("ran").touch()
def order(matrix):
    return matrix.sum(axis=1).argsort(kind="stable")
"""
CREDITS = {
    "name": "degree",
    "function": "degree.py:order",
    "description": "Sorts by <i>degree</i>.",
    "authors": ["<script>alert(1)</script>"],
    "paper": 'https://example.org/a"onclick="x',
    "code": "https://example.org/degree",
    "commit": "0a1b2c3",
    "tuned_on": "nothing",
}


@pytest.fixture(scope="module")
def packed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("entrant")
    (folder / "degree.py").write_text(CODE)
    (folder / "degree.yaml").write_text(yaml.safe_dump(CREDITS))
    cli("rank", "degree.yaml", "--suite", "mixed", "-j", 1, cwd=folder)
    cli("entry", "pack", "ranked", "degree.yaml", "--out", "degree.zip", cwd=folder)
    (folder / "ran").unlink()
    return folder


@pytest.mark.slow
def test_an_entry_goes_from_rank_to_the_site(packed, tmp_path, command):
    printed, _ = command(
        "entry", "score", packed / "degree.zip", "--suite", "mixed", "--out", tmp_path / "board"
    )
    assert "degree on mixed, paper protocol: rank" in printed and not (packed / "ran").exists()
    ours = rb.leaderboard(packed / "ranked").query("method == 'degree'")
    theirs = pd.read_parquet(tmp_path / "board/mixed.parquet").query("method == 'degree'")
    np.testing.assert_allclose(theirs["performance"], ours["performance"])
    assert (theirs["origin"] == "submitted").all() and theirs[
        ["verified", "time_self_reported"]
    ].all(axis=None)
    assert "[degree](https://example.org/degree)" in (tmp_path / "board/mixed.md").read_text(
        "utf-8"
    )
    site = rb.publish(tmp_path / "board", out=tmp_path / "site").parent
    page = (site / "methods/degree.html").read_text("utf-8")
    assert all(
        text in page for text in ("0a1b2c3", "submitted, verified", "../gallery/", "Weakest")
    )
    assert all(text not in page for text in ("<script>", "<i>", '"onclick'))
    assert "entry pack" in (site / "enter.html").read_text("utf-8")


def replaced(old, new):
    return lambda text: text.replace(old, new, 1)


def changed(**values):
    return lambda text: json.dumps(json.loads(text) | values)


def in_first_row(column, value):
    def change(text):
        header, first, *rest = text.splitlines()
        cells = dict(zip(header.split(","), first.split(","), strict=True)) | {column: value}
        return "\n".join([header, ",".join(cells.values()), *rest])

    return change


@pytest.mark.parametrize(
    ("member", "change", "message"),
    [
        ("entry.json", changed(name="Auto"), "name of a method that was run"),
        ("entry.json", changed(code="javascript:alert(1)"), "code"),
        ("entry.json", changed(authors=[]), "authors"),
        ("entry.json", replaced('"samples": "', '"samples": "0'), "not on the official"),
        ("entry.json", lambda text: "[" * 100_000, "damaged"),
        ("entry.json", lambda text: text + " " * 300_000, "too large"),
        ("mixed.csv", None, "incomplete: it has no mixed.csv"),
        ("../mixed.py", lambda _: "x", "may hold only"),
        ("mixed.csv", lambda text: text[: text.rindex("\n", 0, -1)], "incomplete: 1 samples"),
        ("mixed.csv", lambda text: text + text.splitlines()[1], "repeats a sample"),
        ("mixed.csv", in_first_row("order", "1 1 2"), "line 2 is damaged"),
        ("mixed.csv", lambda text: text + "," * 400_000, "a line is longer than any order"),
        ("mixed.csv", lambda text: text + '"\n' + ',,,,,,"\n"' * 99, "each line of mixed.csv"),
        ("mixed.csv", in_first_row("seconds", "-5"), "-5 seconds is impossible"),
    ],
)
def test_a_bad_entry_is_refused_with_the_cause(member, change, message, packed, tmp_path, command):
    with zipfile.ZipFile(packed / "degree.zip") as good:
        members = {name: good.read(name).decode() for name in good.namelist()}
    members[member] = change and change(members.get(member))
    with zipfile.ZipFile(tmp_path / "bad.zip", "w") as bad:
        for name in filter(members.get, members):
            bad.writestr(name, members[name])
    with pytest.raises(rb.InputError, match=f"bad.zip: .*{message}"):
        command(
            "entry", "score", tmp_path / "bad.zip", "--suite", "mixed", "--out", tmp_path / "out"
        )
    assert not list(tmp_path.glob("out/*/results"))


def test_a_huge_line_is_refused_before_it_takes_memory(packed, tmp_path):
    with zipfile.ZipFile(packed / "degree.zip") as good:
        members = {name: good.read(name) for name in good.namelist()}
    with zipfile.ZipFile(tmp_path / "bad.zip", "w", zipfile.ZIP_DEFLATED) as bad:
        for name, content in (members | {"mixed.csv": b"ab," * 10**7}).items():
            bad.writestr(name, content)
    tracemalloc.start()
    with pytest.raises(rb.InputError, match="too large"):
        entry_file.read_entry(tmp_path / "bad.zip")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 5 * 10**6


def test_cut_and_oversized_files_and_missing_credits(packed, tmp_path, command, monkeypatch):
    (tmp_path / "cut.zip").write_bytes((packed / "degree.zip").read_bytes()[:-99])
    with pytest.raises(rb.InputError, match="damaged"):
        entry_file.read_entry(tmp_path / "cut.zip")
    monkeypatch.setattr(entry_file, "MOST_UNPACKED", 1000)
    with pytest.raises(rb.InputError, match="too large: unpacked"):
        entry_file.read_entry(packed / "degree.zip")
    (tmp_path / "bare.yaml").write_text("name: degree\nfunction: a.py:b")
    with pytest.raises(rb.InputError, match=r"must also state authors .* commit"):
        command(
            "entry", "pack", packed / "ranked", tmp_path / "bare.yaml", "--out", tmp_path / "a.zip"
        )
