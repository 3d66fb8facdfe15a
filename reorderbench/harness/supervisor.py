"""The process that stands between the harness and the methods: `python -m` this, with a socket.

It loads the kernels once and forks a child to make the calls. When a call runs too long, takes
too much memory or ends its process, the supervisor records that row and forks again, which takes
milliseconds. It runs no user code itself, and ends, with all below it, when the socket closes.
"""

import mmap
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe, wait
from typing import NoReturn

import numpy as np
import psutil

from .._files import format_bytes
from ..errors import ReorderBenchError
from .calls import CALLING, IDLE, LOADING, Job, Task, failure, prepare_worker, result_row, timed_out
from .cases import Row
from .machine import describe_machine

_POLL = 0.02
_TASK_SECONDS = 1.5
_LOADING_SECONDS = 120.0
_IDLE_SECONDS = 600.0
_UNEXPLAINED_DEATHS = 3


class Supervisor:
    def __init__(self, harness: Connection, job: Job):
        self._harness, self._job = harness, job
        self._pulse = np.frombuffer(mmap.mmap(-1, 32), np.float64)
        self._caller = prepare_worker(job, self._pulse)
        self._child: psutil.Process | None = None
        self._own_memory = _private_bytes(psutil.Process())
        self._memory = job.memory or int(0.8 * psutil.virtual_memory().total / job.sharing)
        self._family: list[psutil.Process] = []
        self._listed = 0.0
        self._unloadable: dict[int, Row] = {}

    def run(self, task: Task) -> list[Row]:
        """Do as much of the task as a moment allows; the harness asks again for the rest."""
        deadline = time.monotonic() + _TASK_SECONDS
        rows: list[Row] = []
        for i, m in np.argwhere(task.todo).tolist() if self._unloadable else ():
            if m in self._unloadable:
                self._record(task, rows, i, m, self._unloadable[m], 0.0)
        unexplained = 0
        while task.todo.any() and not (rows and time.monotonic() > deadline):
            fault = self._attempt(task, deadline, rows)
            if fault is None:
                break
            phase, i, m, start = self._pulse.tolist()
            if phase == IDLE or not fault:
                unexplained += bool(fault)
                if unexplained == _UNEXPLAINED_DEATHS:
                    raise ReorderBenchError(
                        f"a worker keeps dying between calls: {fault['reason']}"
                    )
            elif fault["status"] == "timeout" or not self._retry_alone(task, rows, int(i), int(m)):
                if phase == LOADING:
                    fault = self._unloadable[int(m)] = {
                        **fault,
                        "reason": f"while loading: {fault['reason']}",
                    }
                self._record(task, rows, int(i), int(m), fault, self._ended - start)
                if phase == LOADING:
                    break
        return rows

    def stop_child(self) -> None:
        if self._child is None:
            return
        with suppress(psutil.Error):
            for process in self._child.children(recursive=True):  # Some leave the process group.
                with suppress(psutil.Error):
                    process.kill()
        for kill in (os.killpg, os.kill):
            with suppress(OSError):
                kill(self._child.pid, signal.SIGKILL)
        self._status = os.waitpid(self._child.pid, 0)[1]
        self._pipe.close()
        self._child = None

    def _retry_alone(self, task: Task, rows: list[Row], i: int, m: int) -> bool:
        """An earlier call may have leaked the memory or spoilt the process: try a fresh one."""
        alone = Task(task.rows, np.zeros_like(task.todo))
        alone.todo[i, m] = True
        if self._attempt(alone, 0, rows) is not None:
            return False
        task.todo[i, m] = False
        return True

    def _record(
        self, task: Task, rows: list[Row], i: int, m: int, fault: Row, seconds: float
    ) -> None:
        case = next(self._job.source.cases([int(task.rows[i])]))
        rows.append({"entrant": m, **result_row(case, fault, seconds)})
        task.todo[i, m] = False

    def _attempt(self, task: Task, deadline: float, rows: list[Row]) -> Row | None:
        """None if the child finished; else the failure that ended it, empty if nobody's fault."""
        if self._child is None:
            self._fork()
        self._pulse[0] = IDLE
        with suppress(OSError):
            self._pipe.send((task, deadline))
        fault = self._watch(task, rows)
        if fault is None:
            return None
        blamed, self._ended = self._seen, time.monotonic()
        self.stop_child()
        if not fault:
            return failure("crashed", _describe_end(self._status))
        return fault if (self._pulse == blamed).all() else {}

    def _watch(self, task: Task, rows: list[Row]) -> Row | None:
        assert self._child is not None
        while True:
            ready = wait([self._pipe, self._harness], _POLL)
            self._seen = self._pulse.copy()
            if self._harness in ready:
                raise EOFError
            if ready:
                try:
                    message = self._pipe.recv()
                except (EOFError, OSError):
                    return {}
                if isinstance(message, Exception):
                    raise message
                if message is None:
                    return None
                rows += message
                for row in message:
                    task.todo[np.searchsorted(task.rows, row["row"]), row["entrant"]] = False
            elif self._child.status() == psutil.STATUS_ZOMBIE and not self._pipe.poll():
                return {}  # Something that it started holds the pipe open.
            elif fault := self._broken_limit():
                return fault

    def _broken_limit(self) -> Row | None:
        phase, _, _, start = self._seen
        elapsed, timeout = time.monotonic() - start, self._job.timeout
        if phase == IDLE or elapsed < _POLL:
            return None
        if timeout is not None:
            limit = timeout if phase == CALLING else max(timeout, _LOADING_SECONDS)
            if elapsed > limit:
                return timed_out(limit)
        if self._memory_in_use() - self._own_memory > self._memory:
            return failure("memory", f"took more than {format_bytes(self._memory)} of memory")
        return None

    def _memory_in_use(self) -> int:
        assert self._child is not None
        total = 0
        with suppress(psutil.Error):
            if time.monotonic() - self._listed > 10 * _POLL:  # Listing processes is not cheap.
                self._family, self._listed = self._child.children(recursive=True), time.monotonic()
        for process in (self._child, *self._family):
            with suppress(psutil.Error):
                total += _private_bytes(process)
        return total

    def _fork(self) -> None:
        self._pipe, theirs = Pipe()
        supervisor = os.getpid()
        if pid := os.fork():
            theirs.close()
            self._child, self._family, self._listed = psutil.Process(pid), [], 0.0
            return
        try:
            os.setpgid(0, 0)
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
            self._harness.close()
            self._pipe.close()
            threading.Thread(target=_end_group_with, args=(supervisor,), daemon=True).start()
            while True:
                task, deadline = theirs.recv()
                try:
                    self._caller.run(task, deadline, theirs.send)
                    theirs.send(None)
                except Exception as error:
                    theirs.send(error)
        finally:
            os._exit(1)


def main() -> None:
    harness = Connection(int(sys.argv[1]))
    os.set_inheritable(harness.fileno(), False)
    signal.signal(signal.SIGTERM, lambda *_: os._exit(0))
    with suppress(EOFError, OSError):
        job: Job = harness.recv()
        sys.path += [folder for folder in job.search_path if folder not in sys.path]
        supervisor = Supervisor(harness, job)
        signal.signal(signal.SIGTERM, lambda *_: sys.exit())
        machine = describe_machine()
        try:
            while harness.poll(_IDLE_SECONDS):
                task = harness.recv()
                try:
                    harness.send((supervisor.run(task), machine))
                except EOFError:
                    raise
                except Exception as error:
                    harness.send(error)
        finally:
            supervisor.stop_child()
            os._exit(0)


def _private_bytes(process: psutil.Process) -> int:
    """Without mapped files, which a forked child counts only as it comes to touch them."""
    memory = process.memory_info()
    return int(memory.rss - getattr(memory, "shared", 0))


def _end_group_with(supervisor: int) -> NoReturn:
    while os.getppid() == supervisor:
        time.sleep(0.2)
    os.killpg(0, signal.SIGKILL)
    os._exit(1)


def _describe_end(status: int) -> str:
    code = os.waitstatus_to_exitcode(status)
    if code >= 0:
        return f"its process exited with code {code}"
    return f"its process was ended by signal {-code} ({signal.strsignal(-code)})"


if __name__ == "__main__":
    main()
