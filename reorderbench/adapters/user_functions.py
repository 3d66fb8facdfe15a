"""A user's function, named as `file.py:function` or `module:function`."""

import functools
import os
import sys
import traceback
from collections.abc import Callable, Iterator
from contextlib import chdir, contextmanager
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

from ..errors import InputError, unknown_choice
from .portable.functions import import_place, is_file_name, is_library

__all__ = ["Imported", "failure_of", "import_function", "imported", "modules_from"]


class Imported(NamedTuple):
    function: Callable[..., Any]
    place: str
    """A file's absolute path, or a module's name."""
    name: str
    file: Path | None
    """The source of the file or the module."""
    working_folder: str | None
    """Where it changed directory to on import, if it did."""

    @property
    def folder(self) -> Path | None:
        """That of a function which was named by its file."""
        return Path(self.place).parent if os.path.isabs(self.place) else None

    @property
    def label(self) -> str:
        """It names no folder, so it may be published."""
        return f"{Path(self.place).name}:{self.name}"

    def in_its_folder(self) -> Callable[..., Any]:
        """The function, which gets its working directory for the time of each call."""
        function, folder = self.function, self.working_folder
        if folder is None:
            return function

        @functools.wraps(function, updated=())
        def call(*arguments: Any, **keywords: Any) -> Any:
            with chdir(folder):
                return function(*arguments, **keywords)

        return call


def import_function(target: str, beside: Path = Path()) -> Imported:
    """The working directory is the same afterwards, whatever the import does."""
    place, name = _place_of(target, beside), target.rpartition(":")[2]
    if os.path.isabs(place) and not os.path.isfile(place):
        raise InputError(f"there is no file {place}")
    start = os.getcwd()
    with chdir(start):
        try:
            module = import_place(place)
        except (Exception, SystemExit) as error:
            raise InputError(f"{place} fails to load: {type(error).__name__}: {error}") from None
        moved_to = os.getcwd() if os.getcwd() != start else None
    function = getattr(module, name, None)
    if not callable(function):
        offered = [key for key, value in vars(module).items() if callable(value) and key[0] != "_"]
        raise InputError(f"{place}: {unknown_choice('function', name, offered)}")
    file = getattr(module, "__file__", None)
    return Imported(function, place, name, Path(file) if file else None, moved_to)


@contextmanager
def imported(target: str, beside: Path = Path()) -> Iterator[Imported]:
    """Import a function for a while. Afterwards, the modules from a file's folder are forgotten.

    Another file of that name, or the same one after an edit, is then read afresh.
    """
    place = _place_of(target, beside)
    modules, path, no_bytecode = dict(sys.modules), list(sys.path), sys.dont_write_bytecode
    try:
        yield import_function(target, beside)
    finally:
        sys.dont_write_bytecode = no_bytecode
        if os.path.isabs(place):
            sys.path[:] = path
            _forget_modules(Path(place).parent, modules)


def modules_from(folder: Path) -> list[ModuleType]:
    """The user's modules that are imported from a folder."""
    return [
        module
        for name, module in sys.modules.copy().items()
        if _is_from(folder, module) and module.__name__ == name != "__main__"
    ]


def failure_of(error: BaseException) -> str:
    """An exception in one line, with the last line of the user's code that it passed."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not is_library(frame.filename)]
    place = f" (in {own[-1].name}, line {own[-1].lineno})" if own else ""
    return f"{type(error).__name__}: {error}{place}"


def _place_of(target: str, beside: Path) -> str:
    place = target.rpartition(":")[0]
    return os.path.abspath(beside / os.path.expanduser(place)) if is_file_name(place) else place


def _forget_modules(folder: Path, before: dict[str, ModuleType]) -> None:
    for name, module in list(sys.modules.items()):
        if module is not before.get(name) and _is_from(folder, module):
            del sys.modules[name]
            if name in before:
                sys.modules[name] = before[name]


def _is_from(folder: Path, module: ModuleType) -> bool:
    file = getattr(module, "__dict__", {}).get("__file__")
    return isinstance(file, str) and Path(file).is_relative_to(folder) and not is_library(file)
