"""Calling methods on cases, inside a process that may be killed at any moment."""

import random
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from .._arrays import Array
from .._parallel import compiling_alone
from ..baselines.registry import Method, Solution
from ..baselines.reordering import as_solution
from ..errors import InputError
from ..generators.stream import identity_hash
from ..generators.swaps import swap_counts
from ..generators.variations import Cell, make_variations
from ..patterns import KINDS, PATTERNS
from ..scoring.pattern_score import Scorer, ShapeSet
from ..store.layout import CellLayout
from ..store.reader import Entry
from .cases import Case, Row, Source, StoreCase
from .entrants import Entrant
from .external import CommandEnded

IDLE, LOADING, CALLING = range(3)
_SEND_EVERY = 0.05
_LONGEST_REASON = 500


@dataclass(frozen=True)
class Job:
    """All that a worker needs to know about a run."""

    id: str
    source: Source
    entrants: list[Entrant]
    seed: int
    timeout: float | None
    memory: int | None
    sharing: int
    """How many workers share a machine's memory."""
    search_path: list[str]


@dataclass
class Task:
    """todo[i, m] says whether entrant m is to be called on index row rows[i]."""

    rows: Array
    todo: Array


class Caller:
    """Keeps `pulse` at (phase, i, m, start), so that a supervisor knows whom to blame."""

    def __init__(self, job: Job, pulse: Array):
        self._job, self._pulse = job, pulse
        self._loaded: dict[int, Method | Row] = {}

    def warm_up(self) -> None:
        """Load the compiled kernels, so that no call is timed with that."""
        cases = [_small_case(pattern, kind) for pattern in PATTERNS for kind in KINDS]
        for case in cases[:2]:
            case.judge(Solution(case.permutation))
        for entrant in self._job.entrants:
            # The exact solvers take long, and start threads that would not survive a fork.
            if entrant.how == "built-in" and (method := entrant.load()).family != "exact":
                for case in (
                    cases if method.family in ("pattern search", "structure") else cases[:1]
                ):
                    with suppress(Exception):  # It will fail again where a row can record it.
                        case.prepare(method, 0, entrant.parameters)()

    def run(self, task: Task, deadline: float, send: Callable[[list[Row]], None]) -> None:
        """Do the task, or as much of it as is begun by the deadline."""
        places = np.flatnonzero(task.todo.any(axis=1))
        done: list[Row] = []
        sent = time.monotonic()
        answers: dict[tuple[int, str], tuple[Solution | Row, float]] = {}
        for i, case in zip(places, self._job.source.cases(task.rows[places].tolist()), strict=True):
            for m in np.flatnonzero(task.todo[i]).tolist():
                if done and time.monotonic() - sent > _SEND_EVERY:
                    send(done)
                    done, sent = [], time.monotonic()
                key = m, case.labels["sample_id"]  # A real matrix has a row for each criterion.
                if key not in answers:
                    answers[key] = self._answer(case, int(i), m)
                done.append({"entrant": m, **result_row(case, *answers[key])})
            if time.monotonic() > deadline:
                break
        send(done)

    def _answer(self, case: Case, i: int, m: int) -> tuple[Solution | Row, float]:
        if m not in self._loaded:
            self._loaded[m] = self._guarded(LOADING, i, m, self._job.entrants[m].load)[0]
        method, job = self._loaded[m], self._job
        if isinstance(method, dict):
            return method, 0.0
        seed = identity_hash(job.seed, "method", case.labels["sample_id"]) % 2**31
        try:
            call = case.prepare(method, seed, job.entrants[m].parameters)
        except InputError as error:
            return failure("error", str(error)), 0.0
        if not method.built_in:  # So that a method without a `seed` parameter repeats too.
            random.seed(seed)
            np.random.seed(seed)
        answer, seconds = self._guarded(CALLING, i, m, lambda: [call()])
        if job.timeout is not None and seconds > job.timeout:
            return timed_out(job.timeout), seconds
        if isinstance(answer, dict):
            return answer, seconds
        try:
            return as_solution(answer[0], case.shape), seconds
        except InputError as error:
            return failure("invalid", str(error)), seconds

    def _guarded(self, phase: int, i: int, m: int, action: Callable[[], Any]) -> tuple[Any, float]:
        self._pulse[1:] = i, m, time.monotonic()
        self._pulse[0] = phase
        start = time.perf_counter()
        try:
            return action(), time.perf_counter() - start
        except BaseException as error:
            return _failure_of(error), time.perf_counter() - start
        finally:
            self._pulse[0] = IDLE


def result_row(case: Case, answer: Solution | Row, seconds: float) -> Row:
    if isinstance(answer, dict):
        return {**case.labels, **answer, "seconds": seconds}
    orders = {"order": answer.rows.astype(np.int32)}
    if answer.columns is not None and not np.array_equal(answer.rows, answer.columns):
        orders["column_order"] = answer.columns.astype(np.int32)
    return {
        **case.labels,
        "status": "ok",
        "reason": "",
        "seconds": seconds,
        **orders,
        **case.judge(answer),
    }


def failure(status: str, reason: str) -> Row:
    text = reason[:_LONGEST_REASON].encode(errors="replace").decode()
    return {"status": status, "reason": text, "score": 0.0, "performance": 0.0}


def timed_out(limit: float) -> Row:
    return failure("timeout", f"took more than {limit:g} s")


def prepare_worker(job: Job, pulse: Array) -> Caller:
    caller = Caller(job, pulse)
    with compiling_alone():
        caller.warm_up()
    return caller


def _small_case(pattern: str, kind: str) -> StoreCase:
    """Shuffled if binary and lightly swapped if not, which takes a search down both its routes."""
    cell = Cell(pattern, kind, 64)
    variation = next(make_variations(0, cell, [(0, 0)], np.ones(1, bool)))
    entry = Entry(CellLayout.plan(cell, 1, swap_counts(cell.size)), variation, np.ones(1), [])
    scorer = Scorer(variation.truth, ShapeSet(pattern, [s[2:] for s in variation.shapes]))
    return StoreCase(entry, scorer, 0, 2, 0 if kind == "binary" else None)


def _failure_of(error: BaseException) -> Row:
    ended = isinstance(error, SystemExit | CommandEnded)
    status = "memory" if isinstance(error, MemoryError) else "crashed" if ended else "error"
    reason = traceback.format_exception_only(error)[-1].strip().removeprefix("reorderbench.errors.")
    frame = traceback.extract_tb(error.__traceback__)[-1]
    ours = Path(frame.filename).is_relative_to(Path(__file__).parent.parent)
    return failure(
        status, reason if ours else f"{reason} ({Path(frame.filename).name}, line {frame.lineno})"
    )
