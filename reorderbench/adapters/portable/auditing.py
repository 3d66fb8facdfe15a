"""Noting what a method imports and reads, through Python's audit hooks (PEP 578).

Each observation is appended to a log at once, so it outlives a process that is killed. Forks share
the log, and the process of a method file finds it through an environment variable.
"""

from __future__ import annotations

import glob
import hashlib
import json
import os
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

from .functions import LIBRARY_FOLDERS, STANDARD_LIBRARY, is_library, is_within

AUDIT_VARIABLE = "REORDERBENCH_AUDIT"
BUILT_IN_EVENT = "reorderbench.built_in"
"""The audit event that a built-in method raises when it is called."""
ABSENT = "absent"

SCRIPT_SUFFIXES = (".py", ".r", ".js", ".mjs", ".cjs", ".jl", ".m", ".sh", ".jar")
_CACHE_SUFFIXES = (".pyc", ".nbi", ".nbc", ".seconds")
"""Of bytecode, and of the caches of numba and of our kernels."""
_SYSTEM_FOLDERS = (
    *("/dev", "/etc", "/proc", "/run", "/sys", "/bin", "/lib", "/lib64", "/System", "/Library"),
    *("/usr/bin", "/usr/lib", "/usr/lib64", "/usr/share", "/usr/local/bin", "/usr/local/lib"),
)
_WRITING = os.O_WRONLY | os.O_RDWR
_LARGEST_HASHED = 2**30
"""A larger file is known by its size and its time of change."""
_CLOCK_SLACK = 0.02
"""A file's time of change may lag the clock by so many seconds."""


class Observation(NamedTuple):
    kind: str
    """One of read, listed, wrote, library, built-in and process."""
    name: str
    """A path, a glob pattern or a name. A relative path starts in the run's working directory."""
    digest: str = ""


class Audit(NamedTuple):
    """What a recorder is told."""

    log: str
    own: str
    """The method's folder, whose files count as its own even if it lies among the libraries."""
    start: str
    """The run's working directory. It is empty for a method that runs in its own folder."""


def content_digest(path: str) -> str:
    try:
        facts = os.stat(path)
        if not stat.S_ISREG(facts.st_mode):
            return ABSENT
        if facts.st_size > _LARGEST_HASHED:
            return f"{facts.st_size} bytes at {facts.st_mtime_ns}"
        digest = hashlib.sha256()
        with open(path, "rb") as file:
            for block in iter(lambda: file.read(1 << 20), b""):
                digest.update(block)
    except OSError:
        return ABSENT
    return digest.hexdigest()[:16]


def listing_digest(pattern: str) -> str:
    """Of the names that match a glob pattern, wherever the folder above them has been moved."""
    fixed = pattern.partition("*")[0].count(os.sep)
    names = sorted(path.split(os.sep)[fixed:] for path in glob.glob(pattern))
    return hashlib.sha256(ascii(names).encode()).hexdigest()[:16]


def request_audit(audit: Audit) -> None:
    """Of this process and of those that it starts."""
    os.environ[AUDIT_VARIABLE] = json.dumps(audit)


def start_recorder() -> Recorder:
    """For the rest of this process. It notes nothing unless an audit has been requested."""
    if AUDIT_VARIABLE not in os.environ:
        return Recorder(Audit(os.devnull, "", ""))
    recorder = Recorder(Audit(*json.loads(os.environ[AUDIT_VARIABLE])))
    recorder.install()
    return recorder


class Recorder:
    def __init__(self, audit: Audit):
        self._audit = audit
        is_shared = os.path.basename(audit.own) in LIBRARY_FOLDERS or audit.own == STANDARD_LIBRARY
        self._own = audit.own if _belongs_to_others(audit.own) and not is_shared else None
        self._active, self._step_began = False, 0.0
        self._logged: set[Observation] = set()
        self._states: dict[str, object] = {}
        """For each file that was read, its size and times then."""
        self._written: set[str] = set()
        self._listed: set[str] = set()

    @contextmanager
    def recording(self) -> Iterator[None]:
        """Only the method's steps count, since the same process also reads the samples."""
        self.resume()
        try:
            yield
        finally:
            self._active = False

    def resume(self) -> None:
        self._active, self._step_began = True, time.time()

    def install(self) -> None:
        handlers: dict[str, Callable[..., None]] = {
            "open": self._on_open,
            "exec": self._on_exec,
            "import": lambda _, file, *rest: self._read(file),  # Only extensions have a file.
            "ctypes.dlopen": self._on_dlopen,
            "os.listdir": self._on_listing,
            "os.scandir": self._on_listing,
            "os.remove": lambda path, *rest: self._wrote(path),
            "os.rename": lambda _, target, *rest: self._wrote(target),
            "subprocess.Popen": lambda _, words, *rest: self._on_process(words),
            "os.system": self._on_process,
            BUILT_IN_EVENT: lambda name: self._log("built-in", name),
        }

        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            if event in handlers and self._active:
                # The handlers open files too, and their errors would be raised in the method.
                self._active = False
                try:
                    with suppress(OSError, TypeError, ValueError):
                        handlers[event](*arguments)
                finally:
                    self._active = True

        sys.addaudithook(hook)

    def _on_open(self, path: Any, mode: Any, flags: int) -> None:
        if flags & _WRITING or set(mode or "") & set("wax+"):
            self._wrote(path)
        else:
            self._read(path)

    def _on_exec(self, code: Any) -> None:
        """A module that is loaded from bytecode is run without its source being opened."""
        file = getattr(code, "co_filename", "")
        if file.endswith(".py"):
            self._read(file, as_code=True)

    def _on_dlopen(self, name: Any) -> None:
        if os.path.isfile(name):
            self._log("process", "")  # What it reads is as hidden as what a program reads.
            self._read(name)

    def _on_listing(self, folder: Any) -> None:
        caller = sys._getframe(2).f_globals.get("__name__", "")
        if "importlib" not in caller:
            self._listed.add(os.path.abspath(os.fsdecode(folder or ".")))

    def _on_process(self, command: Any) -> None:
        """The program's own reading is not seen, but its name and its scripts are."""
        self._log("process", "")
        words = [command] if isinstance(command, (str, bytes, os.PathLike)) else command
        words = [word for each in words for word in os.fsdecode(each).split()] + list(words)
        for index, word in enumerate(map(os.fsdecode, words)):
            if (index == 0 or word.lower().endswith(SCRIPT_SUFFIXES)) and os.path.isfile(word):
                self._read(word)

    def _wrote(self, given: Any) -> None:
        """A log or a cache is no input, even if the method has read it before."""
        path = os.path.abspath(os.fsdecode(given))
        self._written.add(path)
        if not _belongs_to_others(path):
            self._log("wrote", path)

    def _read(self, given: Any, as_code: bool = False) -> None:
        given = os.fsdecode(given)
        path = os.path.abspath(given)
        if path in self._written or path.endswith(_CACHE_SUFFIXES) or os.path.isdir(path):
            return
        if _belongs_to_others(path) and not (self._own and is_within(path, self._own)):
            self._note_library(path)
            return
        facts = os.stat(path) if os.path.exists(path) else None
        state = facts and (facts.st_size, facts.st_mtime_ns, facts.st_ctime_ns)
        if path in self._states:
            # A warning or a traceback opens a source file again, without running it.
            if self._states[path] == state or (path.endswith(".py") and not as_code):
                return
        elif facts and not path.endswith(".py") and self._is_of_this_step(facts.st_mtime):
            return
        self._states[path] = state
        from_start = not os.path.isabs(given) and os.getcwd() == self._audit.start
        name = os.path.normpath(given) if from_start else path
        self._log("read", name, content_digest(path))
        if not path.endswith(".py") and (pattern := self._pattern_around(path)) != path:
            pattern = os.path.relpath(pattern) if from_start else pattern
            self._log("listed", pattern, listing_digest(pattern))

    def _is_of_this_step(self, changed: float) -> bool:
        """Whether a file is so new that a program or a compiled library has just made it."""
        return self._step_began - _CLOCK_SLACK <= changed <= time.time()

    def _pattern_around(self, path: str) -> str:
        """The files that the method could have picked instead, from the folders that it listed."""
        folder, name = os.path.split(path)
        parts = ["*" + os.path.splitext(name)[1] if folder in self._listed else name]
        while folder != os.path.dirname(folder):
            folder, name = os.path.split(folder)
            parts.append("*" if folder in self._listed else name)
        return os.path.join(folder, *reversed(parts))

    def _note_library(self, path: str) -> None:
        parts = path.split(os.sep)
        for index, part in enumerate(parts[:-1]):
            name = parts[index + 1]
            name = name[: -len(".py")] if name.endswith(".py") else name
            if part in LIBRARY_FOLDERS and name.isidentifier():
                self._log("library", name)

    def _log(self, kind: str, name: str, digest: str = "") -> None:
        observation = Observation(kind, name, digest)
        if observation not in self._logged:
            self._logged.add(observation)
            with open(self._audit.log, "a", encoding="ascii") as log:
                log.write(json.dumps(observation) + "\n")


def _belongs_to_others(path: str) -> bool:
    return is_library(path) or any(is_within(path, folder) for folder in _SYSTEM_FOLDERS)
