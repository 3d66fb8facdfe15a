"""How much memory a family of processes holds, and how much a call takes."""

import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import psutil

from ..._runtime.progress import say

_PROC = Path("/proc")
_is_unreadable = False


class PeakMemory:
    """How far this process's resident memory rises from now on. It takes a few microseconds."""

    def __init__(self) -> None:
        self._start = None
        if sys.platform != "linux":  # No other system can reset the peak.
            return
        with suppress(OSError, ImportError):
            file = os.open("/proc/self/clear_refs", os.O_WRONLY)
            try:
                os.write(file, b"5")
            finally:
                os.close(file)
            self._start = _peak()

    def growth(self) -> int | None:
        return None if self._start is None else max(_peak() - self._start, 0)


def can_tell_shared_pages() -> bool:
    """Without that, a fork would be charged for all that it shares with its parent."""
    return _proc_file(os.getpid(), "status") != ""


def held_at_most(pids: Sequence[int]) -> int:
    """Quick, but it counts a page once for each process that shares it."""
    return sum(_read(pid, "status", "RssAnon|RssShmem") for pid in pids)


def held(pids: Sequence[int]) -> int:
    """Private and shared memory, each page counted once. Mapped files are not held."""
    return sum(_read(pid, "smaps_rollup", "Pss_Anon|Pss_Shmem") for pid in pids)


def _peak() -> int:
    import resource

    return 1024 * resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _read(pid: int, file: str, fields: str) -> int:
    text = _proc_file(pid, file)
    if sizes := re.findall(rf"^(?:{fields}):\s+(\d+) kB", text, re.MULTILINE):
        return 1024 * sum(map(int, sizes))
    try:
        if can_tell_shared_pages():  # Linux before 5.3.
            return int(psutil.Process(pid).memory_full_info().pss)
        process = psutil.Process(pid)
        return _committed(process) if sys.platform == "win32" else int(process.memory_info().rss)
    except psutil.AccessDenied:
        _warn_if_running(pid)
    except (psutil.Error, OSError):  # It has ended, or not yet begun.
        pass
    return 0


def _committed(process: psutil.Process) -> int:
    """On Windows, the private memory, whether it is resident or paged out."""
    # This raises OSError for a process that has not yet begun, to which Wine would ascribe the
    # memory of whoever asks.
    with suppress(psutil.AccessDenied):
        process.cmdline()
    return int(process.memory_info().vms)


def _proc_file(pid: int, name: str) -> str:
    if sys.platform == "linux":
        with suppress(OSError):
            return (_PROC / str(pid) / name).read_text(errors="replace")
    return ""


def _warn_if_running(pid: int) -> None:
    """Some systems also deny access to a process that is ending."""
    global _is_unreadable
    with suppress(psutil.Error):
        if not _is_unreadable and psutil.Process(pid).status() != psutil.STATUS_ZOMBIE:
            _is_unreadable = True
            say("warning: this system hides a process's memory, so the memory limit may not hold")
