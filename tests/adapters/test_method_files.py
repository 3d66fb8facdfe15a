"""Methods in YAML files. The installers are mocks here; test_peers.py uses real environments."""

import json
import shlex
import sys

import numpy as np
import pandas as pd
import pytest
import yaml
from helpers import cli, needs_posix, page_of_suite, rows_of

import reorderbench as rb
from reorderbench.adapters.wrapped import Wrapped

pytestmark = pytest.mark.long

FUNCTIONS = """
def by_sum(matrix, sign=1):
    print("order of the day")
    return (sign * matrix.sum(axis=1)).argsort(kind="stable")

def both(matrix):
    return matrix.sum(axis=1).argsort(), matrix.sum(axis=0).argsort()

def nearest(matrix, input):
    assert input == "dissimilarity"
    return matrix[0].argsort()

def broken(matrix):
    return 1 / 0
"""
PROGRAM = """
import sys, time
time.sleep(0.5)
print("ready", flush=True)
for header in sys.stdin.buffer:
    n, m = map(int, header.split()[:2])
    sys.stdin.buffer.read(8 * n * m)
    time.sleep(0.02)
    print("order", *(range(n)[::-1] if sys.argv[1] == "way=a; b" else range(n)), flush=True)
"""
# It makes an environment whose Python is ours, and notes one package in it.
UV = f"""#!{sys.executable}
import pathlib, sys
if sys.argv[1] == "venv":
    python = pathlib.Path(sys.argv[-1], "bin", "python")
    python.parent.mkdir(parents=True)
    python.write_text('#!/bin/sh\\nexec {shlex.quote(sys.executable)} "$@"')
    python.chmod(0o755)
elif "absent==1" in sys.argv:
    sys.exit("no solution found")
else:
    prefix = pathlib.Path(sys.argv[sys.argv.index("--python") + 1])
    (about := prefix / "lib/python3.11/site-packages/thing-1.dist-info").mkdir(parents=True)
    (about / "METADATA").write_text("Name: thing\\nVersion: 1.0")
"""
TABLE = np.array([[5.0, 4], [0, 1], [9, 9], [3, 0]])


@pytest.fixture
def describe(tmp_path, monkeypatch):
    """Write a method file, and give its path."""
    (tools := tmp_path / "tools").mkdir()
    (tools / "uv").write_text(UV)
    (tools / "uv").chmod(0o755)
    monkeypatch.setenv("PATH", str(tools))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    (tmp_path / "functions.py").write_text(FUNCTIONS)
    (tmp_path / "program.py").write_text(PROGRAM)

    def write(**keys):
        content = {"name": "mine", "function": "functions.py:by_sum"} | keys
        (tmp_path / "my method.yaml").write_text(yaml.safe_dump(content))
        return str(tmp_path / "my method.yaml")

    return write


def test_a_function_gets_its_parameters_and_may_print(describe):
    file = describe(parameters={"sign": -1})
    assert rb.reorder(TABLE, file).rows.tolist() == [2, 0, 3, 1]
    result = rb.reorder(TABLE, f"{file}[sign=1]")
    assert (result.rows.tolist(), result.method) == ([1, 3, 0, 2], "mine[sign=1]")
    with pytest.raises(rb.InputError, match="did you mean 'sign'"):
        rb.reorder(TABLE, f"{file}[sing=1]")


def test_it_may_order_the_columns_too(describe):
    assert rb.reorder(TABLE, describe(function="functions.py:both")).columns.tolist() == [1, 0]


def test_it_gets_the_input_that_it_asks_for(describe):
    file = describe(function="functions.py:nearest", inputs="dissimilarity")
    assert rb.reorder(TABLE, file, axes="rows").rows.tolist() == [0, 3, 1, 2]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"function": "functions.py:broken"}, r"ZeroDivisionError.*functions.py, line \d+"),
        ({"function": "functions.py:absent"}, "has no attribute 'absent'"),
        ({"function": "absent.py:order"}, "there is no file"),
        ({"function": "functions.py"}, "FILE.py:FUNCTION"),
        ({"function": None}, "give either"),
        ({"command": "Rscript a.R"}, "give either"),
        ({"function": None, "command": "no-such-program"}, "no program"),
        ({"name": None}, "'name' is missing"),
        ({"license": "MIT"}, "did you mean 'licence'"),
        ({"code": "javascript:alert(1)"}, "https://"),
        ({"parameters": {"seed": 1}}, "cannot be the name"),
        ({"max_size": 3}, "3"),
        ({"environment": {"pip": ["numpy>=2"]}}, "no exact version"),
        ({"environment": {"pip": ["--index-url=x==1"]}}, "no exact version"),
        ({"environment": {"conda": ["bioconda::x=1"]}}, "no exact version"),
        ({"environment": {"npm": ["d3@^7.0.0"]}}, "no exact version"),
        ({"environment": {"pip": ["thing==1"]}}, "run: reorderbench install ['\"].*my method.yaml"),
    ],
)
def test_a_mistake_is_named(describe, keys, message):
    with pytest.raises(rb.ReorderBenchError, match=message):
        rb.reorder(TABLE, describe(**keys))


@needs_posix
@pytest.mark.parametrize(
    ("environment", "message"),
    [({"pip": ["absent==1"]}, "no solution found"), ({"conda": ["r-base=4"]}, "micromamba, which")],
)
def test_a_failed_install_leaves_nothing(describe, environment, message, tmp_path):
    assert message in cli("install", describe(environment=environment), fails=True).stderr
    assert list(tmp_path.glob("cache/reorderbench/environments/*")) == []


@needs_posix
def test_a_changed_environment_or_script_outdates_results(describe, bench, tmp_path, command):
    file, out = describe(environment={"pip": ["thing==1"]}), tmp_path / "results"
    command("install", file)

    def run():
        rb.evaluate(bench, [file], out, per_cell=1, jobs=1)
        return json.loads((out / "run.json").read_text("utf-8"))["protocols"]["paper"]["methods"][
            "mine"
        ]

    first = run()
    assert first["outside"]["versions"]["pip:thing"] == "1.0"
    assert (rows_of(out, "mine")["status"] == "ok").all()
    describe(environment={"pip": ["thing==1"]}, citation="Corrected.")
    assert run()["digest"] == first["digest"] and not (out / "superseded").exists()
    next(Wrapped(file).environment.folder.rglob("METADATA")).write_text("Name: thing\nVersion: 2")
    second = run()
    assert second["outside"]["versions"]["pip:thing"] == "2" and (out / "superseded").exists()
    (tmp_path / "functions.py").write_text(FUNCTIONS.replace("sign=1", "sign=-1"))
    assert len({first["digest"], second["digest"], run()["digest"]}) == 3


def test_a_command_gets_parameters_as_words_and_its_start_is_not_timed(describe, bench, tmp_path):
    command = [sys.executable, "program.py"]
    file = describe(function=None, command=command, parameters={"way": "a; b"})
    rb.evaluate(bench, [file], tmp_path / "results", per_cell=1, jobs=1)
    rows = pd.read_parquet(tmp_path / "results/results.parquet").query("method == 'mine'")
    assert all(order[0] == 39 for order in rows["order"])
    assert rows["seconds"].min() >= 0.02 and rows["seconds"].median() < 0.5


def test_no_method_inherits_row_distances_from_another():
    from reorderbench.core.problem import Problem
    from reorderbench.suites.cases import Case

    case = Case(Problem.check(TABLE), {})
    case.prepare(rb.methods()["olo_ward"], 0, {})()
    assert "dissimilarity" not in vars(case.problem)


def test_credits_stay_text(describe, bench, tmp_path, command):
    text = "<script>alert(1)</script> [a](b)"
    file = describe(authors=text, citation=text, code='https://example.org/"><b>(x)')
    rb.evaluate(bench, [file], tmp_path / "results", per_cell=1, jobs=1)
    page = page_of_suite(rb.publish(tmp_path / "results", out=tmp_path / "site"))
    assert "&lt;script&gt;alert(1)" in page and "<script>alert" not in page
    assert 'href="https://example.org/%22%3E%3Cb%3E%28x%29"' in page
    command("leaderboard", tmp_path / "results", "--out", tmp_path / "board.md")
    table = (tmp_path / "board.md").read_text("utf-8")
    assert "mine §" in table and "<script>" not in table and "[a](b)" not in table


def test_methods_describes_a_file_without_its_tokens(describe, command):
    pinned = f"thing @ git+https://SECRET@example.org/thing@{'0' * 40}"
    file = describe(citation="A (2020).", environment={"pip": [pinned]}, parameters={"lambda": 1})
    printed, _ = command("methods", file)
    assert "git+https://example.org/thing@0" in printed and "lambda=1" in printed
    assert "installed: no" in printed and "SECRET" not in printed
    assert command("methods", "--cite", file)[0] == "A (2020).\n"
