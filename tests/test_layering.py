"""Imports point up the list of layers, with no circles, and only suites name a suite."""

import ast
import re
from collections import Counter
from graphlib import TopologicalSorter

from helpers import ROOT

PACKAGE = ROOT / "reorderbench"
LAYERS = [
    *("", "_runtime", "user_code", "core", "generators", "scoring", "learned", "outside"),
    *("baselines/solvers", "baselines"),
    *(
        "ordering",
        "store",
        "training",
        "io",
        "datasets",
        "suites",
        "sharing",
        "results",
        "harness",
        "plot",
    ),
    *("report", "competition", "cli"),
]
FILES = [f for f in PACKAGE.rglob("*.py") if f.parent != PACKAGE or not f.name.startswith("__")]


def imports_of(file):
    """Those inside functions too."""
    for node in ast.walk(ast.parse(file.read_text())):
        if isinstance(node, ast.ImportFrom) and node.level:
            module = file.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            named = [module / f"{alias.name}.py" for alias in node.names]
            named += [module / alias.name / "__init__.py" for alias in node.names]
            found = [path for path in named if path.is_file()]
            yield from found or filter(
                lambda path: path.is_file(), (module.with_suffix(".py"), module / "__init__.py")
            )


def layer_of(file):
    folder = "/".join(file.relative_to(PACKAGE).parts[:-1])
    return LAYERS.index(folder if folder in LAYERS else folder.partition("/")[0])


def test_imports_point_up():
    wrong = [(f, other) for f in FILES for other in imports_of(f) if layer_of(other) > layer_of(f)]
    assert len(FILES) > 150 and not wrong


def test_there_is_no_circle():
    assert list(TopologicalSorter({f: set(imports_of(f)) for f in FILES}).static_order())


def test_the_harness_the_results_and_the_reports_know_no_suite():
    for file in (f for f in FILES if LAYERS[layer_of(f)] in ("harness", "results", "report")):
        suites = {other.stem for other in imports_of(file) if other.parent.name == "suites"}
        assert suites <= {"cases", "declaration"}, file
        constants = {getattr(node, "value", None) for node in ast.walk(ast.parse(file.read_text()))}
        assert not constants & {"real", "files", "noise", "swaps", "template"}, file


def test_solvers_register_nothing_and_a_benchmark_keeps_its_private_members():
    for file in FILES:
        text = file.read_text()
        assert file.parent.name != "solvers" or "register(" not in text, file
        assert "bench._" not in text, file


def test_a_class_name_means_one_thing():
    names = Counter(n for f in FILES for n in re.findall(r"^class ([A-Z]\w*)", f.read_text(), re.M))
    assert len(names) > 50 and [name for name, count in names.items() if count > 1] == []
