"""Evaluating methods on a benchmark."""

import math
import numbers
import os
import re
import sys
import tempfile
import uuid
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._arrays import Array
from .._files import PathLike
from .._parallel import Workers
from .._progress import progress_bar, say
from ..errors import InputError, require_choice, require_whole
from ..store.benchmark import Benchmark
from .calls import Job, Task
from .cases import PROTOCOLS, Source, StoreSource
from .entrants import Entrant, enter
from .ranking import save_leaderboard
from .real import FileSource, is_folder_of_matrices
from .results import ResultsWriter, writing_results
from .sandbox import close_sandboxes, run_task
from .selection import select

__all__ = ["evaluate"]

_MOST_SAMPLES_IN_TASK = 1024
_UNITS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9, "t": 10**12}


def evaluate(
    benchmark: Benchmark | PathLike,
    methods: Any,
    out: PathLike | None = None,
    *,
    protocol: str | None = None,
    per_cell: int | None = None,
    split: str = "test",
    criteria: Sequence[str] = (),
    seed: int = 0,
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
    benchmark : Benchmark or path
        A store, or a folder of real matrices.
    methods : list or mapping
        Names such as ``"arsa[cooling=0.9]"``, functions from a matrix to an order,
        ``"file.py:function"`` or ``"cmd:Rscript method.R"``. A mapping gives each a name.
    out : path, optional
        The results folder; without it nothing is kept.
    protocol : {"paper", "shuffled"}, optional
        "paper" by default. Real matrices are always shuffled.
    per_cell : int, optional
        Evaluate this many samples of each pattern, kind and size instead of all.
    split : {"test", "train", "all"}
    criteria : list of str
        What real matrices are ranked by.
    seed : int
        Each call's seed is derived from this and the sample.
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
        Address of a Dask scheduler whose workers see the same files.
    progress : bool
        Report on standard error.
    **reading
        For real matrices: ``input``, ``metric`` and the options of `read_matrix`.
    """
    require_whole("seed", seed, 0)
    check_options(protocol, per_cell, timeout, memory)
    most_bytes = _bytes_of(memory)
    limits = {"seed": int(seed), "timeout": timeout, "memory": most_bytes}
    workers, entrants = Workers(jobs, scheduler, threads=True), enter(methods, controls)
    source: Source
    if not isinstance(benchmark, Benchmark) and is_folder_of_matrices(Path(benchmark)):
        if protocol == "paper" or per_cell is not None:
            raise InputError(
                "real matrices are all used, and shuffled; drop --protocol and --per-cell"
            )
        source = files = FileSource.open(Path(benchmark), criteria, seed, reading)
        path, about, protocol = files.folder, files.describe(), "shuffled"
        rows = np.arange(about["rows"])
    else:
        bench = benchmark if isinstance(benchmark, Benchmark) else Benchmark(Path(benchmark))
        for option in [*(["criteria"] if criteria else []), *reading]:
            raise InputError(
                f"{option} is an option for a folder of real matrices, and {bench.path} is a store"
            )
        protocol = "paper" if protocol is None else protocol
        rows = select(bench, protocol, split, per_cell)
        source, path, about = (
            StoreSource(bench.path, protocol),
            bench.path,
            describe_store(bench, split),
        )

    with (
        tempfile.TemporaryDirectory() as scratch,
        workers,
        writing_results(Path(scratch if out is None else out), about, path) as writer,
    ):
        records = {entrant.name: {**_describe(entrant), **limits} for entrant in entrants}
        todo = writer.begin(protocol, rows, {"per_cell": per_cell, "samples": len(rows)}, records)
        if writer.set_aside:
            say(
                f"{writer.set_aside:,} stale rows were moved to {writer.folder}/superseded.",
                progress,
            )
        say(
            f"{todo.sum():,} of {todo.size:,} rows to do, under the {protocol} protocol.",
            progress,
        )
        search_path = [os.path.abspath(folder) for folder in sys.path]
        sharing = 1 if scheduler else workers.count
        job = Job(
            uuid.uuid4().hex,
            source,
            entrants,
            int(seed),
            timeout,
            most_bytes,
            sharing,
            search_path,
        )
        _run(job, Task(rows, todo), protocol, writer, workers, progress)
        return save_leaderboard(writer)


def check_options(
    protocol: str | None, per_cell: int | None, timeout: float | None, memory: int | str | None
) -> None:
    if protocol is not None:
        require_choice("protocol", protocol, PROTOCOLS)
    if per_cell is not None:
        require_whole("per_cell", per_cell, 1)
    if timeout is not None and not (isinstance(timeout, numbers.Real) and 0 < timeout < math.inf):
        raise InputError(f"timeout must be a positive number of seconds, got {timeout!r}")
    _bytes_of(memory)


def describe_store(bench: Benchmark, split: str) -> dict[str, Any]:
    about = {"name": bench.name, "digest": bench.digest, "split": split}
    return {"type": "store", **about, "rows": bench._layout.offsets[-1]}


def _run(
    job: Job, whole: Task, protocol: str, writer: ResultsWriter, workers: Workers, progress: bool
) -> None:
    """A task returns after a moment with what it has, so the rest is cut anew in each round."""
    try:
        with progress_bar("Evaluating", int(whole.todo.sum()), progress) as advance:
            while whole.todo.any():
                for rows, machine in workers.map(
                    partial(run_task, job), _cut(whole, workers.count)
                ):
                    entrants = [row.pop("entrant") for row in rows]
                    for row, m in zip(rows, entrants, strict=True):
                        row["method"] = job.entrants[m].name
                    whole.todo[
                        np.searchsorted(whole.rows, [row["row"] for row in rows]), entrants
                    ] = False
                    writer.add(protocol, rows, machine)
                    advance(len(rows))
    finally:
        workers.everywhere(partial(close_sandboxes, job.id))


def _cut(whole: Task, workers: int) -> Iterator[Task]:
    places = np.flatnonzero(whole.todo.any(axis=1))
    step = min(_MOST_SAMPLES_IN_TASK, -(-len(places) // (8 * workers)))
    for stop in range(len(places), 0, -step):  # Large matrices come last in a cell: start there.
        part: Array = places[max(0, stop - step) : stop]
        yield Task(whole.rows[part], whole.todo[part])


def _describe(entrant: Entrant) -> dict[str, Any]:
    return {
        "source": entrant.source,
        "parameters": {key: repr(value) for key, value in entrant.parameters.items()},
        "digest": entrant.digest,
        "told_pattern": entrant.told_pattern,
    }


def _bytes_of(memory: int | str | None) -> int | None:
    if memory is None:
        return None
    match = re.fullmatch(r"(\d+\.?\d*)\s*([kmgt]?)(i?)b?", str(memory).strip().lower())
    unit = (
        1
        if match is None
        else 1024 ** "_kmgt".find(match[2] or "_")
        if match[3]
        else _UNITS[match[2]]
    )
    if match is None or float(match[1]) * unit < 10**6:
        raise InputError(
            f"memory must be a size of at least 1M, such as 500M or 2G; got {memory!r}"
        )
    return int(float(match[1]) * unit)
