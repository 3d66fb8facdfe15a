"""A cache of compiled kernels that needs no lock, and never fails a command.

numba's own keeps an index of numbered files for each function. Two first uses can number them
differently and leave a wrong pairing; a failed write raises; and it misses edits to the kernels
and constants of other files. Here each signature has one file, which is replaced whole and names
all the code that went into it.
"""

import hashlib
import os
import pickle
import sys
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import CodeType
from typing import Any

import numba
import numpy as np
from numba.core import caching, compiler, serialize
from numba.core.runtime import rtsys

from ._files import replacing
from .errors import ReorderBenchError

__all__ = ["KernelCache", "cache_folder"]

_PACKAGE = Path(__file__).parent


class KernelCache(caching.NullCache):
    def __init__(self, kernel: Any):
        self._kernel = kernel

    def load_overload(self, signature: Any, context: Any) -> Any:
        rtsys.initialize(context)  # numba's own loads all that it could compile, for 0.3 s.
        name = self._file_name(signature, context.codegen())
        for folder in _folders():
            with suppress(Exception):  # A damaged file can fail in any way, and is made again.
                content = (folder / name).read_bytes()
                seal, payload = content[:32], content[32:]
                if seal == self._seal(payload):
                    return compiler.CompileResult._rebuild(context, *pickle.loads(payload))
        return None

    def save_overload(self, signature: Any, compiled: Any) -> None:
        if compiled.library.has_dynamic_globals:
            return
        # The last are the callees' environments, which are never read, and slow to import.
        payload = serialize.dumps((*compiled._reduce()[:-1], ()))
        for folder in _folders():
            with suppress(OSError):
                folder.mkdir(parents=True, exist_ok=True)
                with replacing(folder / self._file_name(signature, compiled.codegen)) as partial:
                    partial.write_bytes(self._seal(payload) + payload)
                return

    def is_filled(self) -> bool:
        """Whether the kernel is there for any signature."""
        pattern = f"{self._stem(self._kernel.targetctx.codegen())}-*.nbc"
        with suppress(OSError):
            files = (file.read_bytes() for folder in _folders() for file in folder.glob(pattern))
            return any(content[:32] == self._seal(content[32:]) for content in files)
        return False

    def _file_name(self, signature: Any, codegen: Any) -> str:
        arguments = [(str(kind), getattr(kind, "fields", ())) for kind in signature]
        return f"{self._stem(codegen)}-{_short_digest(arguments)}.nbc"

    def _stem(self, codegen: Any) -> str:
        target = sys.version_info[:2], numba.__version__, codegen.magic_tuple()
        return f"{self._kernel.__module__}.{self._kernel.__name__}-{_short_digest(target)}"

    def _seal(self, payload: bytes) -> bytes:
        return hashlib.sha256(_recipe(self._kernel) + payload).digest()


def _short_digest(value: Any) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:12]


@cache
def _recipe(kernel: Any) -> bytes:
    """A digest of a kernel's code and options, and of the kernels and constants that it names."""
    function, options = kernel.py_func, sorted(kernel.targetoptions.items())
    parts: list[Any] = [[(key, sorted(v) if isinstance(v, set) else v) for key, v in options]]
    codes = [function.__code__]
    for code in codes:
        codes += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
        constants = [constant for constant in code.co_consts if not isinstance(constant, CodeType)]
        parts += [code.co_code, code.co_names, constants]
        for value in (function.__globals__.get(name) for name in code.co_names):
            if hasattr(value, "py_func"):
                parts.append(value is kernel or _recipe(value))
            elif isinstance(value, int | float | tuple | np.ndarray | np.generic):
                parts.append(pickle.dumps(value))
    return hashlib.sha256(repr((parts, function.__defaults__)).encode()).digest()


def cache_folder() -> Path:
    """Where kernels are written."""
    for folder in _folders():
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    raise ReorderBenchError(f"cannot write to {folder}; set NUMBA_CACHE_DIR to another folder")


def _folders() -> list[Path]:
    """All are read, and the first that takes a file is written."""
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return [Path(chosen) / "reorderbench"]
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return [_PACKAGE / "__pycache__" / "kernels", Path(home) / "reorderbench"]
