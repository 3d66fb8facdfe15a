"""What a Python file depends on, as far as its source tells.

This is a guess. It stands in where no audit hook can watch: for generators, for what travels to a
worker by value, and for what a compiled library or another process reads.
"""

import ast
import functools
import importlib.machinery
import re
import sys
from collections.abc import Iterable, Iterator
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from ..._runtime.digests import digest_of, file_digest
from ..portable.functions import PACKAGE, is_library

__all__ = [
    *("Script", "files_named", "guessed_files", "library_version"),
    *("models_among", "named_data", "read_script", "source_digest"),
]

OUR_NAME = Path(PACKAGE).name
_DATA = {
    *(".npy", ".npz", ".pt", ".pth", ".ckpt", ".safetensors", ".onnx", ".h5", ".keras"),
    *(".pkl", ".pickle", ".joblib", ".rds", ".json", ".yaml", ".yml", ".toml", ".so"),
}
"""Endings of models and settings. Stores record digests that depend on this list."""
_MODELS = {
    *_DATA,
    *(".bin", ".db", ".feather", ".gguf", ".hdf5", ".model", ".parquet", ".pb", ".sqlite"),
    *(".tflite", ".ubj"),
}
_LONGEST_PATH = 1024


class Script(NamedTuple):
    digest: str
    imports: list[str]
    """The modules that it may import."""
    strings: list[str]
    patterns: list[str]
    """Its f-strings, with * for each value."""
    our_names: list[str]
    """What it uses of reorderbench, such as "improve"."""


def read_script(path: Path) -> Script:
    return _parse(path.read_bytes())


def source_digest(file: Path, with_data: bool = True) -> str:
    """A digest of a Python file, what it imports or names, and its libraries' versions."""
    digests = []
    for path, libraries in _scripts_from(file).items():
        script = read_script(path)
        versions = sorted(map(library_version, libraries))
        digests.append(
            script.digest
            + digest_of(versions, named_data(script.strings if with_data else [], path))
        )
    return digest_of(sorted(digests))


def guessed_files(file: Path) -> list[Path]:
    """The user's modules that a Python file may import, and the models that those name."""
    files: list[Path] = []
    for path in _scripts_from(file):
        script, tops = read_script(path), [Path(), path.parent]
        # A path is often joined from a folder's name and a file's.
        subfolders = [
            top / text for top in tops for text in script.strings if _is_folder(top, text)
        ]
        files += [path, *files_named(subfolders)]
        for folder in [*tops, *subfolders]:
            files += files_named(folder / name for name in models_among(script.strings))
            for pattern in models_among(script.patterns):
                files += files_named(folder.glob(re.sub(r"\*+", "*", pattern).lstrip("/")))
    return files


def models_among(names: Iterable[str]) -> list[str]:
    return [name for name in names if Path(name).suffix.lower() in _MODELS]


def named_data(names: Iterable[str], beside: Path | None = None) -> str:
    """A digest of the model and settings files that these strings name."""
    folders = [Path(), *([beside.parent] if beside else [])]
    data = [name for name in names if Path(name).suffix.lower() in _DATA]
    files = files_named(folder / name for name in data for folder in folders)
    return digest_of([_content(f, f.stat().st_mtime_ns, f.stat().st_size) for f in files])


def files_named(candidates: Iterable[object]) -> list[Path]:
    """The files among values of any type. A folder stands for the models in it."""
    files: list[Path] = []
    for candidate in candidates:
        if isinstance(candidate, str | Path) and 0 < len(str(candidate)) < _LONGEST_PATH:
            files += _files_at(Path(candidate))
    return files


@functools.cache
def library_version(module: str) -> str:
    top = module.partition(".")[0]
    if top == OUR_NAME or top in sys.stdlib_module_names:
        return top
    return f"{top} {[metadata.version(name) for name in _distributions().get(top, ())]}"


_distributions = functools.cache(metadata.packages_distributions)


def _is_folder(top: Path, text: str) -> bool:
    try:
        return bool(text.strip("./")) and (top / text).is_dir()
    except (OSError, ValueError):  # Not every string is a possible path.
        return False


def _files_at(path: Path) -> list[Path]:
    try:
        # The name of the results folder is often a word in the method's source too.
        if path.is_dir() and path != Path() and not (path / "run.json").exists():
            return sorted(f for f in path.iterdir() if f.suffix in _MODELS and f.is_file())
        return [path] if path.is_file() else []
    except (OSError, ValueError):
        return []


@functools.lru_cache(maxsize=64)
def _content(file: Path, modified: int, size: int) -> str:
    return file_digest(file)


def _scripts_from(file: Path) -> dict[Path, set[str]]:
    """The file and the user's modules that it may import, each with the libraries it imports."""
    found: dict[Path, set[str]] = {}
    waiting = [file]
    for path in waiting:
        if path in found:
            continue
        found[path] = set()
        for name in read_script(path).imports:
            own = _own_files(name, path, file.parent)
            if own is None:
                found[path].add(name)
            else:
                waiting += own
    return found


@functools.lru_cache(maxsize=512)
def _parse(text: bytes) -> Script:
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError):
        return Script(digest_of(text), [], [], [], [])
    imports, strings, patterns = [], set(), []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            imports += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = "." * node.level + (f"{node.module}." if node.module else "")
            imports += [module.rstrip(".") if node.module else module]
            imports += [module + alias.name for alias in node.names]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            strings.add(node.value)
        elif isinstance(node, ast.JoinedStr):
            pieces = (str(p.value) if isinstance(p, ast.Constant) else "*" for p in node.values)
            patterns.append("".join(pieces))
    return Script(
        digest_of(text), imports, sorted(strings), patterns, sorted(set(_our_names_in(tree)))
    )


def _our_names_in(tree: ast.AST) -> Iterator[str]:
    bound: dict[str, str] = {}
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            bound |= {alias.asname: alias.name for alias in node.names if alias.asname}
        elif isinstance(node, ast.ImportFrom):
            bound |= {a.asname or a.name: f"{node.module}.{a.name}" for a in node.names}
    for node in ast.walk(tree):
        attributes: list[str] = []
        while isinstance(node, ast.Attribute):
            attributes.insert(0, node.attr)
            node = node.value
        if isinstance(node, ast.Name):
            top, _, rest = ".".join([bound.get(node.id, node.id), *attributes]).partition(".")
            if top == OUR_NAME and rest:
                yield rest


def _own_files(name: str, importer: Path, beside: Path) -> list[Path] | None:
    """The files of a module and of the packages above it, or None for a library."""
    if level := len(name) - len(name.lstrip(".")):
        return _module_files(importer.parents[min(level, len(importer.parents)) - 1], name)
    parts = name.split(".")
    if parts[0] == OUR_NAME or parts[0] in sys.stdlib_module_names:
        return None
    spec = importlib.machinery.PathFinder.find_spec(parts[0], [*sys.path, str(beside)])
    places = [] if spec is None else spec.submodule_search_locations or [spec.origin or ""]
    folders = [Path(place).parent for place in places]
    # A library's own modules count if the method is in that library.
    own = [f for f in folders if not is_library(f) or importer.is_relative_to(f / parts[0])]
    names = [".".join(parts[:depth]) for depth in range(1, len(parts) + 1)]
    files = [file for folder in own for each in names for file in _module_files(folder, each)]
    return files if own else None


def _module_files(folder: Path, name: str) -> list[Path]:
    stem = folder.joinpath(*filter(None, name.split(".")))
    candidates = [stem / "__init__.py"]
    if stem != folder:
        candidates.append(stem.with_name(f"{stem.name}.py"))
    return [file for file in candidates if file.is_file()]
