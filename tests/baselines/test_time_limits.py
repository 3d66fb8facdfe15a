"""Methods that stop at their time limit."""

import numpy as np
import pytest

import reorderbench as rb
from reorderbench._runtime import deadline


def test_steps_stop_before_the_deadline(monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(deadline, "_now", lambda: clock[0])

    def taken(**options):
        return len([clock.append(clock.pop() + 3) for _ in deadline.in_time(range(9), **options)])

    assert taken() == 9
    with deadline.time_limited(20), deadline.time_limited(99):
        assert [taken(share=0.5), taken(), taken(), taken(least=0)] == [3, 3, 1, 0]


ITERATIVE = [
    n for n, m in rb.methods().items() if m.built_in and m.defaults.get("time_limit", 0) is None
]


@pytest.mark.parametrize("name", ITERATIVE)
def test_a_method_with_no_time_still_gives_an_order(name):
    cells = np.random.default_rng(0).random((30, 30)) < 0.3
    result = rb.reorder(cells | cells.T, name, pattern="block", time_limit=1e-6)
    assert sorted(result.rows) == list(range(30)) and len(ITERATIVE) > 30
