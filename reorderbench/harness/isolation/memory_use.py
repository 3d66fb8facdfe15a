"""How much memory a family of processes holds, and how much a call takes."""

import os
import re
import resource
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import psutil

_PROC = Path("/proc")


class PeakMemory:
    """How far this process's resident memory rises from now on. It takes a few microseconds."""

    def __init__(self) -> None:
        self._start = None
        with suppress(OSError):  # Only Linux can reset the peak.
            file = os.open("/proc/self/clear_refs", os.O_WRONLY)
            try:
                os.write(file, b"5")
            finally:
                os.close(file)
            self._start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss

    def growth(self) -> int | None:
        if self._start is None:
            return None
        return 1024 * max(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - self._start, 0)


def held_at_most(pids: Sequence[int]) -> int:
    """Quick, but it counts a page once for each process that shares it."""
    return sum(_read(pid, "status", "RssAnon|RssShmem") for pid in pids)


def held(pids: Sequence[int]) -> int:
    """Private and shared memory, each page counted once. Mapped files are not held."""
    return sum(_read(pid, "smaps_rollup", "Pss_Anon|Pss_Shmem") for pid in pids)


def _read(pid: int, file: str, fields: str) -> int:
    with suppress(OSError):
        text = (_PROC / str(pid) / file).read_text(errors="replace")
        if sizes := re.findall(rf"^(?:{fields}):\s+(\d+) kB", text, re.MULTILINE):
            return 1024 * sum(map(int, sizes))
    with suppress(psutil.Error):  # Other systems, and Linux before 5.3.
        memory = psutil.Process(pid).memory_full_info()
        return int(getattr(memory, "pss", memory.uss))
    return 0
