"""A digest of a function that is pickled for the workers, as one from a notebook is."""

import functools
import hashlib
import logging
import sys
import types
from contextlib import suppress
from pathlib import Path
from typing import Any

import cloudpickle

from ..._runtime.digests import digest_of
from ..portable.functions import is_library
from .sources import OUR_NAME, library_version, named_data, source_digest

__all__ = ["value_digest"]

_BOOKKEEPING = {
    *("__dict__", "__weakref__", "__doc__", "__module__", "__slotnames__", "__annotations__"),
    *("__firstlineno__", "__static_attributes__", "__dataclass_fields__", "__dataclass_params__"),
    "_abc_impl",
}


def value_digest(value: Any, strings: list[str] | None = None) -> str:
    """A digest of a callable's code, and of the values, classes and functions that it refers to.

    The data files that its strings name count too, unless a list is given to collect the strings.
    """
    home = sys.modules.get(getattr(value, "__module__", None) or "")
    file = getattr(home, "__file__", None) or ""
    # Its own file counts even in a library, which can be installed anew under the same version.
    installed = file.endswith(".py") and _is_library(home) and not _is_ours(value)
    return digest_of(
        _Describer(strings).describe(value),
        installed and source_digest(Path(file), strings is None),
    )


class _Describer:
    def __init__(self, strings: list[str] | None) -> None:
        self._strings = strings
        self._seen: dict[int, tuple[int, Any]] = {}

    def describe(self, value: Any) -> Any:
        if isinstance(value, str | Path):
            if self._strings is None:
                return repr(value), named_data([str(value)])
            self._strings.append(str(value))
            return repr(value)
        if isinstance(value, bytes | int | float | complex | None):
            return repr(value)
        if id(value) in self._seen:
            return "again", self._seen[id(value)][0]
        # Keeping a reference stops its id from being reused.
        self._seen[id(value)] = len(self._seen), value
        if isinstance(value, list | tuple):
            return [self.describe(item) for item in value]
        if isinstance(value, set | frozenset):
            return sorted(repr(_Describer(self._strings).describe(item)) for item in value)
        if isinstance(value, dict):
            return [(self.describe(key), self.describe(item)) for key, item in value.items()]
        if isinstance(value, types.ModuleType):
            return self._module(value)
        if isinstance(value, type):
            return self._class(value)
        if isinstance(value, types.FunctionType):
            return self._function(value)
        if parts := _parts_of(value):
            return self.describe(parts)
        return self.describe(type(value)), self._state(value)

    def _module(self, module: Any) -> Any:
        file = getattr(module, "__file__", None) or ""
        if _is_library(module):
            return library_version(module.__name__)
        if file.endswith(".py") and Path(file).is_file():
            return source_digest(Path(file), self._strings is None)
        return self.describe({k: v for k, v in vars(module).items() if not k.startswith("__")})

    def _provenance(self, value: Any) -> tuple[bool, Any]:
        """Whether the value belongs to a library, and a digest of the module that defines it."""
        module = sys.modules.get(value.__module__)
        named = module is not None and module.__name__ != "__main__"
        by_name = named and hasattr(module, "__file__") and "<" not in value.__qualname__
        library = named and _is_library(module) and "<locals>" not in value.__qualname__
        return library, self.describe(module) if library or by_name else None

    def _class(self, kind: type) -> Any:
        library, home = self._provenance(kind)
        members = {name: member for name, member in vars(kind).items() if name not in _BOOKKEEPING}
        return kind.__qualname__, home, library or self.describe([kind.__bases__, members])

    def _function(self, function: types.FunctionType) -> Any:
        if _is_ours(function) and "<locals>" not in function.__qualname__:
            return _digest_of_ours(function)
        library, home = self._provenance(function)
        enclosed = []
        for cell in function.__closure__ or ():
            with suppress(ValueError):  # A variable that is not yet set.
                enclosed.append(cell.cell_contents)
        if library:  # It may be a library's wrapper round the user's function.
            return (
                function.__qualname__,
                home,
                self.describe(getattr(function, "__wrapped__", None)),
            )
        codes = [function.__code__]
        for code in codes:
            codes += [part for part in code.co_consts if isinstance(part, types.CodeType)]
        names = [name for code in codes for name in code.co_names]
        used = [function.__globals__[name] for name in names if name in function.__globals__]
        # Modules that it imports itself are among its names, too.
        imported = [self._imported(name) for name in names if name not in function.__globals__]
        if OUR_NAME in (*names, *(m.__name__ for m in used if isinstance(m, types.ModuleType))):
            imported += map(_digest_of_our_name, dict.fromkeys(names))
        defaults = function.__defaults__, function.__kwdefaults__
        parts = [function.__code__, defaults, vars(function), enclosed, used]
        return home, self.describe(parts), list(filter(None, imported))

    def _imported(self, name: str) -> str | None:
        files = (Path(folder, *name.split(".")).with_suffix(".py") for folder in sys.path if name)
        file = next((file for file in files if file.is_file()), None)
        return (
            None if file is None or is_library(file) else source_digest(file, self._strings is None)
        )

    def _state(self, value: Any) -> Any:
        if isinstance(value, logging.Logger):
            return value.name
        if not self._provenance(type(value))[0]:
            with suppress(Exception):  # Reducing runs the object's own code.
                return self.describe(_listed(value.__reduce_ex__(4)[1:]))
        with suppress(Exception):
            return hashlib.sha256(cloudpickle.dumps(value)).hexdigest()
        # What cannot be pickled is made anew in a worker, by code whose digest is taken.
        return self.describe(getattr(value, "__dict__", None))


def _is_ours(value: Any) -> bool:
    return str(getattr(value, "__module__", "")).startswith(f"{OUR_NAME}.")


# These two import the methods only when they need them, since a generator seldom does.
def _digest_of_ours(function: types.FunctionType) -> str:
    from .built_in import reach_of

    return reach_of(function).digest


def _digest_of_our_name(name: str) -> str | None:
    from .built_in import reach_of_name

    reach = reach_of_name(name)
    return reach.digest if reach.files else None


def _listed(reduced: Any) -> list[Any]:
    return [list(part) if hasattr(part, "__next__") else part for part in reduced]


def _parts_of(value: Any) -> list[Any]:
    """The functions inside wrappers such as `partial` and `property`."""
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_names, value.co_consts]
    if isinstance(value, types.MemberDescriptorType):
        return [value.__name__]
    if isinstance(value, functools.partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if isinstance(value, property):
        return [value.fget, value.fset]
    if isinstance(value, functools.cached_property):
        return [value.func]
    if isinstance(value, staticmethod | classmethod):
        return [value.__func__]
    # numba's dispatchers, and functools' caches
    wrapped = getattr(value, "__dict__", {}).get("__wrapped__")
    return [wrapped] if wrapped and _is_library(sys.modules.get(type(value).__module__)) else []


def _is_library(module: Any) -> bool:
    name, file = getattr(module, "__name__", "__main__"), getattr(module, "__file__", None)
    if name == "__main__":
        return False
    return is_library(Path(file)) if file else name.partition(".")[0] in sys.stdlib_module_names
