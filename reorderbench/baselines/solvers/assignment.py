"""SciPy's linear assignment, without the fifth of a second that importing its package takes."""

from functools import cache
from importlib import machinery, util
from pathlib import Path
from typing import Any

import scipy

from ..._arrays import Matrix, Order

__all__ = ["best_assignment"]


def best_assignment(gains: Matrix) -> Order:
    """For each row a column of its own, with the greatest sum."""
    return _solver().linear_sum_assignment(-gains)[1]


@cache
def _solver() -> Any:
    folder = Path(scipy.__file__).with_name("optimize")
    spec = machinery.PathFinder.find_spec("scipy.optimize._lsap", [str(folder)])
    if spec is None or not isinstance(spec.loader, machinery.ExtensionFileLoader):
        from scipy import optimize

        return optimize
    spec.loader.exec_module(module := util.module_from_spec(spec))
    return module
