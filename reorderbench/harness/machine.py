"""The record of where a result was computed."""

import platform
import re
from importlib import metadata
from pathlib import Path

from .._version import __version__


def describe_machine() -> dict[str, str]:
    cpuinfo = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", cpuinfo.read_text()) if cpuinfo.exists() else None
    return {
        "cpu": model[1] if model else platform.processor() or platform.machine(),
        "system": f"{platform.system()} {platform.machine()}",
        "python": platform.python_version(),
        "reorderbench": __version__,
        **{package: metadata.version(package) for package in ("numpy", "scipy", "numba")},
    }
