"""The host: a process that holds loaded and warmed-up methods, and forks to call them.

Each fork makes the calls of one pass and then exits, with any state that the methods kept. So a
model is loaded once, and no sample can help with another of its template. Where forking is unsafe,
the host makes the calls itself, and is replaced after each pass.
"""

import gc
import os
import signal
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection, Pipe
from multiprocessing.reduction import recv_handle
from pathlib import Path
from typing import NoReturn

import psutil

from ..._runtime.progress import hide_progress_of_long_work
from ...results.rows import Failure
from .calls import Caller

_TRIAL_SECONDS, _TRIAL_FACTOR = 2.0, 3
"""A fork counts as hung if its warm-up is this much, and this many times, longer than the host's.
"""


def fork(body: Callable[[], None], *unwanted: Connection) -> int:
    """Run `body` in a process group of its own, which ends when this process does."""
    parent = os.getpid()
    if pid := os.fork():
        return pid
    try:
        os.setpgid(0, 0)
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        for connection in unwanted:
            connection.close()
        threading.Thread(target=_end_group_with, args=(parent,), daemon=True).start()
        body()
    finally:
        os._exit(1)


def kill_group(pid: int) -> None:
    for kill in (os.killpg, os.kill):
        with suppress(OSError):
            kill(pid, signal.SIGKILL)


def host(
    control: Connection, caller: Caller, unloadable: dict[int, Failure], to_warm: list[int]
) -> None:
    """Report whether forking works.

    Then, for each connection received, report the process that serves it and how that process
    ended.
    """
    before, began = _unforkable_things(), time.monotonic()
    caller.load(unloadable)
    sound = caller.warm_up(to_warm)
    patience = _TRIAL_SECONDS + _TRIAL_FACTOR * (time.monotonic() - began)
    forks = caller.built_in or (
        _unforkable_things() <= before
        and not (sound and to_warm and _fails_in_fork(caller, to_warm, control, patience))
    )
    gc.freeze()  # Or the collector would make each fork copy every page.
    control.send(forks)
    while True:
        with Connection(recv_handle(control)) as calls:
            os.set_inheritable(calls.fileno(), False)
            if not forks:
                control.send(os.getpid())
                _serve(calls, caller)
            pid = fork(lambda: _serve(calls, caller), control)
        control.send(pid)
        control.send(os.waitpid(pid, 0)[1])


def _serve(calls: Connection, caller: Caller) -> NoReturn:
    hide_progress_of_long_work()
    while True:
        task, deadline = calls.recv()
        try:
            caller.run(task, deadline, calls.send)
            calls.send(None)
        except Exception as error:
            calls.send(error)


def _unforkable_things() -> set[object]:
    """Threads, which a fork would lack; and processes and shared memory, which it would share."""
    maps = Path("/proc/self/maps")
    lines = maps.read_text().splitlines() if maps.exists() else []
    shared = (line for line in lines if line.split()[1] == "rw-s")
    return {*threading.enumerate(), *psutil.Process().children(), *shared}


def _fails_in_fork(
    caller: Caller, members: list[int], control: Connection, patience: float
) -> bool:
    """Whether a fork fails or hangs, as it does once OpenMP, CUDA and other runtimes have been
    used.
    """
    verdict, theirs = Pipe(duplex=False)

    def trial() -> None:
        # Their error messages would only confuse the user.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
        theirs.send(caller.warm_up(members))

    pid = fork(trial, control)
    theirs.close()
    try:
        return not (verdict.poll(patience) and verdict.recv())
    except EOFError:
        return True
    finally:
        kill_group(pid)
        os.waitpid(pid, 0)
        verdict.close()


def _end_group_with(parent: int) -> NoReturn:
    while os.getppid() == parent:
        time.sleep(0.2)
    os.killpg(0, signal.SIGKILL)
    os._exit(1)
