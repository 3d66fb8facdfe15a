"""Cutting a run into tasks, so that no process of a user's method sees two cases that are kin.

Such a method's calls are dealt into laps. A lap has at most one case of each kin, the most
disordered first, and the process that makes the calls is replaced after it.
"""

import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from .._arrays import Array
from .._parallel import Workers
from ..suites.cases import Row, Source
from .job import Job, Task
from .sandbox import close_sandboxes, run_tasks

__all__ = ["run_job"]

_MOST_IN_PIECE, _PIECES_PER_WORKER = 1024, 8
_QUICK_SECONDS, _GROWTH = 2.0, 4
"""Laps are handed out together, that many times more of them while a batch is this quick."""

Keep = Callable[[list[Row], dict[str, str]], None]


def run_job(
    job: Job, source: Source, rows: Array, todo: Array, workers: Workers, keep: Keep
) -> None:
    """todo[i, e] says whether entrant e is to be called on rows[i]."""
    built_in = tuple(e for e, entrant in enumerate(job.entrants) if entrant.built_in)
    teams = [built_in, *((e,) for e in range(len(job.entrants)) if e not in built_in)]
    try:
        for everyone in teams:
            team = tuple(e for e in everyone if todo[:, e].any())
            if team:
                waiting = todo[:, team].any(axis=1)
                whole = Task(team, 0, rows[waiting], todo[:, team][waiting])
                kin = whole.rows if everyone is built_in else source.kin(whole.rows)
                _run_laps(job, whole, laps_of(kin), workers, keep)
    finally:
        workers.everywhere(partial(close_sandboxes, job.id))


def laps_of(kin: Array) -> Array:
    """For each case, how many of its kin come after it."""
    backward = np.argsort(kin[::-1], kind="stable")
    grouped, laps = kin[::-1][backward], np.empty(len(kin), np.int32)
    laps[backward] = np.arange(len(kin)) - np.searchsorted(grouped, grouped)
    return laps[::-1]


def _run_laps(job: Job, whole: Task, laps: Array, workers: Workers, keep: Keep) -> None:
    """Slow laps are finished one at a time, since each change of lap may cost a restart."""
    # Large matrices come last in a cell: start there, so that no worker ends alone with them.
    turns = len(laps) - 1 - np.argsort(laps[::-1], kind="stable")
    rising, start, size = laps[turns], 0, 0
    while start < len(turns):
        size = max(size, _PIECES_PER_WORKER * workers.count)
        stop = int(np.searchsorted(rising, rising[min(start + size, len(turns)) - 1], "right"))
        batch, began = turns[start:stop], time.monotonic()
        # A worker returns after a moment with what it has, so the rest is cut anew in each round.
        while len(batch := batch[whole.todo[batch].any(axis=1)]):
            pieces = _cut(whole, laps, batch, workers.count)
            for done, machine in workers.map(partial(run_tasks, job), pieces):
                members = [row.pop("member") for row in done]
                for row, member in zip(done, members, strict=True):
                    row["method"] = job.entrants[whole.team[member]].name
                places = np.searchsorted(whole.rows, [row["row"] for row in done])
                whole.todo[places, members] = False
                keep(done, machine)
        quick = time.monotonic() - began < _QUICK_SECONDS
        start, size = stop, (stop - start) * _GROWTH if quick else (stop - start) // 2


def _cut(whole: Task, laps: Array, places: Array, workers: int) -> Iterator[list[Task]]:
    step = min(_MOST_IN_PIECE, -(-len(places) // (_PIECES_PER_WORKER * workers)))
    for start in range(0, len(places), step):
        piece = places[start : start + step]
        parts = [np.sort(p) for p in np.split(piece, 1 + np.flatnonzero(np.diff(laps[piece])))]
        yield [Task(whole.team, int(laps[p[0]]), whole.rows[p], whole.todo[p]) for p in parts]
