import os
import signal
import subprocess
import sys
import tempfile
import textwrap
import time
from pathlib import Path

import numpy as np
import pandas as pd
import psutil
import pytest

ROOT = Path(__file__).parents[1]
FIXTURES = ROOT / "tests" / "fixtures"
TINY = {
    "name": "tiny",
    "seed": 5,
    "sizes": [40],
    "templates": 4,
    "variations": 2,
    "test_fraction": 0.5,
}
COMMAND = [sys.executable, "-m", "reorderbench"]
STARTED = []
WINDOWS = sys.platform == "win32"
needs_posix = pytest.mark.skipif(WINDOWS, reason="it needs a POSIX system")

_INTERRUPTION = Path(tempfile.gettempdir(), f"reorderbench-interruption-{os.getpid()}")
_INTERRUPTIBLE = """
import os, signal, threading, time
def watch():
    while not os.path.exists(os.environ["INTERRUPTION"]):
        time.sleep(0.1)
    os.remove(os.environ["INTERRUPTION"])
    signal.raise_signal(signal.SIGINT)
if os.name == "nt":
    threading.Thread(target=watch, daemon=True).start()
# A job in the background has inherited the order to ignore Ctrl-C.
signal.signal(signal.SIGINT, signal.default_int_handler)
from reorderbench.cli import main
main()
"""


def shared(path):
    """A file of the reference material, which is not part of the repository."""
    found = ROOT.parent / "shared" / path
    if not found.exists():
        # CI sets this where the folder exists, so that a renamed file cannot switch tests off.
        (pytest.fail if os.environ.get("REQUIRE_SHARED") else pytest.skip)(
            f"../shared/{path} is absent"
        )
    return found


def dataset(name):
    return pd.read_csv(shared(f"datasets/{name}.csv"), index_col=0).to_numpy(float)


def cli(*arguments, fails=False, **options):
    """Run a command as a user would. A failure must be a plain error, never a traceback."""
    options = {"capture_output": True, "encoding": "utf-8", "timeout": 300, **options}
    done = subprocess.run([*COMMAND, *map(str, arguments)], **options)
    assert "Traceback" not in done.stderr, done.stderr
    assert (done.returncode != 0) == fails, done.stderr
    return done


def start_cli(*arguments):
    """It is killed when the test ends."""
    process = subprocess.Popen(
        [sys.executable, "-c", _INTERRUPTIBLE, *map(str, arguments)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        env=os.environ | {"INTERRUPTION": str(_INTERRUPTION)},
    )
    STARTED.append(process)
    return process


def interrupt(process):
    """Ctrl-C. Windows sends it only to a whole console, so there the process raises it itself."""
    if WINDOWS:
        _INTERRUPTION.touch()
    else:
        process.send_signal(signal.SIGINT)


def all_gone(processes):
    def gone(process):
        try:
            return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(map(gone, processes))


def write_files(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(textwrap.dedent(text), encoding="utf-8")


def wait_for(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        time.sleep(0.01)


def rows_of(folder, method=None):
    """Result rows in a fixed order, without the times, for comparing runs."""
    rows = pd.read_parquet(Path(folder) / "results.parquet")
    rows = rows.drop(columns=["seconds", "peak_memory", "column_order"], errors="ignore")
    rows["order"] = rows["order"].map(str)
    rows = rows if method is None else rows[rows["method"] == method]
    return rows.sort_values(
        [k for k in ("method", "protocol", "seed", "row") if k in rows], ignore_index=True
    )


def shuffled(matrix, seed=0):
    """The matrix in a random order, and that order."""
    order = np.random.default_rng(seed).permutation(matrix.shape[0])
    return matrix[order][:, order], order


def same_or_reversed(first, second):
    return list(first) in (list(second), list(second)[::-1])


def random_distances(n, seed, ties=False):
    values = np.random.default_rng(seed).random((n, n))
    upper = np.triu(np.ceil(3 * values) if ties else values, 1)
    return upper + upper.T


def page_of_suite(index):
    """The page of a site's only suite, given what `publish` returns."""
    (page,) = Path(index).parent.glob("suites/*.html")
    return page.read_text("utf-8")
