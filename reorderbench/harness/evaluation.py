"""Evaluating methods on a benchmark."""

import inspect
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from .._runtime.files import PathLike
from ..adapters.specs import MethodSpec, method_specs
from ..core.types import Methods
from ..errors import require_choice
from ..io.reader import OPTIONS
from ..results.board import Board
from ..results.display import shown_as_leaderboard
from ..results.writer import writing_results
from ..store.benchmark import Benchmark
from ..suites.cases import BenchmarkLike, Request
from ..suites.declaration import open_suite
from .run import Run, Setup

__all__ = ["evaluate"]


def evaluate(
    benchmark: Benchmark | PathLike,
    methods: Methods,
    out: PathLike | None = None,
    *,
    protocol: str | None = None,
    per_cell: int | None = None,
    split: str | None = None,
    criteria: Sequence[str] = (),
    seed: int = 0,
    repeats: int = 1,
    budget: float | Sequence[float] | None = None,
    controls: bool = True,
    timeout: float | None = None,
    memory: int | str | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: bool = False,
    **reading: Any,
) -> pd.DataFrame:
    """Run methods over a benchmark, save a row for each call, and return the leaderboard.

    Run again with the same `out`, it does only what is missing or stale.

    Parameters
    ----------
    benchmark : Benchmark, path or URL
        A store, or a folder of real matrices; anything that `open_benchmark` takes.
    methods : list or mapping
        Names such as ``"arsa[cooling=0.9]"``, functions from a matrix to an order,
        ``"file.py:function"``, ``"method.yaml"``, ``"peer:umap"`` or ``"cmd:Rscript method.R"``.
        A mapping gives each a name. A sweep runs every combination of values: write
        ``"arsa[cooling=0.3|0.6, restarts=1|4]"``, or a pair such as ``(function, {"k": [2, 4]})``.
    out : path, optional
        The results folder; without it nothing is kept.
    protocol : {"paper", "shuffled", "transposed"}, optional
        By default "paper", where the suite has it.
    per_cell : int, optional
        Evaluate this many samples of each pattern, value type and size instead of all; or this many
        shuffles of a real matrix.
    split : {"test", "validation", "train", "development", "all"}, optional
        By default a store's test split, or all matrices of a folder. "development" is a part of
        real matrices.
    criteria : list of str
        What real matrices are ranked by, if not by their truths.
    seed : int
        Each call's seed is derived from this and the sample.
    repeats : int
        Run each randomised method with so many seeds, counting up from `seed`. It stays one
        competitor, and `seed_sd` is the standard deviation of its mean between the seeds.
    budget : float or list of float, optional
        Seconds for one call. A method that has a `time_limit` is run once with each. Calls that
        take longer are counted as `overruns`, and are not stopped.
    controls : bool
        Add ``identity`` and ``random``.
    timeout : float, optional
        Seconds for one call.
    memory : int or str, optional
        Bytes for one call, or a size such as ``"2G"``. By default the workers share 80% of the
        machine's memory.
    jobs : int, optional
        Workers; all cores by default.
    scheduler : str, optional
        Address of a Dask scheduler whose workers can reach the benchmark and the methods' files.
    progress : bool
        Report on standard error.
    **reading
        For real matrices: ``input``, ``metric`` and the options of `read_matrix`.

    Returns
    -------
    DataFrame
        As from `leaderboard`.

    Raises
    ------
    InputError
        If a method or an option is not valid. A method that fails on a sample costs only its row.

    See Also
    --------
    rank : Among the shipped baselines.
    leaderboard, compare, publish

    Examples
    --------
    >>> import tempfile, reorderbench as rb
    >>> config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [40], "templates": 10}
    >>> bench = rb.generate(config, tempfile.mkdtemp(), jobs=1)
    >>> def backwards(matrix):
    ...     return range(len(matrix))[::-1]
    >>> board = rb.evaluate(bench, [backwards, "olo_ward"], protocol="shuffled", jobs=1)
    >>> board["method"].iloc[0]
    'olo_ward'
    """
    criteria = [criteria] if isinstance(criteria, str) else criteria
    asked = {"protocol": protocol, "split": split, "per_cell": per_cell, "criteria": criteria}
    request = request_of(evaluate, reading, seed=seed, **asked)
    setup = Setup.checked(timeout, memory, jobs, scheduler, progress, repeats)
    specs = method_specs(methods, controls, budget)
    return shown_as_leaderboard(run_methods(benchmark, specs, out, request, setup))


def request_of(function: Callable[..., Any], reading: dict[str, Any], **asked: Any) -> Request:
    """`reading` has the function's further arguments, among which a misspelt one would hide."""
    own = [name for name in inspect.signature(function).parameters if name != "reading"]
    for name in reading:
        require_choice("argument", name, [*own, "metric", *OPTIONS])
    return Request(**asked, reading=reading)


def run_methods(
    benchmark: BenchmarkLike,
    specs: list[MethodSpec],
    out: PathLike | None,
    request: Request,
    setup: Setup,
) -> Board:
    sandboxes = setup.sandboxes()
    suite, source, protocol, rows = open_suite(benchmark, request)
    with (
        tempfile.TemporaryDirectory() as scratch,
        sandboxes,
        writing_results(Path(scratch if out is None else out), suite, source) as writer,
    ):
        run = Run(writer, source, specs, sandboxes, setup)
        run.add_rows(protocol, rows, request.per_cell, int(request.seed))
        return writer.finish()
