"""Digests that change when a method's code does, so that stale results are done again."""

import ast
import functools
import hashlib
import os
import sys
import types
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import cloudpickle

_PACKAGE = Path(__file__).parent.parent


def digest_of(*parts: Any) -> str:
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def source_digest(file: Path) -> str:
    """Of a Python file and of the files that it imports from its own folder or package."""
    found: dict[Path, str] = {}
    waiting = [file]
    while waiting:
        path = waiting.pop()
        if path not in found:
            found[path], imported = _read_source(path, file.parent, path.stat().st_mtime_ns)
            waiting += imported
    return digest_of(sorted(found.values()))


def files_digest(candidates: Iterable[Any]) -> str:
    """Of those arguments that name a file, such as a script or a network's weights."""
    digests = []
    for candidate in candidates:
        if isinstance(candidate, str | Path) and os.path.isfile(candidate):
            with open(candidate, "rb") as file:
                digests.append(hashlib.file_digest(file, "sha256").hexdigest())
    return digest_of(digests)


def value_digest(value: Any) -> str:
    """Of a callable: its code, and the values and user-written functions that it refers to."""
    return digest_of(_describe(value, {}))


@functools.lru_cache(maxsize=256)
def _read_source(path: Path, beside: Path, modified: int) -> tuple[str, list[Path]]:
    text = path.read_bytes()
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError):
        return digest_of(text), []
    # Our own comments and line breaks change from release to release without changing a result.
    content = ast.dump(tree) if path.is_relative_to(_PACKAGE) else text
    return digest_of(content), list(_local_imports(tree, path, beside))


def _local_imports(tree: ast.AST, path: Path, beside: Path) -> Iterator[Path]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            base, names = beside, [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = path.parents[min(node.level, len(path.parents)) - 1] if node.level else beside
            module = node.module or ""
            names = [module, *(f"{module}.{alias.name}" for alias in node.names)]
        else:
            continue
        for name in filter(None, names):
            stem = base.joinpath(*filter(None, name.split(".")))
            yield from (
                f for f in (stem.with_name(f"{stem.name}.py"), stem / "__init__.py") if f.is_file()
            )


def _describe(value: Any, seen: dict[int, Any]) -> Any:
    if isinstance(value, str | bytes | int | float | complex | Path | None):
        return repr(value)
    if isinstance(value, list | tuple):
        return [_describe(item, seen) for item in value] if _first_time(value, seen) else "again"
    if isinstance(value, set | frozenset):
        return sorted(repr(_describe(item, seen)) for item in value)
    if isinstance(value, dict):
        return _describe(list(value.items()), seen) if _first_time(value, seen) else "again"
    if isinstance(value, functools.partial):
        return [_describe(part, seen) for part in (value.func, value.args, value.keywords)]
    if isinstance(value, types.MethodType):
        return _describe(value.__func__, seen), _describe(value.__self__, seen)
    if isinstance(value, types.ModuleType):
        return _describe_module(value)
    if isinstance(value, types.CodeType):
        return value.co_code, value.co_names, [_describe(item, seen) for item in value.co_consts]
    if not _first_time(value, seen):
        return "again"
    function = getattr(value, "py_func", value)  # numba's dispatchers
    if isinstance(function, types.FunctionType):
        return _describe_function(function, seen)
    if isinstance(value, type):
        members = [m for m in vars(value).values() if isinstance(m, types.FunctionType)]
        return value.__qualname__, _describe(members, seen)
    if type(value).__module__ == "__main__" and hasattr(value, "__dict__"):
        return _describe(type(value), seen), _describe(vars(value), seen)
    try:
        return _describe(type(value), seen), hashlib.sha256(cloudpickle.dumps(value)).hexdigest()
    except Exception:  # Pickling runs the object's own code.
        return type(value).__qualname__


def _first_time(value: Any, seen: dict[int, Any]) -> bool:
    if id(value) in seen:
        return False
    seen[id(value)] = value  # Held, so that its id is not given to another object.
    return True


def _describe_function(function: types.FunctionType, seen: dict[int, Any]) -> Any:
    module = sys.modules.get(function.__module__)
    if _is_installed(module):
        return function.__qualname__, _describe_module(module)
    names: list[str] = []
    codes = [function.__code__]
    for code in codes:
        names += code.co_names
        codes += [constant for constant in code.co_consts if isinstance(constant, types.CodeType)]
    used = [function.__globals__[name] for name in names if name in function.__globals__]
    enclosed = []
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # A variable that is not yet set.
            enclosed.append(cell.cell_contents)
    parts = function.__code__, function.__defaults__, function.__kwdefaults__, *enclosed, *used
    return [_describe(part, seen) for part in parts]


def _describe_module(module: Any) -> Any:
    file = getattr(module, "__file__", None)
    if file and file.endswith(".py") and not _is_installed(module):
        return source_digest(Path(file))
    package = sys.modules.get(module.__name__.partition(".")[0])
    return module.__name__, str(getattr(package, "__version__", ""))


def _is_installed(module: Any) -> bool:
    file = Path(getattr(module, "__file__", None) or ".")
    name = getattr(module, "__name__", "").partition(".")[0]
    in_library = {"site-packages", "dist-packages"} & set(file.parts) and name != "__main__"
    return bool(in_library) or name in sys.stdlib_module_names or name == "reorderbench"
