import importlib
import sys

import pytest
from helpers import FIXTURES, cli

from reorderbench._runtime import kernel_cache


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    """Imports a kernel that calls one in another file, as a new process would."""
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    header = "from reorderbench._runtime.jit import kernel\n"
    (tmp_path / "outer.py").write_text(
        f"{header}from inner import g\n@kernel\ndef f(x): return g(x)"
    )

    def load(step=1):
        (tmp_path / "inner.py").write_text(
            f"{header}STEP = {step}\n@kernel\ndef g(x): return x + STEP"
        )
        for name in ("inner", "outer"):
            sys.modules.pop(name, None)
        importlib.invalidate_caches()
        return importlib.import_module("outer").f

    return load


def test_an_edit_in_another_file_is_noticed(fresh):
    assert fresh()(1) == 2
    again = fresh()
    assert again(1) == 2 and not again._cache_misses
    assert fresh(step=5)(1) == 6


def test_two_first_uses_cannot_mix_their_signatures(fresh):
    first, second = fresh(), fresh()
    assert (first(1), second(0.5)) == (2, 1.5)
    later = fresh()
    assert (later(1), later(0.5)) == (2, 1.5) and not later._cache_misses


def test_a_damaged_or_unwritable_cache_costs_only_time(fresh, tmp_path, monkeypatch):
    fresh()(1)
    for file in tmp_path.glob("cache/*/*.nbc"):
        file.write_bytes(file.read_bytes()[:-9])
    assert fresh()(1) == 2

    def full(path):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(kernel_cache, "replacing", full)
    assert fresh(step=2)(1) == 3


def test_a_cache_inside_a_read_only_install_is_used(fresh, tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    monkeypatch.setattr(kernel_cache, "_PACKAGE", tmp_path / "install")
    assert not fresh()._cache.is_filled()
    fresh()(1)
    monkeypatch.setattr(kernel_cache, "replacing", None)
    later = fresh()
    assert later._cache.is_filled() and later(1) == 2 and not later._cache_misses


def test_a_kernel_that_was_linked_into_another_can_be_called_too(fresh):
    outer = fresh()
    assert (outer(1), sys.modules["inner"].g(1)) == (2, 2)


@pytest.mark.slow
def test_after_compile_a_first_use_compiles_nothing(tmp_path):
    assert "The kernels are in" in cli("compile", "--jobs", 1).stdout
    for method in ("auto", "tsp", "olo_ward"):
        assert "Compiling" not in cli("reorder", FIXTURES / "made/clubs.csv", "-m", method).stderr
