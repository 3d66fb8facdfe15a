"""Small files that stand for a great deal are refused in a line."""

import pytest

import reorderbench as rb
from reorderbench._runtime.yaml_files import read_yaml


def aliases(depth):
    text = "&a0 [1,1,1,1,1,1,1,1,1]"
    for k in range(1, depth):
        text = f"&a{k} [{text}{f',*a{k - 1}' * 8}]"
    return text


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"suite: {aliases(10)}", "with its aliases written out"),
        (f"sizes: {aliases(5)}", "valid integer"),
        ("sizes: &a [*a]", "not valid YAML"),
        ("".join(f"k{i}: 1\n" for i in range(3000)), "and 2,990 more"),
        ("seed: 1\nseed: 2", "'seed' is given twice"),
        ("? [a]\n: 1", "not valid YAML"),
    ],
    ids=["aliases", "nested", "circular", "keys", "twice", "a list as a key"],
)
def test_a_yaml_file(tmp_path, text, message):
    (tmp_path / "c.yaml").write_text(text)
    with pytest.raises(rb.InputError, match=message) as raised:
        rb.generate(tmp_path / "c.yaml", tmp_path / "store")
    assert len(str(raised.value)) < 3000


def test_aliases_and_exponents_work(tmp_path):
    (tmp_path / "c.yaml").write_text("a: &n [1e-3, 2E5, '1e3', 1e]\nb: *n\nc: 12e3")
    numbers = [0.001, 200000.0, "1e3", "1e"]
    assert read_yaml(tmp_path / "c.yaml", ["c"]) == {"a": numbers, "b": numbers, "c": "12e3"}


@pytest.mark.parametrize(
    ("file", "words"),
    [
        ("zarr.json", ["info"]),
        ("contest.json", ["contest", "check"]),
        ("run.json", ["leaderboard"]),
    ],
)
def test_nested_json(tmp_path, command, file, words):
    (tmp_path / file).write_text("[" * 100_000 + "]" * 100_000)
    with pytest.raises(rb.ReorderBenchError):
        command(*words, tmp_path)
