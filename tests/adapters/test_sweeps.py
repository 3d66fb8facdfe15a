"""The ways to write a sweep, and the settings that it stands for."""

from functools import partial

import numpy as np
import pytest
from helpers import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st
from study_methods import smooth

import reorderbench as rb
from reorderbench.adapters.specs import method_specs

FILE = ROOT / "tests/study_methods.py"


def names(methods, budgets=None):
    return [spec.name for spec in method_specs(methods, False, budgets)]


def test_the_ways_to_write_a_sweep():
    assert names("arsa[cooling=0.3|0.6, restarts=1|4]") == [
        f"arsa[cooling={c},restarts={r}]" for c in (0.3, 0.6) for r in (1, 4)
    ]
    both = ["smooth[k=1]", "smooth[k=4]"]
    assert names(f"{FILE}:smooth[k=1|4]") == names((smooth, {"k": np.array([1, 4])})) == both
    assert names([partial(smooth, k=k) for k in (1, 4)]) == both
    assert names(partial(smooth, k=1)) == ["smooth"]
    assert names("arsa[cooling=0.3|0.6,restarts=1] as a") == ["a[cooling=0.3]", "a[cooling=0.6]"]
    assert names(f"{FILE}:smooth[k='a|b']") == ["smooth[k=a|b]"]


@settings(max_examples=8)
@given(st.lists(st.integers(1, 99), min_size=1, max_size=4, unique=True), st.booleans())
def test_a_sweep_is_its_settings(values, spaced):
    written = (" | " if spaced else "|").join(map(str, values))
    assert names(f"bea[starts={written}]") == names([f"bea[starts={value}]" for value in values])


@pytest.mark.parametrize(
    ("methods", "budget", "message"),
    [
        ("arsa[cooling=0.3|]", None, "a value is missing"),
        ("arsa[cooling=0.3|7]", None, "cooling must be"),
        (("bea", {"starts": []}), None, "no value for starts"),
        (("bea", {"starts": range(1, 2000)}), None, "may have 1,000 settings"),
        ("tsp", [0.1, -1], "budget must be"),
        ("tsp", "long", "budget must be"),
    ],
)
def test_a_bad_sweep_is_refused(methods, budget, message):
    with pytest.raises(rb.InputError, match=message):
        names(methods, budget)
