"""What the benchmark scripts share. Import it before NumPy: it limits BLAS to one thread."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).parents[1]

for _name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ[_name] = "1"


def timed(function, *arguments, **options):
    """The result of one call, and its seconds."""
    start = time.perf_counter()
    result = function(*arguments, **options)
    return result, time.perf_counter() - start


def peak_megabytes():
    """This process's largest resident size so far (Linux)."""
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) / 1000 for line in status if line.startswith("VmHWM"))


def checkout(commit, folder):
    """Unpack an earlier commit. It and today's code get bytecode, so that both start alike."""
    archive = ["git", "archive", "--format=zip", f"--output={folder}.zip", commit]
    subprocess.run(archive, cwd=ROOT, check=True)
    shutil.unpack_archive(f"{folder}.zip", folder)
    packages = [code / "reorderbench" for code in (folder, ROOT)]
    subprocess.run([sys.executable, "-m", "compileall", "-q", *packages], check=True)
    return folder


def command_seconds(code, scratch, *arguments):
    """Of a command of the checkout `code`, which may write to the new folder `out`."""
    shutil.rmtree(scratch / "out", ignore_errors=True)
    command = [sys.executable, "-m", "reorderbench", *map(str, arguments)]
    variables = {**os.environ, "PYTHONPATH": str(code), "XDG_CACHE_HOME": str(scratch / "cache")}
    options = {"cwd": scratch, "env": variables, "capture_output": True, "check": True}
    return timed(subprocess.run, command, **options)[1]
