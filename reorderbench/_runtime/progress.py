"""Messages and progress bars, on standard error."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial

from ..errors import without_secrets

_QUIET_SECONDS = 2.0
_DESCRIBE: ContextVar[Callable[[str], None] | None] = ContextVar("describe", default=None)


def say(message: str, shown: bool = True) -> None:
    if shown:
        print(without_secrets(message), file=sys.stderr, flush=True)


@contextmanager
def progress_bar(title: str, total: int, shown: bool) -> Iterator[Callable[[int], None]]:
    """Yield a function that advances the bar."""
    if not shown or not total:
        yield lambda steps: None
        return
    from rich import progress
    from rich.console import Console

    with progress.Progress(
        progress.TextColumn(title),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(elapsed_when_finished=True),
        console=Console(stderr=True),
        refresh_per_second=2,
        redirect_stdout=False,
    ) as bar:
        yield partial(bar.advance, bar.add_task(title, total=total))


@contextmanager
def progress_of_long_work(title: str) -> Iterator[None]:
    """On a terminal, work that takes a while shows a passing line with its step and its time."""
    if _DESCRIBE.get() or not (sys.stderr and sys.stderr.isatty()):
        yield
        return
    from rich import progress
    from rich.console import Console

    line = progress.Progress(
        progress.SpinnerColumn("line"),
        progress.TextColumn("{task.description}", markup=False),
        progress.TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        refresh_per_second=4,
        redirect_stdout=False,
    )
    task = line.add_task(title, total=None)
    token = _DESCRIBE.set(lambda step: line.update(task, description=f"{title}: {step}"))
    delay = threading.Timer(_QUIET_SECONDS, line.start)
    delay.start()
    try:
        yield
    finally:
        delay.cancel()
        delay.join()
        if line.live.is_started:
            line.stop()
        _DESCRIBE.reset(token)


def hide_progress_of_long_work() -> None:
    """For a worker, whose terminal shows its parent's progress."""
    _DESCRIBE.set(lambda step: None)


def report_step(step: str) -> None:
    """Name the present step in `progress_of_long_work`, if that is shown."""
    if describe := _DESCRIBE.get():
        describe(step)
