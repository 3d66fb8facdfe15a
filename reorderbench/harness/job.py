"""What the harness tells its workers."""

from dataclasses import dataclass
from typing import NamedTuple

from .._arrays import Array
from .entrants import Entrant


@dataclass(frozen=True)
class Job:
    """All that a worker needs to know about a run."""

    id: str
    search_path: list[str]
    cases: bytes
    """The suite and its source, pickled. They may need the search path to load."""
    protocol: str
    entrants: list[Entrant]
    seed: int
    timeout: float | None
    memory: int | None
    sharing: int
    """How many workers share a machine's memory."""


class Task(NamedTuple):
    """todo[i, m] says whether the entrant team[m] is to be called on the source's row rows[i]."""

    team: tuple[int, ...]
    """Entrants that share a process: all the built-in ones, or one other."""
    lap: int
    """A process that has made calls in one lap makes none in another."""
    rows: Array
    todo: Array
