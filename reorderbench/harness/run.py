"""A run: methods, workers and limits, and the folder that gets the rows."""

import math
import numbers
import os
import re
import sys
import uuid
from functools import partial
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import cloudpickle
import numpy as np
from pydantic import ByteSize, TypeAdapter

from .._runtime.progress import progress_bar, say
from .._runtime.workers import Workers
from ..core.arrays import Array
from ..core.parameters import Between, check_value
from ..errors import InputError
from ..outside.names import PEER
from ..results.writer import ResultsWriter
from ..suites.cases import Row, Source
from .job import Job
from .method_specs import MethodSpec
from .schedule import Keep, run_job

__all__ = ["Run", "Setup", "checked_limits"]

_LEAST_MEMORY = 10**6
_MOST_REPEATS = 1000


class Setup(NamedTuple):
    """The limits, the parallelism and the repeats of a run."""

    timeout: float | None = None
    memory: int | str | None = None
    jobs: int | None = None
    scheduler: str | None = None
    progress: bool = False
    repeats: int = 1

    def workers(self) -> Workers:
        return Workers(self.jobs, self.scheduler, threads=True)


class Run(NamedTuple):
    writer: ResultsWriter
    source: Source
    specs: list[MethodSpec]
    workers: Workers
    setup: Setup

    def add_rows(self, protocol: str, rows: Array, per_cell: int | None, first_seed: int) -> None:
        """Make the calls that the folder lacks, one seed after the other."""
        writer, specs, progress = self.writer, self.specs, self.setup.progress
        seeds, limits = (
            [first_seed + k for k in range(self.setup.repeats)],
            checked_limits(self.setup),
        )
        records = {spec.name: {**_describe(spec, seeds, writer), **limits} for spec in specs}
        writer.begin(protocol, rows, per_cell, records)
        repeated = np.array([spec.randomised for spec in specs])
        todo = {
            seed: writer.missing(protocol, rows, list(records), seed)
            & (repeated | (seed == first_seed))
            for seed in seeds
        }
        for note in self.source.notes:
            say(note, progress)
        moved, writer.set_aside = writer.set_aside, 0
        say(
            f"{moved:,} stale rows were moved to {writer.folder}/superseded.",
            progress and moved > 0,
        )
        count = sum(int(own.sum()) for own in todo.values())
        whole = len(rows) * sum(len(about["seeds"]) for about in records.values())
        say(f"{count:,} of {whole:,} rows to do, under the {protocol} protocol.", progress)
        with progress_bar("Evaluating", count, progress) as advance:

            def keep(seed: int, done: list[Row], machine: dict[str, str]) -> None:
                writer.add(protocol, done, machine, seed)
                advance(len(done))

            for seed, own in todo.items():
                self.call(protocol, rows, own, seed, partial(keep, seed))
        writer.save()

    def call(self, protocol: str, rows: Array, todo: Array, seed: int, keep: Keep) -> None:
        """todo[i, m] says whether to call the method m on rows[i]."""
        job = Job(
            id=uuid.uuid4().hex,
            search_path=[os.path.abspath(folder) for folder in sys.path],
            cases=cloudpickle.dumps((self.writer.suite, self.source)),
            protocol=protocol,
            specs=self.specs,
            seed=seed,
            sharing=1 if self.setup.scheduler else self.workers.count,
            **checked_limits(self.setup),
        )
        run_job(job, self.source, rows, todo, self.workers, keep)


def checked_limits(setup: Setup) -> dict[str, Any]:
    check_value("repeats", setup.repeats, Annotated[int, Between(1, _MOST_REPEATS)])
    timeout, memory = setup.timeout, setup.memory
    if timeout is not None and not (isinstance(timeout, numbers.Real) and 0 < timeout < math.inf):
        raise InputError(f"timeout must be a positive number of seconds, got {timeout!r}")
    return {
        "timeout": None if timeout is None else float(timeout),
        "memory": None if memory is None else _bytes_of(memory),
    }


def _describe(spec: MethodSpec, seeds: list[int], writer: ResultsWriter) -> dict[str, Any]:
    about = {
        "source": spec.source,
        "parameters": {key: repr(value) for key, value in spec.parameters.items()},
        "digest": spec.digest,
        "told_pattern": spec.told_pattern,
        "developed_on": [],
        "randomised": spec.randomised,
        "seed": seeds[0],
        "seeds": seeds if spec.randomised else seeds[:1],
        **spec.facts,
    }
    if "given" in about and not (spec.built_in or spec.source.startswith(PEER)):
        # Its paths start there.
        about["folder"] = os.path.relpath(Path.cwd(), writer.folder.resolve())
    if writer.suite.revision > 1:
        about["revision"] = writer.suite.revision
    return about


def _bytes_of(memory: int | str) -> int:
    # pydantic wants the B, and would stop reading at whatever it does not understand.
    match = re.fullmatch(r"(\d+(?:\.\d+)?)\.?\s*([kmgt]i?)?b?", str(memory).strip().lower())
    size = TypeAdapter(ByteSize).validate_python(f"{match[1]}{match[2] or ''}b") if match else 0
    if size < _LEAST_MEMORY:
        raise InputError(
            f"memory must be a size of at least 1M, such as 500M or 2G; got {memory!r}"
        )
    return int(size)
