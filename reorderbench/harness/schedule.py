"""Splitting a run into tasks, so that each process sees at most one sample of a template.

A user's method is called in passes. A pass has at most one sample of each template, starting with
the most shuffled, and the process that makes the calls is replaced after it.
"""

import math
import time
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from ..core.arrays import Array
from ..suites.cases import Source
from .isolation.job import Batch, Job, Pass, Task
from .isolation.sandbox import Sandboxes

__all__ = ["Calls", "make_calls"]

_MOST_IN_PIECE, _PIECES_PER_WORKER = 1024, 8
_QUICK_SECONDS, _GROWTH = 2.0, 4
"""While a round of passes takes less than this time, the next has this many times more passes."""

Keep = Callable[[Batch], None]


class Calls(NamedTuple):
    """todo[i, m] says whether to call the job's method m on the source's row rows[i]."""

    protocol: str
    seed: int
    rows: Array
    todo: Array


def make_calls(job: Job, source: Source, calls: Calls, sandboxes: Sandboxes, keep: Keep) -> None:
    built_in = tuple(m for m, spec in enumerate(job.specs) if spec.built_in)
    groups = [built_in, *((m,) for m in range(len(job.specs)) if m not in built_in)]
    for group in groups:
        methods = tuple(m for m in group if calls.todo[:, m].any())
        if not methods:
            continue
        todo = calls.todo[:, methods]
        waiting = todo.any(axis=1)
        whole = Task(
            methods, Pass(calls.protocol, calls.seed, 0), calls.rows[waiting], todo[waiting]
        )
        sibling_ids = whole.rows if group is built_in else source.sibling_ids(whole.rows)
        _run_passes(job, whole, passes_of(sibling_ids), sandboxes, keep)


def passes_of(sibling_ids: Array) -> Array:
    """Each case's pass: the number of its siblings that come after it."""
    backward = np.argsort(sibling_ids[::-1], kind="stable")
    grouped, passes = sibling_ids[::-1][backward], np.empty(len(sibling_ids), np.int32)
    passes[backward] = np.arange(len(sibling_ids)) - np.searchsorted(grouped, grouped)
    return passes[::-1]


def _run_passes(job: Job, whole: Task, passes: Array, sandboxes: Sandboxes, keep: Keep) -> None:
    """Slow passes are run one at a time, since each change of pass may cost a restart."""
    # Large matrices come last in a cell. Starting with them balances the workers at the end.
    turns = len(passes) - 1 - np.argsort(passes[::-1], kind="stable")
    rising, start, size = passes[turns], 0, 0
    while start < len(turns):
        size = max(size, _PIECES_PER_WORKER * sandboxes.count)
        stop = int(np.searchsorted(rising, rising[min(start + size, len(turns)) - 1], "right"))
        waiting, began = turns[start:stop], time.monotonic()
        # A worker returns its finished rows after a moment, so the rest is split again.
        while len(waiting := waiting[whole.todo[waiting].any(axis=1)]):
            for batch in sandboxes.run(job, _pieces(whole, passes, waiting, sandboxes.count)):
                members = [row.pop("member") for row in batch.rows]
                for row, member in zip(batch.rows, members, strict=True):
                    row["method"] = job.specs[whole.methods[member]].name
                positions = np.searchsorted(whole.rows, [row["row"] for row in batch.rows])
                whole.todo[positions, members] = False
                keep(batch)
        quick = time.monotonic() - began < _QUICK_SECONDS
        start, size = stop, (stop - start) * _GROWTH if quick else (stop - start) // 2


def _pieces(whole: Task, passes: Array, positions: Array, workers: int) -> Iterator[list[Task]]:
    """Each has a task for each pass that it touches."""
    step = min(_MOST_IN_PIECE, math.ceil(len(positions) / (_PIECES_PER_WORKER * workers)))
    for start in range(0, len(positions), step):
        piece, tasks = positions[start : start + step], []
        for part in map(np.sort, np.split(piece, 1 + np.flatnonzero(np.diff(passes[piece])))):
            in_pass = whole.in_pass._replace(number=int(passes[part[0]]))
            tasks.append(Task(whole.methods, in_pass, whole.rows[part], whole.todo[part]))
        yield tasks
