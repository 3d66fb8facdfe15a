"""Digests of this package's own code, as far as a function can reach it.

The digest covers definitions, and not files. Each definition is known by the order in which it is
reached, so moving or renaming one changes nothing. Nor do comments, docstrings, annotations and
the wording of errors.
"""

import ast
import functools
import inspect
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from ..._runtime.digests import digest_of
from ...baselines.registry import Method, methods
from ...core.problem import Problem
from ...scoring.criteria import criteria, find_criterion
from ..portable.auditing import content_digest
from ..portable.functions import PACKAGE

__all__ = ["Reach", "reach_of", "reach_of_method", "reach_of_name"]

_ROOT = Path(PACKAGE)
_NOT_FOLLOWED = ("errors.py", "adapters", "results", "harness", "plot", "report", "official", "cli")
"""They do not compute a method's answer."""
_WITHOUT_EFFECT = ("ctx", "kind", "annotation", "returns", "type_comment")

_modules: dict[Path, "_Module"] = {}


class Reach(NamedTuple):
    digest: str
    files: list[Path]


class _Definition(NamedTuple):
    file: Path
    name: str


def reach_of_method(method: Method) -> Reach:
    """The reach includes `Problem`, which computes the distances that a method is given."""
    # The methods of one family may be closures that differ in a function.
    enclosed = [cell.cell_contents for cell in inspect.unwrap(method.function).__closure__ or ()]
    return reach_of(method.function, *filter(callable, enclosed), Problem)


def reach_of(*values: Any) -> Reach:
    """Of functions or classes of this package."""
    return _reach(list(map(_definition_of, values)))


def reach_of_name(dotted: str) -> Reach:
    """Of a name below `reorderbench`, such as "improve"."""
    _forget_modules_after_an_edit()
    found: _Definition | Path | str | None = _ROOT / "__init__.pyi"
    for name in dotted.split("."):
        found = _resolve(found, name) if isinstance(found, Path) else found
    return _reach([found] if isinstance(found, _Definition) else [])


def _reach(roots: list[_Definition]) -> Reach:
    _forget_modules_after_an_edit()
    waiting = list(dict.fromkeys(roots))
    numbers = {definition: number for number, definition in enumerate(waiting)}
    registries, parts, files = _registries(), [], set()
    for definition in waiting:
        meaning, references, data = _module(definition.file).compiled(definition.name)
        references = [*references, *registries.get(definition, list)()]
        for reference in references:
            if reference not in numbers:
                numbers[reference] = len(waiting)
                waiting.append(reference)
        contents = [content_digest(str(file)) for file in data]
        parts.append((meaning, [numbers[reference] for reference in references], contents))
        files |= {definition.file, *data}
    return Reach(digest_of(parts), sorted(files))


def _registries() -> dict[_Definition, Callable[[], list[_Definition]]]:
    """Code that looks a function up by name can reach any that is registered."""

    def ours(functions: Iterable[Any]) -> list[_Definition]:
        return [_definition_of(f) for f in functions if f.__module__.startswith(f"{_ROOT.name}.")]

    def of_criteria() -> list[_Definition]:
        return ours(criterion._function for _, criterion in sorted(criteria().items()))

    def of_methods() -> list[_Definition]:
        return ours(m.function for _, m in sorted(methods().items()) if m.built_in)

    return {
        _definition_of(find_criterion): of_criteria,
        _definition_of(criteria): of_criteria,
        _definition_of(methods): of_methods,
    }


def _definition_of(value: Any) -> _Definition:
    """For a nested function, the definition that holds it."""
    value = inspect.unwrap(value)
    return _Definition(Path(inspect.getfile(value)), value.__qualname__.partition(".")[0])


class _Compiled(NamedTuple):
    meaning: str
    references: list[_Definition]
    """In the order in which the code names them."""
    data: list[Path]
    """The files beside the module that the code names, such as weights."""


class _Module:
    def __init__(self, file: Path):
        self.file, self.state = file, _state_of(file)
        tree = ast.parse(file.read_bytes())
        self.statements: dict[str, list[ast.stmt]] = defaultdict(list)
        self.imports: dict[str, tuple[Path, str] | str] = {}
        """By imported name: our file and the name in it, or else a library's dotted name."""
        self._compiled: dict[str, _Compiled] = {}
        for statement in tree.body:
            for name in dict.fromkeys(_names_set_by(statement)):
                self.statements[name].append(statement)
        for node in ast.walk(tree):
            if isinstance(node, ast.Import | ast.ImportFrom):
                self._add_import(node)

    def compiled(self, name: str) -> _Compiled:
        if name not in self._compiled:
            found = _Compiled("", [], [])
            meaning = self._meaning(self.statements.get(name, []), frozenset(), found, top=True)
            self._compiled[name] = found._replace(meaning=digest_of(meaning))
        return self._compiled[name]

    def _add_import(self, node: ast.Import | ast.ImportFrom) -> None:
        for alias in node.names:
            if isinstance(node, ast.Import):
                top = alias.name.partition(".")[0]
                self.imports[alias.asname or top] = alias.name if alias.asname else top
            elif node.level:
                stem = self.file.parents[node.level - 1].joinpath(*(node.module or "").split("."))
                self.imports[alias.asname or alias.name] = _file_of(stem), alias.name
            else:
                self.imports[alias.asname or alias.name] = f"{node.module}.{alias.name}"

    def _meaning(
        self, node: Any, local: frozenset[str], found: _Compiled, top: bool = False
    ) -> Any:
        """The same in every version of Python.

        Later versions add fields that are empty in our code, and empty pieces to f-strings.
        """
        if isinstance(node, list):
            return [self._meaning(each, local, found, top) for each in node if _has_effect(each)]
        if not isinstance(node, ast.AST):
            return node
        if isinstance(node, ast.Constant):
            found.data.extend(self._data_named(node.value))
            return ascii(node.value)
        if isinstance(node, ast.Raise):
            return "raise"
        if isinstance(node, ast.JoinedStr):
            pieces = [piece for piece in node.values if getattr(piece, "value", None) != ""]
            return self._meaning(pieces, local, found)
        target = self._target_of(node, local)
        if isinstance(target, _Definition):
            found.references.append(target)
            return "reference"
        if isinstance(target, str):
            return target
        inner = local | _locals_of(node)
        fields = (
            (name, self._meaning(value, inner if name == "body" else local, found))
            for name, value in ast.iter_fields(node)
            if name not in _WITHOUT_EFFECT and not (top and name == "name")
        )
        return type(node).__name__, [field for field in fields if field[1] not in (None, [])]

    def _target_of(self, node: ast.AST, local: frozenset[str]) -> _Definition | Path | str | None:
        if isinstance(node, ast.Name) and node.id not in local:
            return _resolve(self.file, node.id)
        if isinstance(node, ast.Attribute):
            owner = self._target_of(node.value, local)
            if isinstance(owner, Path):
                return _resolve(owner, node.attr)
            return f"{owner}.{node.attr}" if isinstance(owner, str) else None
        return None

    def _data_named(self, text: object) -> list[Path]:
        if not (isinstance(text, str) and text in _entries_of(self.file.parent)):
            return []
        path = self.file.with_name(text)
        if path.is_dir():
            is_code = text == "__pycache__" or (path / "__init__.py").exists()
            return [] if is_code else sorted(path.glob("[!._]*"))
        return [] if path.suffix == ".py" else [path]


def _resolve(file: Path, name: str) -> _Definition | Path | str | None:
    """A definition, a module of ours, the name of what is not followed, or None for a builtin."""
    if not file.is_file() or file.relative_to(_ROOT).parts[0] in _NOT_FOLLOWED:
        return name
    module = _module(file)
    if name in module.statements:
        return _Definition(file, name)
    origin = module.imports.get(name)
    if isinstance(origin, str):
        return origin
    if origin is not None and origin[0].parent / origin[0].stem != file.parent / file.stem:
        return _resolve(*origin)
    if file.stem == "__init__" and (submodule := _file_of(file.parent / name)).is_file():
        return submodule
    return None


def _file_of(stem: Path) -> Path:
    return stem / "__init__.py" if (stem / "__init__.py").exists() else stem.with_suffix(".py")


def _module(file: Path) -> _Module:
    if file not in _modules:
        _modules[file] = _Module(file)
    return _modules[file]


def _forget_modules_after_an_edit() -> None:
    """All of them, since each holds references into others."""
    if any(_state_of(file) != module.state for file, module in _modules.items()):
        _modules.clear()


def _state_of(file: Path) -> tuple[int, int] | None:
    return (file.stat().st_mtime_ns, file.stat().st_size) if file.exists() else None


@functools.cache
def _entries_of(folder: Path) -> frozenset[str]:
    return frozenset(path.name for path in folder.iterdir())


def _names_set_by(statement: ast.stmt) -> Iterator[str]:
    """A statement such as `TABLE[key] = value` belongs to the definition of `TABLE`."""
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        yield statement.name
        return
    for node in ast.walk(statement):
        if isinstance(getattr(node, "ctx", None), ast.Store):
            while isinstance(node, ast.Subscript | ast.Attribute):
                node = node.value
            if isinstance(node, ast.Name):
                yield node.id


def _locals_of(function: ast.AST) -> frozenset[str]:
    if not isinstance(function, ast.FunctionDef | ast.Lambda):
        return frozenset()
    names, declared_global = set(), set()
    for node in ast.walk(function):
        if isinstance(node, ast.arg):
            names.add(node.arg)
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store):
            names.add(node.id)
        elif isinstance(node, ast.Global):
            declared_global.update(node.names)
    return frozenset(names - declared_global)


def _has_effect(node: object) -> bool:
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    return not (is_docstring or isinstance(node, ast.Import | ast.ImportFrom))
