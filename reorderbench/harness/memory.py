"""How much memory there is, and how much a family of processes holds."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import psutil

_PROC, _CGROUPS = Path("/proc"), Path("/sys/fs/cgroup")


def machine_memory() -> int:
    """The machine's, or less where a container or a job scheduler sets a limit."""
    return min([psutil.virtual_memory().total, *_cgroup_limits()])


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


def _cgroup_limits() -> Iterator[int]:
    """Of our group and of all above it, under both versions of cgroups."""
    listing = _PROC / "self" / "cgroup"
    for line in listing.read_text().splitlines() if listing.exists() else ():
        _, controllers, path = line.split(":", 2)
        if controllers and "memory" not in controllers.split(","):
            continue
        name = "memory.limit_in_bytes" if controllers else "memory.max"
        group = Path(path.lstrip("/"))
        for folder in (group, *group.parents):
            with suppress(OSError, ValueError):  # No limit is "max".
                yield int((_CGROUPS / controllers / folder / name).read_text())
