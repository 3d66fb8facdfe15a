"""A function is imported, called and checked in the same way, however it is named."""

import json
import os
import shutil

import numpy as np
import pytest
from helpers import rows_of, write_files

import reorderbench as rb
from reorderbench.adapters.wrapped import Wrapped

pytestmark = pytest.mark.long

FUNCTIONS = """
import multiprocessing
import numpy as np

def floats(matrix): return matrix.sum(1).argsort().astype("f4")
def no_columns(matrix): return matrix.sum(1).argsort(), None
def a_result(matrix):
    import reorderbench as rb
    return rb.reorder(matrix, "reverse")
def unseeded(matrix): return np.random.permutation(len(matrix))
def total(row): return row.sum()
def spawned(matrix):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return np.argsort(pool.map(total, list(matrix)))
def halves(matrix): return np.arange(len(matrix)) / 2
def words(matrix): return ["a"] * len(matrix)
def square(matrix): return matrix
def too_large(matrix): raise MemoryError
def raises(matrix): return 1 / 0
"""
EXPECTED = {
    **dict.fromkeys(["floats", "no_columns", "a_result", "unseeded", "spawned"], "ok"),
    **dict.fromkeys(["halves", "words", "square"], "invalid"),
    "too_large": "memory",
    "raises": "error",
}
TABLE = np.array([[5.0, 4], [0, 1], [9, 9], [3, 0]])


def test_a_method_file_gives_the_rows_of_its_function(few, tmp_path):
    files = {f"{name}.yaml": f"name: {name}\nfunction: f.py:{name}" for name in EXPECTED}
    write_files(tmp_path, {"f.py": FUNCTIONS, **files})
    for out, form in (("direct", "f.py:{}"), ("described", "{}.yaml")):
        methods = [f"{tmp_path}/{form.format(name)}" for name in EXPECTED]
        rb.evaluate(few[:1], methods, tmp_path / out, controls=False, jobs=1, timeout=60)
    direct, described = (
        rows_of(tmp_path / out).set_index("method") for out in ("direct", "described")
    )
    assert direct["status"].to_dict() == described["status"].to_dict() == EXPECTED
    assert direct["order"].equals(described["order"])
    assert direct.query("status == 'invalid'")["reason"].equals(
        described.query("status == 'invalid'")["reason"]
    )
    assert "return 1 / 0" in described.loc["raises", "traceback"]


def test_parameters_are_numbers_and_may_be_named_like_keywords(tmp_path):
    files = {
        "f.py": "def order(m, tol, **more):\n assert (tol, more) == (0.001, {'lambda': '1e3'})\n"
        " return range(len(m))",
        "m.yaml": "name: m\ncommit: 123e456\nfunction: f.py:order\n"
        "parameters: {tol: 1e-3, lambda: '1e3'}",
    }
    write_files(tmp_path, files)
    assert rb.reorder(TABLE, tmp_path / "m.yaml").rows.tolist() == [0, 1, 2, 3]
    assert Wrapped(str(tmp_path / "m.yaml")).file.commit == "123e456"


def test_a_change_of_directory_on_import_stays_with_the_method(few, tmp_path, monkeypatch):
    text = """
        import os
        os.chdir(os.path.dirname(__file__))
        def order(matrix): return range(len(matrix))[:: int(open("step").read())]
        """
    write_files(tmp_path, {"m/wandering.py": text, "m/step": "-1"})
    monkeypatch.chdir(tmp_path)
    rb.evaluate(few[:1], "m/wandering.py:order", "out", controls=False, jobs=1)
    assert rows_of(tmp_path / "out")["order"][0].startswith("[39")
    assert rb.reorder(TABLE, "m/wandering.py:order").rows.tolist() == [3, 2, 1, 0]
    assert os.getcwd() == str(tmp_path)


@pytest.mark.skipif(not shutil.which("node"), reason="Node.js is not installed")
@pytest.mark.parametrize(
    ("script", "first_line"),
    [("a.mjs", 'import step from "thing";'), ("a.cjs", 'const step = require("thing");')],
)
def test_an_npm_method_gets_its_pinned_package(tmp_path, monkeypatch, script, first_line):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "a cache"))
    described = {"name": "js", "command": f"node {script}", "environment": {"npm": ["thing@1.0.0"]}}
    files = {
        "m.yaml": json.dumps(described),
        script: first_line + 'console.log("ready");'
        'process.stdin.once("data", () => console.log("order", step < 0 ? "3 2 1 0" : "0 1 2 3"));',
        "node_modules/thing/index.js": "module.exports = 1;",
    }
    write_files(tmp_path, files)
    installed = {"finished": "", "prefix/js/node_modules/thing/index.js": "module.exports = -1;"}
    write_files(Wrapped(str(tmp_path / "m.yaml")).environment.folder, installed)
    assert rb.reorder(TABLE, tmp_path / "m.yaml", axes="rows").rows.tolist() == [3, 2, 1, 0]
